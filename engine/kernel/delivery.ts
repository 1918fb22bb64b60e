import type { PendingSignal } from "../../journal/state/tables.ts";
import { endJob } from "./exit.ts";
import type { Kernel } from "./kernel.ts";
import { enterHandler, hasRoomForFrame } from "./signal-frame.ts";
import { FAULTS, SIG } from "./signal-names.ts";
import { ACTION, actionOf, blocks, CATCHABLE, fateOf, maskOf, signalBit } from "./signal-state.ts";
import { dropPending, postSignal, resetAction } from "./signals.ts";
import { interruptCall } from "./system-calls.ts";

/** Takes `number` off the acting thread's job, and gives that thread `as` instead unless that is 0. */
export function deliverSignal(kernel: Kernel, number: number, as: number): void {
  const { job, actor } = kernel;
  const taken = job.pending.find((one) => one.number === number && (one.thread ?? actor) === actor);
  dropPending(kernel, job, (one) => one === taken);
  if (as === 0) return;
  const pending =
    as === taken?.number ? taken : { number: as, code: 0, thread: actor, sender: 0, detail: 0, retry: null };
  const { code, thread, sender, detail } = pending;
  // Only a debugger asks for a signal that is blocked.
  if (blocks(kernel.thread, as))
    return postSignal(kernel, kernel.job, { number: as, code, thread }, { sender, detail });
  const signal = { number: as, code, thread: actor };
  kernel.emit({ kind: "signal", action: "deliver", signal });
  const fate = fateOf(job, as);
  if (fate === "ignored") return;
  if (fate === "fatal") return endJob(kernel, 0, signal);
  if (hasRoomForFrame(kernel)) return runHandler(kernel, pending);
  endJob(kernel, 0, as === SIG.SEGV ? signal : { number: SIG.SEGV, code: FAULTS.unmapped[1], thread: actor });
}

function runHandler(kernel: Kernel, signal: PendingSignal): void {
  const action = actionOf(kernel.job, signal.number);
  const own = (action.flags & ACTION.noDefer) === 0 ? signalBit(signal.number) : 0;
  const mask = (maskOf(kernel.thread) | action.mask | own) & CATCHABLE;
  const restart = interruptCall(kernel, (action.flags & ACTION.interrupt) === 0);
  enterHandler(kernel, signal, action, restart);
  kernel.update("threads", kernel.actor, { mask });
  if ((action.flags & ACTION.reset) !== 0) resetAction(kernel, signal.number);
}
