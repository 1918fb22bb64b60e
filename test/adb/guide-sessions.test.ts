import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadProgram } from "../../src/toolchain/build.ts";
import { programPath } from "../support/adb.ts";
import { workspace } from "../support/tadb.ts";
import { runTranscript } from "../support/transcript.ts";

const built = new Map<string, Uint8Array>();

/** A folder with `program` built as a.out. `session` types a transcript at the real tadb there. */
function folderWith(program: string, files: Record<string, string> = {}) {
  if (!built.has(program)) built.set(program, loadProgram(programPath(program)));
  const space = workspace({ "a.out": built.get(program)!, ...files });
  const session = (transcript: string, args = ["a.out"]) => runTranscript(space.tadb, args, transcript);
  return { ...space, session };
}

test("S6: tabs are expanded under a counted breakpoint with a handler", () => {
  folderWith("expand-tabs.c", { data: "\tcolumns\tline up\n" }).session(`
    (adb) settab:b
    (adb) fgetc:b
    (adb) tabpos:b
    (adb) $b
    job 0: breakpoint display
    count bkpt command
    1 _tabpos
    1 _fgetc
    1 _settab
    (adb) settab,4?i
    _settab: {}
    {}
    {}
    {}
    (adb) :r <data
    job 0: running
    job 0/0: breakpoint _settab: {}
    (adb) settab:d
    (adb) :c
    job 0: running
    job 0/0: breakpoint _fgetc: {}
    (adb) $c
    _fgetc({stdin}) from _main+{}
    _main(1,{},{}) from start+{}
    (adb) tabs,0t24?wq
    _tabs: 1 0 0 0
    0 0 0 0
    1 0 0 0
    0 0 0 0
    1 0 0 0
    0 0 0 0
    (adb) :c
    job 0: running
    job 0/0: breakpoint _tabpos: {}
    (adb) tabpos:d
    (adb) fgetc,3:b col/wo
    (adb) $b
    job 0: breakpoint display
    count bkpt command
    3 _fgetc col/wo
    (adb) :c
    job 0: running
    _col: 10
    _col: 11
    _col: 12
    job 0/0: breakpoint _fgetc: {}
    (adb) :c
    job 0: running
    _col: 13
    _col: 14
    _col: 15
    job 0/0: breakpoint _fgetc: {}
    (adb) fgetc:d
    (adb) :c
    job 0: running
    columns line up
    job 0: terminated
    all processes terminated
  `);
});

test("S7: a breakpoint, a backtrace and three steps", () => {
  folderWith("expand-tabs.c").session(`
    (adb) tabs=w; settab,3?ia
    {tabs}
    _settab: {}
    _settab+{first}: {}
    _settab+{second}: {}
    _settab+{third}:
    (adb) settab:b
    (adb) :r
    job 0: running
    job 0/0: breakpoint _settab: {}
    (adb) $c
    _settab({tabs}) from _main+{}
    _main(1,{},{}) from start+{}
    (adb) :s
    job 0: running
    job 0/0: stopped at _settab+{first}: {}
    (adb) :s
    job 0: running
    job 0/0: stopped at _settab+{second}: {}
    (adb) :s
    job 0: running
    job 0/0: stopped at _settab+{third}: {}
  `);
});

test("S9, INV-10: ~/.adbrc runs between the banner and the first prompt", () => {
  folderWith("lessons.c", { ".adbrc": "_Get_lesson:b\n:r\n" }).session(`
    job 0: running
    job 0/0: breakpoint _Get_lesson: {}
    (adb) ,1$c
    _Get_lesson() from _main+{}
  `);
});

test("S10: calls are searched for, and a patch reaches the file", () => {
  const { session } = folderWith("lessons.c");
  for (const verb of ["?", "/"]) {
    const { first, next } = session(
      `
      (adb) _main${verb}gh 2140
      _main+{first}
      (adb) .${verb}i
      _main+{first}: calls _Get_lesson
      (adb)
      _main+{next}: {}
      (adb) ${verb}gh 2140
      _main+{second}
      (adb) .${verb}i
      _main+{second}: calls _Create_frame_index
    `,
      ["a.out", "-"],
    );
    expect(Number(next) - Number(first)).toBe(6);
  }
  session("(adb) _main?gh2140 \n _main+{} \n (adb) _main?=123 \n _main: {} = 123", ["-w", "a.out"]);
  session("(adb) _main?w \n _main: 123");
});

