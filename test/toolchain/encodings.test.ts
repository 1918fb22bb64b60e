import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { decode } from "../../engine/isa/decode.ts";
import { disassemble } from "../../engine/isa/disassemble.ts";
import { OPCODES } from "../../engine/isa/opcodes.ts";
import { assemble } from "../../src/toolchain/as/index.ts";
import { packagePath } from "../../support/files.ts";
import { addressOf, build, hexOf, instructionsOf } from "./assembly.ts";

const numeric = (address: number) => `0x${address.toString(16)}`;

describe("the instructions that the adb guide shows", () => {
  const rows = readFileSync(packagePath("test/fixtures/vectors.tsv"), "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split("\t"));
  const cases = rows.map(([, location, address, text, , , encoding]) => {
    const at = address === "-" ? 0x80002000 : parseInt(address, 16);
    const [routine, offset = "0"] = location.split("+");
    const target = /(_\w+)(?:\+(0x\w+))?/.exec(text);
    // `_thread_proc` follows the `spawn` that names it; the rows give no address for other outside names.
    const base =
      target?.[1] === routine
        ? at - Number(offset)
        : target?.[1] === "_thread_proc"
          ? 0x80001236
          : 0x8000abcd;
    return { at, text, target, base, hex: encoding.replace("xxxx xxxx", "8000abcd").replaceAll(" ", "") };
  });

  test("are all here", () => expect(cases).toHaveLength(106));

  test.each(cases)("$text disassembles", ({ at, text, target, base, hex }) => {
    const bytes = Buffer.from(hex, "hex");
    const instruction = decode((address) => bytes.readUInt16BE(address - at), at);
    const symbolic = (address: number) =>
      target![1] + (address === base ? "" : `+${numeric(address - base)}`);
    expect(disassemble(instruction, target ? symbolic : numeric)).toBe(text);
    expect(instruction.length).toBe(bytes.length);
  });

  test.each(cases)("$text assembles", ({ at, text, target, base, hex }) => {
    // An object has no address of its own, so a branch's target is given relative to the branch.
    const source = text.startsWith("br") ? `${text}+.-${at}` : text.replace("#65535", "#-1");
    expect(hexOf(assemble(target ? `${target[1]} = ${base}\n${source}` : source, "row.s"))).toBe(hex);
  });
});

describe("every row of the opcode table", () => {
  const registers = { Ak: "a3", Aj: "a5", Sk: "s3", Sj: "s5", Si: "s6", Vk: "v3", Vj: "v5", Vi: "v6" };
  const fixed = { ...registers, "#n": "#5", "#r": "#0", "#m": "#0", rel: "0x14" };
  const short = { ...fixed, "#N": "#300", "#g": "#300", "#b": "#300", ea: "300(a5)", ceff: "300(a5)" };
  const long = {
    ...fixed,
    "#N": "#70000",
    "#g": "#70000",
    "#b": "#70000",
    ea: "@70000(a5)",
    ceff: "@70000(a5)",
  };
  const table = readFileSync(packagePath("engine/isa/opcodes.tsv"), "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split("\t"));

  test.each([
    ["short", short, "012c"],
    ["long", long, "00011170"],
  ])("assembles and disassembles in its %s form", (form, samples, extension) => {
    expect(OPCODES).toHaveLength(906);
    table.forEach(([mnemonic, operands, prefix, opcode, , format, bytes], index) => {
      const text =
        operands === "-"
          ? mnemonic
          : `${mnemonic} ${operands.split(",").map((operand) => samples[operand] ?? operand)}`;
      let halfword = parseInt(opcode, 16);
      if (/[ASV]k/.test(operands)) halfword |= 3;
      if (/[ASV]j|#n|ea|ceff/.test(operands)) halfword |= 5 << 3;
      if (/[SV]i/.test(operands)) halfword |= 6 << 6;
      if (operands === "rel") halfword |= 10;
      const extended = bytes.includes(",");
      if (extended && form === "long") halfword |= format === "MEM" ? 0xc0 : 0x40;
      const object = assemble(text.replace("0x14", ".+20"), "row.s");
      expect(hexOf(object), text).toBe(
        prefix.replace("-", "") + halfword.toString(16).padStart(4, "0") + (extended ? extension : ""),
      );
      const [instruction] = instructionsOf(object);
      expect([instruction.opcode?.index, disassemble(instruction, numeric)]).toEqual([index, text]);
    });
  });
});

describe("GCC's output", () => {
  const folder = packagePath("test/fixtures/gcc-output");
  const names = readdirSync(folder).filter((name) => name.endsWith(".s"));
  const library =
    "_printf _sprintf _putchar _puts _malloc _free _memcpy _memset _strlen _strcmp _strcpy _bcopy _bzero ___main udiv64"
      .split(" ")
      .map((name) => `.globl ${name}\n${name}: rtn`)
      .join("\n");

  test("is all here", () => expect(names).toHaveLength(40));

  test.each(names)("%s assembles and links", (name) => {
    const executable = build(readFileSync(`${folder}/${name}`, "latin1"), library);
    const beforeMain = 2 * (addressOf(executable, "_main") - 0x80001000);
    expect(executable.floatMode).toBe("ieee");
    expect(Buffer.from(hexOf(executable).slice(beforeMain - 16, beforeMain), "hex").toString()).toBe(
      "g295+00\0",
    );
    expect(hexOf(executable)).toContain(`2140${addressOf(executable, "___main").toString(16)}`);
  });
});
