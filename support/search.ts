/** The last index in a sorted list whose key is at most `value`; -1 if there is none. */
export function lastAtMost<T>(
  sorted: readonly T[],
  value: number,
  key: (item: T, index: number) => number,
): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (key(sorted[middle], middle) <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
