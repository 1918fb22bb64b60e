/** Initialises automatic objects. */
import { offsetBy } from "../../ir/expressions.ts";
import type { InitializedPart, Initializer, Variable } from "../check/tree.ts";
import { sizeOf } from "../types/layout.ts";
import { isScalar } from "../types/types.ts";
import { lowerValue } from "./expressions.ts";
import type { FunctionBuilder } from "./function-builder.ts";
import { write } from "./places.ts";
import { isZero } from "./static-data.ts";

export function lowerInitializer(builder: FunctionBuilder, variable: Variable, parts: Initializer): void {
  const start = builder.addressOf(variable);
  const size = sizeOf(variable.type);
  const ascends = parts.every(
    (part, index) => index === 0 || endBit(parts[index - 1]) <= endBit(part) - bitsIn(part),
  );
  const isCovered = ascends && parts.reduce((sum, part) => sum + bitsIn(part), 0) === size * 8;
  if (!isCovered) builder.emit({ kind: "clear", to: start, size });
  for (const part of parts) {
    if (!isCovered && ascends && isZero(part)) continue;
    const { type, bitField } = part;
    const address = offsetBy(start, part.offset);
    const value = lowerValue(builder, part.value);
    if (isScalar(type)) write(builder, { address, type, bitField }, value);
    else builder.emit({ kind: "copy", to: address, from: value, size: sizeOf(type) });
  }
}

function bitsIn({ type, bitField }: InitializedPart): number {
  return bitField?.width ?? sizeOf(type) * 8;
}

function endBit({ offset, type, bitField }: InitializedPart): number {
  return bitField ? (offset + bitField.unitSize) * 8 - bitField.shift : (offset + sizeOf(type)) * 8;
}
