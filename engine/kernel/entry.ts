import type { Stimulus } from "../../journal/events.ts";
import type { KernelEntry } from "../cpu/interpreter.ts";
import type { Trap } from "../semantics/effects.ts";
import { microsecondsSinceStart } from "./clock.ts";
import { deliverSignal } from "./delivery.ts";
import { releaseRemains } from "./exit.ts";
import type { Kernel } from "./kernel.ts";
import { postToOwnJob, raiseFault } from "./signals.ts";
import { enterCall, expireCall, resumeCall } from "./system-calls.ts";
import { join, postRequest, releaseProcessor, withdrawRequest } from "./threads.ts";
import { expireTimer } from "./timers.ts";

/** The kernel's two doors. This one is for the instruction that `thread` has just completed. */
export function enterFromInstruction(
  kernel: Kernel,
  thread: number,
  { trap, operand = 0, refusal, fault }: KernelEntry,
): void {
  kernel.actor = thread;
  kernel.between = false;
  releaseRemains(kernel);
  if (trap !== undefined) serve(kernel, trap, operand);
  if (fault !== undefined && kernel.machine.tables.threads.has(thread)) raiseFault(kernel, fault, refusal);
  settle(kernel);
}

/** This one is for what comes from outside, between two instructions. */
export function enterFromOutside(kernel: Kernel, thread: number, stimulus: Stimulus): void {
  kernel.actor = thread;
  kernel.between = true;
  kernel.emit({ kind: "stimulus", stimulus });
  apply(kernel, stimulus);
  settle(kernel);
}

function serve(kernel: Kernel, trap: Trap, operand: number): void {
  switch (trap.kind) {
    case "sysc":
      return enterCall(kernel, trap.call);
    case "spawn":
    case "pfork":
      return postRequest(kernel, trap.kind, operand, trap.stackCell);
    case "join":
      return join(kernel);
    case "cfork":
      return kernel.setCarry(withdrawRequest(kernel));
    case "wfork":
      return releaseProcessor(kernel) ? undefined : raiseFault(kernel, "lastThread");
    case "tid":
      return kernel.setScalar(trap.cell, kernel.thread.number);
    case "ttr":
      return kernel.setScalar(trap.cell, kernel.machine.executedBy(kernel.thread));
    case "toc":
      return kernel.setScalar(trap.cell, microsecondsSinceStart(kernel.machine));
  }
}

function apply(kernel: Kernel, stimulus: Stimulus): void {
  switch (stimulus.action) {
    case "input":
      return resumeCall(kernel, stimulus.bytes);
    case "post":
      return postToOwnJob(kernel, stimulus.signal);
    case "expire":
      return stimulus.timer === "wait" ? expireCall(kernel) : expireTimer(kernel, stimulus.timer);
    case "idle":
      return kernel.update("system", 0, { slept: kernel.machine.system.slept + stimulus.nanoseconds });
    case "seed":
      return kernel.update("system", 0, { seed: stimulus.seed, until: kernel.machine.time });
    case "deliver":
      return deliverSignal(kernel, stimulus.signal, stimulus.as);
    case "write":
      return kernel.emit({ kind: "write", address: stimulus.address, bytes: stimulus.bytes });
    case "registers":
      return kernel.setCells(stimulus.cell, stimulus.values);
    case "vector": {
      const { register, element, values } = stimulus;
      return kernel.emit({ kind: "vector", register, element, values });
    }
    case "comm":
      return kernel.emit({ kind: "comm", index: stimulus.index, values: stimulus.values });
  }
}

/** Tries stirred calls until none gets further. A set's iterator also visits what is added on the way. */
function settle(kernel: Kernel): void {
  kernel.between = true;
  if (kernel.stirred.size === 0) return;
  for (const thread of kernel.stirred) {
    kernel.stirred.delete(thread);
    kernel.as(thread, () => resumeCall(kernel));
  }
}
