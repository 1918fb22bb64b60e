/** Sizes, alignments, and the places of members. */
import { alignUp } from "../../ir/ir.ts";
import type { BitField, Member, RecordLayout, RecordType, Type } from "./types.ts";

const STRICTEST_ALIGNMENT = 4;

/** Whether objects of the type have a size. */
export function isComplete(type: Type): boolean {
  if (type.kind === "array") return type.length !== undefined;
  if (type.kind === "record") return type.definition.layout !== undefined;
  return type.kind !== "void" && type.kind !== "function";
}

/** As in GNU C, void and functions count as one byte. Other incomplete types count as none. */
export function sizeOf(type: Type): number {
  switch (type.kind) {
    case "integer":
    case "floating":
      return type.size;
    case "pointer":
      return 4;
    case "array":
      return (type.length ?? 0) * sizeOf(type.element);
    case "record":
      return type.definition.layout?.size ?? 0;
    case "void":
    case "function":
      return 1;
  }
}

export function alignmentOf(type: Type): number {
  if (type.kind === "array") return alignmentOf(type.element);
  if (type.kind === "record") return type.definition.layout?.alignment ?? 1;
  return Math.min(sizeOf(type), STRICTEST_ALIGNMENT);
}

export function membersOf(type: RecordType): readonly Member[] {
  return type.definition.layout?.members ?? [];
}

export interface Field {
  readonly name?: string;
  readonly type: Type;
  readonly width?: number;
}

export function layOutRecord(keyword: "struct" | "union", fields: readonly Field[]): RecordLayout {
  const members: Member[] = [];
  let alignment = 1;
  let endBit = 0;
  for (const { name, type, width } of fields) {
    const unitBits = alignmentOf(type) * 8;
    const typeBits = sizeOf(type) * 8;
    const next = keyword === "union" ? 0 : endBit;
    const fitsHere = width !== undefined && width > 0 && (next % unitBits) + width <= typeBits;
    const startBit = fitsHere ? next : alignUp(next, unitBits);
    endBit = Math.max(endBit, startBit + (width ?? typeBits));
    if (width !== undefined && name === undefined) continue;
    alignment = Math.max(alignment, alignmentOf(type));
    const place =
      width === undefined ? { offset: startBit / 8 } : placeBitField(startBit, width, unitBits / 8);
    members.push({ name, type, ...place });
  }
  return { members, alignment, size: alignUp(Math.ceil(endBit / 8), alignment), paths: findPaths(members) };
}

/** The unit is the smallest that covers the field, so that threads do not meet on its neighbours. */
function placeBitField(
  startBit: number,
  width: number,
  alignment: number,
): { offset: number; bitField: BitField } {
  const first = Math.floor(startBit / 8);
  const end = Math.ceil((startBit + width) / 8);
  const unitSize = ([1, 2, 4] as const).find((size) => size >= end - first) ?? 8;
  const offset = Math.max(first - (first % alignment), end - unitSize);
  return { offset, bitField: { unitSize, width, shift: (offset + unitSize) * 8 - startBit - width } };
}

function findPaths(members: readonly Member[]): Map<string, readonly number[]> {
  const paths = new Map<string, readonly number[]>();
  members.forEach(({ name, type }, index) => {
    if (name !== undefined) paths.set(name, [index]);
    else if (type.kind === "record") {
      for (const [inner, path] of type.definition.layout?.paths ?? []) paths.set(inner, [index, ...path]);
    }
  });
  return paths;
}
