import type { WaitReason } from "../../journal/state/tables.ts";
import type { Kernel } from "./kernel.ts";

export interface Blocked {
  readonly reason: WaitReason;
  readonly progress?: number;
}

/** The results for s0 and s1; or the call has to wait; or it does not come back to its caller. */
export type Outcome = number | readonly [number, number] | Blocked | "no return";

/** What a call that has waited gets when it is tried again. */
export interface Resumption {
  readonly progress: number;
  /** Standard input that has arrived for it. */
  readonly input?: Uint8Array;
}

export interface SystemCall {
  readonly number: number;
  readonly name: string;
  /** Words of arguments. */
  readonly arity: number;
  /** Arguments are signed. It fails by `fail`. A call that can block must be safe to run again. */
  run(kernel: Kernel, args: readonly number[], resumption: Resumption): Outcome;
}

export function systemCall(number: number, name: string, arity: number, run: SystemCall["run"]): SystemCall {
  return { number, name, arity, run };
}
