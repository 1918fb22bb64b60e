$T;$b;$w;$m;$?;$e;$i
$g
0,1$k
$r;$R;$rw;$Rw
$a1?wx;$s2?lt
$sp?w;$ap?w;$fp?w;$FP?w;$pc?p;$psw?w
$dot=w 10;$s0=l 5
$h0?l
$v1:2,3?F
$vl?w;$vs?w;$vml?l;$vmu?l
<fp,2$c
0$j;0,1:f
$o;:i;:m;:e
$t main
0t10$x;8$X
$f native
100$l;2$n
,2$<missing
,0$<<missing
$q
,2:r
:c 2
,2:-c;:-C
main,1:C
,3:s;,2:-s
,3:S;,2:-S
,2:n;:-n
,1:u;:-u
,2:l;:-l
,2:L;:-L
0t200:g
:k
work,2:b total/w;0=w
main:b :r
inspect:b :c
work:d;:D
total,4:w;:-c
total,4:a;:C
)break debuggee.c:12 if total > 1 && table[0][1] == 2
)break 18 if node->key / depth;:c
)delete inspect
)watch table[1][2];:-c
)awatch first.key;)unwatch first.key
)print *node->next
)print/x table[1][0]@2
)print (char)total + 1.5 * sizeof(struct node) << 2
)print first.name[1] ? &table[1] - table : -colour % 3
)print *(int (*)[4])&first
)print (enum colour)1, "text"[2], 'debuggee.c'::total
)print total = 7 / depth
)whatis (unsigned long *(*)(int))inspect
)locals/x;)where 2
)frame 1;)up 1;)down 2
)list debuggee.c:3,9;)list -
)list work
)who total
)who table[1][2]
,3)history total
,1)output done
)mark here;,9:-S;)goto here
,2)undo
)log 5
,4)origin table[1][2]
)origin <s0
)races;)race 1
)branch 3;:C
)timelines;)timeline 0
)locks;)status;)static
)comment text
)help :b
main,3?ia
first,2/2wx4bt"text"8tFn^+-sSCYpP
total/=w 1 2
total?=h 3
table/gw 5 0ff
main?gh 0 1
(*total+@main)%2#4|'ab'&~1=wtf
?m 1 0 100 0
/m 1 0 100 0 ?
.+4>a;<a=l
!true
$>notes;total/w;$>;$<notes
$>again;0="$<<again"n;$>;,3$<again
)save copy.tadb
:r one "two words" <notes >out
