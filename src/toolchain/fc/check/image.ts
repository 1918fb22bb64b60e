/** The initial bytes of a block of memory. */
import type { Image, Patch } from "../../ir/ir.ts";
import type { InitialValue } from "./context.ts";
import { fitString } from "./conversions.ts";

/** The offset is within the block. */
export type Write = Omit<InitialValue, "variable">;

export function isZero({ value: { value } }: Write): boolean {
  return [value].flat().every((part) => part === 0n || part === false || Object.is(part, 0));
}

/** A later write replaces an earlier one. */
export function buildImage(blockSize: number, writes: readonly Write[]): Image {
  const bytes = Buffer.alloc(blockSize);
  const patches = new Map<number, Patch>();
  let lastPatch = -1;
  for (const { offset, size, count, value: constant } of writes) {
    const { value } = constant;
    const end = offset + size * count;
    if (size === 0) continue;
    for (let at = offset; at < end && at <= lastPatch; at++) patches.delete(at);
    if (typeof value === "string") {
      bytes.fill(fitString(value, size), offset, end, "latin1");
    } else if (typeof value === "bigint" || typeof value === "boolean") {
      const digits = BigInt.asUintN(8 * size, BigInt(value)).toString(16);
      bytes.fill(digits.padStart(2 * size, "0"), offset, end, "hex");
    } else {
      bytes.fill(0, offset, end);
      const parts = [value].flat();
      const partSize = size / parts.length;
      for (const [index, part] of parts.entries()) {
        // Zero has the same bits in both float formats.
        if (Object.is(part, 0)) continue;
        const patch: Patch = { kind: "float", type: partSize === 4 ? "f32" : "f64", value: part };
        for (let at = offset + index * partSize; at < end; at += size) patches.set(at, patch);
        lastPatch = Math.max(lastPatch, end - partSize);
      }
    }
  }
  return { bytes, patches };
}
