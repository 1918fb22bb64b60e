/** Selects instructions for expressions. The bits of a register above a value's own are undefined. */
import { isFloat, SIZE_OF } from "../ir/ir.ts";
import type { Binary, Expression, ScalarType } from "../ir/ir.ts";
import { selectAddress, selectDirectAddress } from "./addresses.ts";
import { selectBinary } from "./arithmetic.ts";
import { selectCondition } from "./conditions.ts";
import { selectConversion } from "./conversions.ts";
import { MEMORY_SUFFIX, SUFFIX, type Emitter } from "./emitter.ts";
import { floatBits } from "./floats.ts";
import { formatAddress, type Bank, type Operand, type Register } from "./instructions.ts";

function needsScalarBank(type: ScalarType): boolean {
  return type === "i64" || isFloat(type);
}

/** The bank in which the value needs the fewest moves; address registers where it makes no difference. */
export function bestBank(emitter: Emitter, ...values: Expression[]): Bank {
  return values.some((value) => prefersScalarBank(emitter, value)) ? "s" : "a";
}

function prefersScalarBank(emitter: Emitter, value: Expression): boolean {
  if (needsScalarBank(value.type)) return true;
  switch (value.kind) {
    case "temporary":
      return emitter.temporaries.get(value)?.bank === "s";
    case "negate":
    case "complement":
    case "convert":
    case "reinterpret":
      return prefersScalarBank(emitter, value.operand);
    case "binary":
      return (
        isScalarOnly(value) ||
        prefersScalarBank(emitter, value.left) ||
        prefersScalarBank(emitter, value.right)
      );
    default:
      return false;
  }
}

/** These work on a 64-bit extension of their operands. */
function isScalarOnly({ operator }: Binary): boolean {
  return operator === "sar" || operator === "udiv" || operator === "urem";
}

/** Computes a value into a register of `bank`, or a scalar one if its type needs that. */
export function selectValue(emitter: Emitter, value: Expression, bank = bestBank(emitter, value)): Register {
  if (needsScalarBank(value.type)) bank = "s";
  return emitter.inBank(compute(emitter, value, bank), bank);
}

/** An immediate if the value is a 32-bit constant, else a register. */
export function selectOperand(emitter: Emitter, value: Expression, bank: Bank): Operand {
  return immediateFor(emitter, value) ?? selectValue(emitter, value, bank);
}

export function immediateFor(emitter: Emitter, value: Expression): string | undefined {
  if (SIZE_OF[value.type] > 4) return undefined;
  if (value.kind === "integer") return `#${value.value}`;
  if (value.kind === "symbol") return `#${value.name}`;
  if (value.kind !== "float") return undefined;
  return `#0x${floatBits(value.value, value.type, emitter.module.floatMode).toString(16)}`;
}

export function loadLong(emitter: Emitter, bits: bigint): Register {
  const low = BigInt.asIntN(32, bits);
  if (low === BigInt.asIntN(64, bits)) return emitter.define("ld.l", `#${low}`, "s");
  const result = emitter.define("ld.d", `#0x${BigInt.asUintN(32, bits >> 32n).toString(16)}`, "s");
  return low === 0n ? result : emitter.update("ld.w", `#${low}`, result);
}

function compute(emitter: Emitter, value: Expression, bank: Bank): Register {
  const immediate = immediateFor(emitter, value);
  if (immediate !== undefined) return emitter.define("ld.w", immediate, bank);
  switch (value.kind) {
    case "integer":
      return loadLong(emitter, value.value);
    case "float":
      return loadLong(emitter, floatBits(value.value, value.type, emitter.module.floatMode));
    case "temporary": {
      const register = emitter.temporaries.get(value);
      if (!register) throw new Error("a temporary is used before it is set");
      return register;
    }
    case "symbol":
    case "slot":
      return computeSum(emitter, value, bank);
    case "load":
      return emitter.define(`ld.${MEMORY_SUFFIX[value.type]}`, selectAddress(emitter, value.address), bank);
    case "negate": {
      const suffix = SIZE_OF[value.type] < 4 ? "w" : SUFFIX[value.type];
      return emitter.define(`neg.${suffix}`, selectValue(emitter, value.operand, bank), bank);
    }
    case "complement":
      return emitter.define("not", selectValue(emitter, value.operand, bank), bank);
    case "reinterpret":
      return selectValue(emitter, value.operand, "s");
    case "elementary": {
      const mnemonic = `${value.name}.${SUFFIX[value.type]}`;
      const operand = selectValue(emitter, value.operand);
      if (value.name === "frint") return emitter.define(mnemonic, operand, "s");
      const result = operand.shared ? emitter.copy(operand) : operand;
      emitter.emit("updates", mnemonic, result);
      return result;
    }
    case "binary":
      if (value.operator === "add" && value.type === "i32" && (bank === "a" || isAddress(value.left))) {
        return computeSum(emitter, value, bank);
      }
      return selectBinary(emitter, value, isScalarOnly(value) ? "s" : bank);
    case "convert":
      return selectConversion(emitter, value, bank);
    case "test": {
      const flag = selectCondition(emitter, value.condition);
      const done = emitter.module.newLabel();
      const result = emitter.define("ld.w", "#0", bank);
      emitter.branchOnFlag(flag.bank, !flag.whenTrue, done);
      emitter.update("ld.w", `#${value.whenTrue}`, result);
      emitter.place(done);
      return result;
    }
  }
}

function isAddress({ kind }: Expression): boolean {
  return kind === "symbol" || kind === "slot";
}

function computeSum(emitter: Emitter, sum: Expression, bank: Bank): Register {
  const memory = selectDirectAddress(emitter, sum);
  const { base, symbol, offset } = memory;
  if (!base) return emitter.define("ld.w", `#${formatAddress(symbol, offset)}`, bank);
  if (base.shared || symbol !== undefined || bank === "s") return emitter.define("ldea", memory, bank);
  if (offset === 0) return base;
  return offset > 0
    ? emitter.update("add.w", `#${offset}`, base)
    : emitter.update("sub.w", `#${-offset}`, base);
}
