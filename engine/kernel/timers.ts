import type { Job, Thread, Timer, TimerName } from "../../journal/state/tables.ts";
import { systemCall } from "./call.ts";
import { clockOf, MICROSECOND, nanosecondsOf, timeWords } from "./clock.ts";
import type { Expiry } from "./deadlines.ts";
import { fail } from "./errno.ts";
import type { Kernel } from "./kernel.ts";
import { SIG } from "./signal-names.ts";
import { fateOf } from "./signal-state.ts";
import { postSignal, postToOwnJob } from "./signals.ts";
import { copyOut, copyWordsIn, wordBytes } from "./user-memory.ts";

export const NO_TIMERS: Job["timers"] = { real: null, virtual: null, profiling: null };

/** By the numbers of `ITIMER_REAL` and its kin. */
const NAMES: readonly TimerName[] = ["real", "virtual", "profiling"];

/** The kernel takes no time, so the virtual and the profiling timer count alike. */
const readingFor = (kernel: Kernel, name: TimerName): number =>
  name === "real" ? clockOf(kernel.machine) : kernel.deadlines.processorTime(kernel.job);

function setTimer(kernel: Kernel, name: TimerName, timer: Timer | null): void {
  kernel.updateJob({ timers: { ...kernel.job.timers, [name]: timer } });
}

/** Periods that the clock has jumped over count as one. */
export function expireTimer(kernel: Kernel, name: TimerName): void {
  const timer = kernel.job.timers[name];
  if (timer === null) return;
  const { deadline, interval } = timer;
  const now = Math.max(deadline, readingFor(kernel, name));
  const next = now - ((now - deadline) % interval) + interval;
  setTimer(kernel, name, interval === 0 ? null : { deadline: next, interval });
  if (name === "real") postSignal(kernel, kernel.job, { number: SIG.ALRM, code: 0, thread: null });
  else postToOwnJob(kernel, name === "virtual" ? SIG.VTALRM : SIG.PROF);
}

/**
 * With no thread to run, the first expiry that would change that. While a debugger holds threads that could
 * run, time passes only for a thread that waits for time: others must not time out because of the hold.
 */
export function nextWaking(kernel: Kernel, mayRun: (thread: Thread) => boolean): Expiry | null {
  const { machine, deadlines } = kernel;
  const wakes = ({ timer, owner }: Expiry): boolean => {
    if (timer === "wait") return true;
    const job = machine.row("jobs", owner);
    return fateOf(job, SIG.ALRM) !== "ignored" && !job.pending.some(({ number }) => number === SIG.ALRM);
  };
  const first = deadlines.firstOnClock(wakes);
  if (first === null) return null;
  const threads = [...machine.tables.threads.values()];
  if (!threads.some(({ wait, job }) => wait === null && machine.row("jobs", job).ending === null))
    return first;
  const awaitsTime = ({ wait, job }: Thread): boolean =>
    (wait?.deadline ?? null) !== null ||
    ((wait?.reason.for === "signal" || wait?.reason.for === "input") &&
      machine.row("jobs", job).timers.real !== null);
  return threads.some((thread) => mayRun(thread) && awaitsTime(thread)) ? first : null;
}

function reportTimer(kernel: Kernel, [which, address]: readonly number[]): number {
  const name = NAMES[which] ?? fail("EINVAL");
  const timer = kernel.job.timers[name];
  // A timer that runs must not read as 0, which means that it is off.
  const left = timer ? Math.max(MICROSECOND, timer.deadline - readingFor(kernel, name)) : 0;
  const words = [timer?.interval ?? 0, left].flatMap((length) => timeWords(length, MICROSECOND));
  copyOut(kernel, address, wordBytes(words));
  return 0;
}

function changeTimer(kernel: Kernel, [which, address, oldAddress]: readonly number[]): number {
  const name = NAMES[which] ?? fail("EINVAL");
  const words = address === 0 ? [0, 0, 0, 0] : copyWordsIn(kernel, address, 4);
  const [interval, length] = [words, words.slice(2)].map((pair) => nanosecondsOf(pair, MICROSECOND));
  if (oldAddress !== 0) reportTimer(kernel, [which, oldAddress]);
  setTimer(kernel, name, length === 0 ? null : { deadline: readingFor(kernel, name) + length, interval });
  return 0;
}

export const TIMER_CALLS = [
  systemCall(83, "setitimer", 3, changeTimer),
  systemCall(86, "getitimer", 2, reportTimer),
];
