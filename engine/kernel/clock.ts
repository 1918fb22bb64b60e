import type { Machine } from "../../journal/state/machine.ts";
import { systemCall } from "./call.ts";
import type { Kernel } from "./kernel.ts";
import { copyOut, wordBytes } from "./user-memory.ts";

/** The virtual clock gives each instruction a nanosecond, about what today's programs expect. */
const INSTRUCTIONS_PER_MICROSECOND = 1000;
const MICROSECONDS = 1_000_000;
const RUSAGE_WORDS = 18;

export function microsecondsSinceStart(machine: Machine): number {
  return Math.floor(machine.time / INSTRUCTIONS_PER_MICROSECOND);
}

const timeval = (microseconds: number): number[] => [
  Math.floor(microseconds / MICROSECONDS),
  microseconds % MICROSECONDS,
];

function timeOfDay(kernel: Kernel, [address]: readonly number[]): number {
  const { machine } = kernel;
  const now = machine.system.epoch * MICROSECONDS + microsecondsSinceStart(machine);
  if (address !== 0) copyOut(kernel, address, wordBytes(timeval(now)));
  return 0;
}

/** User time is what the job's present threads have run; every other field is 0. */
function resourceUsage(kernel: Kernel, [who, address]: readonly number[]): number {
  const { machine, job } = kernel;
  const executed = job.threads.reduce((sum, id) => sum + machine.executedBy(machine.row("threads", id)), 0);
  const words = new Array<number>(RUSAGE_WORDS).fill(0);
  if (who === 0) words.splice(0, 2, ...timeval(Math.floor(executed / INSTRUCTIONS_PER_MICROSECOND)));
  copyOut(kernel, address, wordBytes(words));
  return 0;
}

export const CLOCK_CALLS = [
  systemCall(116, "gettimeofday", 1, timeOfDay),
  systemCall(117, "getrusage", 2, resourceUsage),
];
