import { describeSignal } from "../../../engine/kernel/signal-names.ts";
import type { Moment, Schedule } from "../../../engine/schedule/notation.ts";
import type { Machine } from "../../../journal/state/machine.ts";
import { backtrace } from "../../program/backtrace.ts";
import { programOfThread } from "../../program/program.ts";
import { blockedThreads, explainWaits } from "../deadlock.ts";
import type { BadAccess } from "./bad-access.ts";
import type { Failure } from "./runner.ts";
import type { Trials } from "./trials.ts";

/** Where a thread stands in the user's code. */
export interface Place {
  readonly job: number;
  /** The thread's number in its job, which the debugger shows. */
  readonly number: number;
  readonly address: number;
  readonly function: string | undefined;
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly text: string | undefined;
  /** The routine of the library that it has called from there and is still in. */
  readonly inside: string | undefined;
}

export interface SwitchAccount extends Partial<Place> {
  readonly kind: "preemption" | "wait" | "end";
  readonly thread: number;
  readonly to: number;
  /** Which arrival or wait of that thread it is. */
  readonly count: number;
}

export interface FailureAccount extends Partial<Place> {
  readonly kind: Failure["kind"];
  readonly message: string;
  readonly details: readonly string[];
  /** Where each of the waits in `details` is. */
  readonly waits?: readonly Partial<Place>[];
  readonly thread?: number;
  readonly signal?: number;
  readonly access?: BadAccess;
  readonly status?: number;
  /** The last lines that the program wrote. */
  readonly output: readonly string[];
}

const OUTPUT_LINES = 5;

export const lastLines = (text: string): string[] =>
  text === "" ? [] : text.replace(/\n$/, "").split("\n").slice(-OUTPUT_LINES);

function placeOf(machine: Machine, id: number): Place | undefined {
  const thread = machine.tables.threads.get(id);
  if (thread === undefined) return undefined;
  const state = machine.snapshot();
  const frames = backtrace(state, thread);
  const depth = Math.max(
    0,
    frames.findIndex(({ isLibrary }) => !isLibrary),
  );
  const { site, function: name, file, line } = frames[depth];
  const program = programOfThread(state, thread);
  const text = file === undefined || line === undefined ? undefined : program.sourceText(file, line)?.trim();
  const inside = depth === 0 ? undefined : frames[depth - 1].function;
  return { job: thread.job, number: thread.number, address: site, function: name, file, line, text, inside };
}

function explain(failure: Failure, { machine }: Trials): Omit<FailureAccount, "kind" | "output" | "details"> {
  switch (failure.kind) {
    case "signal": {
      const { signal, thread, access } = failure;
      const message = `killed by ${describeSignal(signal)}`;
      return { message, signal: signal.number, access, thread, ...placeOf(machine, thread) };
    }
    case "exit":
      return { message: `exit status ${failure.status}`, status: failure.status };
    case "deadlock":
      return { message: "deadlock" };
    case "limit": {
      const thread = machine.system.running;
      return {
        message: `still running after ${machine.time} instructions`,
        thread,
        ...placeOf(machine, thread),
      };
    }
    case "output":
      return { message: "output differs from that of the first run" };
    case "race":
      return { message: "a data race" };
    case "heap":
      return { message: "a use of freed memory" };
  }
}

const KINDS: Readonly<Record<Moment["kind"], SwitchAccount["kind"]>> = {
  arrival: "preemption",
  wait: "wait",
  end: "end",
};

/** Runs a failing schedule once more, and says what happens in it. */
export function accountFor(
  trials: Trials,
  schedule: Schedule,
): { readonly failure: FailureAccount; readonly switches: readonly SwitchAccount[] } | undefined {
  const { machine, runner } = trials;
  const switches: SwitchAccount[] = [];
  const { failure } = trials.follow(schedule, ({ thread, moment, to }) => {
    const count = moment.kind === "end" ? 1 : moment.count;
    switches.push({ kind: KINDS[moment.kind], thread, to, count, ...placeOf(machine, thread) });
  });
  if (failure === undefined) return undefined;
  const isStuck = failure.kind === "deadlock" || failure.kind === "limit";
  const details = isStuck ? explainWaits(machine) : [];
  const waits = isStuck ? { waits: blockedThreads(machine).map(({ id }) => placeOf(machine, id) ?? {}) } : {};
  const output = lastLines(runner.capture.text);
  return {
    failure: { kind: failure.kind, ...explain(failure, trials), details, ...waits, output },
    switches,
  };
}
