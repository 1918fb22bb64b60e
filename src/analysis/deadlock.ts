import { awaitedJobs, holderOf } from "../../engine/kernel/waits.ts";
import { Machine } from "../../journal/state/machine.ts";
import type { MachineState } from "../../journal/state/machine-state.ts";
import type { Thread, Wait } from "../../journal/state/tables.ts";
import { hex } from "../../support/text.ts";
import { Places } from "../program/places.ts";
import { threadName } from "./thread-name.ts";

const AWAITED: Readonly<Record<string, readonly [what: string, jobs: string]>> = {
  child: ["a child to end", "children"],
  "pipe-data": ["data in a pipe", "write end held by"],
  "pipe-space": ["room in a pipe", "read end held by"],
  lock: ["a lock on a file", ""],
  input: ["input", ""],
  signal: ["a signal", ""],
  time: ["time to pass", ""],
};

function explainWait(machine: Machine, places: Places, thread: Thread, { name, reason }: Wait): string {
  if (reason.for !== "word") {
    const [what, relation] = AWAITED[reason.for] ?? ["a descriptor to be ready", "held by"];
    const jobs = awaitedJobs(machine, thread).map(({ id }) => `job ${id}`);
    return `waits in ${name} for ${what}${jobs.length === 0 ? "" : ` (${relation}: ${jobs.join(", ")})`}`;
  }
  const holder = holderOf(machine, thread);
  const who = holder === "gone" ? "a thread that has ended" : holder && threadName(holder);
  if (reason.purpose === "thread") return `waits to join ${who ?? "a thread"}`;
  const object =
    places.nameOf(machine.row("jobs", thread.job), reason.object) ?? `at 0x${hex(reason.object)}`;
  const heldBy = who === undefined ? "" : `, held by ${who}${holder === thread ? " itself" : ""}`;
  return `waits for ${reason.purpose} ${object}${heldBy}`;
}

export const blockedThreads = (machine: Machine): Thread[] =>
  [...machine.tables.threads.values()].filter(({ wait }) => wait !== null);

/** A line for each blocked thread, such as "job 0/1 waits for mutex _left, held by job 0/2". */
export function explainWaits(machine: Machine): string[] {
  const places = new Places(machine);
  return blockedThreads(machine).map(
    (thread) => `${threadName(thread)} ${explainWait(machine, places, thread, thread.wait!)}`,
  );
}

/** For the last state of a finished recording: why nothing could run, or nothing if the run ended otherwise. */
export function explainDeadlock(state: MachineState): string[] {
  const living = Object.values(state.threads).filter(({ job }) => state.jobs[job].ending === null);
  const isStuck = ({ wait }: Thread): boolean =>
    wait !== null && wait.deadline === null && wait.reason.for !== "input";
  if (living.length === 0 || !living.every(isStuck)) return [];
  const machine = new Machine();
  machine.restore(state);
  return explainWaits(machine);
}
