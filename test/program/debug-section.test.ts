import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { writeArchive } from "../../engine/formats/archive.ts";
import { parseSoff, writeSoff } from "../../engine/formats/soff.ts";
import { PSW } from "../../engine/isa/psw.ts";
import { programOf } from "../../src/program/program.ts";
import { staticVariableAt } from "../../src/program/variable-names.ts";
import { assemble } from "../../src/toolchain/as/index.ts";
import { buildProgram } from "../../src/toolchain/build.ts";
import { linkExecutable } from "../../src/toolchain/driver/runtime.ts";
import { toAssembly, toObject } from "../../src/toolchain/driver/translate.ts";
import { link } from "../../src/toolchain/ld/index.ts";
import { readSource, SourceFile } from "../../src/toolchain/source.ts";
import { strip } from "../../src/toolchain/strip.ts";
import { UserError } from "../../support/errors.ts";
import { packagePath } from "../../support/files.ts";
import { workspace } from "../support/tadb.ts";
import { sectionOf } from "../toolchain/assembly.ts";

const fixture = (name: string) => new Uint8Array(readFileSync(packagePath("test/fixtures/formats", name)));
const object = (name: string, text: string) => writeSoff(toObject(new SourceFile(name, text)));

/** Reads all three parts. */
function summary(bytes: Uint8Array) {
  const program = programOf(bytes, "tally");
  const starts = program.lines.statementStarts();
  return {
    lines: starts.map((pc) => program.lines.at(pc, PSW.C)?.line),
    text: program.sourceText("tally.c", 2),
    names: program.scopes.variablesAt(starts[2] ?? 0).map(({ name }) => name),
    part: staticVariableAt(program, program.symbols.named("_tallies", "global")!.value + 12, 4)?.expression,
  };
}

describe("debug data of version 1", () => {
  const expected = {
    lines: [6, 7, 8, 9, 6, 6, 11, 12],
    text: "struct tally { int id, count; } tallies[2];",
    names: ["i", "limit"],
    part: "tallies[1].count",
  };

  test("opens in an executable", () => expect(summary(fixture("debug-1/tally"))).toEqual(expected));

  test("links from an object, beside one that has none", () => {
    const inputs = ["v1/sample.o", "debug-1/tally.o"].map((name) => ({ name, bytes: fixture(name) }));
    expect(summary(writeSoff(link(inputs)))).toEqual(expected);
  });

  const changed = (index: number, value: number) => {
    const bytes = fixture("debug-1/tally");
    const { fileOffset, size } = sectionOf(parseSoff(bytes, "tally"), "debug");
    bytes[fileOffset + (index % size)] = value;
    return bytes;
  };

  test("a newer version is refused by name", () =>
    expect(() => summary(changed(0, 2))).toThrow(
      "tally: debug data version 2 is newer than this tadb reads (1)",
    ));

  test("a changed byte is at worst a one-line error", () => {
    const property = fc.property(fc.nat(), fc.nat(255), (index, value) => {
      try {
        summary(changed(index, value));
      } catch (error) {
        expect(error).toBeInstanceOf(UserError);
        expect(error.message).toMatch(/^tally: .*debug data.*$/);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

test("an executable from before debug data has symbols alone", () => {
  const program = programOf(fixture("v1/sample"), "sample");
  expect([program.routineAt(0x80001002)?.name, program.lineAt(0x80001002)]).toEqual(["start", undefined]);
});

test("only tadb's own code and data are library, and statics of one name stay apart", () => {
  const util = object("util.c", "static int own = 2;\nint helper(void) { return own; }");
  const main = object(
    "util.c",
    '#include <stdio.h>\nstatic int own = 1;\nint main(void) { puts(""); return helper() + own; }',
  );
  const inputs = [
    { name: "main.o", bytes: main },
    { name: "libc.a", bytes: writeArchive([{ name: "util.o", bytes: util }]) },
  ];
  const program = programOf(writeSoff(linkExecutable(inputs)), "a.out");
  const at = (name: string) => program.symbols.named(name, "all")!.value;
  const names = ["start", "_puts", "_errno", "_main", "_helper", "_own"];
  expect(names.filter((name) => program.isLibrary(at(name)))).toEqual(["start", "_puts", "_errno"]);
  const lineOfOwn = (routine: string) => program.scopes.lookUp("own", at(routine))!.variable.line;
  expect(["_main", "_helper"].map(lineOfOwn)).toEqual([2, 1]);
  expect(program.sourceText("util.c", 1, at("_helper"))).toBe("static int own = 2;");
});

test("the user's headers are kept, and libc's are not", () => {
  const { path } = workspace({
    "main.c":
      '#include <stdio.h>\n#include "limit.h"\n#include "twice.h"\nint main(void) { return twice(LIMIT) + !stderr; }',
    "limit.h": "#define LIMIT 3 // é\r\n",
    "twice.h": "\nstatic inline int twice(int n) { return 2 * n; }",
  });
  const source = readSource(path("main.c"));
  const program = programOf(buildProgram(source), "a.out");
  expect(program.lines.files.sort()).toEqual(["limit.h", "main.c", "twice.h"].map(path));
  expect(program.sourceText(path("limit.h"), 1)).toBe("#define LIMIT 3 // é");
  expect(program.lines.addressesOf("twice.h", 1)?.line).toBe(2);
  expect(toAssembly(source)).not.toContain(packagePath("sysroot"));
});

test("a typedef's name changes no code", () => {
  const code = (name: string) =>
    toAssembly(
      new SourceFile("a.c", `typedef long long wide; ${name} f(long long a) { return a ? a + 1 : 2 - a; }`),
      { debug: false },
    );
  expect(code("wide")).toBe(code("long long"));
});

test("debug data changes nothing that is loaded", () => {
  const source = readSource(packagePath("test/program/stepping/choices.c"));
  const [described, bare] = [true, false].map((debug) => strip(buildProgram(source, { debug }), "a.out"));
  expect(Buffer.from(described).equals(bare)).toBe(true);
  expect(sectionOf(parseSoff(described, "a.out"), "debug")).toBeUndefined();
});

test.each([
  [["-g"], 1],
  [["-g", "-g0"], 0],
  [["-s"], 0],
])("cc %j describes %i files", (flags, count) => {
  const { tadb, path } = workspace({ "a.c": "int main(void) {}" });
  expect(tadb(["cc", ...flags, "a.c"]).status).toBe(0);
  expect(programOf(readFileSync(path("a.out")), "a.out").lines.files).toHaveLength(count);
});

test.each([
  [".loc 0,1", "there is no file 0"],
  ['.type 0,{"kind":"pointer","target":0}', "this does not describe a type"],
  [".variable {", "expected a variable, in JSON"],
  [".endroutine", "no .routine is open"],
])("the assembler refuses %s", (text, message) => expect(() => assemble(text, "a.s")).toThrow(message));
