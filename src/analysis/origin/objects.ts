import { REGISTER_OF_CELL } from "../../../journal/state/registers.ts";
import { type Bits, extentOf } from "./bits.ts";

/** Sorts bits into the objects that they are of. Overlaps always join; `joins` decides for memory `gap` bytes apart. */
export function objectsOf<Item extends { readonly bits: Bits }>(
  items: readonly Item[],
  joins: (item: Item, previous: Item, gap: number) => boolean,
): Item[][] {
  const rowOf = ({ space, owner, packet }: Bits): string => `${space} ${owner.thread.id} ${packet}`;
  const sorted = items
    .map((item) => ({ item, row: rowOf(item.bits), span: spanOf(item.bits) }))
    .sort((a, b) => a.row.localeCompare(b.row) || a.span[0] - b.span[0]);
  const objects: Item[][] = [];
  let end = 0;
  sorted.forEach(({ item, row, span }, n) => {
    const gap = span[0] - end;
    const isPart =
      sorted[n - 1]?.row === row &&
      (gap < 0 || (item.bits.space !== "cell" && joins(item, sorted[n - 1].item, gap)));
    if (isPart) objects[objects.length - 1].push(item);
    else objects.push([item]);
    end = isPart ? Math.max(end, span[1]) : span[1];
  });
  return objects;
}

function spanOf(bits: Bits): [number, number] {
  const [start, end] = extentOf(bits);
  if (bits.space !== "cell") return [start, end];
  const { cell, cells } = REGISTER_OF_CELL[start >> 2];
  return [4 * cell, 4 * (cell + cells)];
}
