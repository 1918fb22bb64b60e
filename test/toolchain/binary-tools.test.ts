import { chmodSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { parseArchive, writeArchive } from "../../engine/formats/archive.ts";
import { writeSoff } from "../../engine/formats/soff.ts";
import { assemble } from "../../src/toolchain/as/index.ts";
import { workspace } from "../support/tadb.ts";
import { runTranscript } from "../support/transcript.ts";

const object = (text: string) => writeSoff(assemble(text, "test.s", { debug: false }));

const seven = (value = 7) =>
  object(`
        .globl  _seven, _limit
helper: rtn
_seven: ld.w    _limit,s0
        rtn
        .data
_limit: ds.w    ${value}
        .comm   _pool,64
`);

const MAIN = object(`
        .globl  _main
inner:  rtn
_main:  calls   _seven
        rtn
`);

const ARCHIVE = writeArchive([
  { name: "main.o", bytes: MAIN },
  { name: "seven.o", bytes: seven() },
]);

const failure = (message: string) => ({ status: 2, stdout: "", stderr: `tadb: ${message}\n` });

test("ar makes, changes and reads a library as make drives it", () => {
  const { tadb, path } = workspace({
    "main.o": MAIN,
    "seven.o": seven(),
    "new/seven.o": seven(9),
    note: "hi\n",
  });
  const ar = (...args: string[]) => tadb(["ar", ...args]);
  expect(ar("rv", "libs.a", "seven.o")).toMatchObject({
    stdout: "a - seven.o\n",
    stderr: "tadb: creating libs.a\n",
  });
  expect(ar("-r", "-cuv", "libs.a", "note", "new/seven.o").stdout).toBe("a - note\nr - seven.o\n");
  expect(ar("qs", "libs.a", "note").status).toBe(0);
  expect(ar("t", "libs.a").stdout).toBe("seven.o\nnote\nnote\n");
  expect(ar("dv", "libs.a", "note").stdout).toBe("d - note\n");
  expect(ar("s", "libs.a").status).toBe(0);
  expect(ar("-tv", "libs.a", "note").stdout).toBe("rw-r--r-- 0/0      3 Jan  1 00:00 1970 note\n");
  expect(ar("p", "libs.a", "note").stdout).toBe("hi\n");
  rmSync(path("seven.o"));
  expect(ar("xv", "libs.a", "seven.o").stdout).toBe("x - seven.o\n");
  expect(readFileSync(path("seven.o"))).toEqual(readFileSync(path("new/seven.o")));
  expect(tadb(["ld", "main.o", "-L.", "-ls", "-lc"]).status).toBe(0);
  expect(tadb(["run", "a.out"]).status).toBe(9);
});

test("ar refuses bad requests and changes nothing", () => {
  const hostile = writeArchive([{ name: "../escaped", bytes: MAIN }]);
  const { tadb, path, folder } = workspace({ "l.a": ARCHIVE, "main.o": MAIN, "hostile.a": hostile });
  expect(tadb(["ar", "rt", "l.a"])).toEqual(failure("ar: the key rt needs exactly one of r q d t x p s"));
  expect(tadb(["ar", "d", "l.a", "main.o", "absent.o"])).toEqual(failure("l.a: no member absent.o"));
  expect(tadb(["ar", "r", "main.o", "l.a"])).toEqual(failure("main.o: not an archive"));
  expect(tadb(["ar", "x", "hostile.a"])).toEqual(
    failure("hostile.a: the member '../escaped' does not have a plain file name"),
  );
  expect(readFileSync(path("l.a"))).toEqual(ARCHIVE);
  expect(readdirSync(folder).sort()).toEqual(["hostile.a", "l.a", "main.o"]);
});

test("nm lists, filters and sorts", () => {
  const { tadb } = workspace({ "main.o": MAIN, "seven.o": seven(), "l.a": ARCHIVE });
  const nm = (...args: string[]) => tadb(["nm", ...args]).stdout;
  expect(nm("main.o")).toBe("00000002 T _main\n         U _seven\n00000000 t inner\n");
  expect(nm("-gnr", "seven.o")).toMatch(/^00000040 C _pool\n\w{8} D _limit\n00000002 T _seven\n$/);
  expect(nm("-u", "l.a")).toBe("\nmain.o:\n         U _seven\n\nseven.o:\n");
  expect(nm("-uo", "l.a")).toBe("l.a:main.o:         U _seven\n");
});

test("SYM-7: a stripped program runs, but has no names", () => {
  const { tadb, path } = workspace({ "l.a": ARCHIVE, "main.o": MAIN });
  expect(tadb(["strip", "l.a", "main.o"]).status).toBe(0);
  expect(tadb(["nm", "l.a"]).stdout).not.toMatch(/helper|inner/);
  tadb(["ld", "main.o", "l.a", "-lc"]);
  tadb(["ld", "-s", "-o", "bare", "main.o", "l.a", "-lc"]);
  chmodSync(path("a.out"), 0o700);
  tadb(["strip", "a.out"]);
  expect(statSync(path("a.out")).mode & 0o777).toBe(0o700);
  expect(readFileSync(path("a.out"))).toEqual(readFileSync(path("bare")));
  expect(tadb(["run", "a.out"]).status).toBe(7);
  expect(tadb(["nm"]).stderr).toBe("tadb: a.out: no symbols\n");
  runTranscript(tadb, [], `(adb) main?i\n symbol not found\n (adb) <e?i\n 0x80001000: {}`);
});

test("INV-12: objects and archives are read and patched by name, but not run", () => {
  const { tadb, path } = workspace({ "seven.o": seven(), "l.a": ARCHIVE });
  for (const file of ["seven.o", "l.a"]) {
    runTranscript(
      tadb,
      ["-w", file],
      `
      (adb) seven+6?i
      _seven+0x6: rtn
      (adb) limit?=w 9
      _limit: 7 = 9
      (adb) :r
      ${file} is an {}; link it with tadb cc first
      `,
    );
  }
  expect(readFileSync(path("seven.o"))).toEqual(Buffer.from(seven(9)));
  expect(parseArchive(readFileSync(path("l.a")), "l.a").members[1].bytes).toEqual(Buffer.from(seven(9)));
});
