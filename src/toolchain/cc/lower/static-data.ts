/** Lays out the initial values of static objects. */
import type { DataBudget } from "../../data-budget.ts";
import type { DataObject, Image, Patch } from "../../ir/ir.ts";
import { SourceError } from "../../source.ts";
import { evaluateConstant } from "../check/constants.ts";
import {
  alignmentOfVariable,
  type Expression,
  type InitializedPart,
  type Initializer,
  type Variable,
} from "../check/tree.ts";
import { sizeOf } from "../types/layout.ts";
import { scalarTypeOf } from "./scalars.ts";
import type { Symbols } from "./symbols.ts";

export function lowerStaticObject(symbols: Symbols, variable: Variable, budget: DataBudget): DataObject {
  const { type, initializer } = variable;
  // Values for a flexible array make the object larger than its type.
  const size = (initializer ?? []).reduce(
    (end, part) => Math.max(end, part.bitField ? 0 : part.offset + sizeOf(part.type)),
    sizeOf(type),
  );
  const exported = variable.linkage === "external";
  const isCommon = exported && variable.status === "tentative" && !variable.weak;
  const hasImage = initializer !== undefined && !initializer.every(isZero);
  const isShared = isCommon && variable.duration !== "thread";
  const limit = isShared ? undefined : budget.spend(hasImage ? "contents" : "zeros", size);
  if (limit !== undefined)
    throw new SourceError(
      variable.position,
      `the ${hasImage ? "initialized" : "static"} data would exceed ${limit}`,
    );
  return {
    name: symbols.ofVariable(variable),
    exported,
    storage: variable.duration === "thread" ? "thread" : isCommon ? "common" : "writable",
    size,
    alignment: alignmentOfVariable(variable),
    image: hasImage ? buildImage(symbols, initializer, size) : undefined,
  };
}

export function isZero({ value }: InitializedPart): boolean {
  return (
    (value.kind === "integer" && value.value === 0n) || (value.kind === "float" && Object.is(value.value, 0))
  );
}

function buildImage(symbols: Symbols, initializer: Initializer, size: number): Image {
  // The unit of a packed bit-field may reach past the end.
  const bytes = Buffer.alloc(size + 8);
  const patches = new Map<number, Patch>();
  const write = (part: InitializedPart, base: number): void => {
    const { type, value, bitField } = part;
    const offset = base + part.offset;
    patches.delete(offset);
    if (value.kind === "string") return void bytes.write(value.bytes, offset, sizeOf(type), "latin1");
    const literal = partsOfLiteral(value);
    if (literal) return literal.forEach((inner) => write(inner, offset));
    const constant = evaluateConstant(value);
    if (!constant || (bitField && constant.kind !== "integer")) {
      throw new SourceError(value.position, "the initializer of a static object must be a constant");
    }
    if (constant.kind === "integer") {
      const { unitSize, shift, width } = bitField ?? {
        unitSize: sizeOf(type),
        shift: 0,
        width: sizeOf(type) * 8,
      };
      writeBits(bytes.subarray(offset, offset + unitSize), constant.value, shift, width);
    } else if (constant.kind === "float") {
      patches.set(offset, { kind: "float", type: scalarTypeOf(type), value: constant.value });
    } else {
      const origin = constant.origin && symbols.ofAddress(constant.origin);
      patches.set(offset, {
        kind: "address",
        symbol: symbols.ofAddress(constant.base),
        origin,
        offset: constant.offset,
      });
    }
  };
  for (const part of initializer) write(part, 0);
  return { bytes: bytes.subarray(0, size), patches };
}

/** GNU C takes a compound literal for the list in its braces, and likewise a const structure. */
function partsOfLiteral(value: Expression): Initializer | undefined {
  if (value.kind === "compound-literal") return value.initializer;
  if (value.kind !== "variable" || value.type.kind === "array") return undefined;
  const isFixed = value.variable.name === undefined || (value.type.const && value.type.kind === "record");
  return isFixed ? value.variable.initializer : undefined;
}

function writeBits(unit: Uint8Array, value: bigint, shift: number, width: number): void {
  let mask = ((1n << BigInt(width)) - 1n) << BigInt(shift);
  let bits = (value << BigInt(shift)) & mask;
  for (let index = unit.length - 1; index >= 0; index--, mask >>= 8n, bits >>= 8n) {
    unit[index] = (unit[index] & ~Number(mask & 0xffn)) | Number(bits & 0xffn);
  }
}
