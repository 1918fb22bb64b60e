#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum color { RED, GREEN = 5, BLUE, BELOW = -2 };
enum flags { READ = 1, WRITE = 2, RUN = 8 };
typedef struct node { int id; char name[12]; struct node *next; } __attribute__((aligned(8))) node_t;
typedef unsigned char byte;
typedef char *text_t;
struct bits { unsigned a : 3; int b : 5; unsigned long long wide : 40; bool on : 1; enum flags f : 4; };
struct shape { int kind; union { int side; struct { short w, h; }; }; double area; };
struct packet { int length; char data[]; };
struct hidden;
struct empty {};

static int add(int a, int b) { return a + b; }
node_t nodes[3] = {{1, "ann", &nodes[1]}, {2, "bob", &nodes[2]}, {3, "123456789abc", 0}};
node_t *head = nodes;
struct bits bits = {5, -3, 0x123456789aULL, true, READ | WRITE};
struct shape shape = {1, {.side = 0x00070007}, 2.5};
enum color color = BLUE, odd = 3;
enum flags both = READ | RUN, stray = 21, none = 0;
int grid[2][3] = {{1, 2, 3}, {4, 5, 6}}, (*row)[3] = grid + 1;
int zeros[1000], mixed[40] = {1, 2, [30] = 7}, counting[300], ten[10], eleven[11], square[30][30], blank[20][20];
char buffer[64] = "hi", full[3] = "abc", nothing[4], dashes[300], letters[300];
const char *greeting = "tab\t\"q\" \\ \033[0m\x7f\xff;'", *unicode = "h\xc3\xa9 \xe2\x82\xac", *words[] = {"a", "", 0};
char *wild = (char *)16, *const fixed = buffer;
text_t text = "typed";
byte raw[5] = {0, 1, 200, 255}, *raw_at = raw + 1;
wchar_t wide[] = L"wide";
int (*operation)(int, int) = add;
void *opaque = &shape;
struct hidden *secret = (struct hidden *)&shape;
struct empty empty;
struct packet packet = {2, "ok"};
float f = 0.1f, tie = 1048576.125f;
double d = 1e100, small = 1.5e-7, third = 1.0 / 3, zero = -0.0;
signed char sc = -128;
uint8_t u8 = 200;
short sh = -2;
unsigned u = 4000000000u;
long long big = -9000000000000000000LL;
unsigned long long huge = 18446744073709551615ULL;
bool yes = true;
volatile const int constant = 7;

int main(void)
{
    for (int i = 0; i < 300; i++)
        counting[i] = i, letters[i] = 'a' + i % 26;
    for (int i = 0; i < 900; i++)
        square[i / 30][i % 30] = i;
    memset(dashes, '-', 250);
    //? nodes ;; head ;; *head ;; head->next->next->name ;; head[1].id ;; &nodes[2] - head ;; head + 1
    //? &head->name ;; *head->name ;; head->name + 1 ;; nodes[2].next ;; &head ;; *nodes@2 ;; head.id ;; head == nodes
    //? bits ;; bits.b * 2 ;; print/x bits.wide ;; shape ;; shape.w + shape.h ;; empty ;; packet
    //? color ;; odd ;; both ;; stray ;; none ;; GREEN ;; BLUE + 1 ;; (enum color)-2 ;; print/d color ;; color == BLUE
    //? grid ;; grid[1] ;; *row ;; row ;; **grid ;; &grid ;; &grid[1][1] ;; grid[0][1]@3 ;; sizeof grid ;; sizeof grid[0]
    //? zeros ;; mixed ;; counting ;; ten ;; eleven ;; blank ;; square[29] ;; counting[290]@10 ;; print/x mixed
    //? buffer ;; full ;; nothing ;; dashes ;; letters ;; &dashes[0] ;; &letters[0] ;; &dashes[230] ;; print/x full
    //? greeting ;; unicode ;; words ;; fixed ;; text ;; raw ;; raw_at ;; wide ;; wide[0] ;; greeting[3] ;; print/d raw
    //? operation ;; *operation ;; add ;; &add ;; main ;; opaque ;; secret ;; ((struct shape *)opaque)->area
    //? *(node_t *)head ;; (byte)-1 ;; (char)65 ;; (unsigned short)-1 ;; (int)-2.9 ;; (void *)0 ;; (char *)0
    //? *(int (*)[2])grid ;; (const struct node *)head ;; sizeof(struct shape) ;; sizeof(byte[5]) ;; sizeof(uint64_t)
    //? f ;; tie ;; d ;; small ;; third ;; zero ;; f * 3 ;; f + 1.0 ;; 1 / 2.0 ;; 1e17 ;; 1e16 ;; 0.0001 ;; 1.0 / 0 ;; -f
    //? sc ;; u8 ;; sh ;; u ;; big ;; huge ;; yes ;; constant ;; u + u ;; -u ;; ~u8 ;; sh < u ;; big / 7 ;; huge >> 60
    //? -7 / 2 ;; -7 % 2 ;; 010 + 0x10 ;; 'a' ;; 'a' + 1 ;; '\n' ;; ';' ;; '\'' ;; "a;b" ;; sizeof "abc" ;; "abc"[1]
    //? 0 && *wild ;; 1 || 1 / 0 ;; sizeof *wild ;; yes ? sh : 3 ;; !head ;; (1, 2) ;; $_streq(head->name, "ann") ;; $_strlen(text)
    //? print/x sh ;; print/o 8 ;; print/t 10 ;; print/c 65 ;; print/u sc ;; print/z sh + 5 ;; print/x 2.5 ;; print/c grid
    //? whatis nodes ;; whatis &nodes ;; whatis words ;; whatis fixed ;; whatis operation ;; whatis constant ;; whatis u8 + u8
    //? whatis f * 2 ;; whatis &operation ;; whatis &fixed ;; whatis head->next
    //? print u8 = 300 ;; print bits.b = -16 ;; print bits.a += 1 ;; bits ;; print nodes[0] = nodes[1] ;; *head ;; sh++ ;; sh
    //? print f = 2 ;; print color = RED ;; print head = head->next ;; head->id
    return 0;
}
