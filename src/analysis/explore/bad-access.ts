import type { Refusal } from "../../../engine/cpu/interpreter.ts";
import { accessFault } from "../../../engine/cpu/protection.ts";
import { FAULTS } from "../../../engine/kernel/signal-names.ts";
import type { Machine } from "../../../journal/state/machine.ts";
import { EXECUTE, type Signal, WRITE } from "../../../journal/state/tables.ts";
import { hex } from "../../../support/text.ts";

/** The use of memory that a fault refused. */
export interface BadAccess {
  readonly kind: "read" | "write" | "jump";
  readonly address: number;
}

/** A lower address is taken for a member or an element behind a null pointer. */
const NEAR_NULL = 0x10000;
const ATTEMPTS: Readonly<Record<BadAccess["kind"], string>> = {
  read: "read",
  write: "write to",
  jump: "jump to",
};

/** For a thread that has just faulted, and stands at `pc`. */
export function badAccessOf(
  machine: Machine,
  { number, code, thread }: Signal,
  pc: number,
  refusal: Refusal | undefined,
): BadAccess | undefined {
  if (refusal !== undefined)
    return { kind: refusal.access === WRITE ? "write" : "read", address: refusal.address >>> 0 };
  const fault = thread === null ? undefined : accessFault(machine.accessor(thread).job, pc, 2, EXECUTE);
  const isFetch = fault !== undefined && FAULTS[fault][0] === number && FAULTS[fault][1] === code;
  return isFetch ? { kind: "jump", address: pc >>> 0 } : undefined;
}

export function describeBadAccess({ kind, address }: BadAccess): string {
  const remark =
    address === 0
      ? ", a null pointer"
      : address < NEAR_NULL
        ? ", probably an offset from a null pointer"
        : "";
  return `it tried to ${ATTEMPTS[kind]} address 0x${hex(address)}${remark}`;
}
