? print copy
{{2, 4, 6}, {8, 10, 12}}
? print sizeof copy
24
? print copy[1]
{8, 10, 12}
? print *table
{1, 2, 3}
? print sizeof *table
12
? print main::origin
{x = 3, y = 4}
? print main::level
2
? print ::level
1
? where
#0  descend (n=0, tag=99 'c', scale=0.375, at=..., why=ADDRESS "why") at calls.c:27
#1  descend (n=1, tag=98 'b', scale=0.75, at=..., why=ADDRESS "why") at calls.c:24
#2  descend (n=2, tag=97 'a', scale=1.5, at=..., why=ADDRESS "why") at calls.c:24
#3  main () at calls.c:45
? locals
calls = 3
level = 0
n = 0
tag = 99 'c'
scale = 0.375
at = {x = 3, y = 4}
why = ADDRESS "why"
? print level
0
? print 'calls.c'::level
1
? print at
{x = 3, y = 4}
? up
#1  descend (n=1, tag=98 'b', scale=0.75, at=..., why=ADDRESS "why") at calls.c:24
? print level
10
? locals
calls = 3
level = 10
n = 1
tag = 98 'b'
scale = 0.75
at = {x = 3, y = 4}
why = ADDRESS "why"
? print descend::level
10
? up
#2  descend (n=2, tag=97 'a', scale=1.5, at=..., why=ADDRESS "why") at calls.c:24
? print n
2
? print n = 9
9
? print level + n
29
? print mine
12
? print *&mine
12
? print errno
33
? print *(int *)argument
2
? print descend::calls
3
? print level
3
? print sizeof level
2
? print mine
10
? print errno
4
? print table
{{1, 2, 3}, {4, 5, 6}}
? print level
2
? print origin
{x = 3, y = 4}
