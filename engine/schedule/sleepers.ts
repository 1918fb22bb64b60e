import type { Machine } from "../../journal/state/machine.ts";
import type { Thread } from "../../journal/state/tables.ts";
import { clockOf } from "../kernel/clock.ts";

/** In nanoseconds. Anything longer is taken for a watchdog, which a correct program may trust not to fire. */
const LONGEST_SLEEP = 9e9;
const LONGEST_TIMEOUT = 1e8;

export const isYielding = ({ wait }: Thread): boolean => wait?.name === "yield";

/** The threads whose time could plausibly run out while all others are held back, as on a loaded machine. */
export function lightSleepers(machine: Machine): Thread[] {
  const now = clockOf(machine);
  const sleepers: Thread[] = [];
  let horizon = Infinity;
  for (const thread of machine.tables.threads.values()) {
    const { wait } = thread;
    if (wait === null || wait.deadline === null || isYielding(thread)) continue;
    const longest = wait.reason.for === "time" ? LONGEST_SLEEP : LONGEST_TIMEOUT;
    if (wait.deadline - now <= longest) sleepers.push(thread);
    else horizon = Math.min(horizon, wait.deadline);
  }
  if (sleepers.length === 0) return sleepers;
  for (const { timers } of machine.tables.jobs.values())
    horizon = Math.min(horizon, timers.real?.deadline ?? Infinity);
  return sleepers.filter(({ wait }) => wait!.deadline! < horizon);
}
