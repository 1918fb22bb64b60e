import { describe, expect, test } from "vitest";
import { adbOutput, adbTranscript, rowsOn } from "../support/adb.ts";

const row = rowsOn("specimens.s");

describe("command lines", () => {
  row(
    "CMD-1: the address and the count are expressions, and the count is 1 if left out",
    `
    (adb) numbers+(2*2),1+1?wt
    _numbers+0x4: 100 500
    (adb) numbers?wt
    _numbers: 0
  `,
  );
  row(
    "CMD-2: dot starts at 0, and an address moves it but not the pc",
    `
    (adb) .=w; :s; tick>a; <pc=p; tick=p; =p
    0
    ...
    start
    _tick
    _tick
  `,
  );
  row(
    "CMD-3: a semicolon chains commands, but belongs to a breakpoint's",
    `
    (adb) 1=w ; 2=w;tick:b 3=w; 4=w
    1
    2
    (adb) $b
    ...
    1 _tick 3=w; 4=w
  `,
  );
  row(
    "CMD-4: a count needs no address; job, thread and plain numbers leave dot alone",
    `
    (adb) :s; numbers>a; ,2?wt
    ...
    _numbers: 0 100
    (adb) 0,0:f; 0$j; 1000$l; 2$n; 0$x; 0$X; .=p
    ...
    _numbers+0x4
  `,
  );
  row(
    "CMD-5: blanks between the parts are optional",
    `
    (adb) :s; $fp = w 0t10; $sp=w0x800021d6; numbers ?=w0t200; bytes?gh1188; bytes ?gh 1188
    ...
    fp=0000000a
    sp=800021d6
    _numbers: 0 = c8
    _bytes+0x4
    _bytes+0x4
  `,
  );
  row(
    "CMD-9: a stop moves dot to its place",
    `
    (adb) tick:b
    (adb) bytes>a; :r; ?i; :d; $b
    ...
    _tick: ld.w 0(ap),s0
    job 0: no breakpoints set
  `,
  );
  row(
    "EXP-8, EXP-10, EXP-11, EXP-13: variables, registers and memory in expressions",
    `
    (adb) 5>a; <a*3-1=w; *pointer=p; @(numbers+4)=wt; 0x80015000+0t17=w
    e
    _tick+0x4
    100
    80015011
    (adb) :s; <pc=p
    ...
    start
  `,
  );
  row(
    "FMT-31: a repeat multiplies with the count, and a huge one is refused",
    `
    (adb) bytes,2?3b
    _bytes: 15 80 0 18 11 88
    (adb) bytes,7fffffff?a
    bad count: a display shows at most 0t16777216 items
    (adb) =99999999999w
    bad count: a display shows at most 0t16777216 items
  `,
  );
  row(
    "FMT-3: with a process both verbs read it; with none / reads the executable",
    `
    (adb) left/w; tick:b
    _left: 0
    (adb) :r; left?w; left/w
    ...
    _left: 3
    _left: 3
  `,
  );
});

