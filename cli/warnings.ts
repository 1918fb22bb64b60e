import type { Recording } from "../journal/file/recording.ts";
import { say } from "./output.ts";

/** The exit status of a command that did what it could, though times that it was asked about are lost. */
export const TIMES_LOST = 2;

/** Says where a recording is damaged or cut short. */
export function warnOf(recording: Recording): void {
  for (const line of recording.warnings) say(`tadb: ${line}`);
}

export function lacksTimes({ gaps }: Recording, from: number, to: number): boolean {
  return gaps.some((gap) => (gap.from ?? 0) <= to && from <= (gap.to ?? Infinity));
}
