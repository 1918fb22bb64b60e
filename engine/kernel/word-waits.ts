import { mappingAt, storeOf } from "../../journal/state/tables.ts";
import { type Outcome, type Resumption, systemCall } from "./call.ts";
import { clockOf, nanosecondsOf } from "./clock.ts";
import { CallFailure, ERRNO, fail } from "./errno.ts";
import type { Kernel } from "./kernel.ts";
import { copyWordsIn } from "./user-memory.ts";
import type { WordWait } from "./waiters.ts";

/** What libc says that a wait is for, by its code. It serves only to explain deadlocks and to cancel. */
// prettier-ignore
export const PURPOSES = [
  "library lock", "mutex", "condition", "rwlock", "spin lock", "barrier", "semaphore", "thread", "once",
];
const CANCELLABLE = ["condition", "semaphore", "thread"];

export const isCancellableWait = (code: number): boolean => CANCELLABLE.includes(PURPOSES[code]);

const WORD_CHANGED = new CallFailure(ERRNO.EAGAIN);

/** Names a word for all the jobs that share it, wherever each has it mapped. */
function placeOf({ job, thread }: Kernel, address: number): Pick<WordWait, "store" | "address"> {
  const mapping = mappingAt(job, address) ?? fail("EFAULT");
  return { store: storeOf(mapping, job, thread), address: address - (mapping.origin ?? 0) };
}

function deadlineAt(kernel: Kernel, pointer: number): number | undefined {
  if (pointer === 0) return undefined;
  const [seconds, fraction] = copyWordsIn(kernel, pointer, 2);
  const sinceStart = seconds - kernel.machine.system.epoch;
  const deadline = nanosecondsOf([Math.max(0, sinceStart), fraction], 1);
  return sinceStart >= 0 && deadline > clockOf(kernel.machine) ? deadline : fail("ETIMEDOUT");
}

function waitOnWord(kernel: Kernel, args: readonly number[], { isWoken }: Resumption): Outcome {
  if (isWoken) return 0;
  const [word, expected, code, object, holder, deadline] = args;
  const purpose = PURPOSES[code] ?? fail("EINVAL");
  if (copyWordsIn(kernel, word, 1)[0] !== expected) return WORD_CHANGED;
  const { store, address } = placeOf(kernel, word >>> 0);
  const since = kernel.machine.time;
  return {
    reason: { for: "word", store, address, since, purpose, object: object >>> 0, holder: holder >>> 0 },
    deadline: deadlineAt(kernel, deadline >>> 0),
  };
}

/** Wakes those that have waited longest; gives how many. */
export function wakeWord(kernel: Kernel, word: number, count: number): number {
  const { store, address } = placeOf(kernel, word >>> 0);
  const woken = kernel.waiters.onWord(store, address, count);
  for (const id of woken) kernel.stirred.add(id);
  return woken.length;
}

export const WORD_CALLS = [
  systemCall(203, "wait_word", 6, waitOnWord, { restarts: "never" }),
  systemCall(204, "wake_word", 2, (kernel, [address, count]) => wakeWord(kernel, address, count >>> 0)),
];
