import { encodeFloat } from "../../../engine/float/format.ts";
import type { ScalarType } from "../ir/ir.ts";

export type FloatMode = "ieee" | "native";

export function floatBits(value: number, type: ScalarType, mode: FloatMode): bigint {
  return encodeFloat(value, type === "f32" ? 4 : 8, mode === "ieee");
}
