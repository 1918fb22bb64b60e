import { mappingsIn } from "../../journal/state/mappings.ts";
import {
  EXECUTE,
  type Job,
  type Mapping,
  PAGE_SIZE,
  READ,
  WRITE,
  ZERO_PAGE,
} from "../../journal/state/tables.ts";
import { alignUp } from "../../support/numbers.ts";
import { USER_SPACE } from "../cpu/protection.ts";
import { STACK_TOP } from "../formats/soff.ts";
import { OPEN } from "../host/host.ts";
import { heapLimit } from "./address-space.ts";
import { systemCall } from "./call.ts";
import { fileAt, handleOf } from "./descriptors.ts";
import { fail } from "./errno.ts";
import type { Kernel } from "./kernel.ts";
import { refuseAddresses } from "./limits.ts";
import { collectSegments, createSegment, mayWrite, readFile, segmentForFile, writeBack } from "./segments.ts";

const PROT = { read: 1, write: 2, execute: 4 } as const;
const MAP = { shared: 1, private: 2, fixed: 0x10, anonymous: 0x1000, noReplace: 0x100000 } as const;
const MAY_MOVE = 1;
const DONT_NEED = 4;
const MAPPING_LIMIT = 65530;

type Range = Pick<Mapping, "start" | "end">;

/** Execution is never granted, so that all code comes from the executable. */
function protectionOf(asked: number): number {
  if ((asked & ~(PROT.read | PROT.write | PROT.execute)) !== 0) fail("EINVAL");
  return (asked & PROT.write) !== 0 ? READ | WRITE : asked !== 0 ? READ : 0;
}

const sizeOf = (length: number): number => alignUp(length >>> 0, PAGE_SIZE);

function rangeOf(address: number, length: number): Range {
  const start = address >>> 0;
  return start % PAGE_SIZE === 0 ? { start, end: start + sizeOf(length) } : fail("EINVAL");
}

const partsIn = ({ mappings }: Job, { start, end }: Range): Mapping[] => mappingsIn(mappings, start, end);

/** The parts of a range that must have no hole. */
function coveringParts(job: Job, range: Range): Mapping[] {
  const parts = partsIn(job, range);
  const covered = parts.reduce((sum, { start, end }) => sum + end - start, 0);
  return covered === range.end - range.start ? parts : fail("ENOMEM");
}

/** Code and thread-private sections stay as they were loaded. */
const isPinned = ({ protection, store }: Mapping): boolean =>
  (protection & EXECUTE) !== 0 || store === "thread";

function isFree({ job, limits }: Kernel, range: Range): boolean {
  return range.start >= job.heapEnd && range.end <= heapLimit(limits) && partsIn(job, range).length === 0;
}

/** The highest gap that fits, between the heap and the stack's guard. */
function findRoom({ job: { mappings, heapEnd }, limits }: Kernel, size: number): Range {
  let end = heapLimit(limits);
  for (let n = mappings.length - 1; n >= 0 && mappings[n].end > end - size; n--)
    end = Math.min(end, mappings[n].start);
  return end - size >= heapEnd ? { start: end - size, end } : refuseAddresses(size);
}

function place(kernel: Kernel, mapping: Mapping): void {
  kernel.emit({ kind: "mapping", start: mapping.start, end: mapping.end, mapping });
}

/** Puts a mapping, or nothing, in the place of what a range holds. */
function replace(kernel: Kernel, { start, end }: Range, mapping: Mapping | null): void {
  const gone = mappingsIn(kernel.job.mappings, start, end);
  if (gone.length === 0 && mapping === null) return;
  for (const part of gone) writeBack(kernel, part);
  if (gone.some(({ store }) => store === "job"))
    kernel.emit({ kind: "discard", store: kernel.job.store, start, end });
  kernel.emit({ kind: "mapping", start, end, mapping });
  collectSegments(kernel, gone);
}

/** Journals only the pages that differ from what is there. */
function fill(kernel: Kernel, start: number, bytes: Uint8Array): void {
  const { machine, actor } = kernel;
  for (let done = 0; done < bytes.length; done += PAGE_SIZE) {
    const page = bytes.slice(done, done + PAGE_SIZE);
    const present = machine.memory.read(machine.accessor(actor), start + done, page.length);
    if (Buffer.compare(page, present) !== 0)
      kernel.emit({ kind: "write", address: start + done, bytes: page });
  }
}

function chooseRange(kernel: Kernel, address: number, size: number, flags: number): Range {
  if ((flags & (MAP.fixed | MAP.noReplace)) === 0) {
    const hinted = rangeOf(address & -PAGE_SIZE, size);
    return isFree(kernel, hinted) ? hinted : findRoom(kernel, size);
  }
  const range = rangeOf(address, size);
  if (range.start < USER_SPACE || range.end > STACK_TOP) fail("ENOMEM");
  const parts = partsIn(kernel.job, range);
  if ((flags & MAP.noReplace) !== 0 && parts.length > 0) fail("EEXIST");
  return parts.some(isPinned) ? fail("EINVAL") : range;
}

