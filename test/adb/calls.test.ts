import { expect, test } from "vitest";
import { adbTranscript } from "../support/adb.ts";

const session = (transcript: string) => adbTranscript("calls.c", transcript);

test(":u and :-u leave one frame of a recursion, live and in the past alike", () =>
  session(`
    (adb) factorial,2:b
    (adb) :r
    ...
    (adb) ,1$c; $T
    _factorial(3) from _factorial+{back} {}
    time {entry} of {}
    (adb) :u; $s0?wt; ,1$c; $T
    job 0: running
    job 0/0: stopped at _factorial+{back}: {}
    s0= 6
    _factorial(4) from _main{}
    time {out} of {out}
    (adb) :-n; ,1$c
    job 0/0: stopped at _factorial+{call}: calls _factorial
    _factorial(4) from _main{}
    (adb) :s; $T
    ...
    time {entry} of {out}
    (adb) :u; $T
    ...
    time {out} of {out}
    (adb) :-s; :-u; ,1$c
    job 0/0: stopped at {}: rtn
    job 0/0: stopped at _factorial+{call}: calls _factorial
    _factorial(4) from _main{}
    (adb) :n; $T
    ...
    time {out} of {out}
    (adb) ,2:-u
    job 0/0: stopped at start+{}: calls _main
    (adb) :-u
    no routine to leave: there is no frame at fp
  `));

test(":n takes a call whole, and :-n undoes it", async () => {
  const { before, after } = await session(`
    (adb) main:b
    (adb) :r
    ...
    (adb) $T
    time {before} of {}
    (adb) ,8:n; result?wt; $T
    job 0: running
    job 0/0: stopped at _main+{place}: {}
    _result: 24
    time {after} of {after}
    (adb) ,8:-n; result?wt; $T
    job 0/0: stopped at _main: {}
    _result: 0
    time {before} of {after}
    (adb) ,8:n; $T
    job 0: running
    job 0/0: stopped at _main+{place}: {}
    time {after} of {after}
  `);
  expect(Number(after.slice(2)) - Number(before.slice(2))).toBeGreaterThan(40);
});

test(":-u is not misled by calls that a longjmp left", () =>
  session(`
    (adb) landed:b
    (adb) :r
    ...
    (adb) :-u
    job 0/0: stopped at _jumper+{}: calls _landed
    (adb) :-u
    job 0/0: stopped at _main+{}: calls _jumper
  `));

test(":-u from a fault lands on the call, and :n over that call comes back to the fault", () =>
  session(`
    (adb) :r crash
    job 0: running
    job 0/0: stopped by a bus error (inward ring address reference)
    job 0/0: stopped at _crash+{after}: rtn
    (adb) :-u
    job 0/0: stopped at _main+{}: calls _crash
    (adb) :n
    job 0: running
    job 0/0: stopped by a bus error (inward ring address reference)
    job 0/0: stopped at _crash+{after}: rtn
  `));

test("a quick call has no frame, and is still a routine", () =>
  session(`
    (adb) udiv64:b
    (adb) :r crash
    ...
    (adb) ,3:s
    ...
    (adb) :u
    job 0: running
    job 0/0: stopped at _crash+{back}: {}
    (adb) :-n
    job 0/0: stopped at _crash+{call}: callq udiv64
    (adb) ,4:s; :-u
    ...
    job 0/0: stopped at _crash+{call}: callq udiv64
    (adb) ,4:s; :u
    ...
    job 0/0: stopped at _crash+{back}: {}
  `));
