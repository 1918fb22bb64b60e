import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseSoff } from "../../engine/formats/soff.ts";
import { runTranscript } from "../support/transcript.ts";
import { crashed, executable } from "./programs.ts";

function imaged(name: string, flags: string[] = []) {
  const place = crashed(name, "record");
  expect(place.tadb(["image", ...flags, "-o", "m", `${name}.tadb`]).status).toBe(0);
  // The descriptors come before the banner.
  const adb = (args: string[], input: string) => {
    const result = place.tadb([...args, "-k", "m.vmunix", "m.mem"], input);
    return { ...result, stdout: result.stdout.split("\n").slice(2).join("\n") };
  };
  return { ...place, adb };
}

const addressOf = (program: string, name: string) =>
  parseSoff(executable(program), program)
    .symbols.find((symbol) => symbol.name === name)!
    .value.toString(16);

test("KRN-2, KRN-3, KRN-4: the process table, and each process's memory", () => {
  const generation = addressOf("family", "_generation");
  runTranscript(
    imaged("family").adb,
    [],
    `
    (adb) nproc/w; *proc,2/wt; proc1,2/wt; proc1+30/s
    _nproc: 2
    _proc0: {parent} 0
    _proc1: {} {parent}
    _proc1+0x30: family
    (adb) ${generation}/w
    data address not found
    (adb) sdr0$k; ${generation}/w
    sdr[0] = {kernel} sdr[1] = 00000000 sdr[2] = 00000000 sdr[3] = {window}
    sdr[4] = 8{} sdr[5] = 00000000 sdr[6] = 00000000 sdr[7] = 8{}
    0x${generation}: 1
    (adb) sdr1$k; ${generation}/w
    ...
    0x${generation}: 2
    (adb) 0fff00000/w
    0xfff00000: 0
    (adb) kernel_sdr$k; ${generation}/w
    sdr[0] = {kernel} sdr[1] = 00000000 sdr[2] = 00000000 sdr[3] = {window}
    sdr[4] = 00000000 sdr[5] = 00000000 sdr[6] = 00000000 sdr[7] = 00000000
    data address not found
    (adb) main:b
    symbol not found
    (adb) :r
    no : commands in kernel mode
    (adb) :-s
    no : commands in kernel mode
    `,
  );
});

test("KRN-2, KRN-5: each thread's memory; a patched table changes what an address means", () => {
  const { adb } = imaged("pair");
  expect(addressOf("pair", "own")).toBe("80002000");
  runTranscript(
    adb,
    ["-w"],
    `
    (adb) sdr0,1$k; 80002000/w; ,0$k; 80002000/w
    ...
    job 0: kernel thread id set to 1
    0x80002000: 22
    job 0: kernel thread id set to 0
    0x80002000: 11
    (adb) ,2$k; 80002000/w
    job 0: kernel thread id set to 2
    data address not found
    (adb) *(sdr0+10)&7ffffe00+physical>x; *<x&7ffffe00+physical>y
    (adb) <y/=w *(<y+8)
    {} = {}
    (adb) ncpu/=w 4
    _ncpu: 2 = 4
    `,
  );
  expect(adb([], "ncpu/w; sdr0,1$k; 80000000/w\n").stdout).toMatch(/_ncpu: +4\n[^]*0x80000000: +22\n/);
});

test("an image is of the moment asked for", () => {
  const { adb, tadb } = imaged("family", ["--at", "0t3"]);
  expect(adb([], "time/l; nproc/w\n").stdout).toMatch(/_time: +3\n_nproc: +1\n/);
  expect(tadb(["image", "--at", "999999", "family.tadb"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^tadb: family.tadb has no time 0t999999: it runs from 0t0 to 0t\d+\n$/),
  });
});

test("KRN-6: $k needs -k, and -k needs an image", () => {
  const { tadb, path } = imaged("pair");
  expect(tadb(["pair", "-"], "$k\n").stdout).toContain("$k needs kernel mode");
  expect(tadb(["m.vmunix", "m.mem"]).stdout).toContain(
    "m.mem is an image of the whole machine: open it with -k",
  );
  expect(tadb(["-k", "pair", "m.mem"]).stdout).toContain("warning: pair was not made with m.mem");
  writeFileSync(path("cut"), readFileSync(path("m.mem")).subarray(0, 9000));
  for (const [file, message] of [
    ["core", /^tadb: core: not an image of the whole machine.*\n$/],
    ["cut", /^tadb: cut: file is cut short.*\n$/],
    ["-", /^tadb: -k needs a kernel and an image.*\n$/],
  ] as const) {
    expect(tadb(["-k", "m.vmunix", file])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  }
});
