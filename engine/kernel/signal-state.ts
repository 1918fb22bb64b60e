import type { Machine } from "../../journal/state/machine.ts";
import type { Job, Signal, SignalAction, Thread } from "../../journal/state/tables.ts";
import { SIG } from "./signal-names.ts";

/** The two handlers that are no address. */
export const HANDLER = { default: 0, ignore: 1 } as const;

/** The bits of `sv_flags`. */
export const ACTION = { interrupt: 2, reset: 4, noDefer: 0x10, noZombies: 0x20, info: 0x40 } as const;

export const signalBit = (number: number): number => 1 << (number - 1);

/** The signals that a program can block, catch or ignore. */
export const CATCHABLE = 0x7fffffff & ~signalBit(SIG.KILL) & ~signalBit(SIG.STOP);

/** There is no job control, so the signals that would stop or continue a process are ignored too. */
const IGNORED_BY_DEFAULT: readonly number[] = [
  SIG.URG,
  SIG.STOP,
  SIG.TSTP,
  SIG.CONT,
  SIG.CHLD,
  SIG.TTIN,
  SIG.TTOU,
  SIG.IO,
  SIG.WINCH,
];

export function actionOf(job: Job, number: number): SignalAction {
  const action = job.actions.find((candidate) => candidate.number === number);
  return action ?? { number, handler: HANDLER.default, mask: 0, flags: 0 };
}

/** What delivering a signal would do. */
export function fateOf(job: Job, number: number): "ignored" | "caught" | "fatal" {
  const { handler } = actionOf(job, number);
  if (handler === HANDLER.default) return IGNORED_BY_DEFAULT.includes(number) ? "ignored" : "fatal";
  return handler === HANDLER.ignore ? "ignored" : "caught";
}

export const maskOf = (thread: Thread): number => thread.wait?.mask ?? thread.mask;

export const blocks = (thread: Thread, number: number): boolean => (maskOf(thread) & signalBit(number)) !== 0;

/** The signal that the job gets next, and the thread that takes it: for a choice, the lowest in number. */
export function nextSignal(machine: Machine, job: Job): { signal: Signal; thread: Thread } | undefined {
  for (const { number, code, thread } of job.pending) {
    const candidates = thread === null ? job.threads : [thread];
    const taker = candidates.find((id) => !blocks(machine.row("threads", id), number));
    if (taker !== undefined)
      return { signal: { number, code, thread }, thread: machine.row("threads", taker) };
  }
  return undefined;
}
