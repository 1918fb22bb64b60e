import { convert } from "../ir/expressions.ts";
import { isFloat, SIZE_OF, type Conversion } from "../ir/ir.ts";
import { SUFFIX, type Emitter } from "./emitter.ts";
import type { Bank, Register } from "./instructions.ts";
import { loadLong, selectValue } from "./values.ts";

export function selectConversion(emitter: Emitter, conversion: Conversion, bank: Bank): Register {
  const { type, operand, signed } = conversion;
  const from = operand.type;
  if (isFloat(from)) {
    // A result out of range keeps its low bits, which are right for both unsigned types.
    const to = isFloat(type) || signed ? SUFFIX[type] : "l";
    return emitter.define(`cvt${SUFFIX[from]}.${to}`, selectValue(emitter, operand), "s");
  }
  if (isFloat(type)) {
    if (!signed && from === "i64") return unsignedLongToFloat(emitter, conversion);
    const source = signed ? operand : convert("i64", operand, false);
    return emitter.define(
      `cvt${SUFFIX[source.type]}.${SUFFIX[type]}`,
      selectValue(emitter, source, "s"),
      "s",
    );
  }
  if (SIZE_OF[type] < SIZE_OF[from]) return selectValue(emitter, operand, bank);
  if (type === "i64") {
    const word = selectValue(emitter, convert("i32", operand, signed), "s");
    return signed ? emitter.define("cvtw.l", word, "s") : emitter.update("ld.u", "#0", word);
  }
  const narrow = selectValue(emitter, operand, bank);
  if (signed) return emitter.define(`cvt${SUFFIX[from]}.w`, narrow, bank);
  return emitter.update("and", from === "i8" ? "#0xff" : "#0xffff", narrow);
}

function unsignedLongToFloat(emitter: Emitter, { type, operand }: Conversion): Register {
  const suffix = SUFFIX[type];
  const done = emitter.module.newLabel();
  const value = emitter.copy(selectValue(emitter, operand));
  const result = emitter.define(`cvtl.${suffix}`, value, "s");
  emitter.perform("le.l", loadLong(emitter, 0n), value);
  emitter.branchOnFlag("s", true, done);
  // Halve it, keeping the lost bit so that it still rounds the same way, and double the result.
  const lostBit = emitter.update("and", value, loadLong(emitter, 1n));
  emitter.update("or", lostBit, emitter.update("shf", "#-1", value));
  emitter.emit("defines", `cvtl.${suffix}`, value, result);
  emitter.update(`add.${suffix}`, result, result);
  emitter.place(done);
  return result;
}