describe("symbols and variables", () => {
  row(
    "SYM-1, SYM-2: a name is tried as typed, then with an underscore",
    `
    (adb) twin?w; _twin?w; left?w; Lnext=w
    twin: 22
    _twin: 33
    _left: 0
    symbol not found
  `,
  );
  test("SYM-3: a FORTRAN name gets only its first underscore supplied", () =>
    adbTranscript(
      "encodings.s",
      `
      (adb) count_?w; MAIN__=p; count?w
      _count_: 9
      _MAIN__
      symbol not found
    `,
    ));
  row(
    "SYM-5: the nearest symbol and an offset, never a local label",
    `
    (adb) main+0a=p; main=p; 1954=p
    _main+0xa
    _main
    0x1954
  `,
  );
  row(
    "SYM-9, SYM-10: $t lists all symbols, or one by name or value",
    `
    (adb) $t
    ...
    {tick} T _tick
    ...
    {} t _hidden
    ...
    {bytes} D _bytes
    ...
    (adb) $t tick; $t bytes+0
    {tick} T _tick
    {bytes} D _bytes
  `,
  );
  row(
    "SYM-11: $e lists zeros too, in the output radix",
    `
    (adb) 0t10$X; $e
    ...
    job 0: external variable display
    ...
    _left: 0
    ...
    lib$part: 17
    ...
  `,
  );
  row(
    "VAR-1, VAR-5: 36 variables of 64 bits are set silently from dot",
    `
    (adb) -2>1; 123456789abcdef0>z; 0o2000>b; >c
    (adb) <1=lt; <z=l; <b+<c=w
    -2
    123456789abcdef0
    800
  `,
  );
  row(
    "VAR-2: the presets come from the executable",
    `
    (adb) <b=w; <e=p; <m=w; <s=w; <e+<t=w
    {data}
    start
    181
    2000
    {textEnd}
    (adb) $m; <b+<d=w
    ...
    b0 = 80001000 e0 = {textEnd} {}
    b1 = {data} e1 = {dataEnd} {}
    ...
    {dataEnd}
  `,
  );
  row(
    "VAR-3: 0 is the value displayed last",
    `
    (adb) numbers,3?wt; <0+1=wt
    _numbers: 0 100 500
    501
  `,
  );
  row(
    "VAR-8: $i follows the output radix",
    `
    (adb) 0t10$X; $i
    ...
    e = 2147487744
    m = 385
    ...
  `,
  );
  row(
    "RAD-2: a radix is itself read in the input radix",
    `
    (adb) 10$x; 8$x; 17=w; 0$x; 10$X; 0t10$x; 10$X
    default input radix = 16 (base 10)
    default input radix = 8 (base 10)
    f
    default input radix = 16 (base 10)
    output radix = 16 (base 10)
    default input radix = 10 (base 10)
    output radix = 10 (base 10)
  `,
  );
  row(
    "RAD-3: the output radix governs bare sizes and echoes, but not $r",
    `
    (adb) :s; 0t10$X; numbers+4?=w 10; ?wx; 0a>a1; $a1?w; $r
    ...
    _numbers+0x4: 100 = 16
    _numbers+0x4: 10
    a1= 10
    ...
    sp={} a1=0000000a {}
    ...
  `,
  );
});

describe("disassembly", () => {
  const listing = rowsOn("encodings.s");
  listing(
    "DIS-1, DIS-2, DIS-3: immediates, registers and displacements",
    `
    (adb) operands,7?i
    _operands: ld.w #65535,a1
    le.w #1000000,s0
    ld.w 12(fp),a6
    ld.w 0(ap),s0
    ld.b @-4(fp),s0
    ld.b @_count_,s0
    st.w s1,-2147336192(a5)
  `,
  );
  listing(
    "DIS-4, DIS-6: absolute operands, and lengths",
    `
    (adb) lengths,6?ia
    _lengths: psh.w s0
    _lengths+0x2: brs.t _lengths
    _lengths+0x4: pshea 0x2
    _lengths+0x8: calls _settab
    _lengths+0xe: ulk 0x8021
    _lengths+0x16: spawn _lengths,a7
    _MAIN__:
  `,
  );
  listing(
    "DIS-5: known encodings",
    `
    (adb) 1$l; settab,0t10?i
    _settab: sub.w #24,a0
    ld.w #0,s0
    st.w s0,-4(fp)
    ld.w -4(fp),s0
    lt.w #80,s0
    sub.w #0,a0
    sub.w s0,s0
    st.w s0,0x8000a858
    mov a0,a6
    calls _settab
  `,
  );
});

