import type { Damage } from "../../../journal/file/damage.ts";
import { Recording } from "../../../journal/file/recording.ts";
import { type Findings, type FindOptions, findRaces } from "./find-races.ts";

export interface RecordingFindings {
  /** Closed by now. It still tells its stretches and its damage. */
  readonly recording: Recording;
  /** One for each stretch. */
  readonly parts: readonly Findings[];
  /** What `tadb races --json` prints. */
  readonly all: Findings & { readonly damage?: readonly Damage[] };
}

function merged(parts: readonly Findings[]): Findings {
  return {
    ...parts[0],
    races: parts.flatMap(({ races }) => races),
    deadlocks: parts.flatMap(({ deadlocks }) => deadlocks),
    heapErrors: parts.flatMap(({ heapErrors }) => heapErrors),
    ...(parts.some(({ cycleSearchGaveUp }) => cycleSearchGaveUp) && { cycleSearchGaveUp: true }),
  };
}

/** Analyses all that can be read of a file. */
export async function findRacesInFile(path: string, options: FindOptions = {}): Promise<RecordingFindings> {
  const recording = new Recording(path, Infinity);
  const { stretches, damage } = recording;
  const parts: Findings[] = [];
  try {
    for (const journal of stretches) parts.push(await findRaces(journal, options));
  } finally {
    recording.close();
  }
  return { recording, parts, all: { ...merged(parts), ...(damage.length > 0 && { damage }) } };
}
