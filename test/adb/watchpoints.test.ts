import { test } from "vitest";
import { adbTranscript } from "../support/adb.ts";

const session = (transcript: string) => adbTranscript("watched.c", transcript);

test("a write stops after the store going forward, and before it going backward", () =>
  session(`
    (adb) counter:w
    (adb) :r
    job 0: running
    job 0/0: watchpoint _counter written: old value 0, new value 5
    job 0/0: stopped at {}: ld.w _counter,{}
    (adb) :c; counter?w
    job 0: running
    job 0/0: watchpoint _counter written: old value 5, new value 6
    job 0/0: stopped at {}
    _counter: 6
    (adb) :-c; counter?w
    job 0/0: watchpoint _counter written: old value 5, new value 6
    job 0/0: stopped at {}: st.w {},_counter
    _counter: 5
    (adb) :-c
    job 0/0: watchpoint _counter written: old value 0, new value 5
    job 0/0: stopped at {}: st.w {},_counter
    (adb) :-c
    at the start of the recording
    ...
    (adb) ,2:c
    job 0: running
    job 0/0: watchpoint _counter written: old value 5, new value 6
    ...
  `));

test(":a stops on reads too", () =>
  session(`
    (adb) counter:a
    (adb) ,2:r
    job 0: running
    job 0/0: watchpoint _counter read: value 5
    job 0/0: stopped at {}: st.w {},_seen
    (adb) :-c
    job 0/0: watchpoint _counter read: value 5
    job 0/0: stopped at {}: ld.w _counter,{}
  `));

test("a watchpoint fires inside translated code, on its own bytes only", () =>
  session(`
    (adb) 0t10$X
    ...
    (adb) table+7,1:w
    (adb) ,0t20:r
    job 0: running
    job 0/0: watchpoint _table+0x7 written: old value -123, new value -73
    ...
    (adb) table+4?w
    _table+0x4: 951
    (adb) :D; table+0t200,0t200:w
    (adb) :c
    job 0: running
    job 0/0: watchpoint _table+0x118 written: old value 0, new value 9
    ...
  `));

test("the kernel's writes count, and in the past so do a child's", () =>
  session(`
    (adb) buffer:w
    (adb) :r
    job 0: running
    job 0/0: watchpoint _buffer written: old value 0, new value 61626364
    job 0/0: stopped at _read+{}
    (adb) :-c; buffer?w
    job 0/0: watchpoint _buffer written: old value 0, new value 61626364
    job 0/0: stopped at _read+{}
    _buffer: 0
    (adb) counter:w; :-c
    job 1/0: watchpoint _counter written: old value 6, new value 7
    job 1/0: stopped at {}: st.w {},_counter
  `));

test("a write by the debugger does not count", () =>
  session(`
    (adb) seen:w; :r
    ...
    (adb) :D; table+0t300:w; table+0t300?=w 1; ,2:s
    ...
    (adb) :-c
    at the start of the recording
    ...
  `));

test("the list, deleting, and ranges that are refused", () =>
  session(`
    (adb) $w
    job 0: no watchpoints set
    (adb) counter:w; table,0t400:a; $h21:w; $w
    job 0: watchpoint display
    bytes place stops on
    8 h[33] write
    400 _table access
    4 _counter write
    (adb) counter,0:w
    bad range: it is empty
    (adb) 0fffffffe:w
    bad range: it runs past the end of memory
    (adb) table:d; $h21:d; $w
    job 0: watchpoint display
    bytes place stops on
    4 _counter write
    (adb) $h21:d
    no watchpoint set
    (adb) :D; $w
    job 0: no watchpoints set
  `));

test("a communication register is watched with its lock bit, in a hot loop too", () =>
  adbTranscript(
    "tally.s",
    `
    (adb) $h20:w; :r
    job 0: running
    job 0/0: watchpoint h[32] written: old value 0 (0), new value 7 (1)
    ...
    (adb) ,0t1000:c
    job 0: running
    job 0/0: watchpoint h[32] written: old value 3ee (1), new value 3ef (1)
    job 0/0: stopped at {}: get.w 0x8020,a2
    (adb) ,2:-c
    job 0/0: watchpoint h[32] written: old value 3ed (1), new value 3ee (1)
    job 0/0: stopped at {}: inc.w 0x8020,a1
    (adb) $h20:a; ,2:c
    job 0: running
    job 0/0: watchpoint h[32] read: value 3ee (1)
    ...
  `,
  ));
