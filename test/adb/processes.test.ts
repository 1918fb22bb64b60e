import { describe, expect, test } from "vitest";
import { adbOutput, rowsOn } from "../support/adb.ts";

const ENDED = "job 0: terminated \n all processes terminated";

describe("running", () => {
  const row = rowsOn("specimens.s");
  row(
    "BKP-2, BKP-3, RUN-6: a hit stops before its instruction, and :c gets past it",
    `
    (adb) tick+8:b
    (adb) :r; left?w; <pc=p
    job 0: running
    job 0/0: breakpoint _tick+0x8: {}
    _left: 3
    _tick+0x8
    (adb) :c; left?w
    job 0: running
    job 0/0: breakpoint _tick+0x8: st.w s0,_left
    _left: 2
  `,
  );
  row(
    "RUN-1: :r discards the earlier process in silence",
    `
    (adb) tick:b
    (adb) ,3:r; :r; left?w
    job 0: running
    job 0/0: breakpoint _tick: {}
    job 0: running
    job 0/0: breakpoint _tick: {}
    _left: 3
  `,
  );
  row(
    "RUN-4: an address before :r replaces the entry point",
    `
    (adb) main:b
    (adb) main:r; $T
    job 0: running
    job 0/0: breakpoint _main: {}
    time 0t0 of 0t0
  `,
  );
  row(
    "RUN-7: a count before :c or :C passes breakpoints",
    `
    (adb) main:b
    (adb) tick:b
    (adb) :r; ,2:c; left?w; :r; ,3:C; left?w
    ...
    _left: 2
    ...
    _left: 1
  `,
  );
  row(
    "RUN-8: an address before :s or :c sets the pc; dot does not",
    `
    (adb) main:b
    (adb) :r; 55>a3; tick>a; :s; sample:s; $a3?w
    ...
    job 0/0: stopped at _main+0x4: {}
    job 0: running
    job 0/0: stopped at _sample+0x4: {}
    a3=00000055
    (adb) tick:b
    (adb) 0>s0; main+4:c; left?w
    job 0: running
    job 0/0: breakpoint _tick: {}
    _left: 0
  `,
  );
  row(
    "RUN-9, RUN-10, RUN-11: steps enter calls, count instructions, and stop plainly on a breakpoint",
    `
    (adb) main:b
    (adb) tick:b
    (adb) :r; ,7:s; :s; ,2:S
    job 0: running
    job 0/0: breakpoint _main: {}
    job 0: running
    job 0/0: stopped at _main+0x{}: calls _tick
    job 0: running
    job 0/0: stopped at _tick: ld.w 0(ap),s0
    job 0: running
    job 0/0: stopped at _tick+0x8: st.w s0,_left
  `,
  );
  row(
    "RUN-16: $o changes this process, across returns, and later ones",
    `
    (adb) tick:b
    (adb) :r; $o; :c; <psw&1001000=w; $j; :r
    ...
    job 0 operating mode: chained
    ...
    0
    ...
    0 {} * active, chained, {}
    ...
    (adb) <psw&1001000=w; $o; :c; <psw&1001000=w
    0
    job 0 operating mode: sequential
    ...
    1001000
  `,
  );
  row(
    "STK-2, STK-4: arguments have their present values, and from is just after the call",
    `
    (adb) tick:b
    (adb) :r; <ap+4/=w 99; ,1$c; *<fp-6?ia
    ...
    _tick(3,99) from _main+0x{back} [ap = {}]
    _main+0x{}: calls _tick
    _main+0x{back}:
  `,
  );
  row(
    "STK-8: with no symbols a frame is in hexadecimal",
    `
    (adb) tick:b
    (adb) :r; tick=w; *<fp=w; 0$l; ,1$c
    job 0: running
    job 0/0: breakpoint _tick: {}
    {tick}
    {back}
    0x{tick}(3,7) from 0x{back} [ap = {}]
  `,
  );
  row(
    "MISC-11, THR-10, THR-11: )status follows the settings",
    `
    (adb) $n; 0$n; 3$n; 1$n
    maximum number of processors: 2
    maximum number of processors: 2
    maximum number of processors: 2
    maximum number of processors: 1
    (adb) :i; $o; :e; 8$X; 0t10$x; )static
    ...
    (adb) )status
    inherit mode: ON
    operating mode: chained
    exit disposition: release
    input radix: 10
    output radix: 8
    static symbols: YES
    maximum processors: 1
    help file: built in
  `,
  );
  row(
    "THR-12: :m toggles the scheduling mode",
    `
    (adb) :m; :m
    job 0 scheduling mode: dynamic
    job 0 scheduling mode: fixed
  `,
  );
  rowsOn("lessons.c")(
    "RUN-14: a static routine is named where it stops; output precedes the stop line",
    `
    (adb) )static; doubled:b
    ...
    (adb) )static; :r; :s; $j; ,1$c
    ...
    job 0/0: breakpoint _doubled: {}
    job 0: running
    job 0/0: stopped at _doubled+0x{offset}: {}
    ...
    * thread 0: stopped at _doubled+0x{offset}
    ...
    _doubled(3) from _Get_lesson+{}
    (adb) :c
    job 0: running
    score 21
    ${ENDED}
  `,
  );
});

