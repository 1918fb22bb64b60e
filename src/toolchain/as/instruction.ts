import type { Fields } from "../../../engine/isa/decode.ts";
import { encode, fitsShort } from "../../../engine/isa/encode.ts";
import { PAIR_SHIFTS, type Opcode } from "../../../engine/isa/opcodes.ts";
import { requireCount } from "./expression.ts";
import type { Mnemonic } from "./mnemonics.ts";
import type { Expression, Form } from "./model.ts";
import { parseOperands, type Operand } from "./operands.ts";
import { toWord } from "./subsection.ts";
import type { Unit } from "./unit.ts";

export function emptyFields(): Fields {
  return { i: 0, j: 0, k: 0, indirect: false, long: false, value: 0 };
}

/** Completes `fields` with a known value, and returns the row that holds it in the fewest bytes. */
export function shortestOpcode(form: Form, fields: Fields, value: bigint): Opcode {
  fields.value = toWord(value);
  fields.long = !fitsShort(fields.value);
  return form.small !== undefined && fields.value >= 0 && fields.value <= 7 ? form.small : form.opcode;
}

function fits(pattern: string, operand: Operand): boolean {
  switch (operand.kind) {
    case "register":
      return pattern[0] === operand.bank;
    case "immediate":
      return pattern[0] === "#";
    case "float":
      return pattern === "#N";
    case "address":
      if (pattern === "ea" || pattern === "ceff") return true;
      return pattern === "rel"
        ? operand.base === 0 && !operand.indirect
        : pattern === operand.word?.toLowerCase();
  }
}

function findForm({ forms }: Mnemonic, operands: readonly Operand[]): Form | undefined {
  for (const form of forms) {
    const patterns = form.opcode.operandList;
    if (patterns.length !== operands.length) continue;
    let index = 0;
    while (index < patterns.length && fits(patterns[index], operands[index])) index++;
    if (index === patterns.length) return form;
  }
  return undefined;
}

function describeForms({ name, forms }: Mnemonic): string {
  const shapes = new Set(forms.map(({ opcode }) => opcode.operands.replace(/\b(ea|ceff|rel)\b/, "address")));
  return shapes.has("-")
    ? `${name} takes no operands`
    : `wrong operands: ${name} takes ${[...shapes].join(" or ")}`;
}

function floatImmediate(unit: Unit, { name }: Mnemonic, literal: string, at: number): bigint {
  if (name === "ld.d") return unit.floatBits(literal, 8, at) >> 32n;
  return name.endsWith(".s") ? unit.floatBits(literal, 4, at) : unit.fail(`${name} takes no float`, at);
}

/** The single immediate of `sysc #r,#g` or `trap #m,#b`. */
function pairImmediate(unit: Unit, opcode: Opcode, operands: readonly Operand[]): bigint {
  const shift = PAIR_SHIFTS[opcode.operands];
  const [high, low] = operands.map((operand, index) =>
    operand.kind === "immediate"
      ? requireCount(unit, operand.value, 2 ** (index === 0 ? 32 - shift : shift) - 1, operand.at)
      : 0,
  );
  return BigInt((high << shift) | low);
}

/** Reads the operands and appends the instruction, finished if its value is known. */
export function assembleInstruction(unit: Unit, mnemonic: Mnemonic, at: number): void {
  unit.requireContents(at);
  const operandsAt = unit.scanner.offset;
  const operands = parseOperands(unit);
  if (!unit.scanner.atEndOfStatement()) unit.scanner.fail("expected ',' or the end of the line");
  const form = findForm(mnemonic, operands) ?? unit.fail(describeForms(mnemonic), operandsAt);
  if (mnemonic.name === "spawn" || mnemonic.name === "pfork") unit.parallel = true;
  const { opcode } = form;
  const fields = emptyFields();
  let value: Expression = 0n;
  for (let index = 0; index < operands.length; index++) {
    const operand = operands[index];
    const pattern = opcode.operandList[index];
    if (operand.kind === "register") {
      if (pattern[1] === "k") fields.k = operand.number;
      else if (pattern[1] === "j") fields.j = operand.number;
      else fields.i = operand.number;
    } else if (operand.kind === "float") value = floatImmediate(unit, mnemonic, operand.literal, operand.at);
    else if (operand.kind === "immediate")
      value = index === 0 ? operand.value : pairImmediate(unit, opcode, operands);
    else if (pattern === "ea" || pattern === "ceff" || pattern === "rel") {
      value = operand.value;
      fields.j = operand.base;
      fields.indirect = operand.indirect;
    }
  }

  const output = unit.current;
  if (opcode.operands === "rel") {
    output.addTail({ kind: "branch", near: opcode, far: undefined, target: value, at: operandsAt });
  } else if (typeof value === "bigint") {
    output.addInstruction(encode(shortestOpcode(form, fields, value), fields), at);
  } else if (mnemonic.near !== undefined && fields.j === 0 && !fields.indirect) {
    output.addTail({ kind: "branch", near: mnemonic.near, far: opcode, target: value, at: operandsAt });
  } else {
    output.addTail({ kind: "instruction", form, fields, value, at: operandsAt });
  }
}
