import type { MachineState } from "../../journal/state/machine-state.ts";
import type { Thread } from "../../journal/state/tables.ts";
import { programOfJob } from "./program.ts";
import { sourceName } from "./symbols.ts";

export interface VariableName {
  /** The variable: `accounts`. */
  readonly symbol: string;
  /** The smallest part of it that holds all the bytes: `accounts[3].balance`. */
  readonly expression: string;
}

/** Names the `size` bytes at an address, as `thread` sees memory. */
export function variableAt(
  state: MachineState,
  thread: Thread,
  address: number,
  size: number,
): VariableName | undefined {
  const program = programOfJob(state, state.jobs[thread.job]);
  const section = size > 0 ? program.sectionAt(address) : undefined;
  const nearest = program.symbols.nearest(address, "all");
  if (!section || section.type === "text" || !nearest || nearest.value < section.address) return undefined;
  const symbol = sourceName(nearest.name);
  return { symbol, expression: address === nearest.value ? symbol : `${symbol}+${address - nearest.value}` };
}
