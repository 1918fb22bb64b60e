// The stretch of time that is shown. Its ends need not be whole numbers.
export interface Range {
  readonly from: number;
  readonly to: number;
}

export const lengthOf = ({ from, to }: Range): number => to - from;
export const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(value, most));

/** At least one instruction long, and within `whole`. */
export function fitted(range: Range, whole: Range): Range {
  const length = clamp(lengthOf(range), 1, lengthOf(whole));
  const from = clamp(range.from, whole.from, whole.to - length);
  return { from, to: from + length };
}

/** A factor below 1 zooms in. `anchor` stays where it is on the screen. */
export function zoomed(range: Range, factor: number, anchor: number, whole: Range): Range {
  const length = clamp(lengthOf(range) * factor, 1, lengthOf(whole));
  const from = anchor - ((anchor - range.from) / lengthOf(range)) * length;
  return fitted({ from, to: from + length }, whole);
}

export const shifted = ({ from, to }: Range, distance: number): Range => ({
  from: from + distance,
  to: to + distance,
});
export const centred = (time: number, length: number): Range => ({
  from: time - length / 2,
  to: time + length / 2,
});

/** Round times, about `most` of them at most. */
export function ticksOf(range: Range, most: number): number[] {
  const least = Math.max(lengthOf(range) / Math.max(most, 1), 1);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * [1, 2, 5, 10].find((multiple) => multiple * power >= least)!;
  const first = Math.ceil(range.from / step);
  return Array.from({ length: Math.floor(range.to / step) - first + 1 }, (_, n) => (first + n) * step);
}
