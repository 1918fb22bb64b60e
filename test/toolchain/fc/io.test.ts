// What gfortran cannot tell: native floats, messages, threads and the debugger. programs/io-*.f have the rest.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { buildProgram } from "../../../src/toolchain/build.ts";
import { SourceFile } from "../../../src/toolchain/source.ts";
import { runProgram } from "../../support/machine.ts";
import { workspace } from "../../support/tadb.ts";

/** Each statement may start with a label. */
const source = (...statements) =>
  [...statements, "end"]
    .map((line) => (line.startsWith("C$") ? line : line.replace(/^(\d*) ?/, (_, label) => label.padEnd(6))))
    .join("\n") + "\n";

const build = (statements, floatMode = "native") =>
  buildProgram(new SourceFile("t.f", source(...statements)), { floatMode });

const run = (statements, input = [], { folder } = workspace()) =>
  runProgram(build(statements), { workingDirectory: folder }, input);

describe("native floats", () => {
  it("are listed as the guide shows them", async () => {
    const { stdout } = await run([
      "print *, 'a =', 0., ' b =', 2., 'c', -.5",
      "print *, 1e10, 1e-3, 1234567., 1d0/3, (1.,0.), 1d200",
    ]);
    expect(stdout).toBe(
      " a = 0. b = 2.000000 c -0.5000000\n" +
        " 1.000000E+10 1.000000E-03 1234567. 0.3333333333333333 (1.000000,0.) 1.000000000000000E+200\n",
    );
  });

  it("go in and out without a trap, even if reserved or out of range", async () => {
    const { stdout, status } = await run(
      ["equivalence (r, i)", "data i /z'80000000'/", "read *, x, y, z", "print '(4e12.4)', r, x, y, z"],
      ["1e50 1e-50 -0.0\n"],
    );
    expect([stdout, status]).toEqual(["         NaN  0.1701E+39  0.0000E+00  0.0000E+00\n", 0]);
  });
});

it("marks an unformatted record with its length, big-endian", async () => {
  const space = workspace();
  await run(["write(3) 258, 'ab'"], [], space);
  expect(readFileSync(space.path("fort.3"), "hex")).toBe("00000006" + "000001026162" + "00000006");
});

it.each([
  [["read *, i"], "unit 5 (stdin): end of file"],
  [["read(5,*,err=1) i", "1 continue"], "unit 5 (stdin): end of file"],
  [["open(3, file='absent  ', status='old')"], "unit 3 (absent): No such file or directory"],
  [
    ["open(3, file='data'); read(3,*,end=1) i, j", "1 continue"],
    "unit 3 (data): cannot read 'x?' as INTEGER, for item 2",
  ],
  [["open(3, file='data'); read(3) i"], "unit 3 (data): it is open for formatted I/O"],
  [["print '(i3)', 1."], "unit 6 (stdout): item 1 is REAL, but its edit descriptor is I"],
  [["character*2 s; write(s,*) 1"], "internal file: the output is longer than a record of 2 bytes"],
  [
    ["character*9 s; s = '(1x,y)'; print s"],
    "unit 6 (stdout): no such edit descriptor at character 5 of the format (1x,y)",
  ],
  [["k = 7; print k"], "unit 6 (stdout): no FORMAT's label was assigned to the variable"],
])("%s ends the program with one line", async ([first, ...rest], message) => {
  const statements = first.split("; ");
  const { stderr, status } = await run([...statements, ...rest], [], workspace({ data: "1 x\x1b\n" }));
  expect([stderr, status]).toEqual([`t.f:${statements.length}: I/O error on ${message}\n`, 2]);
});

it.each([
  ["1 format(i5,q3)", 17, "'q' is not an edit descriptor"],
  ["1 format('a''c',5hab c ,f5.)", 31, "a '.' in a format must stand between"],
  ["1 format(i5))", 17, "the format goes on after its closing ')'"],
  ["1 format((i5)", 17, "the format has no closing ')'"],
  ["1 format(0i5)", 14, "a count in a format cannot be 0"],
  ["print '(1x,t,a)'", 13, "T needs a number"],
  ["write(6,*,foo=1)", 17, "WRITE has no specifier FOO="],
  ["write(6,*,unit=1)", 17, "UNIT= is given twice"],
  ["write(6,nml=x)", 15, "NML= needs the name of a NAMELIST group"],
  ["write(6,*,rec=1)", 7, "REC= cannot go with a list-directed format"],
  ["read(5,*) 1", 17, "a variable is needed here"],
  ["open(1,file=3)", 19, "FILE= must be CHARACTER, not INTEGER"],
  ["inquire(1,file='a')", 7, "INQUIRE needs either a unit or FILE="],
])("%s is refused at column %i", (statement, column, message) => {
  expect(() => build([statement])).toThrow(`t.f:1:${column}: error: ${message}`);
});

describe("in a parallel loop", () => {
  const rows = Array.from(
    { length: 12 },
    (_, index) =>
      `row${String(index + 1)
        .padStart(3)
        .repeat(8)}`,
  );

  it("statements stay whole, do not race, and are found from their output", () => {
    const { tadb } = workspace({
      "t.f": source(
        "character*3 text",
        "C$DIR FORCE_PARALLEL",
        "do 1 i = 1, 12",
        "write(9,*) sqrt(real(i))",
        "1 print '(9a)', 'row', (text(i), j=1,8)",
        "end",
        "character*3 function text(i)",
        "write(text,'(i3)') i",
      ),
    });
    const { stdout } = tadb(["record", "-o", "t.tadb", "t.f"]);
    expect(stdout.trimEnd().split("\n").sort()).toEqual(rows);
    expect(tadb(["races", "t.tadb"]).stdout).toMatch(/^No races/);
    const printers = tadb(["replay", "t.tadb"], ")output\n").stdout.match(
      /job \S+ .* at t.f:5 +stdout: row/g,
    );
    expect(printers).toHaveLength(rows.length);
    expect(new Set(printers).size).toBeGreaterThan(1);
  });

  it("a race on a variable that WRITE stores into is still seen", () => {
    const { tadb } = workspace({
      "t.f": source(
        "character*3 text",
        "common text",
        "C$DIR FORCE_PARALLEL",
        "do 1 i = 1, 12",
        "1 call note(i)",
        "end",
        "subroutine note(i)",
        "character*3 text",
        "common text",
        "write(text,'(i3)') i",
      ),
    });
    tadb(["record", "-o", "t.tadb", "t.f"]);
    expect(tadb(["races", "t.tadb"]).stdout).toMatch(/^Race 1: on text[^]*note at t\.f:10/);
  });
});
