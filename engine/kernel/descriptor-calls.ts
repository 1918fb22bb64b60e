import { type OpenFile, PAGE_SIZE } from "../../journal/state/tables.ts";
import { alignUp } from "../../support/numbers.ts";
import { OPEN, STAT } from "../host/host.ts";
import { type Outcome, systemCall } from "./call.ts";
import {
  fileAt,
  freeDescriptor,
  hostFileAt,
  installFile,
  requireRoomForFiles,
  setDescriptor,
  statOf,
} from "./descriptors.ts";
import { fail } from "./errno.ts";
import type { Kernel } from "./kernel.ts";
import { lockRecords } from "./locks.ts";
import { createPipe } from "./pipes.ts";
import { collectSegment, createSegment, segmentNamed, segmentOfFile } from "./segments.ts";
import { copyOut, copyStringIn, copyWordsIn, wordBytes } from "./user-memory.ts";

// prettier-ignore
const FCNTL = {
  duplicate: 0, getDescriptor: 1, setDescriptor: 2, getFlags: 3, setFlags: 4,
  getLock: 7, setLock: 8, waitForLock: 9, duplicateCloseOnExec: 17,
} as const;
/** `TIOCGETP` is how `isatty` asks. */
const IOCTL = { terminalModes: 0x40067408, unread: 0x4004667f, nonBlocking: 0x8004667e | 0 } as const;
const SETTABLE_FLAGS = OPEN.append | OPEN.nonBlocking;

function duplicate(kernel: Kernel, descriptor: number, to: number, closeOnExec: boolean = false): number {
  const { id } = fileAt(kernel, descriptor);
  if (to < 0 || to >= kernel.limits.descriptors) fail("EBADF");
  return to === descriptor ? to : setDescriptor(kernel, to, { file: id, closeOnExec });
}

function pipe(kernel: Kernel, flags: number): Outcome {
  if ((flags & ~(OPEN.nonBlocking | OPEN.closeOnExec)) !== 0) fail("EINVAL");
  freeDescriptor(kernel, freeDescriptor(kernel) + 1);
  requireRoomForFiles(kernel, 2);
  const target = { kind: "pipe", pipe: createPipe(kernel) } as const;
  const readEnd = installFile(kernel, kernel.nextId(), target, flags | OPEN.readOnly);
  return [readEnd, installFile(kernel, kernel.nextId(), target, flags | OPEN.writeOnly)];
}

function setFlags(kernel: Kernel, file: OpenFile, mask: number, flags: number): number {
  kernel.update("files", file.id, { flags: (file.flags & ~mask) | (flags & mask) });
  return 0;
}

function controlFile(kernel: Kernel, [descriptor, command, argument]: readonly number[]): Outcome {
  const file = fileAt(kernel, descriptor);
  switch (command) {
    case FCNTL.duplicate:
    case FCNTL.duplicateCloseOnExec:
      if (argument < 0 || argument >= kernel.limits.descriptors) fail("EINVAL");
      return duplicate(kernel, descriptor, freeDescriptor(kernel, argument), command !== FCNTL.duplicate);
    case FCNTL.getDescriptor:
      return Number(kernel.job.descriptors[descriptor]!.closeOnExec);
    case FCNTL.setDescriptor: {
      const descriptors = [...kernel.job.descriptors];
      descriptors[descriptor] = { file: file.id, closeOnExec: (argument & 1) !== 0 };
      kernel.updateJob({ descriptors });
      return 0;
    }
    case FCNTL.getFlags:
      return file.flags & (OPEN.accessMode | SETTABLE_FLAGS);
    case FCNTL.setFlags:
      return setFlags(kernel, file, SETTABLE_FLAGS, argument);
    case FCNTL.getLock:
      return lockRecords(kernel, file, "get", argument);
    case FCNTL.setLock:
      return lockRecords(kernel, file, "set", argument);
    case FCNTL.waitForLock:
      return lockRecords(kernel, file, "wait", argument);
    default:
      return fail("EINVAL");
  }
}

