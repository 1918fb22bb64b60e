import {
  type Descriptor,
  type FileTarget,
  type Job,
  type OpenFile,
  PAGE_SIZE,
} from "../../journal/state/tables.ts";
import { FILE_TYPE, type FileHandle, OPEN, STAT } from "../host/host.ts";
import { fail } from "./errno.ts";
import type { Kernel } from "./kernel.ts";
import { refuse } from "./limits.ts";
import { releaseLocks } from "./locks.ts";
import { closePipeEnd } from "./pipes.ts";
import { collectSegment } from "./segments.ts";

export const LARGEST_OFFSET = 0x7fffffff;

export function fileAt(kernel: Kernel, descriptor: number): OpenFile {
  return kernel.machine.row("files", (kernel.job.descriptors[descriptor] ?? fail("EBADF")).file);
}

export function handleOf({ id, flags }: OpenFile, path: string): FileHandle {
  return { id, path, flags };
}

export function hostFileAt(kernel: Kernel, descriptor: number): FileHandle {
  const file = fileAt(kernel, descriptor);
  return file.target.kind === "host" ? handleOf(file, file.target.path) : fail("EINVAL");
}

export function statOf(kernel: Kernel, file: OpenFile): number[] {
  const { target } = file;
  if (target.kind === "host") return kernel.ask("fstat", handleOf(file, target.path));
  const isTerminal = target.kind === "terminal" && kernel.ask("isTerminal", target.stream);
  const type =
    target.kind === "segment" ? FILE_TYPE.regular : isTerminal ? FILE_TYPE.terminal : FILE_TYPE.pipe;
  const words = new Array<number>(STAT.words).fill(0);
  words[STAT.mode] = type | 0o600;
  words[STAT.links] = 1;
  words[STAT.blockSize] = PAGE_SIZE;
  if (target.kind === "pipe") words[STAT.size] = kernel.machine.row("pipes", target.pipe).size;
  if (target.kind === "segment") {
    words[STAT.inode] = target.segment;
    words[STAT.size] = kernel.machine.row("segments", target.segment).size;
  }
  return words;
}

/** The same for all paths and openings of one file. */
export function identityOf(kernel: Kernel, file: OpenFile): string {
  if (file.target.kind === "pipe" || file.target.kind === "terminal") fail("EINVAL");
  const words = statOf(kernel, file);
  return `file ${words[STAT.device]} ${words[STAT.inode]}`;
}

export function freeDescriptor(kernel: Kernel, from: number = 0): number {
  let descriptor = from;
  while (kernel.job.descriptors[descriptor]) descriptor++;
  return descriptor < kernel.limits.descriptors ? descriptor : refuse(kernel, "descriptors", "EMFILE");
}

/** Shared memory objects stay when they are closed, so they count as open files. */
export function requireRoomForFiles(kernel: Kernel, count: number): void {
  const { files, segments } = kernel.machine.tables;
  if (files.size + segments.size + count > kernel.limits.files) refuse(kernel, "files", "ENFILE");
}

export function addReference(kernel: Kernel, id: number, change: 1 | -1): void {
  const file = kernel.machine.row("files", id);
  if (file.references + change > 0)
    return kernel.update("files", id, { references: file.references + change });
  releaseLocks(kernel, "file", id, file);
  kernel.remove("files", id);
  const { target } = file;
  if (target.kind === "host") kernel.ask("close", handleOf(file, target.path));
  if (target.kind === "segment") collectSegment(kernel, target.segment);
  if (target.kind === "pipe")
    closePipeEnd(
      kernel,
      target.pipe,
      (file.flags & OPEN.accessMode) === OPEN.readOnly ? "readable" : "writable",
    );
}

function letGo(kernel: Kernel, job: number, { file }: Descriptor): void {
  releaseLocks(kernel, "job", job, kernel.machine.row("files", file));
  addReference(kernel, file, -1);
}

/** Points a descriptor at a file or at nothing, closing what it held. */
export function setDescriptor(kernel: Kernel, number: number, descriptor: Descriptor | null): number {
  const descriptors = [...kernel.job.descriptors];
  const old = descriptors[number];
  while (descriptors.length < number) descriptors.push(null);
  descriptors[number] = descriptor;
  kernel.updateJob({ descriptors });
  if (descriptor !== null) addReference(kernel, descriptor.file, 1);
  if (old) letGo(kernel, kernel.job.id, old);
  return number;
}

export function installFile(kernel: Kernel, id: number, target: FileTarget, flags: number): number {
  const descriptor = freeDescriptor(kernel);
  kernel.insert("files", { id, target, flags, offset: 0, references: 0 });
  return setDescriptor(kernel, descriptor, { file: id, closeOnExec: (flags & OPEN.closeOnExec) !== 0 });
}

export function closeDescriptors(
  kernel: Kernel,
  job: Job,
  closes: (descriptor: Descriptor) => boolean,
): void {
  const closing = job.descriptors.filter((descriptor) => descriptor !== null && closes(descriptor));
  if (closing.length === 0) return;
  kernel.update("jobs", job.id, {
    descriptors: job.descriptors.map((kept) => (closing.includes(kept) ? null : kept)),
  });
  for (const descriptor of closing) letGo(kernel, job.id, descriptor!);
}
