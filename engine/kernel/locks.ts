import type { FileLock, OpenFile } from "../../journal/state/tables.ts";
import { OPEN, STAT } from "../host/host.ts";
import { type Outcome, systemCall } from "./call.ts";
import { fileAt, identityOf, statOf } from "./descriptors.ts";
import { fail } from "./errno.ts";
import type { Kernel } from "./kernel.ts";
import { copyOut, copyWordsIn, wordBytes } from "./user-memory.ts";

const TYPE = { shared: 1, none: 2, exclusive: 3 } as const;
const FLOCK = { shared: 1, exclusive: 2, noWait: 4, unlock: 8 } as const;
const FOREVER = 2 ** 31;

type Claim = Omit<FileLock, "id">;

/** The locks of the same sort that cover any of the same bytes. */
function locksUnder({ machine }: Kernel, { name, holder, start, end }: Claim): FileLock[] {
  return [...machine.tables.locks.values()].filter(
    (lock) => lock.name === name && lock.holder === holder && lock.start < end && start < lock.end,
  );
}

function obstacleTo(kernel: Kernel, claim: Claim): FileLock | undefined {
  return locksUnder(kernel, claim).find(
    ({ owner, exclusive }) => owner !== claim.owner && (exclusive || claim.exclusive),
  );
}

function add(kernel: Kernel, claim: Claim): void {
  if (claim.start < claim.end) kernel.insert("locks", { ...claim, id: kernel.nextId() });
}

function drop(kernel: Kernel, lock: FileLock): void {
  kernel.remove("locks", lock.id);
  kernel.stir((reason) => reason.for === "lock");
}

function unlock(kernel: Kernel, claim: Claim): number {
  for (const old of locksUnder(kernel, claim).filter(({ owner }) => owner === claim.owner)) {
    drop(kernel, old);
    add(kernel, { ...old, end: claim.start });
    add(kernel, { ...old, start: claim.end });
  }
  return 0;
}

function lock(kernel: Kernel, claim: Claim, waits: boolean): Outcome {
  if (obstacleTo(kernel, claim)) return waits ? { reason: { for: "lock" } } : fail("EAGAIN");
  unlock(kernel, claim);
  add(kernel, claim);
  return 0;
}

/** Frees an owner's locks on a file that it is closing. */
export function releaseLocks(
  kernel: Kernel,
  holder: FileLock["holder"],
  owner: number,
  file: OpenFile,
): void {
  const held = [...kernel.machine.tables.locks.values()].filter(
    (lock) => lock.holder === holder && lock.owner === owner,
  );
  if (held.length === 0 || file.target.kind === "pipe" || file.target.kind === "terminal") return;
  const name = identityOf(kernel, file);
  for (const lock of held) if (lock.name === name) drop(kernel, lock);
}

/** The three locking commands of `fcntl`, on the `struct flock` at `address`. */
export function lockRecords(
  kernel: Kernel,
  file: OpenFile,
  command: "get" | "set" | "wait",
  address: number,
): Outcome {
  const [halves, distance, length] = copyWordsIn(kernel, address, 3);
  const [type, whence] = [halves >> 16, halves & 0xffff];
  const from = distance + (whence === 2 ? statOf(kernel, file)[STAT.size] : [0, file.offset][whence]);
  const [start, end] = length < 0 ? [from + length, from] : [from, length === 0 ? FOREVER : from + length];
  if (!(start >= 0) || type < TYPE.shared || type > TYPE.exclusive) fail("EINVAL");
  const exclusive = type === TYPE.exclusive;
  const name = identityOf(kernel, file);
  const claim: Claim = { name, holder: "job", owner: kernel.job.id, exclusive, start, end };
  if (command === "get") {
    const found = obstacleTo(kernel, claim);
    copyOut(kernel, address, wordBytes(found ? describe(kernel, found) : [(TYPE.none << 16) | whence]));
    return 0;
  }
  if (type === TYPE.none) return unlock(kernel, claim);
  if ((file.flags & OPEN.accessMode) === (exclusive ? OPEN.readOnly : OPEN.writeOnly)) fail("EBADF");
  return lock(kernel, claim, command === "wait");
}

function describe({ machine }: Kernel, { exclusive, start, end, owner }: FileLock): number[] {
  const type = exclusive ? TYPE.exclusive : TYPE.shared;
  return [type << 16, start, end === FOREVER ? 0 : end - start, machine.row("jobs", owner).pid];
}

function lockFile(kernel: Kernel, [descriptor, flags]: readonly number[]): Outcome {
  const file = fileAt(kernel, descriptor);
  const operation = flags & ~FLOCK.noWait;
  const exclusive = operation === FLOCK.exclusive;
  if (!exclusive && operation !== FLOCK.shared && operation !== FLOCK.unlock) fail("EINVAL");
  const name = identityOf(kernel, file);
  const claim: Claim = { name, holder: "file", owner: file.id, exclusive, start: 0, end: FOREVER };
  // Two holders of shared locks who both want an exclusive one must not wait for each other.
  unlock(kernel, claim);
  return operation === FLOCK.unlock ? 0 : lock(kernel, claim, operation === flags);
}

export const LOCK_CALLS = [systemCall(131, "flock", 2, lockFile)];