function controlDevice(kernel: Kernel, [descriptor, request, address]: readonly number[]): Outcome {
  const file = fileAt(kernel, descriptor);
  const { target } = file;
  if (request === IOCTL.nonBlocking)
    return setFlags(kernel, file, OPEN.nonBlocking, copyWordsIn(kernel, address, 1)[0] === 0 ? 0 : ~0);
  if (request === IOCTL.unread) {
    copyOut(kernel, address, wordBytes([Math.max(0, statOf(kernel, file)[STAT.size] - file.offset)]));
    return 0;
  }
  const answers = request === IOCTL.terminalModes && target.kind === "terminal";
  return answers && kernel.ask("isTerminal", target.stream) ? 0 : fail("ENOTTY");
}

function truncate(kernel: Kernel, [descriptor, size]: readonly number[]): number {
  const file = fileAt(kernel, descriptor);
  if (size < 0 || (file.flags & OPEN.accessMode) === OPEN.readOnly) fail("EINVAL");
  if (file.target.kind === "segment") kernel.update("segments", file.target.segment, { size });
  else kernel.ask("truncate", hostFileAt(kernel, descriptor), size);
  const store = segmentOfFile(kernel, file);
  if (store !== undefined)
    kernel.emit({ kind: "discard", store, start: alignUp(size, PAGE_SIZE), end: 2 ** 32 });
  return 0;
}

/** Shared memory objects exist only in the machine, and have one flat set of names. */
function sharedNameAt(kernel: Kernel, address: number): string {
  const name = Buffer.from(copyStringIn(kernel, address)).toString("latin1").replace(/^\/+/, "");
  return name === "" || name.includes("/") ? fail("EINVAL") : `/${name}`;
}

function openShared(kernel: Kernel, [address, flags]: readonly number[]): number {
  const name = sharedNameAt(kernel, address);
  const known = segmentNamed(kernel, name);
  if (!known && (flags & OPEN.create) === 0) fail("ENOENT");
  if (known && (flags & OPEN.create) !== 0 && (flags & OPEN.exclusive) !== 0) fail("EEXIST");
  freeDescriptor(kernel);
  requireRoomForFiles(kernel, known ? 1 : 2);
  const target = { kind: "segment", segment: known?.id ?? createSegment(kernel, name) } as const;
  const descriptor = installFile(kernel, kernel.nextId(), target, flags | OPEN.closeOnExec);
  if ((flags & OPEN.truncate) !== 0 && (flags & OPEN.accessMode) !== OPEN.readOnly)
    truncate(kernel, [descriptor, 0]);
  return descriptor;
}

function unlinkShared(kernel: Kernel, [address]: readonly number[]): number {
  const { id } = segmentNamed(kernel, sharedNameAt(kernel, address)) ?? fail("ENOENT");
  kernel.update("segments", id, { name: null });
  collectSegment(kernel, id);
  return 0;
}

export const DESCRIPTOR_CALLS = [
  systemCall(6, "close", 1, (kernel, [descriptor]) => {
    fileAt(kernel, descriptor);
    setDescriptor(kernel, descriptor, null);
    return 0;
  }),
  systemCall(41, "dup", 1, (kernel, [descriptor]) => duplicate(kernel, descriptor, freeDescriptor(kernel))),
  systemCall(42, "pipe", 0, (kernel) => pipe(kernel, 0)),
  systemCall(54, "ioctl", 3, controlDevice),
  systemCall(90, "dup2", 2, (kernel, [descriptor, to]) => duplicate(kernel, descriptor, to)),
  systemCall(92, "fcntl", 3, controlFile),
  // Every write has reached the host already; when it reaches the disk is not the guest's to see.
  systemCall(95, "fsync", 1, (kernel, [descriptor]) => (hostFileAt(kernel, descriptor), 0)),
  systemCall(130, "ftruncate", 2, truncate),
  systemCall(482, "shm_open", 2, openShared),
  systemCall(483, "shm_unlink", 1, unlinkShared),
  systemCall(542, "pipe2", 2, (kernel, [, flags]) => pipe(kernel, flags)),
];