describe("threads", () => {
  const row = rowsOn(
    "crew.s",
    `
    (adb) thread:b
    (adb) :r
    job 0: running
    job 0/0: breakpoint _thread: ld.w #1,a1
    job 0/1: breakpoint _thread: ld.w #1,a1
  `,
  );
  row(
    "THR-1, THR-2, REG-5, REG-6: spawn starts a thread with its own registers and the spawner's frame",
    `
    (adb) 77>a3; $R
    job 0/0: register display
    ...
    sp={} a3=00000077 {}
    a4={} ap={ap} fp={fp}
    ...
    job 0/1: register display
    pc={} (_thread)
    ps={}
    sp={fp} {}
    a4={} ap={ap} fp={fp}
    ...
    (adb) $Rw
    job 0/0: register display
    ...
    a3=00000077 s3={}
    ...
    job 0/1: register display
    ...
    a3=0000000{} s3={}
    ...
  `,
  );
  row(
    "THR-3, THR-8: :C resumes all threads, and one's breakpoint stops all",
    `
    (adb) :D; gather:b
    (adb) :C; :f
    job 0: running
    job 0/0: stopped at _thread{}
    job 0/1: breakpoint _gather: join
    job 0/0: current job/thread
    (adb) :D; :C
    job 0: running
    ${ENDED}
  `,
  );
  row(
    "THR-4, THR-5, THR-9, JOB-4: :s and the registers concern the current thread alone",
    `
    (adb) ,1:f ; :s; 9>a5; <pc=p; ,0:f; <pc=p; $a5?w; $j
    job 0/1: current job/thread
    job 0: running
    job 0/1: stopped at _thread+0x2: add.w a1,a2
    _thread+0x2
    job 0/0: current job/thread
    _thread
    a5=00000007
    ...
    * thread 0: at breakpoint _thread
    thread 1: stopped at _thread+0x2
    file '?': a.out
  `,
  );
  row(
    "THR-6: :S steps each thread, from an address if one is given",
    `
    (adb) :S; thread+4:S
    job 0: running
    job 0/0: stopped at _thread+0x2: {}
    job 0/1: stopped at _thread+0x2: {}
    job 0: running
    job 0/0: stopped at _gather: join
    job 0/1: stopped at _gather: join
  `,
  );
  row(
    "THR-7: :c holds the other thread until the current one ends",
    `
    (adb) gather:b
    (adb) :c; $j
    job 0: running
    job 0/0: breakpoint _gather: join
    ...
    thread 1: at breakpoint _thread
    ...
    (adb) :c
    job 0: running
    job 0/1: breakpoint _gather: join
  `,
  );
  row(
    "THR-11: the limit holds for later runs only",
    `
    (adb) 1$n; ,1:f; :r; ,1:f
    maximum number of processors: 1
    job 0/1: current job/thread
    job 0: running
    job 0/0: breakpoint _thread: {}
    no thread 1 in job 0; its threads are 0
  `,
  );
  row(
    "a wrong job or thread is answered with the valid ones",
    `
    (adb) ,5:f
    no thread 5 in job 0; its threads are 0, 1
    (adb) 3:f
    no job 3; the jobs are 0
    (adb) 3$j
    no job 3; the jobs are 0
  `,
  );
});

