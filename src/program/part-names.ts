import { type BoundReader, isRecord, type Member, plain, sizeOf, type Type } from "./types.ts";

/** Damaged data could make a structure hold itself. */
const DEEPEST = 100;

/** The bytes that a member has bits in. A flexible array has no end. */
function extentOf({ offset, bits, type }: Member): [number, number] {
  if (!bits) return [offset, offset + (sizeOf(type) ?? Infinity)];
  const end = offset + bits.size;
  return [end - Math.ceil((bits.shift + bits.width) / 8), end - Math.floor(bits.shift / 8)];
}

function partsOf(whole: Type): Type[] {
  const type = plain(whole);
  if (type.kind === "array") return [type.element];
  return isRecord(type) ? (type.members ?? []).map((member) => member.type) : [];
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
  const fits = (type: Type): boolean => sizeOf(type) === size;
  return (
    holding.find(({ type }) => fits(type)) ??
    holding.find(({ type }) => partsOf(type).some(fits)) ??
    holding[0]
  );
}

/** What to append to an object's name to name the smallest part that holds the bytes: `[3].balance`. */
export function partName(whole: Type, offset: number, size: number, boundOf?: BoundReader): string {
  let path = "";
  let type = plain(whole);
  /** Of an array in column order, last first. */
  let subscripts: number[] = [];
  for (let depth = 0; depth < DEEPEST; depth++) {
    if (type.kind === "array") {
      const stride = sizeOf(type.element, boundOf);
      if (type.string || !stride || (offset % stride) + size > stride) break;
      const lower = typeof type.lower === "object" ? boundOf?.(type.lower) : type.lower;
      const subscript = Math.floor(offset / stride) + (lower ?? 0);
      subscripts.push(subscript);
      if (!type.columnMajor) {
        path +=
          type.lower === undefined && subscripts.length === 1
            ? `[${subscript}]`
            : `(${subscripts.toReversed().join(",")})`;
        subscripts = [];
      }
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
