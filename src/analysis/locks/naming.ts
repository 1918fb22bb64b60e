import type { MachineState } from "../../../journal/state/machine-state.ts";
import type { Thread } from "../../../journal/state/tables.ts";
import { hex } from "../../../support/text.ts";
import { backtrace } from "../../program/backtrace.ts";
import type { Program } from "../../program/program.ts";
import { staticVariableAt, variableAt, type VariableName } from "../../program/variable-names.ts";
import type { WaitKind } from "./waiters.ts";

export interface StackFrame {
  readonly pc: number;
  readonly function: string | null;
  readonly file: string | null;
  readonly line: number | null;
}

/** The innermost place in the program's own code, and the calls that led there. */
export interface Whereabouts extends Omit<StackFrame, "pc"> {
  readonly stack: readonly StackFrame[];
}

/** A lock's first byte lies in a member that is the library's own. */
const wholeLock = (name: VariableName | undefined): string | undefined =>
  name?.expression.replace(/\.__.*/, "");

export const staticLockName = (program: Program, address: number): string | undefined =>
  wholeLock(staticVariableAt(program, address, 1));

/** Such as `accounts[3].lock`; an address if it is in no variable; `$h3` for a communication register. */
export function lockName(state: MachineState, thread: Thread, kind: WaitKind, address: number): string {
  if (kind === "comm") return `$h${address}`;
  return wholeLock(variableAt(state, thread, address, 1)) ?? `0x${hex(address)}`;
}

export function whereabouts(state: MachineState, thread: Thread): Whereabouts {
  const frames = backtrace(state, thread);
  const own = frames.filter(({ isLibrary }) => !isLibrary);
  const stack = (own.length > 0 ? own : frames).map(({ pc, function: name, file, line }) => ({
    pc,
    function: name ?? null,
    file: file ?? null,
    line: line ?? null,
  }));
  return { function: stack[0].function, file: stack[0].file, line: stack[0].line, stack };
}

/** Such as "transfer at bank.c:12". */
export function placeText({ function: name, file, line, pc }: StackFrame): string {
  return `${name ?? `0x${hex(pc)}`}${file === null ? "" : ` at ${file}:${line}`}`;
}

export const KIND_WORDS: Readonly<Record<WaitKind, string>> = {
  mutex: "mutex",
  "read-lock": "read lock",
  "write-lock": "write lock",
  "spin-lock": "spin lock",
  tas: "tas lock",
  comm: "communication register",
  semaphore: "semaphore",
  condition: "condition",
  barrier: "barrier",
  join: "the end of",
  once: "once",
  "library-lock": "library lock",
  child: "a child to end",
  "pipe-data": "data in a pipe",
  "pipe-space": "room in a pipe",
  "file-lock": "a lock on a file",
  poll: "a descriptor to be ready",
  signal: "a signal",
};
