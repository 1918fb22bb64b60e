import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { writeArchive } from "../../../engine/formats/archive.ts";
import { parseSoff } from "../../../engine/formats/soff.ts";
import { loadProgram } from "../../../src/toolchain/build.ts";
import { runDriver } from "../../../src/toolchain/driver/driver.ts";
import { TADB, workspace } from "../../support/tadb.ts";

const MAIN =
  '#include <stdio.h>\nint twice(int);\nint main(void) { printf("%d\\n", twice(21)); return 0; }\n';
const TWICE = "int twice(int n) { return 2 * n; }\n";

/** The driver in this process; a word that starts with `@` is a file of the workspace. */
function driver(files: Record<string, string>) {
  const { path } = workspace(files);
  const cc = (line: string) => {
    const result = { printed: "", warnings: [] as string[] };
    const words = line.split(" ").map((word) => word.replace(/@(.*)/, (_, name) => path(name)));
    runDriver("cc", words, {
      print: (bytes) => (result.printed += Buffer.from(bytes).toString()),
      warn: (text) => result.warnings.push(text),
    });
    return result;
  };
  const open = (name: string) => parseSoff(readFileSync(path(name)), name);
  return { path, cc, open };
}

test("the usual outputs have the usual names, and run", () => {
  const { tadb } = workspace({ "src/main.c": MAIN, "twice.c": TWICE });
  expect(tadb(["cc", "-O2", "-g", "-Wall", "-c", "src/main.c"])).toEqual({
    stdout: "",
    stderr: "",
    status: 0,
  });
  tadb(["cc", "twice.c", "-S"]);
  tadb(["cc", "twice.s", "main.o", "-lm"]);
  expect(tadb(["run", "a.out"]).stdout).toBe("42\n");
});

test("an error shows the place and the line, and leaves no output", () => {
  const { tadb, path } = workspace({ "bad.c": "int x;\n#include <none.h>\n" });
  expect(tadb(["cc", "bad.c"])).toEqual({
    stdout: "",
    stderr: "bad.c:2:10: error: cannot find the header none.h\n#include <none.h>\n         ^\n",
    status: 2,
  });
  expect(existsSync(path("a.out"))).toBe(false);
});

test("-E obeys -I, -D and -U, joined or apart, and keeps pragmas and bytes", () => {
  const { cc } = driver({ "t.c": '#include <h.h>\nA B C\n#pragma omp for\n"é"', "inc/h.h": "header" });
  expect(cc("-E -P -I@inc -DA -D B=x=y -DC -UC @t.c").printed).toBe(
    'header\n1 x=y C\n#pragma omp for\n"é"\n',
  );
  expect(cc("-E -I @inc @t.c").printed).toMatch(/^# 1 ".*inc\/h\.h"\nheader\n# 2 ".*t\.c"\nA B C\n/);
});

test("-E into a pipe that closes early is quiet", () => {
  const { folder } = workspace({ "t.c": "int x;\n".repeat(50_000) });
  const line = '"$0" "$1" cc -E -P t.c | head -1';
  const { stdout, stderr } = spawnSync("sh", ["-c", line, process.execPath, TADB], {
    cwd: folder,
    encoding: "utf8",
  });
  expect({ stdout, stderr }).toEqual({ stdout: "int x;\n", stderr: "" });
});

test("-w silences warnings", () => {
  const { cc } = driver({ "t.c": "#warning careful\n" });
  expect(cc("-E @t.c").warnings).toEqual([expect.stringContaining("t.c:1:2: warning: #warning careful")]);
  expect(cc("-E -w @t.c").warnings).toEqual([]);
});

test("start comes first, -l finds archives, and -s strips", () => {
  const { cc, open, path } = driver({ "main.c": MAIN, "twice.c": TWICE });
  cc("-c @twice.c -o @twice.o");
  writeFileSync(
    path("libtwice.a"),
    writeArchive([{ name: "twice.o", bytes: readFileSync(path("twice.o")) }]),
  );
  cc("-ltwice @main.c -L @. -o @p");
  expect(open("p").entry).toBe(0x80001000);
  expect(open("p").symbols).toContainEqual(expect.objectContaining({ name: "start", value: 0x80001000 }));
  cc("-s @main.c @libtwice.a -o @p");
  expect(open("p").symbols).toEqual([]);
});

test("the floating-point mode comes from the objects, or else from the flags", () => {
  const { cc, open } = driver({ "main.c": MAIN, "twice.c": TWICE });
  cc("-fn -c @main.c -o @main.o");
  cc("-fn -c @twice.c -o @twice.o");
  cc("@main.o @twice.o -o @native");
  cc("@main.c @twice.c -o @ieee");
  expect([open("native").floatMode, open("ieee").floatMode]).toEqual(["native", "ieee"]);
  expect(() => cc("@main.c @twice.o -o @mixed")).toThrow("cannot mix floating-point modes");
});

test("loadProgram builds sources, adds nothing to one that has its own start, and reads other files", () => {
  const { path } = driver({
    "own.s": "start:\tsysc #0,#1\n",
    "main.c": "main() { return 0; }",
    other: "abc",
  });
  const names = (file: string) => parseSoff(loadProgram(path(file)), file).symbols.map(({ name }) => name);
  expect(names("own.s")).toEqual(["start", "_etext", "_edata", "_end"]);
  expect(names("main.c")).toEqual(expect.arrayContaining(["start", "_main", "_exit"]));
  expect(names("main.c")).not.toContain("_malloc");
  expect(Buffer.from(loadProgram(path("other"))).toString()).toBe("abc");
});

test.each([
  ["-c", "no input files"],
  ["@main.c -o", "option '-o' needs a value"],
  ["-zork @main.c", "unknown option '-zork'"],
  ["@none.c", "none.c: no such file or directory"],
  ["@a.cpp", "a.cpp: C++ is not supported"],
  ["-x c++ @notes", "-x c++: C++ is not supported"],
  ["-shared @main.c", "-shared: shared libraries are not supported"],
  ["@main.c @libz.so.1", "libz.so.1: shared libraries are not supported"],
  ["-funsigned-char @main.c", "-funsigned-char: changing the types is not supported"],
  ["-Wl,--wrap=malloc @main.c", "-Wl,--wrap=malloc: this linker option is not supported"],
  ["-std=c42 @main.c", "unknown standard '-std=c42'"],
  ["-include none.h @main.c", "cannot find the header none.h"],
  ["@notes", "notes: not a CONVEX object or archive"],
  ["-c @notes", "notes: -c needs a .c or .s file"],
  ["-c @main.c @main.c -o @x.o", "-o takes the output of one file only"],
  ["-S @main.c -o @main.c", "the output would overwrite the input"],
  ["-o @main.c @notes", "which is named like a source file"],
  ["@main.c -lnone", "cannot find -lnone"],
  ["@main.c", "undefined symbol _twice"],
])("cc %s is refused", (line, message) => {
  const { cc, path } = driver({ "main.c": MAIN, notes: "text" });
  expect(() => cc(line)).toThrow(message);
  expect(readFileSync(path("main.c"), "utf8")).toBe(MAIN);
});
