/** Binary operators, and the sequences that stand in for those that the machine lacks. */
import { convert, integer } from "../ir/expressions.ts";
import { SIZE_OF, type Binary, type Expression } from "../ir/ir.ts";
import { SUFFIX, type Emitter } from "./emitter.ts";
import { newRegister, SP, type Bank, type Operand, type Register } from "./instructions.ts";
import { loadLong, selectOperand, selectValue } from "./values.ts";

export function selectBinary(emitter: Emitter, binary: Binary, bank: Bank): Register {
  const { operator, type } = binary;
  const suffix = SIZE_OF[type] < 4 ? "w" : SUFFIX[type];
  switch (operator) {
    case "shl":
    case "shr":
      return shiftLogically(emitter, binary, bank);
    case "sar":
      return shiftArithmetically(emitter, binary);
    case "udiv":
    case "urem":
      return divideUnsigned(emitter, binary);
  }
  const left = selectValue(emitter, binary.left, bank);
  const right = selectOperand(emitter, binary.right, bank);
  switch (operator) {
    case "and":
    case "or":
    case "xor":
      return emitter.update(operator, right, left);
    case "rem": {
      const quotient = emitter.update(`div.${suffix}`, right, emitter.copy(left));
      return emitter.update(`sub.${suffix}`, emitter.update(`mul.${suffix}`, right, quotient), left);
    }
    default:
      return emitter.update(`${operator}.${suffix}`, right, left);
  }
}

/** The machine shifts right by a negative count. */
function rightShiftCount(emitter: Emitter, count: Expression, bank: Bank): Operand {
  const negative: Expression =
    count.kind === "integer" ? integer("i32", -count.value) : { kind: "negate", type: "i32", operand: count };
  return selectOperand(emitter, negative, bank);
}

function shiftLogically(emitter: Emitter, { operator, type, left, right }: Binary, bank: Bank): Register {
  const value = selectValue(emitter, left, bank);
  const count =
    operator === "shl" ? selectOperand(emitter, right, bank) : rightShiftCount(emitter, right, bank);
  return emitter.update(bank === "s" && type !== "i64" ? "shf.w" : "shf", count, value);
}

function shiftArithmetically(emitter: Emitter, { type, left, right }: Binary): Register {
  const value = selectValue(emitter, convert("i64", left, true));
  const count = rightShiftCount(emitter, right, "s");
  if (type !== "i64") return emitter.update("shf", count, value);
  // With the sign bit flipped the value is unsigned; the bias is shifted along and taken off again.
  const bias = loadLong(emitter, 1n << 63n);
  const shifted = emitter.update("shf", count, emitter.update("xor", bias, value));
  return emitter.update("sub.l", emitter.update("shf", count, bias), shifted);
}

function divideUnsigned(emitter: Emitter, { operator, type, left, right }: Binary): Register {
  const dividend = selectValue(emitter, convert("i64", left, false));
  const divisor = selectValue(emitter, convert("i64", right, false));
  const quotient =
    type === "i64"
      ? callUdiv64(emitter, dividend, divisor)
      : emitter.update("div.l", divisor, operator === "urem" ? emitter.copy(dividend) : dividend);
  if (operator === "udiv") return quotient;
  const suffix = SUFFIX[type];
  return emitter.update(`sub.${suffix}`, emitter.update(`mul.${suffix}`, divisor, quotient), dividend);
}

/** `udiv64` keeps every register, so to the allocator this is no call. */
function callUdiv64(emitter: Emitter, dividend: Register, divisor: Register): Register {
  const quotient = newRegister("s");
  emitter.perform("psh.l", divisor);
  emitter.perform("psh.l", dividend);
  emitter.perform("callq", "udiv64");
  emitter.emit("defines", "pop.l", quotient);
  emitter.perform("add.w", "#8", SP);
  return quotient;
}
