import type { Variable } from "../check/tree.ts";

/** An array whose last dimension is declared as 1 may be an old way of saying "the rest of the block". */
function bytesOf({ type, dimensions }: Variable): number {
  let bytes = type.size ?? Infinity;
  for (const [index, { lower, upper }] of dimensions.entries()) {
    if (lower.kind !== "constant" || upper?.kind !== "constant") return Infinity;
    const count = Number(upper.value) - Number(lower.value) + 1;
    if (count === 1 && index === dimensions.length - 1) return Infinity;
    bytes *= count;
  }
  return bytes;
}

/** Whether two variables may share a byte. The standard forbids that to a dummy which is assigned. */
export function mayOverlap(one: Variable, other: Variable): boolean {
  if (one === other) return true;
  const [first, second] = [one.home, other.home];
  if (first.kind !== "block" || second.kind !== "block") return false;
  const isSameCommon = first.block.kind === "common" && first.block.symbol === second.block.symbol;
  if (first.block !== second.block && !isSameCommon) return false;
  return first.offset < second.offset + bytesOf(other) && second.offset < first.offset + bytesOf(one);
}

export function aliasAmong(variable: Variable, others: Iterable<Variable>): Variable | undefined {
  return [...others].find((other) => other !== variable && mayOverlap(variable, other));
}
