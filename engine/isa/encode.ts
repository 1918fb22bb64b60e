import type { Fields } from "./decode.ts";
import { INDIRECT_BIT, LONG_BIT, type Opcode } from "./opcodes.ts";

/** Whether sign extension gives `value` back from its low 16 bits. */
export function fitsShort(value: number): boolean {
  return (value << 16) >> 16 === (value | 0);
}

/** Whether a 2-byte branch reaches a target this many bytes from the branch itself. */
export function branchReaches(distance: number): boolean {
  return distance >= -256 && distance <= 254 && (distance & 1) === 0;
}

/** The inverse of `decode`: an instruction's halfwords. Only branches need `address`. */
export function encode(opcode: Opcode, fields: Fields, address: number = 0): number[] {
  const { i, j, k, indirect, long, value } = fields;
  let first = opcode.opcode;
  if (opcode.format === "BR") {
    if (opcode.operandList.length > 0) first |= ((value - address) >> 1) & 0xff;
  } else {
    first |= (i << 6) | ((opcode.operandList[0] === "#n" ? value : j) << 3) | k;
    if (indirect) first |= INDIRECT_BIT;
    if (long) first |= LONG_BIT;
  }
  const halfwords = opcode.prefix === 0 ? [first] : [opcode.prefix, first];
  if (opcode.extended) {
    if (long) halfwords.push(value >>> 16);
    halfwords.push(value & 0xffff);
  }
  return halfwords;
}
