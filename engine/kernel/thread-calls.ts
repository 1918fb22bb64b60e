import { addressCell, AP, CELL, SP } from "../../journal/state/registers.ts";
import type { Thread } from "../../journal/state/tables.ts";
import { PSW } from "../isa/psw.ts";
import { type Outcome, systemCall } from "./call.ts";
import { cancelWait, isCancellationPoint } from "./cancellation.ts";
import { clockOf, MICROSECOND } from "./clock.ts";
import { fail } from "./errno.ts";
import { endJob } from "./exit.ts";
import type { Kernel } from "./kernel.ts";
import { refuse } from "./limits.ts";
import { loadPrivateSections } from "./loader.ts";
import { SIGNAL_COUNT } from "./signal-names.ts";
import { postSignal } from "./signals.ts";
import { createThread, destroyThread, withdrawRequest, teamSize } from "./threads.ts";
import { copyOut } from "./user-memory.ts";
import { wakeWord } from "./word-waits.ts";

/** In place of a tid. */
const OWN_THREAD = -1;
/** How long a yield keeps its thread off the processor, in nanoseconds, if another can run and if none can. */
const SHORT_YIELD = 32;
const LONG_YIELD = 100 * MICROSECOND;

/** What the guest calls a thread. It is never 0, so that 0 can mean that nobody holds a lock. */
const tidOf = (id: number): number => id + 1;
export const threadIdOf = (tid: number): number => tid - 1;

function start(kernel: Kernel, [pc, sp, argument]: readonly number[]): Outcome {
  const { machine, job } = kernel;
  if (machine.tables.threads.size >= kernel.limits.threads) refuse(kernel, "threads", "EAGAIN");
  const psw = kernel.cells[CELL.psw] & ~PSW.C;
  const { id } = createThread(kernel, job.id, { thread: kernel.actor, time: machine.time - 1 });
  kernel.as(id, () => {
    kernel.setCells(CELL.pc, [pc, psw]);
    kernel.setCells(SP, [sp]);
    kernel.setCells(addressCell(1), [argument]);
    kernel.setCells(AP, [sp]);
    loadPrivateSections(kernel);
  });
  return tidOf(id);
}

function exit(kernel: Kernel, [word]: readonly number[]): Outcome {
  if (word !== 0) {
    copyOut(kernel, word, new Uint8Array(4));
    wakeWord(kernel, word, Infinity);
  }
  withdrawRequest(kernel);
  if (kernel.job.threads.length === 1) endJob(kernel, 0, null);
  else destroyThread(kernel, kernel.actor);
  return "no return";
}

/** It is a short sleep, so that a loop which yields until a sleeper wakes does not run a billion instructions. */
function giveWay(kernel: Kernel): Outcome {
  const { machine, waiters } = kernel;
  const othersAwake = machine.tables.threads.size - waiters.size - Number(kernel.thread.wait === null);
  const length = othersAwake > 0 ? SHORT_YIELD : LONG_YIELD;
  return { reason: { for: "time" }, deadline: clockOf(machine) + length };
}

function sibling(kernel: Kernel, tid: number): Thread {
  const thread = kernel.machine.tables.threads.get(tid === OWN_THREAD ? kernel.actor : threadIdOf(tid));
  return thread?.job === kernel.thread.job ? thread : fail("ESRCH");
}

function kill(kernel: Kernel, [tid, number]: readonly number[]): Outcome {
  if (number < 0 || number >= SIGNAL_COUNT) fail("EINVAL");
  const { id } = sibling(kernel, tid);
  if (number !== 0)
    postSignal(kernel, kernel.job, { number, code: 0, thread: id }, { sender: kernel.job.pid });
  return 0;
}

function cancel(kernel: Kernel, [tid, armed]: readonly number[]): Outcome {
  const { id, wait } = sibling(kernel, tid);
  if (armed !== 0 && wait !== null && isCancellationPoint(wait.name, wait.args))
    kernel.as(id, () => cancelWait(kernel));
  else kernel.update("threads", id, { cancelling: armed !== 0 });
  return 0;
}

export const THREAD_CALLS = [
  systemCall(200, "thread_start", 3, start),
  systemCall(201, "thread_exit", 1, exit),
  systemCall(202, "thread_id", 0, ({ actor }) => tidOf(actor)),
  systemCall(205, "yield", 0, giveWay, { restarts: "never", interrupted: () => 0, expired: () => 0 }),
  systemCall(206, "thread_kill", 2, kill),
  systemCall(207, "thread_cancel", 2, cancel),
  systemCall(208, "team_size", 0, (kernel) => [
    teamSize(kernel, kernel.job.id, kernel.thread.team),
    kernel.machine.system.cpus,
  ]),
];
