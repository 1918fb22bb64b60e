import { type BoundReader, isRecord, type Member, plain, sizeOf, type Type } from "./types.ts";

/** Damaged data could make a structure hold itself. */
const DEEPEST = 100;

/** The bytes that a member has bits in. A flexible array has no end. */
function extentOf({ offset, bits, type }: Member): [number, number] {
  if (!bits) return [offset, offset + (sizeOf(type) ?? Infinity)];
  const end = offset + bits.size;
  return [end - Math.ceil((bits.shift + bits.width) / 8), end - Math.floor(bits.shift / 8)];
}

/** A bit-field is reached through its whole unit, so it is named only if no other member shares the bytes. */
function memberHolding(
  members: readonly Member[],
  offset: number,
  size: number,
  isUnion: boolean,
): Member | undefined {
  const touched = members.filter((member) => {
    const [start, end] = extentOf(member);
    return start < offset + size && offset < end;
  });
  const holding = touched.filter((member) => {
    const [start, end] = extentOf(member);
    return member.bits !== undefined || (start <= offset && offset + size <= end);
  });
  if (!isUnion) return touched.length === 1 ? holding[0] : undefined;
  return holding.find(({ type }) => sizeOf(type) === size) ?? holding[0];
}

/** What to append to an object's name to name the smallest part that holds the bytes: `[3].balance`. */
export function partName(whole: Type, offset: number, size: number, boundOf?: BoundReader): string {
  let path = "";
  let type = plain(whole);
  for (let depth = 0; depth < DEEPEST; depth++) {
    if (type.kind === "array") {
      const stride = sizeOf(type.element, boundOf);
      if (!stride || (offset % stride) + size > stride) break;
      const lower = typeof type.lower === "object" ? boundOf?.(type.lower) : type.lower;
      path += `[${Math.floor(offset / stride) + (lower ?? 0)}]`;
      offset %= stride;
      type = plain(type.element);
    } else {
      const member = isRecord(type) && memberHolding(type.members ?? [], offset, size, type.kind === "union");
      if (!member) break;
      if (member.name !== undefined) path += `.${member.name}`;
      offset -= member.offset;
      type = plain(member.type);
    }
  }
  return path;
}
