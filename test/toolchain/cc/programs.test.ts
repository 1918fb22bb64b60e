import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { packagePath } from "../../../support/files.ts";
import { SourceFile } from "../../../src/toolchain/source.ts";
import { toAssembly } from "../../../src/toolchain/driver/translate.ts";
import { workspace } from "../../support/tadb.ts";
import { outputOf } from "./run.ts";

const GCC_OUTPUT = packagePath("test/fixtures/gcc-output");
const read = (folder, name) => readFileSync(join(folder, name), "utf8");
const programsIn = (folder) => readdirSync(folder).flatMap((name) => /(.*)\.c$/.exec(name)?.[1] ?? []);

describe.each(["test/toolchain/cc/programs", "test/fixtures/gcc-output"])("%s", (path) => {
  const folder = packagePath(path);
  test.each(programsIn(folder))("%s.c prints what it prints with gcc", async (name) => {
    expect(await outputOf(read(folder, `${name}.c`))).toBe(read(folder, `${name}.out`));
  });
});

test.each(programsIn(GCC_OUTPUT))("%s.c takes no more instructions than with GCC at -O0", (name) => {
  const count = (assembly) => assembly.match(/^\t(?!ds\.|bs\.)[a-z]/gm).length;
  const ours = toAssembly(new SourceFile(name, read(GCC_OUTPUT, `${name}.c`)));
  expect(count(ours)).toBeLessThanOrEqual(count(read(GCC_OUTPUT, `${name}.O0.s`)));
});

test("structures cross to and from GCC's code", () => {
  // Each half keeps the functions before main, or main, of the same program.
  const source = read(GCC_OUTPUT, "structs.c");
  const gcc = read(GCC_OUTPUT, "structs.O0.s");
  const ours = toAssembly(new SourceFile("structs.c", source));
  const callees = /^(\.globl )?_(make_point|grow|area|turn|consume)\b/gm;
  const withoutMain = (assembly) => assembly.replace(/\b_main\b/g, "_unused");
  const withoutCallees = (assembly) => assembly.replace(callees, "$1_unused_$2");
  const declarations = source.replace(/^(\w.*\b(?:make_point|grow|turn)\(.*\))\s*\{[^]*?^\}/gm, "$1;");
  const ourCaller = toAssembly(new SourceFile("caller.c", declarations));
  expect(ourCaller).not.toContain("_grow:");
  for (const [caller, callee] of [
    [gcc, ours],
    [ourCaller, gcc],
  ]) {
    const { tadb } = workspace({ "caller.s": withoutCallees(caller), "callee.s": withoutMain(callee) });
    expect(tadb(["cc", "caller.s", "callee.s"]).stderr).toBe("");
    expect(tadb(["run", "a.out"]).stdout).toBe(read(GCC_OUTPUT, "structs.out"));
  }
});

test("native floating point gives the same results", () => {
  const { tadb } = workspace({ "doubles.c": read(GCC_OUTPUT, "doubles.c") });
  expect(tadb(["cc", "-fn", "doubles.c"]).stderr).toBe("");
  expect(tadb(["run", "a.out"]).stdout).toBe(read(GCC_OUTPUT, "doubles.out"));
});

test("nothing aligns beyond a word", async () => {
  const source = `struct s { char c; double d; long long q; long double e; };
    main() { printf("%d %d", sizeof(struct s), __builtin_offsetof(struct s, q)); }`;
  expect(await outputOf(source)).toBe("28 12");
});