test("S14: globals are read and written", () => {
  folderWith("lessons.c").session(`
    (adb) _j?w
    _j: 3
    (adb) _lesson_name?s
    _lesson_name: file_structure
    (adb) _branch+8?wt
    _branch+0x8: 107
    (adb) _branch,4?wt
    _branch: 0 210 107 210
    (adb) main:b
    (adb) :r
    ...
    (adb) _valid_answer?=w0x1
    _valid_answer: 0 = 1
    (adb) ?wt
    _valid_answer: 1
    (adb) _branch+0x4/=w0t200
    _branch+0x4: d2 = c8
    (adb) .+0x4/=w0t205
    _branch+0x8: 6b = cd
    (adb) _branch,4/wt
    _branch: 0 200 205 210
  `);
});

test("S15: breakpoints with counts and handlers are set and deleted", () => {
  const handled = `
    job 0: running
    job 0/0: stopped at _Display_next_frame+{}
    _branch: 0 210 107 210
    _testch: y`;
  folderWith("lessons.c").session(`
    (adb) _main:b
    (adb) _Display_next_frame,5:b
    (adb) _Display_next_frame,5:b,5:s; _branch,4?wt; testch?c
    (adb) $b
    job 0: breakpoint display
    count bkpt command
    5 _Display_next_frame ,5:s; _branch,4?wt; testch?c
    1 _main
    (adb) :r
    job 0: running
    job 0/0: breakpoint _main: {}
    (adb) :c
    job 0: running
    ${handled.repeat(5)}
    (adb) _main:d
    (adb) :d
    no breakpoint set
    (adb) :D
    (adb) $b
    job 0: no breakpoints set
  `);
});

test("S16: a count passes breakpoints in silence", () => {
  const twoHitsOn = (verb: string) => `
    (adb) :r
    job 0: running
    job 0/0: breakpoint _main: {}
    (adb) ,2${verb}
    job 0: running
    job 0/0: breakpoint _Create_frame_index: {}`;
  folderWith("lessons.c").session(`
    (adb) _main:b
    (adb) _Get_lesson:b
    (adb) _Create_frame_index:b
    ${twoHitsOn(":c")}
    ${twoHitsOn(":C")}
    (adb) ,2:r
    job 0: running
    job 0/0: breakpoint _Get_lesson: {}
  `);
});

test("S17, INV-4: command files, with no prompts, switching and nesting", () => {
  const calling = (lines: string) => `_main:b\n_Get_lesson:b,5?ia\n${lines}\n:c\n`;
  const atMain = `
    job 0: running
    job 0/0: breakpoint _main: {}
    job 0/0: register display
    pc={} (_main)
    ps={}
    sp={}
    a4={}
    s0={}
    s4={}`;
  const atLesson = `
    job 0: running
    _Get_lesson: {}
    ${"_Get_lesson+{}: {}\n".repeat(4)}
    _Get_lesson+{}:
    job 0/0: breakpoint _Get_lesson: {}`;
  folderWith("lessons.c", {
    in1: calling(":r\n$r"),
    in2: ":r\n$r\n",
    switching: calling("$<in2"),
    nesting: calling("$<<in2"),
  }).session(`
    (adb) $<in1
    ${atMain}
    ${atLesson}
    (adb) $<switching
    ${atMain}
    (adb) $<nesting
    ${atMain}
    ${atLesson}
  `);
});

test("S18, MISC-6, MISC-7, MISC-8: output goes to a file, which the shell then shows", () => {
  const { session, path } = folderWith("lessons.c", { out1: "stale\n".repeat(500) });
  session(`
    (adb) main:b
    (adb) $>out1
    (adb) :r
    (adb) :s
    (adb) ,4?ia
    (adb) typo?w
    symbol not found
    (adb) $>
    (adb) !cat out1; echo done
    job 0: running
    job 0/0: breakpoint _main: {}
    job 0: running
    job 0/0: stopped at _main+{offset}: {}
    _main+{offset}: {}
    ${"_main+{}: {}\n".repeat(3)}
    _main+{}:
    done
    !
    (adb) $>./a.out
    cannot send output to ./a.out: it is being debugged
    (adb) $>absent/out
    cannot open absent/out: no such file or directory
    (adb) 1=w
    1
  `);
  expect(readFileSync(path("out1"), "utf8")).not.toContain("stale");
});

