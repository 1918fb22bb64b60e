import { rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { programSource } from "../support/adb.ts";
import { workspace } from "../support/tadb.ts";
import { runTranscript } from "../support/transcript.ts";

function built(sources: string[], ...commands: string[]) {
  const space = workspace(Object.fromEntries(sources.map((name) => [name, programSource(name)])));
  for (const command of commands)
    expect(space.tadb(command.split(" "))).toMatchObject({ stderr: "", status: 0 });
  return space;
}

/** Records a program and then deletes it. */
function recorded({ tadb, path }: ReturnType<typeof workspace>, program: string) {
  expect(tadb(["record", "-o", "run.tadb", program]).status).toBe(0);
  rmSync(path(program));
  return tadb;
}

const status = `
  (adb) )status
  inherit mode: OFF
  operating mode: sequential
  exit disposition: terminate
  input radix: 16
  output radix: default
  static symbols: NO
  maximum processors: 2
  help file: {}
`;

describe("S3: a parallel sum", { timeout: 60_000 }, () => {
  const build = () =>
    built(
      ["parallel-sum.s", "parallel-sum-main.c"],
      "cc -c parallel-sum-main.c",
      "as parallel-sum.s",
      "cc parallel-sum.o parallel-sum-main.o",
    );

  const step = (thread: number, place: string) => `
    (adb) :s
    job 0: running
    job 0/${thread}: stopped at ${place}`;

  const stepBoth = (place: string) => `
    (adb) :S
    job 0: running
    job 0/0: stopped at _thread_proc+${place}
    job 0/1: stopped at _thread_proc+${place}`;

  const comm = (command: string, shown: string) => `
    (adb) ${command}
    job 0: communication register display
    ${shown}`;

  test("two threads are stepped by hand", () => {
    const values = runTranscript(
      build().tadb,
      ["a.out"],
      `
      ${status}
      (adb) array=w; psum=w
      {array}
      {psum}
      (adb) _sum_in_parallel:b
      (adb) $b
      job 0: breakpoint display
      count bkpt command
      1 _sum_in_parallel
      (adb) :r
      job 0: running
      job 0/0: breakpoint _sum_in_parallel: ulk 0x8021
      (adb) $j
      job pid c state
      --- --- - -----
      0 {pid} * active, sequential, terminate on quit, ieee fpmode
      * thread 0: at breakpoint _sum_in_parallel
      file '?': a.out
      (adb) $c
      _sum_in_parallel({array},f4240,{psum}) from _main+{} [ap = {ap}]
      _main(1,{},{}) from start+{} [ap = {}]
      ${step(0, "_sum_in_parallel+0x8: sub.l s0,s0")}
      ${step(0, "_sum_in_parallel+0xa: snd.l s0,0x8021")}
      ${step(0, "_sum_in_parallel+0x12: ulk 0x8022")}
      ${step(0, "_sum_in_parallel+0x1a: snd.l s0,0x8022")}
      ${step(0, "_sum_in_parallel+0x22: ulk 0x8020")}
      ${step(0, "_sum_in_parallel+0x2a: ld.w #65535,a1")}
      ${step(0, "_sum_in_parallel+0x2e: snd.w a1,0x8020")}
      ${step(0, "_sum_in_parallel+0x36: spawn _thread_proc,a7")}
      (adb) $r
      job 0/0: register display
      pc={} (_sum_in_parallel+0x36)
      ps={} (C,EF,SEQ,SC,{}SQS,RES)
      sp={sp} a1=ffffffff {}
      a4={} ap={ap} fp={sp}
      s0=0000000000000000 {}
      s4={}
      ${comm("$h20?wx", "h[32]=ffffffff (1)")}
      ${comm("$h21?lx", "h[33]=0000000000000000 (1)")}
      ${comm("$h22?lx", "h[34]=0000000000000000 (1)")}
      (adb) _thread_proc,0x8?ia
      _thread_proc: ld.w #1,a1
      _thread_proc+0x2: inc.w 0x8022,a1
      _thread_proc+0xa: bra.f _thread_proc
      _thread_proc+0xc: ld.w 8(ap),a1
      _thread_proc+0x10: ld.w 4(ap),a2
      _thread_proc+0x14: ld.w 0(ap),a3
      _thread_proc+0x18: ld.w #1,a4
      _thread_proc+0x1a: inc.w 0x8020,a4
      _thread_proc+0x22:
      (adb) _thread_proc:b
      (adb) $b
      job 0: breakpoint display
      count bkpt command
      1 _thread_proc
      1 _sum_in_parallel
      (adb) :c
      job 0: running
      job 0/0: breakpoint _thread_proc: ld.w #1,a1
      job 0/1: breakpoint _thread_proc: ld.w #1,a1
      (adb) $j
      ...
      * thread 0: at breakpoint _thread_proc
      thread 1: at breakpoint _thread_proc
      file '?': a.out
      ${step(0, "_thread_proc+0x2: {}")}
      ${step(0, "_thread_proc+0xa: {}")}
      ${step(0, "_thread_proc+0xc: {}")}
      ${comm("$h22?wx", "h[34]=00000001 (1)")}
      (adb) ,1:f
      job 0/1: current job/thread
      (adb) $R
      job 0/0: register display
      pc={} (_thread_proc+0xc)
      ps={}
      sp={sp} a1=00000001 {}
      a4={} ap={ap} fp={sp}
      ...
      job 0/1: register display
      pc={} (_thread_proc)
      ps={}
      sp={sp} {}
      a4={} ap={ap} fp={sp}
      ...
      ${step(1, "_thread_proc+0x2: {}")}
      ${step(1, "_thread_proc+0xa: {}")}
      ${step(1, "_thread_proc+0xc: {}")}
      ${comm("$h22?lx", "h[34]=0000000000000002 (1)")}
      (adb) $j
      ...
      thread 0: stopped at _thread_proc+0xc
      * thread 1: stopped at _thread_proc+0xc
      file '?': a.out
      ${stepBoth("0x10: {}")}
      ${stepBoth("0x14: {}")}
      ${stepBoth("0x18: {}")}
      ${stepBoth("0x1a: {}")}
      ${stepBoth("0x22: {}")}
      ${stepBoth("0x24: {}")}
      (adb) $R
      ...
      sp={} a2=000f4240 {}
      a4=00000000 {}
      ...
      sp={} a2=000f4240 {}
      a4=00000001 {}
      ...
      ${stepBoth("0x26: bra.f _thread_proc+0x3c")}
      ${stepBoth("0x28: mul.w #4,a4")}
      ${stepBoth("0x2a: add.w a3,a4")}
      ${stepBoth("0x2c: ld.w 0(a4),s0")}
      ${stepBoth("0x30: inc.l 0x8021,s0")}
      (adb) $R
      ...
      a4={array} {}
      s0=0000000000000001 {}
      ...
      a4={second} {}
      s0=0000000000000001 {}
      ...
      ${stepBoth("0x38: brs.f _thread_proc+0x2c")}
      ${stepBoth("0x3a: br _thread_proc+0x18")}
      ${comm("$h21?lx", "h[33]=0000000000000002 (1)")}
      (adb) :C
      job 0: running
      2 threads: psum = 1000000
      job 0: terminated
      all processes terminated
      (adb) $q
    `,
    );
    expect(parseInt(values.second, 16)).toBe(parseInt(values.array, 16) + 4);
  });

  const backThroughJoinAndSpawn = `
    (adb) thread_proc+3e:b
    (adb) :-c
    job 0/{survivor}: breakpoint _thread_proc+0x3e: get.l 0x8021,s0
    (adb) psum?lt; $j
    _psum: 0
    ...
    0 {} * active, {}
    * thread {survivor}: at breakpoint _thread_proc+0x3e
    file '?': a.out
    ${comm("$h21?lu", "h[33]=00000000000001000000 (1)")}
    (adb) :D; thread_proc+3c:b
    (adb) ,2:-c
    job 0/{}: breakpoint _thread_proc+0x3c: join
    (adb) $j
    ...
    {}thread 0: {} _thread_proc+{}
    {}thread 1: {} _thread_proc+{}
    file '?': a.out
    (adb) :D; thread_proc:b
    (adb) ,2:-c
    job 0/{}: breakpoint _thread_proc: ld.w #1,a1
    ${comm("$h22?wx", "h[34]=00000000 (1)")}
    (adb) :D; ,1:f; :-s
    job 0/1: current job/thread
    job 0/0: stopped at _sum_in_parallel+0x36: spawn _thread_proc,a7
    (adb) ,1:f
    {}thread{}0{}
    ${comm("$h20?wx", "h[32]=ffffffff (1)")}
    (adb) :-s
    job 0/0: stopped at _sum_in_parallel+0x2e: snd.w a1,0x8020
    ${comm("$h20?wx", "h[32]=00000000 (0)")}
    (adb) array+(0t999999*4)?2w
    {}: 1 0
    (adb) :-c; array?w
    at the start of the recording
    job 0/0: stopped at start: {}
    _array: 0
  `;

  test("a live run goes back through join and spawn", () => {
    runTranscript(
      build().tadb,
      [],
      `
      (adb) :r
      job 0: running
      2 threads: psum = 1000000
      job 0: terminated
      all processes terminated
      ${backThroughJoinAndSpawn}
    `,
    );
  });

  test("so does a recording, with the executable gone", () => {
    runTranscript(
      recorded(build(), "a.out"),
      ["replay", "run.tadb"],
      `
      time 0t{} of 0t{}
      job 0/{}: stopped at {}: sysc #0,#1
      (adb) psum?lt
      _psum: 1000000
      ${backThroughJoinAndSpawn}
    `,
    );
  });
});

describe("S4: a fork", { timeout: 60_000 }, () => {
  const build = () => built(["fork-roles.c", "mailbox.s"], "cc -o example fork-roles.c mailbox.s");

  test("parent and child are followed as two jobs", () => {
    runTranscript(
      build().tadb,
      ["example"],
      `
      ${status}
      (adb) :i
      job 0 inherit mode: SET
      (adb) _main:b
      (adb) _parent:b
      (adb) _child:b
      (adb) $b
      job 0: breakpoint display
      count bkpt command
      1 _child
      1 _parent
      1 _main
      (adb) :r
      job 0: running
      job 0/0: breakpoint _main: {}
      (adb) $j
      ...
      0 {parent} * active, sequential, terminate on quit, ieee fpmode, inherit
      * thread 0: at breakpoint _main
      file '?': example
      (adb) :c
      job 0: running
      main: about to fork ...
      job 1: new process, pid {child}
      job 0/0: breakpoint _parent: {}
      (adb) $j
      ...
      0 {parent} * active, sequential, terminate on quit, ieee fpmode, inherit
      * thread 0: at breakpoint _parent
      file '?': example
      1 {child} active, sequential, terminate on quit, ieee fpmode
      * thread 0: stopped at _fork+{}
      file '?': example
      (adb) 1:f
      job 1/0: current job/thread
      (adb) 0$j
      ...
      0 {parent} active, {}, inherit
      ...
      (adb) :c
      job 1: running
      job 1/0: breakpoint _child: {}
      (adb) :c
      job 1: running
      child: pid {child}
      job 1: terminated
      job 0: new current process terminated
      (adb) $j
      job pid c state
      --- --- - -----
      0 {parent} * active, {}
      * thread 0: at breakpoint _parent{}
      file '?': example
      (adb) :c
      job 0: running
      job 0/0: stopped by a child status change
      job 0/0: breakpoint _parent: {}
      (adb) :c
      job 0: running
      parent: here
      parent: pid {parent}
      parent: child is {child}
      job 0: terminated
      all processes terminated
      (adb) $q
    `,
    );
  });

  const backThroughFork = `
    (adb) exit:b
    (adb) :-c; role?w; $h20?wx
    job 0/0: breakpoint _exit: {}
    _role: 2
    job 0: communication register display
    h[32]=00000007 (1)
    (adb) :-c; role?w; $h20?wx
    job 1/0: breakpoint _exit: {}
    _role: 3
    job 1: communication register display
    h[32]=00000007 (0)
    (adb) fork+0xe:b
    (adb) :-c; role?w; $h20?wx; $c
    job 1/0: breakpoint _fork+0xe: {}
    _role: 1
    job 1: communication register display
    h[32]=00000007 (1)
    _fork() from _main+{}
    _main(1,{}) from start+{}
    (adb) :-s; $j
    job 0/0: stopped at _fork+0xa: sysc #0,#2
    job pid c state
    --- --- - -----
    0 {} * active, {}
    * thread 0: stopped at _fork+0xa
    file '?': example
    (adb) post:b
    (adb) :-c; $h20?wx
    job 0/0: breakpoint _post: {}
    job 0: communication register display
    h[32]=00000000 (0)
  `;

  test("a live run goes back from the child into the parent", () => {
    runTranscript(
      build().tadb,
      ["example"],
      `
      (adb) :r
      ...
      job 0/0: stopped by a child status change
      job 0/0: stopped at {}
      (adb) :c
      ...
      all processes terminated
      ${backThroughFork}
    `,
    );
  });

  test("so does a recording, with the executable gone", () => {
    runTranscript(
      recorded(build(), "example"),
      ["replay", "run.tadb"],
      `
      ...
      ${backThroughFork}
      (adb) :D; :r
      job 0: running
      job 1/0: breakpoint _fork+0xe: {}
      (adb) :D; :c
      job 1: running
      at the end of the recording
      ...
    `,
    );
  });
});
