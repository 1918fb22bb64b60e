// The kernel's variables, process table and thread table as they lie in a machine image. See docs/soff.md.
import { posix } from "node:path";
import { isPresent, type MachineState } from "../../journal/state/machine-state.ts";
import { addressCell, CELL, scalarCell } from "../../journal/state/registers.ts";
import type { Job, Thread } from "../../journal/state/tables.ts";
import type { SoffSymbol } from "../formats/soff.ts";

export const KERNEL_DATA = 0x00100000;
/** Segment 3 shows all of physical memory. */
export const PHYSICAL_WINDOW = 0x60000000;

const VARIABLES_SIZE = 128;
const ENTRY_SIZE = 128;
const PROCESS = { name: 48, descriptors: 96 } as const;
const NAME_LENGTH = PROCESS.descriptors - PROCESS.name - 1;
const STATE = { runnable: 1, blocked: 2, ended: 3 } as const;
const EIGHT = [0, 1, 2, 3, 4, 5, 6, 7];

export interface KernelFacts {
  readonly state: MachineState;
  readonly physicalSize: number;
  readonly descriptors: readonly number[];
  descriptorsOf(job: Job): readonly number[];
}

/** A job that has ended has none, but for the moment at which a signal kills it. */
export function threadsOf(state: MachineState, job: Job): Thread[] {
  return isPresent(job, state.time) ? job.threads.map((id) => state.threads[id]) : [];
}

const allThreads = (state: MachineState): Thread[] =>
  Object.values(state.jobs).flatMap((job) => threadsOf(state, job));

export function kernelDataSize(state: MachineState): number {
  return VARIABLES_SIZE + ENTRY_SIZE * (Object.keys(state.jobs).length + allThreads(state).length);
}

function stateOf(job: Job, threads: readonly Thread[]): number {
  if (job.ending !== null) return STATE.ended;
  return threads.every(({ wait }) => wait !== null) ? STATE.blocked : STATE.runnable;
}

function registerWords(cells: Int32Array): number[] {
  const scalars = EIGHT.flatMap((n) => [cells[scalarCell(n) + 1], cells[scalarCell(n)]]);
  return [cells[CELL.pc], cells[CELL.psw], ...EIGHT.map((n) => cells[addressCell(n)]), ...scalars];
}

/** The kernel's data segment, and the names in it. */
export function kernelData(facts: KernelFacts): { bytes: Buffer; symbols: SoffSymbol[] } {
  const { state } = facts;
  const [jobs, threads] = [Object.values(state.jobs), allThreads(state)];
  const bytes = Buffer.alloc(kernelDataSize(state));
  const symbols: SoffSymbol[] = [];
  const define = (name: string, address: number, words: readonly number[] = []): number => {
    symbols.push({ name, section: "data", global: true, value: address });
    words.forEach((word, index) => bytes.writeUInt32BE(word >>> 0, address - KERNEL_DATA + 4 * index));
    return address + 4 * words.length;
  };

  const processTable = KERNEL_DATA + VARIABLES_SIZE;
  const threadTable = processTable + ENTRY_SIZE * jobs.length;
  const processAt = new Map(jobs.map(({ id }, index) => [id, processTable + ENTRY_SIZE * index]));
  const threadAt = new Map(threads.map(({ id }, index) => [id, threadTable + ENTRY_SIZE * index]));
  const { cpus, epoch, running } = state.system[0];
  const variables = {
    _time: [Math.floor(state.time / 2 ** 32), state.time],
    _boottime: [epoch],
    _ncpu: [cpus],
    _physmem: [facts.physicalSize],
    _nproc: [jobs.length],
    _proc: [processTable],
    _nthread: [threads.length],
    _thread: [threadTable],
    _curproc: [threadAt.has(running) ? processAt.get(state.threads[running].job)! : 0],
    _curthread: [threadAt.get(running) ?? 0],
    _kernel_sdr: facts.descriptors,
  };
  Object.entries(variables).reduce((address, [name, words]) => define(name, address, words), KERNEL_DATA);

  for (const job of jobs) {
    const address = processAt.get(job.id)!;
    const own = threadsOf(state, job);
    define(`_proc${job.id}`, address, [
      job.pid,
      state.jobs[job.parent ?? -1]?.pid ?? 0,
      job.id,
      stateOf(job, own),
      own.length,
      threadAt.get(own[0]?.id) ?? 0,
      job.ending?.signal?.number ?? 0,
      job.ending?.status ?? 0,
      job.heapStart,
      job.heapEnd,
    ]);
    bytes.write(posix.basename(job.name), address - KERNEL_DATA + PROCESS.name, NAME_LENGTH);
    define(`_sdr${job.id}`, address + PROCESS.descriptors, facts.descriptorsOf(job));
  }
  for (const thread of threads) {
    define(`_thread${thread.job}_${thread.number}`, threadAt.get(thread.id)!, [
      thread.number,
      processAt.get(thread.job)!,
      stateOf(state.jobs[thread.job], [thread]),
      thread.wait?.call ?? 0,
      ...registerWords(state.contexts[thread.id].cells),
    ]);
  }
  symbols.push({ name: "_physical", section: "absolute", global: true, value: PHYSICAL_WINDOW });
  return { bytes, symbols };
}
