import type { Machine } from "../../journal/state/machine.ts";
import type { Wait } from "../../journal/state/tables.ts";
import { type Outcome, systemCall } from "./call.ts";
import { fail } from "./errno.ts";
import type { Kernel } from "./kernel.ts";
import { copyOut, copyWordsIn, wordBytes } from "./user-memory.ts";

/** The virtual clock gives each instruction a nanosecond, about what today's programs expect. */
const NANOSECOND = 1;
export const MICROSECOND = 1000;
const SECOND = 1e9;
const RUSAGE_WORDS = 18;
const USAGE = { children: -1, self: 0, thread: 1 } as const;
const CLOCK = { real: 0, monotonic: 1, process: 2, thread: 3 } as const;

/** Nanoseconds since time 0. */
export function clockOf(machine: Machine): number {
  return machine.time + machine.system.slept;
}

export function microsecondsSinceStart(machine: Machine): number {
  return Math.floor(clockOf(machine) / MICROSECOND);
}

/** The two words of a `timeval` or a `timespec`, by the unit of the second. */
export function timeWords(nanoseconds: number, unit: number, epoch: number = 0): number[] {
  const fraction = nanoseconds % SECOND;
  return [epoch + Math.round((nanoseconds - fraction) / SECOND), Math.floor(fraction / unit)];
}

export function nanosecondsOf([seconds, fraction]: readonly number[], unit: number): number {
  if (seconds < 0 || fraction < 0 || fraction * unit >= SECOND) fail("EINVAL");
  return seconds * SECOND + fraction * unit;
}

function timeOfDay(kernel: Kernel, [address]: readonly number[]): number {
  const { machine } = kernel;
  const now = timeWords(clockOf(machine), MICROSECOND, machine.system.epoch);
  if (address !== 0) copyOut(kernel, address, wordBytes(now));
  return 0;
}

function readClock(kernel: Kernel, clock: number): number {
  if (clock === CLOCK.real || clock === CLOCK.monotonic) return clockOf(kernel.machine);
  if (clock === CLOCK.process) return kernel.deadlines.processorTime(kernel.job);
  return clock === CLOCK.thread ? kernel.machine.executedBy(kernel.thread) : fail("EINVAL");
}

function clockTime(kernel: Kernel, [clock, address]: readonly number[]): number {
  const epoch = clock === CLOCK.real ? kernel.machine.system.epoch : 0;
  copyOut(kernel, address, wordBytes(timeWords(readClock(kernel, clock), NANOSECOND, epoch)));
  return 0;
}

/** User time is the instructions run; every other field is 0. */
function resourceUsage(kernel: Kernel, [who, address]: readonly number[]): number {
  const words = new Array<number>(RUSAGE_WORDS).fill(0);
  const clock = who === USAGE.self ? CLOCK.process : who === USAGE.thread ? CLOCK.thread : NaN;
  const spent = who === USAGE.children ? kernel.job.spentByChildren : readClock(kernel, clock);
  words.splice(0, 2, ...timeWords(spent, MICROSECOND));
  copyOut(kernel, address, wordBytes(words));
  return 0;
}

function sleep(kernel: Kernel, [address]: readonly number[]): Outcome {
  const length = nanosecondsOf(copyWordsIn(kernel, address, 2), NANOSECOND);
  return length === 0 ? 0 : { reason: { for: "time" }, deadline: clockOf(kernel.machine) + length };
}

function reportTimeLeft(kernel: Kernel, { args: [, address], deadline }: Wait): never {
  const left = Math.max(0, deadline! - clockOf(kernel.machine));
  if (address !== 0) copyOut(kernel, address, wordBytes(timeWords(left, NANOSECOND)));
  return fail("EINTR");
}

export const CLOCK_CALLS = [
  systemCall(116, "gettimeofday", 1, timeOfDay),
  systemCall(117, "getrusage", 2, resourceUsage),
  systemCall(232, "clock_gettime", 2, clockTime),
  systemCall(240, "nanosleep", 2, sleep, {
    restarts: "never",
    interrupted: reportTimeLeft,
    expired: () => 0,
  }),
];
