import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { writeArchive } from "../../engine/formats/archive.ts";
import { parseSoff, writeSoff } from "../../engine/formats/soff.ts";
import { assemble } from "../../src/toolchain/as/index.ts";
import { link } from "../../src/toolchain/ld/index.ts";
import { workspace } from "../support/tadb.ts";
import { addressOf, build, hexOf, objectInput, sectionOf } from "./assembly.ts";

const archive = (name: string, sources: Record<string, string>) => ({
  name,
  bytes: writeArchive(Object.entries(sources).map(([member, source]) => objectInput(member, source))),
});
const routine = (name: string, body = "rtn") => `.globl ${name}\n${name}: ${body}\n`;

describe("layout", () => {
  test("puts each section on its own pages, with bss last", () => {
    const file = build(
      "rtn\n.bss\nb: bs.b 4\n.data\nds.w t,u,b,_etext,_edata\n.tdata\nt: ds.w 1\n.tbss\nu: bs.w 1",
    );
    expect(
      file.sections.map(({ type, address, fileOffset, protection }) => [
        type,
        address,
        fileOffset,
        protection,
      ]),
    ).toEqual([
      ["text", 0x80001000, 0x1000, 5],
      ["tdata", 0x80002000, 0x2000, 6],
      ["tbss", 0x80003000, 0, 6],
      ["data", 0x80004000, 0x3000, 6],
      ["bss", 0x80005000, 0, 6],
      ["debug", 0, 0x3018, 0],
    ]);
    expect(hexOf(file, "data")).toBe("8000200080003000800050008000100280004014");
  });

  test("relocates between files and keeps their alignment", () => {
    const file = build("calls f\n.data\nds.b 1", `${routine("f", "ld.w x+4,s0")}.data\n.align 16\nx: ds.w f`);
    expect(hexOf(file)).toBe("214080001006324080002014");
    expect(hexOf(file, "data").slice(32)).toBe("80001006");
  });

  test("leaves the word after the program's largest array mapped and unused", () => {
    const file = link([
      objectInput("main.o", "calls f\n.comm array,4096\n.comm small,4"),
      archive("lib.a", { "f.o": `${routine("f")}.comm pool,8184` }),
    ]);
    const { address, size } = sectionOf(file, "bss");
    const after = addressOf(file, "array") + 4096;
    expect(file.symbols.filter(({ value }) => value >= after).map(({ name }) => name)).toEqual(["_end"]);
    expect(addressOf(file, "_end")).toBeGreaterThanOrEqual(after + 4);
    expect(address + size).toBeGreaterThanOrEqual(addressOf(file, "_end") + 4);
  });

  test("refuses a program larger than memory", () => {
    expect(() => build(".comm a,2000000000\n.comm b,2000000000")).toThrow("does not fit in memory");
  });
});

describe("symbols", () => {
  test("keep locals and equates, but not L labels", () => {
    expect(build("N = 5\nlocal: rtn\nL3: rtn").symbols.slice(0, -3)).toEqual([
      { name: "N", section: "absolute", global: false, value: 5 },
      { name: "local", section: "text", global: false, value: 0x80001000 },
    ]);
  });

  test("common blocks merge to the largest, and yield to a definition", () => {
    const merged = build(".comm c,4\n.comm d,200", ".comm c,104");
    expect(addressOf(merged, "d") - addressOf(merged, "c")).toBe(104);
    expect(hexOf(build(".comm c,4\nds.w c", `.data\n${routine("c", "ds.w 7")}`))).toBe("80002000");
  });

  test("a weak definition yields, and a weak reference may be 0", () => {
    const weak = ".weak f,g\nds.w f,g\nf: rtn";
    expect(hexOf(build(weak))).toBe("80001008000000007c90");
    expect(hexOf(build(weak, routine("f")))).toBe("8000100a000000007c907c90");
  });

  test("the entry is `start`, the one asked for, or the start of the text", () => {
    const inputs = [objectInput("x.o", `rtn\n${routine("start")}other: rtn`)];
    expect([link(inputs).entry, link(inputs, { entry: "other" }).entry, build("rtn").entry]).toEqual([
      0x80001002, 0x80001004, 0x80001000,
    ]);
    expect(() => link(inputs, { entry: "none" })).toThrow("undefined symbol none, needed as the entry point");
  });

  test("faults name the symbol and the files", () => {
    expect(() => build("rtn", "calls _f\ncalls _g")).toThrow(
      /^undefined symbol _f, needed by 1.o; _g, needed by 1.o$/,
    );
    expect(() => build(routine("f"), routine("f"))).toThrow(
      /^duplicate symbol f, defined in 0.o and in 1.o$/,
    );
  });
});

