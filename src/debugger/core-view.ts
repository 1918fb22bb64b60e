import type { Core } from "../../engine/dumps/core-reader.ts";
import { HeldBlob, type MachineState } from "../../journal/state/machine-state.ts";
import { shellPath } from "../../support/text.ts";
import { Viewpoint } from "./viewpoint.ts";

/** Stands at a core's one moment, in `thread` if it has one so numbered, else in the one that took the signal. */
export function viewOfCore({ state, victim, signal }: Core, thread: number = victim): Viewpoint {
  const viewpoint = new Viewpoint();
  viewpoint.state = state;
  viewpoint.focus(0, thread in state.threads ? thread : victim);
  viewpoint.hit = { kind: "signal", time: state.time, thread: victim, signal };
  return viewpoint;
}

/** A core does not hold its executable, which names and backtraces need. */
export function stateWithProgram(
  { state }: Core,
  { key, bytes }: { readonly key: string; readonly bytes: Uint8Array },
): MachineState {
  return {
    ...state,
    jobs: { 0: { ...state.jobs[0], program: key } },
    programs: { [key]: new HeldBlob(bytes) },
  };
}

const numeral = (value: number): string => `${value < 10 ? "" : "0t"}${value}`;

/** How to reach the time before a core. */
export function wayBack({ recording, state, victim }: Core): string {
  if (recording === undefined)
    return "a core has no past: run the program with :r, or under tadb record, to go back";
  const commands = `0t${state.time}:g; ${numeral(recording.job)},${numeral(victim)}:f; :-s`;
  return `to go back from this core, run tadb replay ${shellPath(recording.path)} and type ${commands}`;
}
