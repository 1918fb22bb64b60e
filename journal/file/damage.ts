import { UserError } from "../../support/errors.ts";

export class DamageError extends UserError {}

/** What happened from `from` up to `to` cannot be read. Either is null if the file no longer tells. */
export interface Gap {
  readonly from: number | null;
  readonly to: number | null;
}

/** Bytes of a recording that are not as they were written. */
export interface Damage {
  readonly offset: number;
  readonly length: number;
  readonly cause: string;
  readonly lost: Gap[];
}

const GAPS_NAMED = 3;

export const failsChecksum = (offset: number): string => `the frame at offset ${offset} fails its checksum`;

export function gapText({ from, to }: Gap): string {
  if (from === null) return to === null ? "all times" : `times before 0t${to}`;
  return to === null ? `any times after 0t${from}` : `times 0t${from} to 0t${to}`;
}

/** A lone snapshot between two gaps is not worth naming. */
function joined(gaps: readonly Gap[]): Gap[] {
  const spans: Gap[] = [];
  for (const gap of gaps)
    spans.push(spans.at(-1)?.to === gap.from ? { from: spans.pop()!.from, to: gap.to } : gap);
  return spans;
}

export function damageText(path: string, { cause, lost: gaps }: Damage): string {
  const lost = joined(gaps);
  const more = lost.length > GAPS_NAMED ? [`${lost.length - GAPS_NAMED} more spans`] : [];
  const times = [...lost.slice(0, GAPS_NAMED).map(gapText), ...more].join(" and ");
  return `${path} is damaged: ${cause}; ${lost.length === 0 ? "no time is" : `${times} are`} lost`;
}
