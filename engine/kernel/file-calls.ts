import { type OpenFile, WRITE } from "../../journal/state/tables.ts";
import { type FileHandle, OPEN, STAT } from "../host/host.ts";
import { type Outcome, type Resumption, systemCall } from "./call.ts";
import { clockOf } from "./clock.ts";
import { fileAt, handleOf, LARGEST_OFFSET, statOf } from "./descriptors.ts";
import { copyRandomOut, RANDOM_DEVICES } from "./entropy.ts";
import { CallFailure, ERRNO, fail } from "./errno.ts";
import type { Kernel } from "./kernel.ts";
import { readPipe, writePipe } from "./pipes.ts";
import { isKeyboard } from "./poll.ts";
import { readFile, writeFile } from "./segments.ts";
import { SIG } from "./signal-names.ts";
import { postSignal } from "./signals.ts";
import { copyIn, copyOut, requireAccess, wordBytes } from "./user-memory.ts";

const mayBlock = ({ flags }: OpenFile): boolean => (flags & OPEN.nonBlocking) === 0;

/** Under `O_NONBLOCK`, a call that would wait ends with what it has done. */
function unlessImpatient(file: OpenFile, outcome: Outcome): Outcome {
  if (mayBlock(file) || typeof outcome !== "object" || !("reason" in outcome)) return outcome;
  return outcome.progress || fail("EAGAIN");
}

function readHost(
  kernel: Kernel,
  handle: FileHandle,
  offset: number,
  address: number,
  length: number,
): number {
  if (RANDOM_DEVICES.includes(handle.path)) return copyRandomOut(kernel, address, length);
  const bytes = readFile(kernel, handle, offset, length);
  copyOut(kernel, address, bytes);
  return bytes.length;
}

function fileFor(kernel: Kernel, descriptor: number, length: number, refusedMode: number): OpenFile {
  const file = fileAt(kernel, descriptor);
  if ((file.flags & OPEN.accessMode) === refusedMode) fail("EBADF");
  if (file.target.kind === "segment") fail("ENXIO");
  return length < 0 ? fail("EINVAL") : file;
}

function read(
  kernel: Kernel,
  [descriptor, address, length]: readonly number[],
  { input }: Resumption,
): Outcome {
  const file = fileFor(kernel, descriptor, length, OPEN.writeOnly);
  const { target } = file;
  if (target.kind === "pipe") return unlessImpatient(file, readPipe(kernel, target.pipe, address, length));
  if (length === 0) return 0;
  requireAccess(kernel, address, 1, WRITE);
  if (target.kind === "host") {
    const count = readHost(kernel, handleOf(file, target.path), file.offset, address, length);
    kernel.update("files", file.id, { offset: file.offset + count });
    return count;
  }
  // Input always comes as an arrival, so the events do not depend on whether the host had it ready.
  if (input === undefined) {
    const givesUp = !mayBlock(file) && isKeyboard(kernel, file);
    return {
      reason: { for: "input", limit: length },
      deadline: givesUp ? clockOf(kernel.machine) : undefined,
    };
  }
  copyOut(kernel, address, input);
  return input.length;
}

function write(
  kernel: Kernel,
  [descriptor, address, length]: readonly number[],
  { progress }: Resumption,
): Outcome {
  const file = fileFor(kernel, descriptor, length, OPEN.readOnly);
  const { target } = file;
  if (length === 0) return 0;
  if (target.kind === "pipe")
    return unlessImpatient(file, writePipe(kernel, target.pipe, address, length, progress));
  const bytes = copyIn(kernel, address, length);
  if (target.kind === "host")
    kernel.update("files", file.id, {
      offset: writeFile(kernel, handleOf(file, target.path), file.offset, bytes),
    });
  else if (target.kind === "terminal" && target.stream !== 0) {
    kernel.ask("output", target.stream, bytes);
    kernel.emit({ kind: "output", stream: target.stream, bytes });
  }
  return length;
}

function writeOrSignal(kernel: Kernel, args: readonly number[], resumption: Resumption): Outcome {
  try {
    return write(kernel, args, resumption);
  } catch (error) {
    if (!(error instanceof CallFailure) || error.errno !== ERRNO.EPIPE) throw error;
    postSignal(kernel, kernel.job, { number: SIG.PIPE, code: 0, thread: kernel.actor });
    if (resumption.progress > 0) return resumption.progress;
    throw error;
  }
}

function seekable(file: OpenFile, offset: number): FileHandle {
  if (file.target.kind !== "host") fail("ESPIPE");
  return offset < 0 ? fail("EINVAL") : handleOf(file, file.target.path);
}

function readAt(kernel: Kernel, [descriptor, address, length, offset]: readonly number[]): number {
  const handle = seekable(fileFor(kernel, descriptor, length, OPEN.writeOnly), offset);
  return readHost(kernel, handle, offset, address, length);
}

function writeAt(kernel: Kernel, [descriptor, address, length, offset]: readonly number[]): number {
  const handle = seekable(fileFor(kernel, descriptor, length, OPEN.readOnly), offset);
  writeFile(kernel, handle, offset, copyIn(kernel, address, length));
  return length;
}

function seek(kernel: Kernel, [descriptor, distance, whence]: readonly number[]): Outcome {
  const file = fileAt(kernel, descriptor);
  if (file.target.kind !== "host") fail("ESPIPE");
  const origin =
    whence === 0 ? 0 : whence === 1 ? file.offset : whence === 2 ? statOf(kernel, file)[STAT.size] : NaN;
  const offset = origin + distance;
  if (!(offset >= 0 && offset <= LARGEST_OFFSET)) fail("EINVAL");
  kernel.update("files", file.id, { offset });
  return offset;
}

export const FILE_CALLS = [
  systemCall(3, "read", 3, read, { expired: () => fail("EAGAIN") }),
  systemCall(4, "write", 3, writeOrSignal),
  systemCall(19, "lseek", 3, seek),
  systemCall(62, "fstat", 2, (kernel, [descriptor, address]) => {
    copyOut(kernel, address, wordBytes(statOf(kernel, fileAt(kernel, descriptor))));
    return 0;
  }),
  systemCall(173, "pread", 4, readAt),
  systemCall(174, "pwrite", 4, writeAt),
];