describe("archives", () => {
  const first = archive("a.a", {
    "f.o": routine("f", "calls g"),
    "h.o": routine("h"),
    "unused.o": routine("unused", "calls nowhere"),
  });
  const second = archive("b.a", { "g.o": routine("g", "calls h") });

  test("give only what is needed, in whatever order they come", () => {
    const file = link([second, first, objectInput("main.o", "calls f")]);
    expect(hexOf(file)).toBe("21408000100621408000100c2140800010127c90");
  });

  test("name their member in an error", () => {
    expect(() => link([objectInput("main.o", "calls unused"), first])).toThrow("needed by a.a(unused.o)");
  });

  test("let the program reuse a name, and share a variable", () => {
    const library = archive("c.a", {
      "all.o": `${routine("f")}${routine("g")}${routine("time")}.data\n${routine("errno", "ds.w 0")}`,
    });
    const file = link([
      objectInput("main.o", `${routine("g", "calls f")}.comm time,4\n.comm errno,4`),
      library,
    ]);
    expect(["g", "errno", "time"].map((name) => addressOf(file, name))).toEqual([
      0x80001000, 0x80002000, 0x80003000,
    ]);
  });
});

test("float modes must agree", () => {
  expect([build("rtn", "rtn").floatMode, build("rtn", ".fpmode ieee").floatMode]).toEqual(["either", "ieee"]);
  expect(() => build(".fpmode ieee", ".fpmode native")).toThrow("1.o is native and 0.o is IEEE");
});

test("an object can be linked twice", () => {
  const input = { name: "x.o", object: assemble("x: jmp x", "x.s") };
  expect([hexOf(link([input])), hexOf(link([input]))]).toEqual(["014080001000", "014080001000"]);
});

test("only objects and archives can be linked", () => {
  expect(() => link([{ name: "a.out", bytes: writeSoff(build("rtn")) }])).toThrow("a.out: is an executable");
  expect(() => link([{ name: "x.s", bytes: Buffer.from("rtn\n") }])).toThrow(
    "x.s: not a CONVEX object or archive",
  );
});

describe("the command line", () => {
  test("assembles and links with the usual flags", () => {
    const { tadb, path } = workspace({
      "src/x.s": `ds.s 1.0\n${routine("go", "calls f")}`,
      "lib/libf.a": archive("libf.a", { "f.o": routine("f") }).bytes,
    });
    expect(tadb(["as", "-fi", "src/x.s"])).toEqual({ stdout: "", stderr: "", status: 0 });
    expect(tadb(["ld", "-s", "-e", "go", "x.o", "-Llib", "-lf", "-o", "x"]).stderr).toBe("");
    const file = parseSoff(readFileSync(path("x")), "x");
    expect(file).toMatchObject({ entry: 0x80001004, floatMode: "ieee", stripped: true, symbols: [] });
    expect(hexOf(file)).toBe("3f80000021408000100a7c90");
  });

  test("writes nothing after an error", () => {
    const { tadb, path } = workspace({ "bad.s": "frob\n", "x.o": objectInput("x.o", "calls f").bytes });
    expect(tadb(["as", "bad.s"])).toMatchObject({
      stderr: "bad.s:1:1: error: unknown instruction 'frob'\nfrob\n^\n",
      status: 2,
    });
    expect(tadb(["ld", "x.o"])).toMatchObject({
      stderr: "tadb: undefined symbol f, needed by x.o\n",
      status: 2,
    });
    expect(tadb(["as", "x.o"]).stderr).toBe("tadb: the output would overwrite the input x.o\n");
    expect([existsSync(path("bad.o")), existsSync(path("a.out"))]).toEqual([false, false]);
  });
});
