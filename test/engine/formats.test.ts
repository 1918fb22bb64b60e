import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseArchive, writeArchive } from "../../engine/formats/archive.ts";
import { isSoff, parseSoff, withFileOffsets, writeSoff, type SoffFile } from "../../engine/formats/soff.ts";
import { link } from "../../src/toolchain/ld/index.ts";
import { UserError } from "../../support/errors.ts";
import { packagePath } from "../../support/files.ts";

const fixture = (name: string) => new Uint8Array(readFileSync(packagePath("test/fixtures/formats/v1", name)));
const contents = (file: SoffFile) =>
  file.sections.map(({ type, address, bytes }) => [
    type,
    address,
    bytes && Buffer.from(bytes).toString("hex"),
  ]);

describe("files of format version 1", () => {
  test("an object opens", () => {
    const file = parseSoff(fixture("sample.o"), "sample.o");
    expect(file).toMatchObject({ kind: "object", floatMode: "ieee", stripped: false });
    expect(contents(file)).toEqual([
      ["text", 0, "3240000000102140000000007c90"],
      ["data", 16, "0000002a00000000"],
    ]);
    expect(file.sections[0].relocations).toEqual([
      { kind: "section", offset: 2, section: "data" },
      { kind: "symbol", offset: 8, symbol: 2 },
    ]);
    expect(file.symbols).toEqual([
      { name: "LIMIT", section: "absolute", global: false, value: 3 },
      { name: "start", section: "text", global: true, value: 0 },
      { name: "hook", section: "undefined", global: true, value: 0, weak: true },
      { name: "block", section: "undefined", global: true, value: 16, alignment: 8 },
      { name: "value", section: "data", global: false, value: 16 },
    ]);
  });

  test("an executable opens", () => {
    const file = parseSoff(fixture("sample"), "sample");
    expect(file).toMatchObject({ kind: "executable", entry: 0x80001000 });
    expect(contents(file)).toEqual([
      ["text", 0x80001000, "3240800020002140000000007c90"],
      ["data", 0x80002000, "0000002a80003000"],
      ["bss", 0x80003000, undefined],
    ]);
    expect(file.symbols).toContainEqual({ name: "block", section: "bss", global: true, value: 0x80003000 });
  });

  test("an archive opens", () => {
    const { members, index } = parseArchive(fixture("sample.a"), "sample.a");
    expect(members.map(({ name }) => name)).toEqual(["odd.txt", "a-member-with-a-long-name.o"]);
    expect(members[1].bytes).toEqual(fixture("sample.o"));
    expect(Object.fromEntries(index)).toEqual({ start: 1, block: 1 });
  });
});

describe("SOFF", () => {
  test("has the documented magic and flags", () => {
    const header = Buffer.from(writeSoff(parseSoff(fixture("sample"), "sample")));
    expect([0, 4, 8, 84].map((offset) => header.readUInt32BE(offset))).toEqual([
      0x181, 0x01000000, 0, 0x90000000,
    ]);
  });

  test("keeps a core's repeated and unknown sections", () => {
    const section = {
      address: 0,
      size: 3,
      fileOffset: 0,
      bytes: Uint8Array.of(1, 2, 3),
      protection: 4,
      alignment: 1,
      relocations: [],
    };
    const core = withFileOffsets({
      kind: "core",
      entry: 0,
      floatMode: "native",
      stripped: false,
      symbols: [],
      sections: [
        { ...section, type: "tdata" },
        { ...section, type: "tdata" },
        { ...section, type: "unknown", typeCode: 77 },
      ],
    });
    expect(parseSoff(writeSoff(core), "core")).toEqual(core);
  });

  test.each([
    [{ address: 0x1000 }, "lies outside"],
    [{ address: 0x80002000 }, "overlap in memory"],
    [{ bytes: undefined }, "wrong contents"],
  ])("refuses an executable whose text has %o", (change, message) => {
    const file = parseSoff(fixture("sample"), "sample");
    Object.assign(file.sections[0], change);
    expect(() => parseSoff(writeSoff(file), "x")).toThrow(message);
  });

  test("refuses a foreign, newer or cut file by name", () => {
    const bytes = fixture("sample.o");
    expect([isSoff(bytes), isSoff(Buffer.from("\x7fELF")), isSoff(new Uint8Array())]).toEqual([
      true,
      false,
      false,
    ]);
    expect(() => parseSoff(Buffer.from("\x7fELF"), "x")).toThrow("x: not a CONVEX");
    expect(() => parseSoff(bytes.with(4, 2), "x")).toThrow("x: format version 2 is newer");
    for (let length = 4; length < bytes.length; length++) {
      expect(() => parseSoff(bytes.subarray(0, length), "x")).toThrow("x: file is cut short");
    }
  });
});

test("an archive with the empty index of the host's ar is indexed afresh", () => {
  const archive = Buffer.from(fixture("sample.a"));
  archive.writeUInt32BE(0, 68);
  expect([...parseArchive(archive, "x.a").index.keys()].sort()).toEqual(["block", "start"]);
});

test("an archive keeps any names and contents", () => {
  const member = fc.record({
    name: fc.stringMatching(/^[a-zé0-9. _-]{1,30}$/),
    bytes: fc.uint8Array({ maxLength: 9 }),
  });
  fc.assert(
    fc.property(fc.array(member), (members) => {
      expect(parseArchive(new Uint8Array(writeArchive(members)), "x.a").members).toEqual(members);
    }),
    { seed: 1 },
  );
});

test.each(["sample.o", "sample.a"])("a changed byte in %s is at worst a one-line error", (name) => {
  const bytes = fixture(name);
  let refused = 0;
  for (let offset = 0; offset < bytes.length; offset++) {
    for (const byte of [0, 3, 0xff]) {
      try {
        link([{ name, bytes: bytes.with(offset, byte) }]);
      } catch (error) {
        expect(error).toBeInstanceOf(UserError);
        refused++;
      }
    }
  }
  expect(refused).toBeGreaterThan(100);
});
