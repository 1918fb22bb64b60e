import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { VERBS } from "../../src/adb/verbs/index.ts";
import { packagePath } from "../../support/files.ts";
import { adbOutput, adbTranscript } from "../support/adb.ts";
import { workspace } from "../support/tadb.ts";

const session = (transcript: string) => adbTranscript("specimens.s", transcript);

test("the breakpoint list (BKP-1, BKP-9, BKP-10, BKP-11, BKP-12, BKP-13, BKP-14)", () =>
  session(`
    (adb) $b
    job 0: no breakpoints set
    (adb) main:b
    (adb) tick:b
    (adb) tick,3:b left?w; $c
    (adb) $b
    job 0: breakpoint display
    count bkpt command
    3 _tick left?w; $c
    1 _main
    (adb) main:d; :d
    no breakpoint set
    (adb) :D; $b
    job 0: no breakpoints set
  `));

test("a handler runs on every hit, before the stop line (BKP-4, BKP-5, BKP-6, RUN-13)", () =>
  session(`
    (adb) tick,2:b left?w
    (adb) :r
    job 0: running
    _left: 3
    _left: 2
    job 0/0: breakpoint _tick: ld.w 0(ap),s0
    (adb) ?i
    _tick: ld.w 0(ap),s0
    (adb) :c
    job 0: running
    _left: 1
    job 0: terminated
    all processes terminated
  `));

test("a handler may force a stop, step, or fail (BKP-7, BKP-8)", () =>
  session(`
    (adb) tick,9:b *left-2>a
    (adb) :r
    job 0: running
    job 0/0: breakpoint _tick: {}
    (adb) left?w
    _left: 2
    (adb) tick:b :s; left?w
    (adb) :c
    job 0: running
    job 0: running
    job 0/0: stopped at _tick+0x4: {}
    _left: 1
    (adb) tick,9:b nowhere?w
    (adb) :r
    job 0: running
    symbol not found
    job 0/0: breakpoint _tick: {}
  `));

test("counts, steps and backtraces (RUN-5, RUN-12, RUN-15, STK-1, STK-3, STK-5, STK-6, STK-7)", () =>
  session(`
    (adb) :s
    job 0: running
    job 0/0: stopped at start: {}
    (adb) tick:b
    (adb) ,2:r; $c
    job 0: running
    job 0/0: breakpoint _tick: ld.w 0(ap),s0
    _tick(2,7) from _main+0x{back} [ap = {ap}]
    _main(1,{},{}) from start+0x{} [ap = {mainAp}]
    (adb) ,1$c; *(<fp+8)$c
    _tick(2,7) from _main+0x{back} [ap = {ap}]
    _main(1,{}) from start+0x{} [ap = {mainAp}]
    (adb) ,4:s
    job 0: running
    job 0/0: stopped at _main+0x{back}: add.w #12,a0
    (adb) :c 20
    bad signal
    (adb) :k; $j; $?
    job 0: terminated
    all processes terminated
    job 0: no process
  `));

test("registers (REG-1, REG-4, VAR-6, JOB-6)", () =>
  session(`
    (adb) main:b
    (adb) :r
    ...
    (adb) $a5=w 0o10; $s5=l 0t1234567; $s5?lt; $a5?bu; $s5=w 1
    a5=00000008
    s5=000000000012d687
    s5= 1234567
    a5=008
    bad format
    (adb) 0ffffcd4c>a4; $a4?hq; $a4?l
    a4=-31264
    bad format
    (adb) $h10=l 0t1032; $h10l; <h10=wt
    job 0: communication register display
    h[16]=0000000000000408 (0)
    job 0: communication register display
    h[16]=0000000000000408 (1)
    1032
    (adb) $psw=w 83909080; $?
    ps=83909080
    job 0: process {}
    job 0/0: register display
    pc={} (_main)
    ps=83909080 (C,EF,SEQ,SC,DZE,FE,SQS,RES)
    sp={sp} a1={} a2={} a3={} tt={}
    a4=ffffcd4c a5=00000008 ap={} fp={sp}
    s0={} s1={} s2={} s3={}
    s4={} s5=000000000012d687 s6={} s7={}
  `));

test("going backward, and to a time", () =>
  session(`
    (adb) tick:b
    (adb) ,3:r; $T
    job 0: running
    job 0/0: breakpoint _tick: {}
    time 0t{now} of 0t{now}
    (adb) :-s
    job 0/0: stopped at _main+0x{}: calls _tick
    (adb) ,2:-c; left?w
    job 0/0: breakpoint _tick: {}
    _left: 3
    (adb) :c 2
    the past cannot be changed: leave out the address and the signal, or )branch first
    (adb) :-C; $T
    at the start of the recording
    job 0/0: stopped at start: {}
    time 0t0 of 0t{now}
    (adb) 2:g; :-S; $T
    job 0/0: stopped at start+{}
    job 0/0: stopped at start+{}
    time 0t1 of 0t{now}
    (adb) -1:g
    bad time: :g needs one from 0t0 to 0t{now}
    (adb) ,3:c; left?w
    job 0: running
    job 0/0: breakpoint _tick: {}
    _left: 1
  `));

test("command files (MISC-1, MISC-2, MISC-3, MISC-4, MISC-5, VAR-4, INV-9)", () => {
  const { folder } = workspace({
    inner: "<9=w\n$<\n99=w\n",
    outer: ",5$<<inner\n,0$<inner\n2=w\n$<inner\n99=w\n",
    countdown: "<a=w\n<a-1>a\n,<a$<countdown\n",
    endless: "$<<endless\n",
  });
  const transcript = `
    (adb) $< outer
    5
    2
    1
    (adb) 2>a; $<countdown
    2
    1
    (adb) $<endless
    command files nested too deeply at endless
    (adb) $<absent
    cannot open absent: no such file or directory
  `;
  return adbTranscript("specimens.s", transcript, { includeDirectory: folder });
});

test(")help and the reference describe every verb", async () => {
  const help = await adbOutput("specimens.s", [")help"]);
  const reference = readFileSync(packagePath("docs/adb.md"), "utf8");
  for (const { name, usage } of VERBS.groups.flatMap(({ verbs }) => verbs)) {
    expect(help).toContain(usage);
    expect(reference).toContain(name);
  }
  expect(await adbOutput("specimens.s", [")help :g"])).toMatch(/\n +time:g +go to a time\n$/);
});

test("running from the past to the end of a finished run ends as the run did", () =>
  session(`
    (adb) :r
    ...
    (adb) ,5:-S
    ...
    (adb) :c
    job 0: running
    job 0: terminated
    all processes terminated
  `));
