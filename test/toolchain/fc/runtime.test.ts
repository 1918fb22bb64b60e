// What the programs that are compared with gfortran cannot show: endings, surroundings and native floats.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { packagePath } from "../../../support/files.ts";
import { program, runProgram } from "../../support/machine.ts";
import { workspace } from "../../support/tadb.ts";

const cards = (...lines: string[]) => lines.map((line) => `      ${line}\n`).join("");
const run = (lines: string[], input: string[] = []) =>
  runProgram(program(cards(...lines, "END"), "test.f"), {}, input);
const words = (text: string) => text.trim().split(/\s+/);

describe("a program ends as it does with gfortran", () => {
  test.each([
    ["STOP", "", 0],
    ["STOP 7", "STOP 7\n", 7],
    ["STOP 'no room'", "STOP no room\n", 0],
    ["CALL EXIT(3)", "", 3],
    ["CALL EXIT", "", 0],
  ])("at %s", async (statement, stderr, status) => {
    const ending = await run(["PRINT '(A)', 'before'", statement, "PRINT *, 'after'"]);
    expect(ending).toMatchObject({ stdout: "before\n", stderr, status });
  });

  test("at a PAUSE, unless it is told to go", async () => {
    const asks = "To resume execution, type go.  Other input will terminate the job.\n";
    const ending = await run(
      ["PAUSE 12", "PRINT '(A)', 'on'", "PAUSE", "PRINT *, 'after'"],
      ["go\n", "no\n"],
    );
    expect(ending).toMatchObject({
      stdout: "on\n",
      stderr: `PAUSE 12\n${asks}RESUMED\nPAUSE \n${asks}`,
      status: 0,
    });
  });
});

test("an assigned GO TO without a label is an error", async () => {
  const text = `${cards("ASSIGN 10 TO K", "K = 3", "GO TO K")}   10 END\n`;
  const { stderr, status } = await runProgram(program(text, "test.f"));
  expect([stderr, status]).toEqual([expect.stringContaining("assigned GO TO"), 2]);
});

test("a program reads its arguments and its environment", () => {
  const text = cards(
    "CHARACTER*4 A, B, C",
    "CALL GETARG(2, A)",
    "CALL GETARG(3, B)",
    "CALL GETENV('COLOUR  ', C)",
    "PRINT '(I1, 3A)', IARGC(), A, B, C",
    "END",
  );
  const { tadb } = workspace({ "a.f": text });
  expect(tadb(["run", "--env", "COLOUR=red", "a.f", "one", "second"]).stdout).toBe("2seco    red \n");
});

test("the clocks move, in every size", async () => {
  const { stdout } = await run([
    "DOUBLE PRECISION D",
    "INTEGER*8 L1, L2, LRATE",
    "REAL T(2)",
    "CALL SYSTEM_CLOCK(I1, IRATE)",
    "CALL SYSTEM_CLOCK(L1, LRATE)",
    "K = TIME()",
    "CALL SLEEP(2)",
    "CALL SYSTEM_CLOCK(I2)",
    "CALL SYSTEM_CLOCK(L2)",
    "PRINT *, (I2 - I1) / IRATE, (L2 - L1) / LRATE, TIME() - K",
    "CALL CPU_TIME(S)",
    "DO I = 1, 300000",
    "END DO",
    "CALL CPU_TIME(D)",
    "E = ETIME(T)",
    "PRINT *, D .GT. S, E .GT. S, E .EQ. T(1), SECOND() .GE. E",
  ]);
  expect(words(stdout)).toEqual(["2", "2", "2", "T", "T", "T", "T"]);
});

test("a routine of the user's replaces the library's, and its neighbours stay", () => {
  const { tadb } = workspace({
    "a.f": cards("PRINT '(F4.1, I6)', RAND(0), IRAND(0)", "END"),
    "b.f": cards("FUNCTION RAND(I)", "RAND = 42", "END"),
  });
  tadb(["fc", "a.f", "b.f"]);
  expect(tadb(["run", "a.out"]).stdout).toBe("42.0 16807\n");
});

test("a C program without main is not asked for a FORTRAN one", () => {
  expect(() => program("int f(void) { return 0; }")).toThrow(/undefined symbol _main, needed by start.o/);
});

test("adb names the main program's variables", () => {
  const { tadb } = workspace({ "a.f": cards("N = 5", "X = N / Y", "END") });
  expect(tadb(["a.f"], ":r\n_MAIN$n/wt\n").stdout).toMatch(/_MAIN\$n:\s+5\n/);
});

test("a DO loop makes the standard's number of rounds", async () => {
  const bound = fc.integer({ min: -40, max: 40 });
  const loops = fc.sample(fc.tuple(bound, bound, fc.constantFrom(-7, -2, -1, 1, 2, 5)), {
    seed: 1,
    numRuns: 60,
  });
  const lines = loops.flatMap(([first, last, step], index) => [
    `K = ${step}`,
    "N = 0",
    `DO I = ${first}, ${last}, ${index % 2 ? "K" : step}`,
    "N = N + 1",
    "END DO",
    "PRINT *, N, I",
  ]);
  const expected = loops.flatMap(([first, last, step]) => {
    const rounds = Math.max(0, Math.trunc((last - first + step) / step));
    return [rounds, first + rounds * step];
  });
  expect(words((await run(lines)).stdout).map(Number)).toEqual(expected);
});

test.each(["complex-arithmetic", "lu-solver", "quadrature", "jacobi-eigenvalues"])(
  "in native floats, %s.f gives gfortran's numbers to 6 digits",
  async (name) => {
    const read = (suffix: string) =>
      readFileSync(packagePath("test/toolchain/fc/programs", name + suffix), "latin1");
    const numbers = (text: string) =>
      (text.replaceAll("D", "E").match(/-?\d+\.?\d*(E[-+]\d+)?/g) ?? []).map(Number);
    const { stdout } = await runProgram(program(read(".f"), "test.f"));
    const [found, expected] = [numbers(stdout), numbers(read(".out"))];
    expect(found).toHaveLength(expected.length);
    expect(found.filter((each, at) => Math.abs(each - expected[at]) > 1e-6 * Math.abs(expected[at]))).toEqual(
      [],
    );
  },
);

test("in native mode, TINY and HUGE are the ends of that format", async () => {
  const { stdout } = await run([
    "PRINT '(2Z9.8)', TINY(X), HUGE(X)",
    "PRINT '(2Z17.16)', TINY(0D0), HUGE(0D0)",
  ]);
  expect(words(stdout)).toEqual(["00800000", "7FFFFFFF", "0010000000000000", "7FFFFFFFFFFFFFFF"]);
});
