import { mappingsIn } from "../../journal/state/mappings.ts";
import type { Job, Mapping, OpenFile, Segment } from "../../journal/state/tables.ts";
import { type FileHandle, OPEN, STAT } from "../host/host.ts";
import { ALL_OF_MEMORY } from "./address-space.ts";
import { addReference, handleOf, identityOf } from "./descriptors.ts";
import { CallFailure } from "./errno.ts";
import type { Kernel } from "./kernel.ts";

/** A mapping of a segment, and a thread that can reach it. */
interface View {
  readonly mapping: Mapping;
  readonly thread: number;
}

export function createSegment(kernel: Kernel, name: string | null, file: number | null = null): number {
  const id = kernel.nextId();
  kernel.insert("segments", { id, name, size: 0, file });
  if (file !== null) addReference(kernel, file, 1);
  return id;
}

export function segmentNamed(kernel: Kernel, name: string): Segment | undefined {
  return [...kernel.machine.tables.segments.values()].find((segment) => segment.name === name);
}

/** The parts of all jobs' mappings that show a range of a segment. */
function viewsOf(kernel: Kernel, id: number, start: number = 0, end: number = Infinity): View[] {
  return [...kernel.machine.tables.jobs.values()].flatMap(({ mappings, threads: [thread] }) =>
    mappings
      .filter(({ store }) => store === id)
      .flatMap((mapping) => mappingsIn([mapping], start + originOf(mapping), end + originOf(mapping)))
      .map((mapping) => ({ mapping, thread })),
  );
}

const originOf = ({ origin = 0 }: Mapping): number => origin;

/** Drops a segment that nothing maps, holds open or can find by name. */
export function collectSegment(kernel: Kernel, id: number): void {
  const { segments, files } = kernel.machine.tables;
  const segment = segments.get(id);
  if (segment === undefined || (segment.name !== null && segment.file === null)) return;
  if (viewsOf(kernel, id).length > 0) return;
  if ([...files.values()].some(({ target }) => target.kind === "segment" && target.segment === id)) return;
  kernel.emit({ kind: "discard", store: id, ...ALL_OF_MEMORY });
  kernel.remove("segments", id);
  if (segment.file !== null) addReference(kernel, segment.file, -1);
}

/** For mappings that have just gone. */
export function collectSegments(kernel: Kernel, gone: readonly Mapping[]): void {
  for (const { store } of gone) if (typeof store === "number") collectSegment(kernel, store);
}

const isWritable = ({ flags }: OpenFile): boolean => (flags & OPEN.accessMode) === OPEN.readWrite;

/** All shared mappings of one host file show one segment, which keeps the file open to write it back. */
export function segmentForFile(kernel: Kernel, file: OpenFile): number {
  const name = identityOf(kernel, file);
  const known = segmentNamed(kernel, name);
  if (known === undefined) return createSegment(kernel, name, file.id);
  if (isWritable(file) && !isWritable(kernel.machine.row("files", known.file!))) {
    kernel.update("segments", known.id, { file: file.id });
    addReference(kernel, file.id, 1);
    addReference(kernel, known.file!, -1);
  }
  return known.id;
}

/** Whether writing through a shared mapping is allowed. */
export function mayWrite(kernel: Kernel, { store }: Mapping): boolean {
  const file = typeof store === "number" ? kernel.machine.row("segments", store).file : null;
  return file === null || isWritable(kernel.machine.row("files", file));
}

/** Brings the file under a mapping up to date, if it has one. A mapping never makes its file longer. */
export function writeBack(kernel: Kernel, mapping: Mapping, thread: number = kernel.actor): void {
  const { machine } = kernel;
  const id = typeof mapping.store === "number" ? machine.row("segments", mapping.store).file : null;
  const file = id === null ? null : machine.row("files", id);
  if (file?.target.kind !== "host" || !isWritable(file)) return;
  const handle = { ...handleOf(file, file.target.path), flags: OPEN.readWrite };
  const offset = mapping.start - originOf(mapping);
  const length = Math.min(mapping.end - mapping.start, kernel.ask("fstat", handle)[STAT.size] - offset);
  if (length <= 0) return;
  const bytes = machine.memory.read(machine.accessor(thread), mapping.start, length);
  // Writing what is there already would change the file's time.
  if (Buffer.compare(bytes, kernel.ask("read", handle, offset, length)) !== 0)
    kernel.ask("write", handle, offset, bytes);
}

/** As a job ends or starts another program, when nobody is left to hear of a failure. */
export function writeBackAll(kernel: Kernel, { mappings }: Job): void {
  for (const mapping of mappings) {
    try {
      writeBack(kernel, mapping);
    } catch (error) {
      if (!(error instanceof CallFailure)) throw error;
    }
  }
}

/** The segment that holds an open file's shared pages, if any. */
export function segmentOfFile(kernel: Kernel, file: OpenFile): number | undefined {
  if (file.target.kind === "segment") return file.target.segment;
  if (kernel.machine.tables.segments.size === 0) return undefined;
  const mapsFiles = [...kernel.machine.tables.segments.values()].some((segment) => segment.file !== null);
  return mapsFiles ? segmentNamed(kernel, identityOf(kernel, file))?.id : undefined;
}

function viewsOfFile(kernel: Kernel, { id }: FileHandle, offset: number, length: number): View[] {
  const segment = segmentOfFile(kernel, kernel.machine.row("files", id));
  return segment === undefined ? [] : viewsOf(kernel, segment, offset, offset + length);
}

/** Reads a host file, with what has been stored into its shared mappings. */
export function readFile(kernel: Kernel, handle: FileHandle, offset: number, length: number): Uint8Array {
  for (const { mapping, thread } of viewsOfFile(kernel, handle, offset, length))
    writeBack(kernel, mapping, thread);
  return kernel.ask("read", handle, offset, length);
}

/** Writes a host file and its shared mappings. Gives the offset after the write. */
export function writeFile(kernel: Kernel, handle: FileHandle, offset: number, bytes: Uint8Array): number {
  const after = kernel.ask("write", handle, offset, bytes);
  const start = after - bytes.length;
  for (const { mapping, thread } of viewsOfFile(kernel, handle, start, bytes.length)) {
    const from = originOf(mapping) + start;
    const part = bytes.slice(mapping.start - from, mapping.end - from);
    kernel.emit({ kind: "write", address: mapping.start, bytes: part }, thread);
  }
  return after;
}
