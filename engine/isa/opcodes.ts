import { readFileSync } from "node:fs";
import { packagePath } from "../../support/files.ts";

export type Format = "MEM" | "IMM" | "R1" | "R2" | "R3" | "BR";
export type OpcodeClass = "address" | "scalar" | "vector" | "control" | "comm" | "privileged";
export type FlagSet = "C" | "SC" | "VM" | "-";

/** One row of opcodes.tsv. */
export interface Opcode {
  /** The row's place in `OPCODES`. */
  readonly index: number;
  readonly mnemonic: string;
  /** As in the table: "#N,Sk", or "-" for none. */
  readonly operands: string;
  /** `operands`, one entry each. */
  readonly operandList: readonly string[];
  /** The halfword that selects the opcode page; 0 for none. */
  readonly prefix: number;
  readonly opcode: number;
  readonly mask: number;
  readonly format: Format;
  /** Whether a displacement or an immediate of 16 or 32 bits follows the opcode. */
  readonly extended: boolean;
  readonly class: OpcodeClass;
  readonly sets: FlagSet;
}

export const PREFIXES: readonly number[] = [0x7ef0, 0x7ef8];
export const INDIRECT_BIT = 0x80;
export const LONG_BIT = 0x40;

/** Where the first operand lies in the immediate of `sysc #r,#g` and `trap #m,#b`. */
export const PAIR_SHIFTS: Readonly<Record<string, number>> = { "#r,#g": 29, "#m,#b": 27 };

function parseRow(line: string, index: number): Opcode {
  const [mnemonic, operands, prefix, opcode, mask, format, bytes, group, sets] = line.split("\t");
  return {
    index,
    mnemonic,
    operands,
    operandList: operands === "-" ? [] : operands.split(","),
    prefix: prefix === "-" ? 0 : parseInt(prefix, 16),
    opcode: parseInt(opcode, 16),
    mask: parseInt(mask, 16),
    format: format as Format,
    extended: bytes.includes(","),
    class: group as OpcodeClass,
    sets: sets as FlagSet,
  };
}

export const OPCODES: readonly Opcode[] = readFileSync(packagePath("engine/isa/opcodes.tsv"), "latin1")
  .trimEnd()
  .split("\n")
  .slice(1)
  .map(parseRow);

let rowsByName: Map<string, Opcode> | undefined;

/** The row with this mnemonic and these operands, spelled as in the table. */
export function findOpcode(mnemonic: string, operands: string = "-"): Opcode | undefined {
  rowsByName ??= new Map(OPCODES.map((row) => [`${row.mnemonic} ${row.operands}`, row]));
  return rowsByName.get(`${mnemonic} ${operands}`);
}