describe("jobs", () => {
  const opening = `
    (adb) :i; parent:b
    job 0 inherit mode: SET
    (adb) child:b
    (adb) :r
    job 0: running
    job 1: new process, pid {child}
    job 0/0: breakpoint _parent: {}
  `;
  const row = rowsOn("family.c", opening);
  row(
    "JOB-2, JOB-3, JOB-5, JOB-8, JOB-9: the child is held at its fork, as the next job",
    `
    (adb) $j
    job pid c state
    --- --- - -----
    0 {} * active, sequential, terminate on quit, ieee fpmode, inherit
    * thread 0: at breakpoint _parent
    file '?': a.out
    1 {child} active, sequential, terminate on quit, ieee fpmode
    * thread 0: stopped at _fork+{}
    file '?': a.out
    (adb) 1$j
    job pid c state
    --- --- - -----
    1 {child} active, {}
    * thread 0: {}
    file '?': a.out
  `,
  );
  row(
    "JOB-1, JOB-10, VAR-1: each job has its own breakpoints, variables and maps",
    `
    (adb) 5>v; 1:f; <v=w; parent:d; ?m0 1 2 3; $b
    job 1/0: current job/thread
    0
    job 1: breakpoint display
    count bkpt command
    1 _child
    (adb) 0:f; <v=w; $m; $b
    job 0/0: current job/thread
    5
    ...
    b0 = 80001000 {}
    ...
    1 _child
    1 _parent
  `,
  );
  row(
    "JOB-11: other jobs stay stopped, and a wait for one returns to the prompt",
    `
    (adb) :f; :c; 1,0:f
    job 0/0: current job/thread
    job 0: running
    job 0: waiting for job 1
    ...
    job 1/0: current job/thread
  `,
  );
  row(
    "JOB-12, JOB-14: a job ends, and its parent is told",
    `
    (adb) 1:f; :c; :c
    ...
    job 1/0: breakpoint _child: {}
    job 1: running
    child ends
    job 1: terminated
    job 0: new current process terminated
    (adb) :c; :c
    job 0: running
    job 0/0: stopped by a child status change
    job 0/0: breakpoint _parent: {}
    job 0: running
    parent ends
    ${ENDED}
  `,
  );
  rowsOn("family.c")(
    "JOB-7: without inherit mode a child runs unseen",
    `
    (adb) $j; :i; :i; child:b
    job 0 inherit mode: SET
    job 0 inherit mode: CLEAR
    (adb) :r
    job 0: running
    child ends
    job 0/0: stopped by a child status change
    ...
  `,
  );
  row(
    "JOB-13: at quit a released job runs to its end, and the others are killed",
    `
    (adb) 1:f; :e; :e; 1$j
    job 1/0: current job/thread
    job 1 exit disposition: release on quit
    job 1 exit disposition: release on quit
    ...
    1 {} * active, sequential, release on quit, {}
    ...
    (adb) $q
    child ends
  `,
  );
  test("INV-11, JOB-13: quitting is silent, and kills a job unless it is released", async () => {
    const atMain = ["main:b", "exit:b", ":r", ":-s"];
    expect(await adbOutput("family.c", [...atMain, "$q", "1=w"])).toMatch(/\(adb\) \$q\n$/);
    expect(await adbOutput("family.c", [":e", ...atMain])).toMatch(/\nchild ends\nparent ends\n$/);
  });
});
