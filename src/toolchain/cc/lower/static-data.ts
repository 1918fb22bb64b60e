/** Lays out the initial values of static objects. */
import type { DataObject, Image, Patch } from "../../ir/ir.ts";
import { SourceError } from "../../source.ts";
import { evaluateConstant } from "../check/constants.ts";
import type { Expression, InitializedPart, Initializer, Variable } from "../check/tree.ts";
import { alignmentOf, sizeOf } from "../types/layout.ts";
import { scalarTypeOf } from "./scalars.ts";
import type { Symbols } from "./symbols.ts";

export function lowerStaticObject(symbols: Symbols, variable: Variable): DataObject {
  const { type, initializer } = variable;
  const size = sizeOf(type);
  const exported = variable.linkage === "external";
  const isCommon = exported && variable.status === "tentative";
  return {
    name: symbols.ofVariable(variable),
    exported,
    storage: variable.duration === "thread" ? "thread" : isCommon ? "common" : "writable",
    size,
    alignment: alignmentOf(type),
    image: initializer && !initializer.every(isZero) ? buildImage(symbols, initializer, size) : undefined,
  };
}

export function isZero({ value }: InitializedPart): boolean {
  return (
    (value.kind === "integer" && value.value === 0n) || (value.kind === "float" && Object.is(value.value, 0))
  );
}

function buildImage(symbols: Symbols, initializer: Initializer, size: number): Image {
  const bytes = Buffer.alloc(size);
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
      const { base: target } = constant;
      const symbol =
        target.kind === "string" ? symbols.ofString(target) : symbols.ofVariable(target.variable);
      patches.set(offset, { kind: "address", symbol, offset: constant.offset });
    }
  };
  for (const part of initializer) write(part, 0);
  return { bytes, patches };
}

/** GNU C takes a compound literal for the list in its braces. */
function partsOfLiteral(value: Expression): Initializer | undefined {
  if (value.kind === "compound-literal") return value.initializer;
  return value.kind === "variable" && value.variable.name === undefined
    ? value.variable.initializer
    : undefined;
}

function writeBits(unit: Uint8Array, value: bigint, shift: number, width: number): void {
  let mask = ((1n << BigInt(width)) - 1n) << BigInt(shift);
  let bits = (value << BigInt(shift)) & mask;
  for (let index = unit.length - 1; index >= 0; index--, mask >>= 8n, bits >>= 8n) {
    unit[index] = (unit[index] & ~Number(mask & 0xffn)) | Number(bits & 0xffn);
  }
}
