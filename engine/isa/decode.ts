import { INDIRECT_BIT, LONG_BIT, OPCODES, PREFIXES, type Opcode } from "./opcodes.ts";

/** The variable parts of an instruction. Those that its format lacks are 0 or false. */
export interface Fields {
  i: number;
  j: number;
  k: number;
  indirect: boolean;
  long: boolean;
  /** The sign-extended displacement or immediate, the 3 bits of `#n`, or a branch's unsigned target. */
  value: number;
}

export interface Instruction extends Fields {
  /** Undefined if no row matches; the length is then 2. */
  opcode: Opcode | undefined;
  address: number;
  length: number;
}

/** The effective address, sign-extended, if no register and no word of memory goes into it. */
export function absoluteAddress({ j, indirect, value }: Fields): number | undefined {
  return j === 0 && !indirect ? value : undefined;
}

/** In bytes: a prefix, an opcode and a long field. */
export const LONGEST_INSTRUCTION = 8;

// No mask covers the k field, so a page needs one slot for every eight halfwords.
const PAGE_SLOTS = 0x10000 >> 3;

function pageOf(prefix: number): number {
  return (PREFIXES.indexOf(prefix) + 1) * PAGE_SLOTS;
}

function buildRowTable(): Int16Array {
  const table = new Int16Array(PAGE_SLOTS * (PREFIXES.length + 1)).fill(-1);
  for (const { index, prefix, opcode, mask } of OPCODES) {
    const page = pageOf(prefix);
    const last = opcode | (~mask & 0xffff);
    for (let halfword = opcode; halfword <= last; halfword += 8) {
      if ((halfword & mask) === opcode) table[page + (halfword >> 3)] = index;
    }
  }
  return table;
}

const ROW_TABLE = buildRowTable();

/** Reads only the halfwords that the instruction has, so a fault in `halfwordAt` is a true fetch fault. */
export function decode(halfwordAt: (address: number) => number, address: number): Instruction {
  address >>>= 0;
  let halfword = halfwordAt(address) & 0xffff;
  let length = 2;
  const page = pageOf(halfword);
  if (page !== 0) {
    halfword = halfwordAt((address + 2) >>> 0) & 0xffff;
    length = 4;
  }
  const row = ROW_TABLE[page + (halfword >> 3)];
  const opcode = row < 0 ? undefined : OPCODES[row];
  const result = { opcode, address, length: 2, i: 0, j: 0, k: 0, indirect: false, long: false, value: 0 };
  if (opcode === undefined) return result;
  result.length = length;
  if (opcode.operandList.length === 0) return result;

  const { format } = opcode;
  if (format === "BR") {
    result.value = (address + ((halfword << 24) >> 23)) >>> 0;
    return result;
  }
  result.k = halfword & 7;
  if (format !== "R1" && format !== "IMM") result.j = (halfword >> 3) & 7;
  if (format === "R3") result.i = (halfword >> 6) & 7;
  if (opcode.operandList[0] === "#n") result.value = result.j;
  if (opcode.extended) {
    result.indirect = format === "MEM" && (halfword & INDIRECT_BIT) !== 0;
    result.long = (halfword & LONG_BIT) !== 0;
    const high = halfwordAt((address + length) >>> 0) << 16;
    result.value = result.long ? high | (halfwordAt((address + length + 2) >>> 0) & 0xffff) : high >> 16;
    result.length += result.long ? 4 : 2;
  }
  return result;
}
