import type { Wait, WaitReason } from "../../journal/state/tables.ts";
import type { CallFailure } from "./errno.ts";
import type { Kernel } from "./kernel.ts";

export interface Blocked {
  readonly reason: WaitReason;
  readonly progress?: number;
  /** The reading of the clock at which it gives up. That of the first try holds for the later ones. */
  readonly deadline?: number;
  /** The signal mask while it waits, in place of the thread's own. */
  readonly mask?: number;
}

/** For s0 and s1. */
export type Results = number | readonly [number, number];

/** It is done; or has failed; or has to wait; or does not come back to its caller; or goes on as an interrupted call. */
export type Outcome = Results | CallFailure | Blocked | "no return" | { readonly restart: number };

/** What a call that has waited gets when it is tried again. */
export interface Resumption {
  readonly progress: number;
  /** Another thread has done something about what it waits for. */
  readonly isWoken?: boolean;
  /** Standard input that has arrived for it. */
  readonly input?: Uint8Array;
}

/** How a call's wait ends if what it waits for does not come. */
export interface WaitRules {
  /** Whether it is made again after a handler; by default, if the handler's action asks for that. */
  readonly restarts?: "always" | "never";
  /** Its result if a handler runs and it is not made again. By default that is its progress, or else EINTR. */
  readonly interrupted?: (kernel: Kernel, wait: Wait) => Results;
  /** Its result at the deadline; by default ETIMEDOUT. */
  readonly expired?: (kernel: Kernel, wait: Wait) => Results;
}

export interface SystemCall extends WaitRules {
  readonly number: number;
  readonly name: string;
  /** Words of arguments. */
  readonly arity: number;
  /** Arguments are signed. It fails by `fail`, or more quickly by its outcome. A call that can block must be safe to run again. */
  run(kernel: Kernel, args: readonly number[], resumption: Resumption): Outcome;
}

export function systemCall(
  number: number,
  name: string,
  arity: number,
  run: SystemCall["run"],
  rules: WaitRules = {},
): SystemCall {
  return { number, name, arity, run, ...rules };
}
