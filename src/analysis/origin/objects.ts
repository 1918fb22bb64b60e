import { REGISTER_OF_CELL } from "../../../journal/state/registers.ts";
import { type Bits, extentOf } from "./bits.ts";

/** Sorts bits into the objects that they are of: a register, or memory that overlaps or may join what it touches. */
export function objectsOf<Item extends { readonly bits: Bits }>(
  items: readonly Item[],
  mayJoin: (item: Item) => boolean,
): Item[][] {
  const objects: { end: number; items: Item[] }[] = [];
  const rowOf = ({ space, owner, packet }: Bits): string => `${space} ${owner.thread.id} ${packet}`;
  const sorted = items
    .map((item) => ({ item, row: rowOf(item.bits), extent: spanOf(item.bits) }))
    .sort((a, b) => a.row.localeCompare(b.row) || a.extent[0] - b.extent[0]);
  sorted.forEach(({ item, row, extent: [start, end] }, n) => {
    const last = objects.at(-1);
    const joins =
      last !== undefined &&
      sorted[n - 1].row === row &&
      start < last.end + Number(item.bits.space !== "cell" && mayJoin(item));
    if (!joins) return void objects.push({ end, items: [item] });
    last.items.push(item);
    last.end = Math.max(last.end, end);
  });
  return objects.map((object) => object.items);
}

function spanOf(bits: Bits): [number, number] {
  const [start, end] = extentOf(bits);
  if (bits.space !== "cell") return [start, end];
  const { cell, cells } = REGISTER_OF_CELL[start >> 2];
  return [4 * cell, 4 * (cell + cells)];
}
