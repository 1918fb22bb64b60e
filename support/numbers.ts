export function alignUp(value: number, alignment: number): number {
  return Math.ceil(value / alignment) * alignment;
}

export const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);

/** To the nearest whole number, with halves away from zero. */
export const roundAway = (value: number): number => Math.sign(value) * Math.round(Math.abs(value));
