// An image of the whole machine, for kernel mode: physical memory, and a file of the kernel's symbols.
import type { MachineState } from "../../journal/state/machine-state.ts";
import {
  type Job,
  type Mapping,
  PAGE_SIZE,
  READ,
  pageIn,
  storeOf,
  type Thread,
} from "../../journal/state/tables.ts";
import { WRITE } from "../../journal/state/tables.ts";
import { asBuffer } from "../../support/bytes.ts";
import { UserError } from "../../support/errors.ts";
import { alignUp } from "../../support/numbers.ts";
import { isSoff, parseSoff, writeSoff } from "../formats/soff.ts";
import { KERNEL_DATA, kernelData, kernelDataSize, PHYSICAL_WINDOW, threadsOf } from "./kernel-tables.ts";
import { ENTRY, SEGMENTS } from "./page-tables.ts";
import { PhysicalMemory } from "./physical-memory.ts";
import { dumpSection, FINGERPRINT_SIZE, fingerprintOf } from "./sections.ts";

const IMAGE_VERSION = 1;
const CONTEXT = { version: 0, descriptors: 4, fingerprint: 36, size: 52 } as const;

export interface MachineImage {
  /** The kernel's segment descriptor registers. */
  readonly descriptors: readonly number[];
  /** A view of the file's bytes, from `fileOffset` on. */
  readonly memory: Uint8Array;
  readonly fileOffset: number;
  /** That of the symbol file that was written with it. */
  readonly fingerprint: string;
}

const noDescriptors = (): number[] => new Array<number>(SEGMENTS).fill(0);

/** Makes every job's tables. Pages of a store that jobs share get one physical page. */
function mapJobs(state: MachineState, memory: PhysicalMemory): Map<Job, number[]> {
  const placed = new Map<string, number>();
  const entryOf = (mapping: Mapping, address: number, job: Job, thread: Thread | undefined): number => {
    if (thread === undefined) return 0;
    const store = storeOf(mapping, job, thread);
    const page = state.stores[store]?.get(pageIn(mapping, address));
    if (page === undefined) return ENTRY.zero | mapping.protection;
    const key = `${store} ${pageIn(mapping, address)}`;
    if (!placed.has(key)) placed.set(key, memory.addPage(page.bytes()));
    return ENTRY.valid | placed.get(key)! | mapping.protection;
  };
  const mapJob = (job: Job): number[] => {
    const descriptors = noDescriptors();
    const threads = threadsOf(state, job);
    const byNumber: (Thread | undefined)[] = [];
    for (const thread of threads) byNumber[thread.number] = thread;
    for (const mapping of threads.length > 0 ? job.mappings : []) {
      for (let address = mapping.start; address < mapping.end; address += PAGE_SIZE) {
        const entry =
          mapping.store === "thread"
            ? memory.addThreadTable(Array.from(byNumber, (thread) => entryOf(mapping, address, job, thread)))
            : entryOf(mapping, address, job, threads[0]);
        memory.map(descriptors, address, entry);
      }
    }
    return descriptors;
  };
  return new Map(Object.values(state.jobs).map((job) => [job, mapJob(job)]));
}

export function dumpMachine(state: MachineState): { kernel: Uint8Array; memory: Uint8Array } {
  const memory = new PhysicalMemory();
  const descriptors = noDescriptors();
  const mapKernel = (address: number, physical: number): void =>
    memory.map(descriptors, address, ENTRY.valid | physical | READ | WRITE);
  const size = kernelDataSize(state);
  const dataAt = memory.allocate(alignUp(size, PAGE_SIZE), PAGE_SIZE);
  for (let done = 0; done < size; done += PAGE_SIZE) mapKernel(KERNEL_DATA + done, dataAt + done);
  const jobs = mapJobs(state, memory);
  // The window's own tables make memory grow, and are taken in as it does.
  for (let at = 0; at < memory.size; at += PAGE_SIZE) mapKernel(PHYSICAL_WINDOW + at, at);

  const { bytes, symbols } = kernelData({
    state,
    descriptors,
    physicalSize: memory.size,
    descriptorsOf: (job) => jobs.get(job)!.map((own, segment) => own || descriptors[segment]),
  });
  memory.bytes.set(bytes, dataAt);
  const sections = [dumpSection("data", KERNEL_DATA, bytes, READ | WRITE)];
  const context = Buffer.alloc(CONTEXT.size);
  context.writeUInt32BE(IMAGE_VERSION, CONTEXT.version);
  descriptors.forEach((word, segment) => context.writeUInt32BE(word, CONTEXT.descriptors + 4 * segment));
  context.write(fingerprintOf({ sections }), CONTEXT.fingerprint, "hex");
  const common = { entry: 0, floatMode: "either", stripped: false } as const;
  return {
    kernel: writeSoff({ ...common, kind: "object", sections, symbols }),
    memory: writeSoff({
      ...common,
      kind: "core",
      sections: [dumpSection("kcontext", 0, context), dumpSection("data", 0, memory.bytes, READ | WRITE)],
      symbols: [],
    }),
  };
}

export function parseMachineImage(bytes: Uint8Array, name: string): MachineImage {
  const [context, memory] = isSoff(bytes) ? parseSoff(bytes, name).sections : [];
  if (context?.type !== "kcontext")
    throw new UserError(`${name}: not an image of the whole machine; tadb image makes one from a recording`);
  if (context.bytes === undefined || context.size < CONTEXT.size || memory?.bytes === undefined)
    throw new UserError(`${name}: damaged file: the machine's registers or memory are missing`);
  const fields = asBuffer(context.bytes);
  const version = fields.readUInt32BE(CONTEXT.version);
  if (version !== IMAGE_VERSION)
    throw new UserError(
      `${name}: image version ${version} is not one that this tadb reads (${IMAGE_VERSION})`,
    );
  return {
    descriptors: noDescriptors().map((_, segment) => fields.readUInt32BE(CONTEXT.descriptors + 4 * segment)),
    memory: memory.bytes,
    fileOffset: memory.fileOffset,
    fingerprint: fields.toString("hex", CONTEXT.fingerprint, CONTEXT.fingerprint + FINGERPRINT_SIZE),
  };
}
