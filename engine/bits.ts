// Counts in a 32-bit word.

export const trailingZeros = (word: number): number => (word === 0 ? 32 : 31 - Math.clz32(word & -word));

export function ones(word: number): number {
  let count = 0;
  for (; word !== 0; word &= word - 1) count++;
  return count;
}
