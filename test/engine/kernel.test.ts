import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { writeSoff } from "../../engine/formats/soff.ts";
import { loadProgram } from "../../src/toolchain/build.ts";
import { packagePath } from "../../support/files.ts";
import { program, runProgram } from "../support/machine.ts";
import { workspace } from "../support/tadb.ts";
import { build } from "../toolchain/assembly.ts";

const filesIn = (folder: string, ending: string) =>
  readdirSync(packagePath(folder)).filter((name) => name.endsWith(ending));
const main = (body: string) =>
  `${["stdio", "stdlib", "sys/time", "sys/wait", "unistd"].map((name) => `#include <${name}.h>\n`).join("")}
  int main(int argc, char **argv, char **envp) { ${body}; return 0; }`;

test.each(filesIn("test/engine/programs", ".c"))(
  "%s prints what it prints on Linux, whatever the seed",
  async (name) => {
    const path = packagePath("test/engine/programs", name);
    const bytes = loadProgram(path);
    for (const seed of [0, 1, 2]) {
      const { stdout, status } = await runProgram(bytes, { seed, workingDirectory: workspace().folder });
      expect(stdout).toBe(readFileSync(path.replace(/c$/, "out"), "latin1"));
      expect(status).toBe(0);
    }
  },
);

test.each(filesIn("test/fixtures/gcc-output", ".s"))("GCC's %s prints its expected output", async (name) => {
  const path = packagePath("test/fixtures/gcc-output", name);
  const { stdout, signal } = await runProgram(loadProgram(path));
  expect({ stdout, signal }).toEqual({
    stdout: readFileSync(path.replace(/O\d\.s$/, "out"), "latin1"),
    signal: null,
  });
});

test.each([
  ["*(int *)0 = 1", 138, "a bus error"],
  ["*(char *)main = 1", 139, "a segmentation violation (write access denied)"],
  ["char big[100000]; main(big[0] = 1, argv, envp)", 139, "a segmentation violation (unmapped address)"],
  ["return 1 / (argc - 1)", 136, "a floating point exception (integer divide by zero)"],
  ["abort()", 134, "an abort"],
])("after %s, run exits with %i", (body, status, words) => {
  const result = workspace({ "t.c": main(body) }).tadb(["run", "t.c"]);
  expect(result).toEqual({ status, stdout: "", stderr: expect.stringContaining(`killed by ${words}`) });
});

test("a child's end posts SIGCHLD to its parent, which ignores it", async () => {
  const { entries, status } = await runProgram(program(main("if (fork()) { wait(0); return 3; }")));
  const signals = entries.flatMap(({ thread, event }) =>
    event.kind === "signal" ? [[thread, event.action, event.signal.number]] : [],
  );
  expect(signals).toEqual([
    [0, "post", 20],
    [0, "deliver", 20],
  ]);
  expect(status).toBe(3);
});

test("an orphan runs on after the first job, as a child of pid 1", async () => {
  const body = `int p[2]; pipe(p); if (fork()) return 5; close(p[1]); read(p[0], p, 1); printf("%d", getppid())`;
  expect(await runProgram(program(main(body)))).toMatchObject({ stdout: "1", status: 5 });
});

test("a deadlock on a pipe is explained, with status 125", () => {
  const body = "int p[2]; pipe(p); if (fork()) wait(0); else { close(p[1]); read(p[0], p, 1); }";
  const { stderr, status } = workspace({ "t.c": main(body) }).tadb(["run", "t.c"]);
  expect(stderr).toMatch(/deadlock/);
  expect(stderr).toMatch(/job 0\/0 waits in wait for a child to end \(children: job 1\)/);
  expect(stderr).toMatch(/job 1\/0 waits in read for data in a pipe \(write end held by: job 0\)/);
  expect(status).toBe(125);
});

test("standard input comes in pieces no longer than asked for, and then ends", async () => {
  const body = `char b[4]; int n; while ((n = read(0, b, 4)) > 0) printf("[%.*s]", n, b); fprintf(stderr, "%d", n)`;
  const result = await runProgram(program(main(body)), {}, ["abcdef", "g"]);
  expect(result).toMatchObject({ stdout: "[abcd][ef][g]", stderr: "0" });
});

test("the environment holds only what --env passes", () => {
  const { tadb } = workspace({ "t.c": main("while (*envp) puts(*envp++)") });
  const flags = ["--env", "A=b=c", "--env", "PASSED", "--env", "TADB_TEST_UNSET"];
  expect(tadb(["run", ...flags, "t.c"], "", { PASSED: "1", OTHER: "2" }).stdout).toBe("A=b=c\nPASSED=1\n");
});

test("the clock starts at the given date and gives an instruction a nanosecond", async () => {
  const body = `struct timeval t; int n; for (n = 0; n < 500000; n++); gettimeofday(&t, 0); printf("%ld %ld", t.tv_sec, t.tv_usec)`;
  const { stdout, entries } = await runProgram(program(main(body)), { epoch: 86400 });
  const { at } = entries.find(({ event }) => event.name === "gettimeofday");
  expect(at).toBeGreaterThan(500000);
  expect(stdout).toBe(`86400 ${Math.floor(at / 1000)}`);
});

test("a seed chooses the schedule, and translation does not change it", async () => {
  const bytes = program(main(`char *c = fork() ? "p" : "c"; int n; for (n = 0; n < 20; n++) write(1, c, 1)`));
  const orders = new Set();
  for (let seed = 0; seed < 8; seed++) {
    const { stdout, entries } = await runProgram(bytes, { seed, tuning: { hot: Infinity } });
    const again = await runProgram(bytes, { seed, tuning: { hot: 2 } });
    expect(JSON.stringify(again.entries)).toBe(JSON.stringify(entries));
    expect([...stdout].sort().join("")).toBe("c".repeat(20) + "p".repeat(20));
    orders.add(stdout);
  }
  // Two seeds may well give one order, such as all of the parent first.
  expect(orders.size).toBeGreaterThan(4);
});

test("a section's protection can deny reading", async () => {
  const file = build(".text\n ld.w secret,a1\n .data\n secret: ds.w 1\n");
  const sections = file.sections.map((section) =>
    section.type === "data" ? { ...section, protection: 0 } : section,
  );
  expect((await runProgram(writeSoff({ ...file, sections }))).signal).toMatchObject({ number: 11, code: 1 });
});
