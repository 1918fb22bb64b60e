export const SIZE_UNITS = ["", "K", "M", "G", "T"];

/** The bytes in `500K`, `1.5M`, `2GiB` or `4096`; undefined for what is no size. */
export function parseSize(text: string): number | undefined {
  const match = /^(\d+(?:\.\d+)?)(?:([KMGT])i?)?B?$/i.exec(text);
  if (match === null) return undefined;
  const bytes = Math.floor(Number(match[1]) * 1024 ** SIZE_UNITS.indexOf(match.at(2)?.toUpperCase() ?? ""));
  return Number.isSafeInteger(bytes) && bytes > 0 ? bytes : undefined;
}

/** As `parseSize` reads it, rounded up to a whole number of some unit. */
export function sizeText(bytes: number): string {
  const unit = SIZE_UNITS.findLastIndex(
    (_, n) => n === 0 || bytes % 1024 ** n === 0 || bytes >= 10 * 1024 ** n,
  );
  return `${Math.ceil(bytes / 1024 ** unit)}${SIZE_UNITS[unit]}`;
}