test("S20: threads are listed, chosen and stepped", () => {
  folderWith("crew.s").session(`
    (adb) _main:b
    (adb) _main+2:b
    (adb) _main+4:b
    (adb) _thread:b
    (adb) ,4:r
    job 0: running
    job 0/0: breakpoint _thread: ld.w #1,a1
    job 0/1: breakpoint _thread: ld.w #1,a1
    (adb) $j
    ...
    * thread 0: at breakpoint _thread
    thread 1: at breakpoint _thread
    file '?': a.out
    (adb) :s
    job 0: running
    job 0/0: stopped at _thread+0x2: add.w a1,a2
    (adb) :S
    job 0: running
    job 0/0: stopped at _thread+0x4: add.w a1,a2
    job 0/1: stopped at _thread+0x2: add.w a1,a2
    (adb) ,1:f ; :s
    job 0/1: current job/thread
    job 0: running
    job 0/1: stopped at _thread+0x4: add.w a1,a2
    (adb) ,1:f; $r
    job 0/1: current job/thread
    job 0/1: register display
    pc={} (_thread+0x4)
    ...
    (adb) $R
    job 0/0: register display
    ...
    job 0/1: register display
    ...
    (adb) :r; ,4:S
    ...
    job 0/0: breakpoint _main: {}
    job 0: running
    job 0/0: stopped at _thread: ld.w #1,a1
    job 0/1: stopped at _thread: ld.w #1,a1
  `);
});

test("S21: an address alone repeats the display, and $l limits symbolic addresses", () => {
  folderWith("crew.s").session(`
    (adb) _main
    (adb) ?i
    _main: ld.w #5,a3
    (adb) _thread
    _thread: ld.w #1,a1
    (adb) _main+(0t3*0t2)?i
    _main+0x6: spawn _thread,a7
    (adb) 4$l; _main,3?ia
    _main: ld.w #5,a3
    _main+0x2: ld.w #6,a4
    0x8{}: ld.w #7,a5
    0x8{}:
    (adb) 1$l; _main,4?ia
    _main: ld.w #5,a3
    0x8{}: ld.w #6,a4
    0x8{}: ld.w #7,a5
    0x8{}: spawn _thread,a7
    _thread:
    (adb) 0$l; _main+6?ia
    0x8{}: spawn 0x{thread},a7
    0x{thread}:
  `);
});

test("S22: registers of every kind are set and shown", () => {
  folderWith("lessons.c").session(`
    (adb) main:b
    (adb) :r
    ...
    (adb) $s5=l 0t1234567
    s5=000000000012d687
    (adb) $s5?lt
    s5= 1234567
    (adb) $s5=w 0t12345
    bad format
    (adb) $s4=l 0o3451
    s4=0000000000000729
    (adb) $a5=w 0o10
    a5=00000008
    (adb) $fp = w 0t10
    fp=0000000a
    (adb) $sp=w0xffffcd4c; $sp?hq
    sp=ffffcd4c
    sp=-31264
    (adb) $f native; $s6=l 0ff7fed54; $s6?wf
    s6=00000000ff7fed54
    s6= -8.504635e+37
    (adb) $h10=l 0t1032
    job 0: communication register display
    h[16]=0000000000000408 (0)
    (adb) $v3:0t43=l 0x5a3e1
    v3[043]=000000000005a3e1
    (adb) $v3:0t43,1?lx
    job 0: vector register display for thread 0
    vl={} vs={} vm={}
    v3[043]=000000000005a3e1
  `);
});

test("S23: each format letter, on known bytes at a known address", () => {
  const { tadb } = folderWith("encodings.s");
  const inChicago = (args: string[], input: string) => tadb(args, input, { TZ: "America/Chicago" });
  runTranscript(
    inChicago,
    [],
    `
    (adb) $f native
    (adb) _settab?b; ?bb; ?C
    _settab: 15
    _settab: 15 80
    _settab: ^U
    (adb) _settab,3/h
    _settab: 1580 18 1188
    (adb) _settab,3?w
    _settab: 15800018 11880000 3638fffc
    (adb) _settab+0c,2?hb
    _settab+0xc: 3238 ff fc1f 88
    (adb) _settab?l; ?f; ?F
    _settab: 1580001811880000
    _settab: 1.2924{}e-26
    _settab: 9.96742373303{}e-206
    (adb) _settab,2?i
    _settab: sub.w #24,a0
    ld.w #0,s0
    (adb) _settab,2?a
    _settab: _settab: _settab:
    (adb) _settab?P; ?"text"rb
    _settab: 0x15800018
    _settab: text 15
    (adb) _settab,2?S
    _settab: ^U^@^X^Q^H
    (adb) _settab=w; =hb; =f; =F; =i; =Y; =a; =P
    8000162c
    8000 80
    Rop0x162c
    0.000000000000000000e+00
    mov v0,s0,s0
    2038 Jan 18 22:48:44
    _settab:
    _settab
  `,
  );
});
