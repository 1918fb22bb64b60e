import { expect, test } from "vitest";
import { runTranscript } from "../support/transcript.ts";
import { crashed } from "./programs.ts";

test("S1, CORE-1, CORE-2, CORE-4, STK-9: the backtrace of a division by zero", () => {
  const { tadb, result } = crashed("ratio");
  expect(result.status).toBe(128 + 8);
  expect(result.stderr).toMatch(/^tadb: killed by a floating point exception .* \(core dumped\)\n$/);
  // Output to a pipe dies in the program's buffer; under the debugger it comes a line at a time.
  expect(tadb(["ratio", "-"], ":r\n").stdout.match(/^\d.*=.*$/gm)).toEqual(["0/2=0"]);
  runTranscript(
    tadb,
    ["ratio", "core"],
    `
    (adb) $c
    0xffffd08a(2,0) from _ratio+{} [ap = {ap}]
    _ratio(2,0) from _both_ways+{back} [ap = {ap}]
    _both_ways(2,0) from _main+{} [ap = {}]
    _main(1,{argv},{envp}) from start+{} [ap = {}]
    (adb) $?
    job 0: no process
    job 0: coredump of 'ratio', version 1.0.0.0
    job 0: coredump created {weekday} {month} {day} {hour}:{minute}:{second} {year}
    job 0/0: stopped by a floating point exception (integer divide by zero)
    job 0/0: register display
    pc=ffffd08a
    ps=02000080 (EF,RES)
    sp={frame} a1={} a2={} a3={a3}
    a4={} a5={} ap={ap} fp={frame}
    ...
    (adb) _both_ways,0t25?ia
    ...
    {} calls _ratio
    ...
    {} calls _ratio
    _both_ways+{back}: add.w #12,a0
    ...
    `,
  );
});

test("S5, CORE-3: the default core, after a load through a pointer that was never set", () => {
  const { tadb, result } = crashed("unset");
  expect(result.status).toBe(128 + 10);
  runTranscript(
    tadb,
    ["unset"],
    `
    (adb) $c
    _main(1,{argv},{envp}) from start+{} [ap = {ap}]
    (adb) $r
    job 0/0: register display
    pc={} (_main+{offset})
    ps={} (XF,{})
    sp={sp} a1=00000000 a2={a2} a3={a3}
    a4={} a5={} ap={ap} fp={}
    ...
    (adb) <pc?i
    _main+{offset}: {}
    (adb) _main,0t12?ia
    ...
    {} ld.b 0(a1),s0
    _main+{offset}: {}
    ...
    (adb) $q
    `,
  );
});

test("S11, INV-7, STK-8: a core with no executable", () => {
  runTranscript(
    crashed("walk").tadb,
    ["-", "core"],
    `
    (adb) $?
    job 0: no process
    job 0: coredump of 'walk', version 1.0.0.0
    job 0: coredump created {}
    job 0/0: stopped by a bus error (inward ring address reference)
    job 0/0: register display
    pc={pc}
    ...
    (adb) $c
    0x{pc}({},0,100) from 0x{step} [ap = {}]
    0x{step}({path},1) from 0x{resolve} [ap = {}]
    0x{resolve}({path},7) from 0x{main} [ap = {}]
    0x{main}(1,{},{}) from 0x8000{} [ap = {}]
    (adb) *(*(<fp+8)+14)?s
    0x{path}: /usr
    (adb) main?i
    symbol not found
    `,
  );
});

test("S12, CORE-3, CORE-4: text and data are read from the core", () => {
  runTranscript(
    crashed("copy").tadb,
    ["copy", "core"],
    `
    (adb) $?
    ...
    job 0/0: stopped by a bus error (inward ring address reference)
    job 0/0: register display
    pc={} (_main+{after})
    ...
    (adb) _main/i
    _main: sub.w #0,a0
    (adb)
    _main+0x2: ld.w _answer,{}
    (adb)
    _main+0x8: add.w #1,{}
    (adb)
    _main+0xa: st.w {},_answer
    (adb)
    _main+0x10: ld.b @_source,{}
    (adb)
    _main+{after}: st.b {},_letter
    (adb) _source/wx
    _source: 0
    (adb) answer?wt; answer/wt
    _answer: 42
    _answer: 43
    (adb) $q
    `,
  );
});

test("S13: four frames, and the instructions of one", () => {
  const { next, last } = runTranscript(
    crashed("walk").tadb,
    ["walk", "core"],
    `
    (adb) $c
    _follow({},0,100) from _step+{back} [ap = {}]
    _step({path},1) from _resolve+{} [ap = {}]
    _resolve({path},7) from _main+{} [ap = {}]
    _main(1,{argv},{envp}) from start+{} [ap = {}]
    (adb) *<fp-6?i
    _step+{}: calls _follow
    (adb)
    _step+{back}: add.w #16,a0
    (adb)
    _step+{next}: ld.w 12(fp),a6
    (adb)
    _step+{last}: {}
    `,
  );
  expect(Number(last) - Number(next)).toBe(4);
});

test("S24, KRN-1, KRN-5: kernel mode", () => {
  const { tadb } = crashed("pair", "record");
  expect(tadb(["image", "pair.tadb"]).stdout).toMatch(/: tadb -k pair.vmunix pair.mem\n$/);
  expect(tadb(["-k", "pair.vmunix", "pair.mem"], ",0$k\n").stdout.split("\n")).toEqual([
    expect.stringMatching(/^sdr\[0] = 8\w{7} +sdr\[1] = 0{8} +sdr\[2] = 0{8} +sdr\[3] = 8\w{7}$/),
    expect.stringMatching(/^sdr\[4] = 0{8} +sdr\[5] = 0{8} +sdr\[6] = 0{8} +sdr\[7] = 0{8}$/),
    expect.stringContaining("Convex Debugger"),
    "Use ')help' for help.",
    "(adb) job 0: kernel thread id set to 0",
    "(adb) ",
  ]);
});
