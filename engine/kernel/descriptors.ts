import type { Descriptor, FileTarget, Job, OpenFile } from "../../journal/state/tables.ts";
import { type FileHandle, OPEN } from "../host/host.ts";
import { fail } from "./errno.ts";
import type { Kernel } from "./kernel.ts";
import { closePipeEnd } from "./pipes.ts";

export const DESCRIPTOR_LIMIT = 1024;

export function fileAt(kernel: Kernel, descriptor: number): OpenFile {
  return kernel.machine.row("files", (kernel.job.descriptors[descriptor] ?? fail("EBADF")).file);
}

export function handleOf({ id, flags }: OpenFile, path: string): FileHandle {
  return { id, path, flags };
}

export function freeDescriptor(kernel: Kernel, from: number = 0): number {
  let descriptor = from;
  while (kernel.job.descriptors[descriptor]) descriptor++;
  return descriptor < DESCRIPTOR_LIMIT ? descriptor : fail("EMFILE");
}

export function addReference(kernel: Kernel, id: number, change: 1 | -1): void {
  const file = kernel.machine.row("files", id);
  if (file.references + change > 0)
    return kernel.update("files", id, { references: file.references + change });
  kernel.remove("files", id);
  const { target } = file;
  if (target.kind === "host") kernel.ask("close", handleOf(file, target.path));
  if (target.kind === "pipe")
    closePipeEnd(
      kernel,
      target.pipe,
      (file.flags & OPEN.accessMode) === OPEN.readOnly ? "readable" : "writable",
    );
}

/** Points a descriptor at a file or at nothing, closing what it held. */
export function setDescriptor(kernel: Kernel, number: number, descriptor: Descriptor | null): number {
  const descriptors = [...kernel.job.descriptors];
  const old = descriptors[number];
  while (descriptors.length < number) descriptors.push(null);
  descriptors[number] = descriptor;
  kernel.updateJob({ descriptors });
  if (descriptor !== null) addReference(kernel, descriptor.file, 1);
  if (old) addReference(kernel, old.file, -1);
  return number;
}

export function installFile(kernel: Kernel, id: number, target: FileTarget, flags: number): number {
  const descriptor = freeDescriptor(kernel);
  kernel.insert("files", { id, target, flags, offset: 0, references: 0 });
  return setDescriptor(kernel, descriptor, { file: id, closeOnExec: false });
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
  for (const descriptor of closing) addReference(kernel, descriptor!.file, -1);
}
