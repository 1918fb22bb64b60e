/** Sizes, alignments, and the places of members. */
import { alignUp } from "../../../../support/numbers.ts";
import type { BitField, Member, RecordLayout, RecordType, Type } from "./types.ts";

const STRICTEST_ALIGNMENT = 4;

/** Whether objects of the type have a size. */
export function isComplete(type: Type): boolean {
  if (type.kind === "array") return (type.length ?? type.variableLength) !== undefined;
  if (type.kind === "record") return type.definition.layout !== undefined;
  return type.kind !== "void" && type.kind !== "function";
}

/** Whether the size is known only at run time, so that `sizeOf` does not apply. */
export function hasVariableSize(type: Type): boolean {
  return type.kind === "array" && (type.variableLength !== undefined || hasVariableSize(type.element));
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
  if (type.alignment) return type.alignment;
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
  readonly packed?: boolean;
  /** What an attribute asks for. */
  readonly alignment?: number;
}

export interface RecordOptions {
  readonly packed: boolean;
  readonly alignment?: number;
  /** No member is aligned more strictly than this. */
  readonly packing?: number;
}

export function layOutRecord(
  keyword: "struct" | "union",
  fields: readonly Field[],
  options: RecordOptions,
): RecordLayout {
  const members: Member[] = [];
  let alignment = options.alignment ?? 1;
  let endBit = 0;
  for (const field of fields) {
    const { name, type, width } = field;
    const isPacked = field.packed || options.packed;
    const wanted = Math.max(isPacked ? 1 : alignmentOf(type), field.alignment ?? 1);
    const unit = width === 0 ? alignmentOf(type) : Math.min(wanted, options.packing ?? Infinity);
    const isTight = isPacked || options.packing !== undefined;
    const typeBits = sizeOf(type) * 8;
    const next = keyword === "union" ? 0 : endBit;
    const fitsHere =
      width &&
      !field.alignment &&
      (isTight ? (next % 8) + width <= 64 : (next % (unit * 8)) + width <= typeBits);
    const startBit = fitsHere ? next : alignUp(next, unit * 8);
    endBit = Math.max(endBit, startBit + (width ?? typeBits));
    if (width !== undefined && name === undefined) continue;
    alignment = Math.max(alignment, unit);
    const place =
      width === undefined
        ? { offset: startBit / 8 }
        : placeBitField(startBit, width, isTight ? Infinity : unit);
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
