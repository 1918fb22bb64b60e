#include "headers/guarded.h"
#include "headers/guarded.h"
#include "headers/../headers/once.h"
#undef GUARDED
#define quote(x) #x
#include quote(headers/guarded.h)
#include "headers/half-guarded.h"
#include "headers/half-guarded.h"
#include "headers/tail.h"
#include "headers/tail.h"
#
  /* before */ # /* inside
  */ define spl\
it 1 + \
2 // a comment that goes on \
here
split __LINE__ "a // b" '"' "??("
#define hash #
not hash define x
#define here __LINE__
#line 100
here __FILE__
#line here "other.c"
here __FILE__
#define saved 1
#pragma push_macro("saved")
#undef saved
saved
_Pragma("pop_macro(\"saved\")") saved
%:define digraph(a, b) a %:%: b
digraph(x, y)
