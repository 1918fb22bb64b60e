import type { Mapping } from "./tables.ts";

/** The index of the first mapping that ends above `address`. */
function firstAbove(mappings: readonly Mapping[], address: number): number {
  let low = 0;
  for (let high = mappings.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (mappings[middle].end <= address) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The parts of the mappings that lie in a range. */
export function mappingsIn(mappings: readonly Mapping[], start: number, end: number): Mapping[] {
  const parts: Mapping[] = [];
  if (start >= end) return parts;
  for (let n = firstAbove(mappings, start); n < mappings.length && mappings[n].start < end; n++)
    if (mappings[n].start < mappings[n].end) parts.push(clipped(mappings[n], start, end));
  return parts;
}

function clipped(mapping: Mapping, from: number, to: number): Mapping {
  const { protection, kind, store } = mapping;
  const start = Math.max(mapping.start, from);
  const end = Math.min(mapping.end, to);
  return mapping.origin === undefined ? { start, end, protection, kind, store } : { ...mapping, start, end };
}

function continues(before: Mapping | undefined, after: Mapping): before is Mapping {
  return (
    before?.end === after.start &&
    before.protection === after.protection &&
    before.kind === after.kind &&
    before.store === after.store &&
    before.origin === after.origin
  );
}

/** The mappings with a range cleared and, if given, `added` put there. Like neighbours are joined. */
export function withRange(
  mappings: readonly Mapping[],
  start: number,
  end: number,
  added: Mapping | null,
): Mapping[] {
  const [first, last] = [firstAbove(mappings, start - 1), firstAbove(mappings, end) + 1];
  const near = mappings.slice(first, last);
  const joined: Mapping[] = [];
  for (const mapping of [
    ...mappingsIn(near, 0, start),
    ...(added ? [added] : []),
    ...mappingsIn(near, end, Infinity),
  ]) {
    const before = joined.at(-1);
    if (continues(before, mapping)) joined[joined.length - 1] = { ...before, end: mapping.end };
    else joined.push(mapping);
  }
  return mappings.slice(0, first).concat(joined, mappings.slice(last));
}
