import { expect, test } from "vitest";
import { decode } from "../../engine/isa/decode.ts";
import { disassemble } from "../../engine/isa/disassemble.ts";
import { encode } from "../../engine/isa/encode.ts";
import { OPCODES } from "../../engine/isa/opcodes.ts";

const ADDRESS = 0x80001000;

function decodeHalfwords(...halfwords: number[]) {
  return decode((address) => {
    if (address - ADDRESS >= 2 * halfwords.length) throw new RangeError("fetch fault");
    return halfwords[(address - ADDRESS) / 2];
  }, ADDRESS);
}

test.each([0, 0x7ef0, 0x7ef8])("each halfword of page %i finds the row that its mask selects", (prefix) => {
  const rows = OPCODES.filter((row) => row.prefix === prefix);
  const wrong = [];
  for (let halfword = 0; halfword < 0x10000; halfword++) {
    if (prefix === 0 && (halfword === 0x7ef0 || halfword === 0x7ef8)) continue;
    const row = rows.find(({ mask, opcode }) => (halfword & mask) === opcode);
    const instruction = decodeHalfwords(...(prefix ? [prefix] : []), halfword, 0x8123, 0x4567);
    const again = row ? decodeHalfwords(...encode(row, instruction, ADDRESS)) : { ...instruction, length: 2 };
    const same = (["opcode", "length", "i", "j", "k", "indirect", "long", "value"] as const).every(
      (key) => again[key] === instruction[key],
    );
    if (instruction.opcode !== row || !same) wrong.push(halfword);
  }
  expect(wrong).toEqual([]);
});

test("values are sign-extended, and branch targets unsigned", () => {
  expect(decodeHalfwords(0x3238, 0xfffc)).toMatchObject({ j: 7, k: 0, value: -4, length: 4, long: false });
  expect(decodeHalfwords(0x30c0, 0x8000, 0xa858)).toMatchObject({ indirect: true, value: 0x8000a858 | 0 });
  expect(decodeHalfwords(0x7180).value).toBe(ADDRESS - 256);
});

test("only the instruction's own halfwords are fetched", () => {
  expect(decodeHalfwords(0).opcode?.mnemonic).toBe("exit");
  expect(() => decodeHalfwords(0x2140, 0x8000)).toThrow("fetch fault");
});

test("what is no instruction takes two bytes", () => {
  const instruction = decodeHalfwords(0x7ef0, 0x7ef0);
  expect([instruction.length, disassemble(instruction, String)]).toEqual([2, "???"]);
});