describe("writing and searching", () => {
  row(
    "WRT-7: a write changes the process, text too, and not the file",
    `
    (adb) :s; numbers?=w 7; sample/=h 5ac0; ?i; :k; numbers?w; sample?i
    ...
    _numbers: 0 = 7
    _sample: 1580 = 5ac0
    _sample: sub.w #0,a0
    ...
    _numbers: 0
    _sample: sub.w #24,a0
  `,
  );
  row(
    "a write that runs off the map changes nothing",
    `
    (adb) ?m1 bytes bytes+4; bytes?=w 1 2
    text address not found
    (adb) bytes?w
    _bytes: 15800018
  `,
  );
  row(
    "WRT-9, WRT-11: a search starts at dot, steps by the size, and leaves dot on the hit",
    `
    (adb) bytes?gh 0fffc; ?gh 0fffc; .+2?gh 0fffc; ?h
    _bytes+0xa
    _bytes+0xa
    _bytes+0xe
    _bytes+0xe: fffc
    (adb) :s; bytes/gw -0t44; bytes/gb 88; bytes/gl 3638fffc3238fffc
    ...
    _numbers+0x14
    _bytes+0x5
    _bytes+0x8
  `,
  );
  row(
    "WRT-10: the mask applies to the data",
    `
    (adb) bytes?gh 3200 0ff00; bytes?gh 3238 0ff00
    _bytes+0xc
    cannot locate value
  `,
  );
  row(
    "WRT-12: a search with no hit ends with the mapped memory, and keeps dot",
    `
    (adb) bytes?gw 12345678
    cannot locate value
    (adb) .=p; :s; bytes/gw 12345678
    _bytes
    ...
    cannot locate value
  `,
  );
});

describe("maps", () => {
  row(
    "MAP-1, MAP-2, MAP-4: text, data on a later page, and an absent core",
    `
    (adb) $m
    job 0: address map display
    ? map 'a.out'
    b0 = 80001000 e0 = {} f0 = 00001000 r x text
    b1 = 8000{page}000 e1 = {} f1 = 0000{page}000 rw data
    / map 'core'
    b0 = 00000000 e0 = ffffffff f0 = 00000000 none
  `,
  );
  row(
    "MAP-5, MAP-6: ?m rewrites a segment, and addresses go through it",
    `
    (adb) ?m0 100 104 0; 100?w; 104?b
    0x100: 181
    text address not found
    (adb) ?m0 102; /m0 5; 102?h; $m
    0x102: 0
    ...
    b0 = 00000102 e0 = 00000104 f0 = 00000000 r x text
    ...
    b0 = 00000005 e0 = ffffffff f0 = 00000000 none
    (adb) ?m2 0
    bad segment: the segments are 0, 1
    (adb) ?m
    bad segment: the segments are 0, 1
  `,
  );
  const core = { name: "notes", bytes: Buffer.from("abcdefgh") };
  test("MAP-7: a final ? or / makes one file serve both verbs, until $g", () =>
    adbTranscript(
      "specimens.s",
      `
      ...
      (adb) 0/4c; /m0?; numbers/=w 3 5; numbers,2?w
      0x0: abcd
      _numbers: 0 = 3
      _numbers+0x4: 64 = 5
      _numbers: 3 5
      (adb) ?m1/; 4?4c
      0x4: efgh
      (adb) $g
      old symbol table: a.out
      new symbol table:
      symbol table unchanged
      old core file: notes
      new core file:
      core file unchanged
      (adb) 4?c
      text address not found
    `,
      { core, replies: ["", ""] },
    ));
  test("MAP-9: empty replies keep both files and reset the maps", async () => {
    const shown = await adbOutput("specimens.s", ["?m0 0 0 0; /m0 1 1 1; $g; main?i; 0/c"], {
      core,
      replies: ["", ""],
    });
    expect(shown).toMatch(/symbol table unchanged\n[^]*core file unchanged\n_main: +ld.w #3,s0\n0x0: +a\n$/);
  });
  test("MAP-10: a hyphen closes a file", () =>
    adbTranscript(
      "specimens.s",
      `
      ...
      (adb) $g; 0/c
      old symbol table: a.out
      new symbol table: -
      old core file: notes
      new core file: -
      data address not found
      (adb) main?i
      symbol not found
      (adb) :r
      no executable
    `,
      { core, replies: ["-", "-"] },
    ));
  test("JOB-5: $j names the core when one is open", () =>
    adbTranscript(
      "specimens.s",
      `
      ...
      (adb) :s; $j
      ...
      file '?': a.out
      file '/': notes
    `,
      { core },
    ));
});