function map(kernel: Kernel, [address, length, asked, flags, descriptor, offset]: readonly number[]): number {
  const protection = protectionOf(asked);
  const isShared = (flags & MAP.shared) !== 0;
  if (length === 0 || (flags & (MAP.shared | MAP.private)) === 0) fail("EINVAL");
  if (offset < 0 || offset % PAGE_SIZE !== 0) fail("EINVAL");
  if (kernel.job.mappings.length >= MAPPING_LIMIT || length < 0) fail("ENOMEM");
  const range = chooseRange(kernel, address, sizeOf(length), flags);
  const plain: Mapping = { ...range, protection, kind: "anonymous", store: "job" };
  const origin = range.start - offset;
  const file = (flags & MAP.anonymous) === 0 ? fileAt(kernel, descriptor) : undefined;
  if (file === undefined || (file.target.kind === "host" && file.target.path === "/dev/zero")) {
    replace(kernel, range, isShared ? { ...plain, store: createSegment(kernel, null), origin } : plain);
    return range.start;
  }
  const { target } = file;
  const mode = file.flags & OPEN.accessMode;
  if (mode === OPEN.writeOnly || (isShared && mode === OPEN.readOnly && protection === (READ | WRITE)))
    fail("EACCES");
  if (target.kind === "segment" && isShared)
    replace(kernel, range, { ...plain, store: target.segment, origin });
  else if (target.kind === "host") {
    const handle = handleOf(file, target.path);
    const bytes = readFile(kernel, handle, offset, range.end - range.start);
    const shared = isShared && { store: segmentForFile(kernel, file), origin };
    replace(kernel, range, { ...plain, kind: "file", ...shared });
    fill(kernel, range.start, bytes);
  } else fail("ENODEV");
  return range.start;
}

function unmap(kernel: Kernel, [address, length]: readonly number[]): number {
  const range = rangeOf(address, length);
  if (length === 0 || partsIn(kernel.job, range).some(isPinned)) fail("EINVAL");
  replace(kernel, range, null);
  return 0;
}

function protect(kernel: Kernel, [address, length, asked]: readonly number[]): number {
  const protection = protectionOf(asked);
  const parts = coveringParts(kernel.job, rangeOf(address, length));
  if (parts.some((part) => isPinned(part) || ((protection & WRITE) !== 0 && !mayWrite(kernel, part))))
    fail("EACCES");
  for (const part of parts) if (part.protection !== protection) place(kernel, { ...part, protection });
  return 0;
}

function synchronise(kernel: Kernel, [address, length]: readonly number[]): number {
  for (const part of coveringParts(kernel.job, rangeOf(address, length))) writeBack(kernel, part);
  return 0;
}

/** Only `MADV_DONTNEED` has an effect: private anonymous pages become zeros again. */
function advise(kernel: Kernel, [address, length, advice]: readonly number[]): number {
  for (const { start, end, kind, store } of coveringParts(kernel.job, rangeOf(address, length)))
    if (advice === DONT_NEED && store === "job" && (kind === "anonymous" || kind === "bss"))
      kernel.emit({ kind: "discard", store: kernel.job.store, start, end });
  return 0;
}

/** What a mapping of a file gains by growing. */
function laterBytes(kernel: Kernel, { kind, store, origin = 0, end }: Mapping, length: number): Uint8Array {
  if (kind !== "file") return new Uint8Array();
  // A private mapping does not remember its file.
  if (typeof store !== "number") fail("EINVAL");
  const file = kernel.machine.row("files", kernel.machine.row("segments", store).file!);
  return file.target.kind === "host"
    ? readFile(kernel, handleOf(file, file.target.path), end - origin, length)
    : fail("ENODEV");
}

function copyPages(kernel: Kernel, { start, end }: Range, to: number): void {
  const { machine, actor } = kernel;
  for (let at = start; at < end; at += PAGE_SIZE) {
    const bytes = machine.memory.read(machine.accessor(actor), at, PAGE_SIZE);
    if (Buffer.compare(bytes, ZERO_PAGE) !== 0)
      kernel.emit({ kind: "write", address: to + at - start, bytes });
  }
}

function remap(kernel: Kernel, [address, oldLength, newLength, flags]: readonly number[]): number {
  const [from, wanted] = [rangeOf(address, oldLength), rangeOf(address, newLength)];
  if (oldLength === 0 || newLength === 0 || (flags & ~MAY_MOVE) !== 0) fail("EINVAL");
  const [old] = partsIn(kernel.job, from);
  if (old?.start !== from.start || old.end !== from.end || isPinned(old)) fail("EFAULT");
  if (wanted.end <= from.end) {
    replace(kernel, { start: wanted.end, end: from.end }, null);
    return from.start;
  }
  const stays = isFree(kernel, { start: from.end, end: wanted.end });
  if (!stays && flags !== MAY_MOVE) fail("ENOMEM");
  const to = stays ? wanted : findRoom(kernel, wanted.end - wanted.start);
  const gained = laterBytes(kernel, old, wanted.end - from.end);
  const distance = to.start - from.start;
  place(kernel, { ...old, ...to, ...(old.origin !== undefined && { origin: old.origin + distance }) });
  fill(kernel, from.end + distance, gained);
  if (stays) return to.start;
  if (old.store === "job") copyPages(kernel, from, to.start);
  replace(kernel, from, null);
  return to.start;
}

export const MAPPING_CALLS = [
  systemCall(65, "msync", 3, synchronise),
  systemCall(70, "mremap", 4, remap),
  systemCall(71, "mmap", 6, map),
  systemCall(73, "munmap", 2, unmap),
  systemCall(74, "mprotect", 3, protect),
  systemCall(75, "madvise", 3, advise),
];
