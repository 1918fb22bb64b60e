import { nextSignal } from "../../engine/kernel/signal-state.ts";
import { awaitedJobs } from "../../engine/kernel/waits.ts";
import type { Machine } from "../../journal/state/machine.ts";
import type { Job, Signal, Thread } from "../../journal/state/tables.ts";
import { explainWaits } from "../analysis/deadlock.ts";
import type { ArmedBreakpoint } from "./marks.ts";
import type { StopReason } from "./session.ts";
import type { Touch } from "./watching.ts";

export interface Ended {
  readonly kind: "ended";
  readonly job: number;
  readonly thread: number;
  readonly signal: Signal | undefined;
}

/** Why the live machine stopped. */
export type Halt =
  | { readonly kind: "done" }
  | { readonly kind: "hit"; readonly thread: Thread; readonly armed: ArmedBreakpoint }
  | { readonly kind: "touch"; readonly thread: Thread; readonly touch: Touch }
  | { readonly kind: "returned"; readonly thread: Thread }
  | Ended
  | Extract<StopReason, { kind: "signal" | "waiting" | "deadlock" | "interrupted" }>;

/** Why nothing can run when `job` is resumed while the debugger holds the jobs `held`. */
export function whyIdle(machine: Machine, job: Job, held: readonly number[]): Halt {
  const canMove = (id: number): boolean =>
    nextSignal(machine, machine.row("jobs", id)) !== undefined ||
    machine.row("jobs", id).threads.some((thread) => machine.row("threads", thread).wait === null);
  if (!held.some(canMove)) return { kind: "deadlock", explanation: explainWaits(machine) };
  const awaited = job.threads
    .flatMap((id) => awaitedJobs(machine, machine.row("threads", id)))
    .map(({ id }) => id);
  const direct = held.filter((id) => awaited.includes(id));
  return { kind: "waiting", job: job.id, on: direct.length > 0 ? direct : held.filter(canMove) };
}
