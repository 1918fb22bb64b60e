// What can be read from memory alone: a core has no history, and a job that was killed has no waits.
import { TID_MASK } from "../../../engine/kernel/waits.ts";
import { PURPOSES } from "../../../engine/kernel/word-waits.ts";
import type { HoldKind } from "../../../journal/state/holdings.ts";
import type { MachineState } from "../../../journal/state/machine-state.ts";
import { AP, CELL } from "../../../journal/state/registers.ts";
import type { Job, Thread, Wait } from "../../../journal/state/tables.ts";
import { wordReader } from "../../program/frames.ts";
import { programOfJob, programOfThread } from "../../program/program.ts";
import { isRecord, sizeOf, type Type } from "../../program/types.ts";
import { instructionAt } from "./retry-loops.ts";

const WAIT_WORD = 203;
const WRITING = 0x40000000;
/** A robust mutex has all the tid's bits set, and its real lock word further on. */
const ROBUST_WORD = 16;
const RWLOCK_HOLDER = 4;
const DEEPEST = 16;
const LOCK_TYPES = new Map<string, HoldKind>([
  ["pthread_mutex_t", "mutex"],
  ["pthread_rwlock_t", "write-lock"],
  ["pthread_spinlock_t", "spin-lock"],
]);

export interface FoundHold {
  readonly kind: HoldKind;
  readonly address: number;
  readonly holder: Thread | undefined;
}

/** The `wait_word` that the thread was in when its job ended. */
export function lastWait(state: MachineState, thread: Thread): Wait | null {
  const program = programOfThread(state, thread);
  const { cells } = state.contexts[thread.id];
  const pc = cells[CELL.pc] >>> 0;
  const routine = program.routineAt(pc);
  if (routine?.name !== "__wait_word" || instructionAt(program, pc)?.opcode?.mnemonic !== "rtn") return null;
  const args = [0, 1, 2, 3, 4, 5].map((n) => wordReader(state, thread)(cells[AP] + 4 * n) ?? 0);
  const [address, , code, object, holder, until] = args;
  const reason = {
    for: "word",
    store: 0,
    address,
    since: NaN,
    purpose: PURPOSES[code],
    object,
    holder,
  } as const;
  return {
    call: WAIT_WORD,
    name: "wait_word",
    args,
    reason,
    progress: 0,
    deadline: until || null,
    mask: null,
  };
}

/** The thread whose tid is in the word at `address`. Each keeps its own tid in a private word. */
export function threadNamedAt(state: MachineState, job: Job, address: number): Thread | undefined {
  const threads = job.threads.map((id) => state.threads[id]);
  const tid = (wordReader(state, threads[0])(address) ?? 0) & TID_MASK;
  const known = programOfJob(state, job).symbols.named("___known_tid", "all");
  return tid && known ? threads.find((thread) => wordReader(state, thread)(known.value) === tid) : undefined;
}

function* locksIn(type: Type, address: number, depth = 0): Generator<[HoldKind, number]> {
  const kind = type.kind === "typedef" ? LOCK_TYPES.get(type.name) : undefined;
  if (kind !== undefined) yield [kind, address];
  else if (depth > DEEPEST) return;
  else if (type.kind === "typedef" || type.kind === "qualified")
    yield* locksIn(type.target, address, depth + 1);
  else if (type.kind === "array") {
    const [inner, stride] = [[...locksIn(type.element, address, depth + 1)], sizeOf(type.element) ?? 0];
    for (let offset = 0; inner.length > 0 && offset < (sizeOf(type) ?? 0); offset += stride)
      for (const [each, at] of inner) yield [each, at + offset];
  } else if (isRecord(type) && type.kind === "struct")
    for (const member of type.members ?? []) yield* locksIn(member.type, address + member.offset, depth + 1);
}

/** The locks among the job's static variables that are held. Of a rwlock's readers, one at most is known. */
export function staticHolds(state: MachineState, job: Job): FoundHold[] {
  const wordAt = wordReader(state, state.threads[job.threads[0]]);
  const locks = programOfJob(state, job).scopes.statics.flatMap(({ variable, start }) => [
    ...locksIn(variable.type, start),
  ]);
  return locks.flatMap(([kind, address]): FoundHold[] => {
    const own = kind === "mutex" && wordAt(address) === TID_MASK ? address + ROBUST_WORD : address;
    const word = wordAt(own) ?? 0;
    if (word === 0) return [];
    if (kind !== "write-lock") return [{ kind, address, holder: threadNamedAt(state, job, own) }];
    const holder = threadNamedAt(state, job, address + RWLOCK_HOLDER);
    return [{ kind: word & WRITING ? kind : "read-lock", address, holder }];
  });
}
