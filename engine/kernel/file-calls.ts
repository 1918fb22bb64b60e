import { type OpenFile, PAGE_SIZE, WRITE } from "../../journal/state/tables.ts";
import { FILE_TYPE, OPEN, STAT } from "../host/host.ts";
import { type Outcome, type Resumption, systemCall } from "./call.ts";
import {
  DESCRIPTOR_LIMIT,
  fileAt,
  freeDescriptor,
  handleOf,
  installFile,
  setDescriptor,
} from "./descriptors.ts";
import { CallFailure, ERRNO, fail } from "./errno.ts";
import type { Kernel } from "./kernel.ts";
import { createPipe, readPipe, writePipe } from "./pipes.ts";
import { SIG } from "./signal-names.ts";
import { postSignal } from "./signals.ts";
import { copyIn, copyOut, requireAccess, wordBytes } from "./user-memory.ts";

/** `TIOCGETP`, which is how `isatty` asks. */
const GET_TERMINAL_MODES = 0x40067408;
const LARGEST_OFFSET = 0x7fffffff;

function fileFor(kernel: Kernel, descriptor: number, length: number, refusedMode: number): OpenFile {
  const file = fileAt(kernel, descriptor);
  if ((file.flags & OPEN.accessMode) === refusedMode) fail("EBADF");
  return length < 0 ? fail("EINVAL") : file;
}

function read(
  kernel: Kernel,
  [descriptor, address, length]: readonly number[],
  { input }: Resumption,
): Outcome {
  const file = fileFor(kernel, descriptor, length, OPEN.writeOnly);
  const { target } = file;
  if (target.kind === "pipe") return readPipe(kernel, target.pipe, address, length);
  if (length === 0) return 0;
  requireAccess(kernel, address, 1, WRITE);
  // Input always comes as an arrival, so the events do not depend on whether the host had it ready.
  const bytes =
    target.kind === "host" ? kernel.ask("read", handleOf(file, target.path), file.offset, length) : input;
  if (bytes === undefined) return { reason: { for: "input", limit: length } };
  copyOut(kernel, address, bytes);
  if (target.kind === "host") kernel.update("files", file.id, { offset: file.offset + bytes.length });
  return bytes.length;
}

function write(
  kernel: Kernel,
  [descriptor, address, length]: readonly number[],
  { progress }: Resumption,
): Outcome {
  const file = fileFor(kernel, descriptor, length, OPEN.readOnly);
  const { target } = file;
  if (length === 0) return 0;
  if (target.kind === "pipe") return writePipe(kernel, target.pipe, address, length, progress);
  const bytes = copyIn(kernel, address, length);
  if (target.kind === "host")
    kernel.update("files", file.id, {
      offset: kernel.ask("write", handleOf(file, target.path), file.offset, bytes),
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

function statOf(kernel: Kernel, file: OpenFile): number[] {
  const { target } = file;
  if (target.kind === "host") return kernel.ask("fstat", handleOf(file, target.path));
  const isTerminal = target.kind === "terminal" && kernel.ask("isTerminal", target.stream);
  const words = new Array<number>(STAT.words).fill(0);
  words[STAT.mode] = (isTerminal ? FILE_TYPE.terminal : FILE_TYPE.pipe) | 0o600;
  words[STAT.links] = 1;
  words[STAT.size] = target.kind === "pipe" ? kernel.machine.row("pipes", target.pipe).size : 0;
  words[STAT.blockSize] = PAGE_SIZE;
  return words;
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

function duplicate(kernel: Kernel, descriptor: number, to: number): number {
  const { id } = fileAt(kernel, descriptor);
  if (to < 0 || to >= DESCRIPTOR_LIMIT) fail("EBADF");
  return to === descriptor ? to : setDescriptor(kernel, to, { file: id, closeOnExec: false });
}

function pipe(kernel: Kernel): Outcome {
  freeDescriptor(kernel, freeDescriptor(kernel) + 1);
  const target = { kind: "pipe", pipe: createPipe(kernel) } as const;
  const readEnd = installFile(kernel, kernel.nextId(), target, OPEN.readOnly);
  return [readEnd, installFile(kernel, kernel.nextId(), target, OPEN.writeOnly)];
}

function control(kernel: Kernel, [descriptor, request]: readonly number[]): Outcome {
  const { target } = fileAt(kernel, descriptor);
  const answers = request === GET_TERMINAL_MODES && target.kind === "terminal";
  return answers && kernel.ask("isTerminal", target.stream) ? 0 : fail("ENOTTY");
}

export const FILE_CALLS = [
  systemCall(3, "read", 3, read),
  systemCall(4, "write", 3, writeOrSignal),
  systemCall(6, "close", 1, (kernel, [descriptor]) => {
    fileAt(kernel, descriptor);
    setDescriptor(kernel, descriptor, null);
    return 0;
  }),
  systemCall(19, "lseek", 3, seek),
  systemCall(41, "dup", 1, (kernel, [descriptor]) => duplicate(kernel, descriptor, freeDescriptor(kernel))),
  systemCall(42, "pipe", 0, pipe),
  systemCall(54, "ioctl", 2, control),
  systemCall(62, "fstat", 2, (kernel, [descriptor, address]) => {
    copyOut(kernel, address, wordBytes(statOf(kernel, fileAt(kernel, descriptor))));
    return 0;
  }),
  systemCall(90, "dup2", 2, (kernel, [descriptor, to]) => duplicate(kernel, descriptor, to)),
];
