import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseSoff } from "../../../engine/formats/soff.ts";
import { build } from "../../../src/index.ts";
import { parseArguments } from "../../../src/toolchain/driver/arguments.ts";
import { runDriver } from "../../../src/toolchain/driver/driver.ts";
import { runProgram } from "../../support/machine.ts";
import { workspace } from "../../support/tadb.ts";

const HELLO = "      PRINT '(F4.1)', 1.5\n      END\n";

/** Runs the drivers in this process. `@` stands for the folder. */
function drivers(files) {
  const { folder, path } = workspace(files);
  const run = (line: string) => {
    const [driver, ...words] = line.split(" ").map((word) => word.replace("@", `${folder}/`));
    let printed = "";
    runDriver(driver, words, { print: (bytes) => (printed += Buffer.from(bytes)), warn: expect.fail });
    return printed;
  };
  const output = async (name: string) => (await runProgram(readFileSync(path(name)))).stdout;
  return { run, output, path };
}

test.each([
  ["", {}],
  ["-O2 -O1", { vectorize: false }],
  ["-O3 -fno-automatic -132", { vectorize: true, saveAll: true, lineLength: 132 }],
  ["-ffixed-line-length-none -fd-lines-as-code", { lineLength: Infinity, debugLines: true }],
  ["-std=legacy -Wall -ffixed-form -fallow-argument-mismatch -fcheck=all -lgfortran", {}],
])("fc %s", (flags, fortran) => {
  expect(parseArguments(`${flags} a.f`.trim().split(" "), "fc").fortran).toEqual(fortran);
});

test.each([
  ["fc a.f90", "a.f90: Fortran 90 is not supported"],
  ["cc a.F95", "a.F95: Fortran 90 is not supported"],
  ["fc -ffree-form a.f", "free-form source (Fortran 90) is not supported"],
  ["fc -fdefault-real-8 a.f", "changing the types is not supported"],
  ["fc -ffixed-line-length-3 a.f", "the length must be"],
  ["fc -E a.f", "FORTRAN is not preprocessed"],
  ["fc -o b.f a.f", "named like a source file"],
])("%s is refused", (line, message) => expect(() => drivers({}).run(line)).toThrow(message));

test("floats are native for fc and IEEE for cc, and a clash names its cure", () => {
  const { run, path } = drivers({ "a.f": HELLO, "b.c": "float half(float x) { return x / 2; }" });
  const modeAfter = (line: string) => (
    run(`${line} -o @made`),
    parseSoff(readFileSync(path("made")), "").floatMode
  );
  expect(["fc @a.f @b.c", "fc -fi @a.f", "cc @a.f"].map(modeAfter)).toEqual(["native", "ieee", "ieee"]);
  run("cc -c @b.c -o @b.o");
  expect(() => run("fc @a.f @b.o -o @mixed")).toThrow(
    /a\.f is native and .*b\.o is IEEE; compile the first with -fi/,
  );
  expect(existsSync(path("mixed"))).toBe(false);
});

test.each(["A(1:2) = 0", "A = 0", "X = SUM(A)", "X = REAL(1, 8)"])("%s is refused as Fortran 90", (line) => {
  const { run } = drivers({ "a.f": `      REAL A(3)\n      ${line}\n      END\n` });
  expect(() => run("fc -fsyntax-only @a.f")).toThrow(/a\.f:2:\d+: error: .* is Fortran 90/);
});

test("-I finds INCLUDE files, which -M lists", () => {
  const { run, path } = drivers({ "a.f": "      INCLUDE 'n.h'\n      END\n", "far/n.h": "      N = 1\n" });
  expect(run("fc -I@far -M @a.f")).toBe(`a.o: ${path("a.f")} \\\n ${path("far/n.h")}\n`);
});

test("a FORTRAN source stands wherever a program does", async () => {
  const { tadb, path } = workspace({ "HELLO.FOR": HELLO, "hello.f": HELLO, "new.f90": "end" });
  expect(tadb(["record", "HELLO.FOR"]).stdout).toBe(" 1.5\n");
  expect(existsSync(path("HELLO.tadb"))).toBe(true);
  expect(tadb(["hello.f"], ":r\n").stdout).toContain(" 1.5\n");
  expect(tadb(["new.f90"]).stderr).toContain("new.f90: Fortran 90 is not supported");
  const { bytes } = await build(path("hello.f"), { flags: ["-O2"] });
  expect(parseSoff(bytes, "").floatMode).toBe("native");
  expect((await runProgram(bytes)).stdout).toBe(" 1.5\n");
});

const MIXED = {
  "main.f": `      COMMON /TALLY/ N, X
      CHARACTER*5 WORD
      N = 1
      WORD = 'hello'
      CALL SHOUT (WORD, 3)
      CALL BUMP (10)
      PRINT '(A, I4, 2F6.2)', WORD, N, X, HALF(5.0)
      END
`,
  "subs.f": `      SUBROUTINE ADD (K)
      COMMON /TALLY/ N, X
      N = N + K
      END
      REAL FUNCTION WEIGH (S, W)
      CHARACTER*(*) S
      DOUBLE PRECISION W
      WEIGH = LEN(S) * W
      END
`,
  "parts.c": `struct { int n; float x; } _tally_;
    void add_(int *), bump_(int *);
    float weigh_(const char *, double *, int);
    float half_(float *x) { return *x / 2; }
    void shout_(char *word, int *count, int length) {
      for (int i = 0; i < *count; i++) word[i] -= 32;
      add_(&length);
      _tally_.x = weigh_("abc", &(double){0.25}, 3);
    }`,
  "main.c": `#include <stdio.h>
    extern struct { int n; float x; } _tally_;
    void bump_(int *);
    int main(void) { bump_(&(int){7}); printf("%d\\n", _tally_.n); }`,
  // Adds 100 to N itself, and its argument through ADD.
  "bump.s": `.text
    .globl _bump_
    _bump_: ld.w __tally_,s0
    add.w #100,s0
    st.w s0,__tally_
    ld.w 0(ap),a1
    psh.w a1
    mov sp,ap
    pshea 1
    calls _add_
    add.w #8,sp
    ld.w 12(fp),ap
    rtn
`,
};

test.each(["fc", "cc"])(
  "%s links FORTRAN, C and assembly, which call each other and share COMMON",
  async (driver) => {
    const { run, output } = drivers(MIXED);
    run(`${driver} @main.f @subs.f @parts.c @bump.s -o @one`);
    expect(await output("one")).toBe("HELlo 116  0.75  2.50\n");
    run("fc -c @subs.f -o @subs.o");
    run(`${driver} -fn @main.c @subs.o @bump.s -o @two`);
    expect(await output("two")).toBe("107\n");
  },
);
