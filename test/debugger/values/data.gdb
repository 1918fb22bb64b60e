? print nodes
{{id = 1, name = "ann\000\000\000\000\000\000\000\000", next = ADDRESS <nodes+24>}, {id = 2, name = "bob\000\000\000\000\000\000\000\000", next = ADDRESS <nodes+48>}, {id = 3, name = "123456789abc", next = 0x0}}
? print head
(node_t *) ADDRESS <nodes>
? print *head
{id = 1, name = "ann\000\000\000\000\000\000\000\000", next = ADDRESS <nodes+24>}
? print head->next->next->name
"123456789abc"
? print head[1].id
2
? print &nodes[2] - head
2
? print head + 1
(node_t *) ADDRESS <nodes+24>
? print &head->name
(char (*)[12]) ADDRESS <nodes+4>
? print *head->name
97 'a'
? print head->name + 1
ADDRESS <nodes+5> "nn"
? print nodes[2].next
(struct node *) 0x0
? print &head
(node_t **) ADDRESS <head>
? print *nodes@2
{{id = 1, name = "ann\000\000\000\000\000\000\000\000", next = ADDRESS <nodes+24>}, {id = 2, name = "bob\000\000\000\000\000\000\000\000", next = ADDRESS <nodes+48>}}
? print head.id
1
? print head == nodes
1
? print bits
{a = 5, b = -3, wide = 78187493530, on = true, f = (READ | WRITE)}
? print bits.b * 2
-6
? print/x bits.wide
0x123456789a
? print shape
{kind = 1, {side = 458759, {w = 7, h = 7}}, area = 2.5}
? print shape.w + shape.h
14
? print empty
{<No data fields>}
? print packet
{length = 2, data = ADDRESS <packet+4> "ok"}
? print color
BLUE
? print odd
3
? print both
(READ | RUN)
? print stray
(READ | unknown: 0x14)
? print none
0
? print GREEN
GREEN
? print BLUE + 1
7
? print (enum color)-2
BELOW
? print/d color
6
? print color == BLUE
1
? print grid
{{1, 2, 3}, {4, 5, 6}}
? print grid[1]
{4, 5, 6}
? print *row
{4, 5, 6}
? print row
(int (*)[3]) ADDRESS <grid+12>
? print **grid
1
? print &grid
(int (*)[2][3]) ADDRESS <grid>
? print &grid[1][1]
(int *) ADDRESS <grid+16>
? print grid[0][1]@3
{2, 3, 4}
? print sizeof grid
24
? print sizeof grid[0]
12
? print zeros
{0 <repeats 1000 times>}
? print mixed
{1, 2, 0 <repeats 28 times>, 7, 0, 0, 0, 0, 0, 0, 0, 0, 0}
? print counting
{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62, 63, 64, 65, 66, 67, 68, 69, 70, 71, 72, 73, 74, 75, 76, 77, 78, 79, 80, 81, 82, 83, 84, 85, 86, 87, 88, 89, 90, 91, 92, 93, 94, 95, 96, 97, 98, 99, 100, 101, 102, 103, 104, 105, 106, 107, 108, 109, 110, 111, 112, 113, 114, 115, 116, 117, 118, 119, 120, 121, 122, 123, 124, 125, 126, 127, 128, 129, 130, 131, 132, 133, 134, 135, 136, 137, 138, 139, 140, 141, 142, 143, 144, 145, 146, 147, 148, 149, 150, 151, 152, 153, 154, 155, 156, 157, 158, 159, 160, 161, 162, 163, 164, 165, 166, 167, 168, 169, 170, 171, 172, 173, 174, 175, 176, 177, 178, 179, 180, 181, 182, 183, 184, 185, 186, 187, 188, 189, 190, 191, 192, 193, 194, 195, 196, 197, 198, 199...}
? print ten
{0, 0, 0, 0, 0, 0, 0, 0, 0, 0}
? print eleven
{0 <repeats 11 times>}
? print blank
{{0 <repeats 20 times>} <repeats 20 times>}
? print square[29]
{870, 871, 872, 873, 874, 875, 876, 877, 878, 879, 880, 881, 882, 883, 884, 885, 886, 887, 888, 889, 890, 891, 892, 893, 894, 895, 896, 897, 898, 899}
? print counting[290]@10
{290, 291, 292, 293, 294, 295, 296, 297, 298, 299}
? print/x mixed
{0x1, 0x2, 0x0 <repeats 28 times>, 0x7, 0x0, 0x0, 0x0, 0x0, 0x0, 0x0, 0x0, 0x0, 0x0}
? print buffer
"hi", '\000' <repeats 61 times>
? print full
"abc"
? print nothing
"\000\000\000"
? print dashes
'-' <repeats 250 times>...
? print letters
"abcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyzabcdefghijklmnopqr"...
? print &dashes[0]
ADDRESS <dashes> '-' <repeats 200 times>...
? print &letters[0]
ADDRESS <letters> "abcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyzabcdefghijklmnopqrstuvwxyzabcdefghijklmnopqr"...
? print &dashes[230]
ADDRESS <dashes+230> '-' <repeats 20 times>
? print/x full
{0x61, 0x62, 0x63}
? print greeting
ADDRESS "tab\t\"q\" \\ \033[0m\177\377;'"
? print unicode
ADDRESS "hé €"
? print words
{ADDRESS "a", ADDRESS "", 0x0}
? print fixed
ADDRESS <buffer> "hi"
? print text
(text_t) ADDRESS "typed"
? print raw
"\000\001\310\377"
? print raw_at
(byte *) ADDRESS <raw+1> "\001\310\377"
? print wide
L"wide"
? print wide[0]
119 L'w'
? print greeting[3]
9 '\t'
? print/d raw
{0, 1, -56, -1, 0}
? print operation
(int (*)(int, int)) ADDRESS <add>
? print *operation
{int (int, int)} ADDRESS <add>
? print add
{int (int, int)} ADDRESS <add>
? print &add
(int (*)(int, int)) ADDRESS <add>
? print main
{int (void)} ADDRESS <main>
? print opaque
(void *) ADDRESS <shape>
? print secret
(struct hidden *) ADDRESS <shape>
? print ((struct shape *)opaque)->area
2.5
? print *(node_t *)head
{id = 1, name = "ann\000\000\000\000\000\000\000\000", next = ADDRESS <nodes+24>}
? print (byte)-1
255 '\377'
? print (char)65
65 'A'
? print (unsigned short)-1
65535
? print (int)-2.9
-2
? print (void *)0
(void *) 0x0
? print (char *)0
0x0
? print *(int (*)[2])grid
{1, 2}
? print (const struct node *)head
(const struct node *) ADDRESS <nodes>
? print sizeof(struct shape)
16
? print sizeof(byte[5])
5
? print sizeof(uint64_t)
8
? print f
0.100000001
? print tie
1048576.12
? print d
1e+100
? print small
1.4999999999999999e-07
? print third
0.33333333333333331
? print zero
-0
? print f * 3
0.300000012
? print f + 1.0
1.1000000014901161
? print 1 / 2.0
0.5
? print 1e17
1e+17
? print 1e16
10000000000000000
? print 0.0001
0.0001
? print 1.0 / 0
inf
? print -f
-0.100000001
? print sc
-128 '\200'
? print u8
200 '\310'
? print sh
-2
? print u
4000000000
? print big
-9000000000000000000
? print huge
18446744073709551615
? print yes
true
? print constant
7
? print u + u
3705032704
? print -u
294967296
? print ~u8
-201
? print sh < u
0
? print big / 7
-1285714285714285714
? print huge >> 60
15
? print -7 / 2
-3
? print -7 % 2
-1
? print 010 + 0x10
24
? print 'a'
97 'a'
? print 'a' + 1
98
? print '\n'
10 '\n'
? print ';'
59 ';'
? print '\''
39 '\''
? print "a;b"
"a;b"
? print sizeof "abc"
4
? print "abc"[1]
98 'b'
? print 0 && *wild
0
? print 1 || 1 / 0
1
? print sizeof *wild
1
? print yes ? sh : 3
-2
? print !head
0
? print (1, 2)
2
? print $_streq(head->name, "ann")
1
? print $_strlen(text)
5
? print/x sh
0xfffe
? print/o 8
010
? print/t 10
1010
? print/c 65
65 'A'
? print/u sc
128
? print/z sh + 5
0x00000003
? print/x 2.5
0x4004000000000000
? print/c grid
{{1 '\001', 2 '\002', 3 '\003'}, {4 '\004', 5 '\005', 6 '\006'}}
? whatis nodes
type = node_t [3]
? whatis &nodes
type = node_t (*)[3]
? whatis words
type = const char *[3]
? whatis fixed
type = char * const
? whatis operation
type = int (*)(int, int)
? whatis constant
type = const volatile int
? whatis u8 + u8
type = int
? whatis f * 2
type = float
? whatis &operation
type = int (**)(int, int)
? whatis &fixed
type = char * const *
? whatis head->next
type = struct node *
? print u8 = 300
44 ','
? print bits.b = -16
-16
? print bits.a += 1
6
? print bits
{a = 6, b = -16, wide = 78187493530, on = true, f = (READ | WRITE)}
? print nodes[0] = nodes[1]
{id = 2, name = "bob\000\000\000\000\000\000\000\000", next = ADDRESS <nodes+48>}
? print *head
{id = 2, name = "bob\000\000\000\000\000\000\000\000", next = ADDRESS <nodes+48>}
? print sh++
-2
? print sh
-1
? print f = 2
2
? print color = RED
RED
? print head = head->next
(node_t *) ADDRESS <nodes+48>
? print head->id
3
