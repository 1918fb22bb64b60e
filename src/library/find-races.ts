import { findRacesInFile } from "../analysis/races/recording-races.ts";
import { abortable, asJson, text } from "./boundary.ts";
import type { Findings } from "./findings.ts";
import type { Abortable } from "./options.ts";

/** Finds the data races, deadlocks and heap errors of the recording in a file, as `tadb races` does. */
export function findRaces(recording: string, options: Abortable = {}): Promise<Findings> {
  return abortable<Findings>(options, async () => {
    const { all } = await findRacesInFile(text("the recording's path", recording), {
      signal: options.signal,
    });
    return asJson(all);
  });
}
