import type { OpenFile } from "../../journal/state/tables.ts";
import { OPEN } from "../host/host.ts";
import { type Outcome, type Resumption, systemCall } from "./call.ts";
import { clockOf, nanosecondsOf } from "./clock.ts";
import { fail } from "./errno.ts";
import type { Kernel } from "./kernel.ts";
import { ATOMIC_WRITE, PIPE_CAPACITY } from "./pipes.ts";
import { CATCHABLE } from "./signal-state.ts";
import { copyOut, copyWordsIn } from "./user-memory.ts";

const POLL = { in: 0x41, out: 0x104, error: 0x8, hangUp: 0x10, invalid: 0x20 } as const;
const ALWAYS_REPORTED = POLL.error | POLL.hangUp | POLL.invalid;
/** A `struct pollfd`, and the place of `revents` in it. */
const ENTRY = { size: 8, result: 6 } as const;

/** Only a person keeps a program waiting: input from a file or a pipe takes no time, so it is always ready. */
export function isKeyboard(kernel: Kernel, { target }: OpenFile): boolean {
  return target.kind === "terminal" && target.stream === 0 && kernel.ask("isTerminal", 0);
}

function readiness(kernel: Kernel, { target, flags }: OpenFile): number {
  if (target.kind === "terminal") return target.stream === 0 ? POLL.in : POLL.out;
  if (target.kind !== "pipe") return POLL.in | POLL.out;
  const { size, readable, writable } = kernel.machine.row("pipes", target.pipe);
  return (flags & OPEN.accessMode) === OPEN.readOnly
    ? (size > 0 ? POLL.in : 0) | (writable ? 0 : POLL.hangUp)
    : (size + ATOMIC_WRITE <= PIPE_CAPACITY ? POLL.out : 0) | (readable ? 0 : POLL.error);
}

/** It takes a `timespec` and a signal mask, as `ppoll` does; either may be null. */
function poll(
  kernel: Kernel,
  [address, count, timeoutAt, maskAt]: readonly number[],
  { input }: Resumption,
): Outcome {
  if (count < 0 || count > kernel.limits.descriptors) fail("EINVAL");
  const timeout = timeoutAt === 0 ? undefined : nanosecondsOf(copyWordsIn(kernel, timeoutAt, 2), 1);
  const words = copyWordsIn(kernel, address, 2 * count);
  let [ready, awaitsTyping] = [0, false];
  for (let n = 0; n < count; n++) {
    const [number, wanted, old] = [words[2 * n], words[2 * n + 1] >>> 16, words[2 * n + 1] & 0xffff];
    const descriptor = kernel.job.descriptors[number];
    const file = descriptor && kernel.machine.row("files", descriptor.file);
    let events =
      number < 0 ? 0 : (file ? readiness(kernel, file) : POLL.invalid) & (wanted | ALWAYS_REPORTED);
    if (file && events !== 0 && input === undefined && isKeyboard(kernel, file))
      [events, awaitsTyping] = [0, true];
    if (events !== 0) ready++;
    if (events !== old)
      copyOut(kernel, address + n * ENTRY.size + ENTRY.result, Uint8Array.of(events >> 8, events));
  }
  if (ready > 0 || (timeout === 0 && !awaitsTyping)) return ready;
  return {
    reason: awaitsTyping ? { for: "input", limit: 0 } : { for: "ready" },
    deadline: timeout === undefined ? undefined : clockOf(kernel.machine) + timeout,
    mask: maskAt === 0 ? undefined : copyWordsIn(kernel, maskAt, 1)[0] & CATCHABLE,
  };
}

export const POLL_CALLS = [systemCall(252, "poll", 4, poll, { restarts: "never", expired: () => 0 })];
