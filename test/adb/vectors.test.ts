import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseSoff } from "../../engine/formats/soff.ts";
import { openLiveSession } from "../../src/debugger/open.ts";
import { packagePath } from "../../support/files.ts";
import { adbOutput, adbTranscript, programSource } from "../support/adb.ts";
import { program, runProgram } from "../support/machine.ts";
import { silentTerminal } from "../support/random-run.ts";
import { workspace } from "../support/tadb.ts";
import { addressOf } from "../toolchain/assembly.ts";

const atStore = (transcript: string) =>
  adbTranscript("vectors.s", `(adb) store:b\n(adb) :r\n...\n${transcript}`);
const HEADING = `job 0: vector register display for thread 0
  vl=00000004 vs=00000010 vm=00000000000000000000000000000004`;

test("VEC-1: $v shows a heading, vl, vs, vm and the elements", () =>
  atStore(`
    (adb) $v1:2,2?lx
    ${HEADING}
    v1[002]=000000000000001e
    v1[003]=ffffffffffffffd8
  `));

test("VEC-2: the start is 0, the count runs to the last element, and both are in the input radix", async () => {
  const shown = async (command: string) =>
    (await adbOutput("vectors.s", ["store:b", ":r", command])).match(/(?<=^v0\[)\d+/gm).map(Number);
  const run = (first: number, length: number) => Array.from({ length }, (_, n) => first + n);
  expect(await shown("$v0?lx")).toEqual(run(0, 128));
  expect(await shown("$v0:0,10?lx")).toEqual(run(0, 16));
  expect(await shown("$v0:0t118?lx")).toEqual(run(118, 10));
  expect(await shown("$v0:7e,100?lx")).toEqual(run(126, 2));
  expect(await shown("0t10$x; $v0:10,10?lx")).toEqual(run(10, 10));
});

test("VEC-3: no number means all eight registers, and a narrow format shows the low part", () =>
  atStore(`
    (adb) $v:3,1?wt
    ${HEADING}
    ${[0, -40, 0, -80, 0, 0, 0, 0].map((value, n) => `v${n}[003]= ${value}`).join("\n")}
  `));

test("VEC-4: $vN:element=l sets one element", () =>
  atStore(`
    (adb) $v3:0t43=l 0x5a3e1
    v3[043]=000000000005a3e1
    (adb) $v3=l 7
    v3[000]=0000000000000007
    (adb) $v3=w 8
    bad format
    (adb) $v=l 8
    bad register: give its number
    (adb) $v8?l
    bad register: the last is $v7
    (adb) $v3:80=l 1
    bad element: the last is 0t127
    (adb) $v3:0,2=l 1
    bad count
    (adb) :s
    ...
    (adb) doubled/lx
    _doubled: 7
  `));

test("VEC-5: $vl shows the length, and is set with b", () =>
  atStore(`
    (adb) $vl?wx
    vl=00000004
    (adb) $vl=w 2
    bad format
    (adb) $vl=b 0t20
    vl=00000014
    (adb) $vl=b 0ff
    vl=00000080
  `));

test("VEC-6: $vs shows the stride, and is set with w", () =>
  atStore(`
    (adb) $vs?wt
    vs= 16
    (adb) $vs=l 8
    bad format
    (adb) $vs=w -8
    vs=fffffff8
  `));

test("VEC-7: $vml and $vmu are the halves of the merge register, set with l", () =>
  atStore(`
    (adb) $vml?lx; $vmu?
    vml=0000000000000004
    vmu=0000000000000000
    (adb) $vmu=w 1
    bad format
    (adb) $vmu=l 0a1; $vml=l 0b2; $v0:0,1?b
    vmu=00000000000000a1
    vml=00000000000000b2
    ...
    vl=00000004 vs=00000010 vm=00000000000000a100000000000000b2
    v0[000]=00
  `));

test("VAR-6: >v3 sets element 0, and <v3 reads it", () =>
  atStore(`
    (adb) <v3+1>v3; $v3:0,2?bu
    ${HEADING}
    v3[000]=021
    v3[001]=040
  `));

test("stepping back restores a v register, and the past cannot be changed", () =>
  atStore(`
    (adb) ,2:-s
    job 0/0: stopped at {}: add.l v1,v1,v3
    (adb) $v3:1,1?bx
    ...
    v3[001]=00
    (adb) $v3=l 1
    the past cannot be changed{}
    (adb) :s; $v3:1,1?bx
    ...
    v3[001]=28
  `));

test("a watchpoint that a vector store hits stops in both directions, and one between its elements does not", () =>
  adbTranscript(
    "vectors.s",
    `
    (adb) doubled+24:w; doubled+8,8:w
    (adb) :r
    job 0: running
    job 0/0: watchpoint _doubled+{} written: old value 0, new value 3c
    job 0/0: stopped at _done{}
    (adb) :s
    ...
    (adb) :-c
    job 0/0: watchpoint _doubled+{} written: old value 0, new value 3c
    job 0/0: stopped at {}: st.l v3,_doubled
    (adb) :c
    ...
    job 0/0: stopped at _done{}
    (adb) doubled+24:d; :-c
    at the start of the recording
    ...
  `,
  ));

test("the log has a vector's accesses and elements, and a run with an element set by hand verifies", async () => {
  const { tadb, path } = workspace();
  const bytes = program(programSource("vectors.s"), "vectors.s");
  const session = openLiveSession({ executable: { name: "a.out", bytes }, terminal: silentTerminal() });
  session.setBreakpoint({ address: addressOf(parseSoff(bytes, "a.out"), "_add"), count: 1, command: "" });
  await session.run();
  session.writeElement(1, 1, 0x100n);
  await session.continue("forward", "job");
  await session.save(path("v.tadb"));
  await session.close();
  expect(tadb(["verify", "v.tadb"]).status).toBe(0);
  const events = tadb(["log", "--json", "v.tadb"])
    .stdout.trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(events.filter(({ register }) => /^v\d/.test(register))).toMatchObject([
    { register: "v1", element: 0, values: ["0xa", "0x14", "0x1e", "0xffffffffffffffd8"] },
    { register: "v1", element: 1, value: "0x100" },
    { register: "v3", element: 0, values: ["0x14", "0x200", "0x3c", "0xffffffffffffffb0"] },
  ]);
  expect(events.filter(({ symbol }) => /^_(numbers|doubled)/.test(symbol))).toMatchObject([
    { kind: "read", symbol: "_numbers", size: 32 },
    { kind: "write", symbol: "_doubled", bytes: "0000000000000014" },
    { kind: "write", symbol: "_doubled+0x10", bytes: "0000000000000200" },
    { kind: "write", symbol: "_doubled+0x20" },
    { kind: "write", symbol: "_doubled+0x30" },
  ]);
  expect(events.filter(({ kind }) => kind === "debugger")).toMatchObject([{ action: "vector" }]);
});

test("fork copies the v registers", async () => {
  const source = `.text\n.globl _main\n_main: ld.l #42,s3\n mov s3,s3,v5\n sysc #0,#2\n eq.w #0,s1\n jbrs.f Lchild
    sysc #0,#84\n mov s1,s0\n shf #-8,s0\n rtn\nLchild: mov v5,s3,s0\n rtn\n`;
  expect((await runProgram(program(source, "fork.s"))).status).toBe(42);
});

test("exec clears the v registers", () => {
  const { tadb } = workspace({
    "first.s": `.text\n.globl _main\n_main: not v5,v5\n pshea 0\n pshea 0\n pshea Lname\n mov sp,ap\n sysc #0,#59
      rtn\n.data\nLname: ds.b "second\\0"\n`,
    "second.s": ".text\n.globl _main\n_main: ld.l #40,s5\n sum.l v5\n mov s5,s0\n rtn\n",
  });
  tadb(["cc", "-o", "second", "second.s"]);
  expect(tadb(["run", "first.s"]).status).toBe(40);
});

test("the dot product example is right in both float formats, on any number of processors", () => {
  const example = (name: string) => readFileSync(packagePath("examples/dot-product", name));
  const { tadb } = workspace({ "main.c": example("main.c"), "dot.s": example("dot.s") });
  // Half the sum of the first 10,000 squares.
  const stdout = "vector 166691667500.0, scalar 166691667500.0\n";
  for (const [format, cpus] of [
    ["-fn", "1"],
    ["-fi", "4"],
  ]) {
    tadb(["cc", format, "-o", "dot", "main.c", "dot.s"]);
    expect(tadb(["record", "--cpus", cpus, "dot"])).toMatchObject({ stdout, status: 0 });
    expect(tadb(["verify", "dot.tadb"]).status).toBe(0);
  }
  expect(JSON.parse(tadb(["info", "--json", "dot.tadb"]).stdout).threads).toBe(4);
}, 60_000);
