import {
  type Blob,
  type Context,
  EMPTY_STATE,
  HeldBlob,
  type MachineState,
} from "../../journal/state/machine-state.ts";
import {
  COMM_CELLS,
  COMM_LOCK,
  COMM_REGISTERS,
  COMM_STRIDE,
  REGISTER_CELLS,
} from "../../journal/state/registers.ts";
import { type Job, type Mapping, PAGE_SIZE, type Signal, type Thread } from "../../journal/state/tables.ts";
import { VECTOR_WORDS } from "../../journal/state/vectors.ts";
import { asBuffer } from "../../support/bytes.ts";
import { UserError } from "../../support/errors.ts";
import { isProgramSection, type Section, type SoffFile } from "../formats/soff.ts";
import { blankJob } from "../kernel/blank-job.ts";
import { COMM_SLOTS, CONTEXT, CORE_VERSION, getSlots, NAME_SIZE, REGISTER_SLOTS } from "./core-layout.ts";
import { THREAD, VECTOR_BYTES, VECTOR_SLOTS } from "./core-layout.ts";
import { FINGERPRINT_SIZE } from "./sections.ts";

/** A dead job, as the only job of a machine. It is job 0 there, and its threads' ids are their numbers. */
export interface Core {
  readonly state: MachineState;
  /** The thread that took the signal. */
  readonly victim: number;
  readonly signal: Signal;
  readonly created: Date;
  /** Of the program that it ran. */
  readonly fingerprint: string;
  /** Where `record` left the run, and the job's number there. */
  readonly recording: { readonly path: string; readonly job: number } | undefined;
}

/** A part of the job's memory; `thread` is set if it is that thread's own. */
export interface Region {
  readonly section: Section;
  readonly thread: number | undefined;
}

type Damaged = (reason: string) => never;

const JOB_STORE = 0;
const storeFor = (thread: number | undefined): number => (thread === undefined ? JOB_STORE : thread + 1);

function fieldsOf({ bytes }: Section, least: number): Buffer | undefined {
  return bytes !== undefined && bytes.length >= least ? asBuffer(bytes) : undefined;
}

/** A thread's private sections follow its context. */
export function regionsOf({ sections }: SoffFile): Region[] {
  let owner: number | undefined;
  return sections.flatMap((section) => {
    const { type } = section;
    if (type === "tcontext") owner = fieldsOf(section, THREAD.vectors)?.readUInt32BE(THREAD.number);
    if (!isProgramSection(type)) return [];
    return [{ section, thread: type === "tdata" || type === "tbss" ? owner : undefined }];
  });
}

function mappingsOf(regions: readonly Region[], victim: number, damaged: Damaged): Mapping[] {
  const mappings = regions
    .filter(({ thread }) => thread === undefined || thread === victim)
    .map(({ section: { address, size, protection, type }, thread }): Mapping => ({
      start: address,
      end: address + size,
      protection,
      kind: type === "text" ? "text" : type === "data" || type === "tdata" ? "data" : "bss",
      store: thread === undefined ? "job" : "thread",
    }))
    .sort((a, b) => a.start - b.start);
  if (mappings.some(({ start }, n) => start < mappings[n - 1]?.end))
    damaged("its sections overlap in memory");
  return mappings;
}

function storesOf(regions: readonly Region[], damaged: Damaged): MachineState["stores"] {
  const stores: Record<number, Map<number, Blob>> = {};
  for (const { section, thread } of regions) {
    const { address, size, bytes } = section;
    if (address % PAGE_SIZE !== 0 || size % PAGE_SIZE !== 0) damaged("a section is not made of whole pages");
    const pages = (stores[storeFor(thread)] ??= new Map());
    for (let at = 0; bytes !== undefined && at < size; at += PAGE_SIZE)
      pages.set((address + at) / PAGE_SIZE, new HeldBlob(bytes.subarray(at, at + PAGE_SIZE)));
  }
  return stores;
}

function contextOf(fields: Buffer): Context {
  const hasVectors = fields.length >= THREAD.vectors + VECTOR_BYTES;
  return {
    cells: getSlots(fields, REGISTER_SLOTS, REGISTER_CELLS),
    executed: 0,
    ...(hasVectors && { vectors: getSlots(fields, VECTOR_SLOTS, VECTOR_WORDS) }),
  };
}

function commOf(fields: Buffer): Int32Array {
  const cells = getSlots(fields, COMM_SLOTS, COMM_CELLS);
  for (let n = 0; n < COMM_REGISTERS; n++)
    cells[n * COMM_STRIDE + COMM_LOCK] = fields[CONTEXT.locks + n] && 1;
  return cells;
}

const threadRow = (number: number): Thread => ({
  id: number,
  job: 0,
  number,
  store: storeFor(number),
  origin: null,
  team: 0,
  cancelling: false,
  wait: null,
  mask: 0,
});

/** Trusts nothing in the file. Its pages stay views of the file's bytes. */
export function readCore(file: SoffFile, name: string): Core {
  const damaged: Damaged = (reason) => {
    throw new UserError(`${name}: damaged file: ${reason}`);
  };
  const context = file.sections.find(({ type }) => type === "context");
  const fields = (context && fieldsOf(context, CONTEXT.recording)) ?? damaged("it has no context");
  const version = fields.readUInt32BE(CONTEXT.version);
  if (version !== CORE_VERSION)
    throw new UserError(`${name}: core version ${version} is not one that this tadb reads (${CORE_VERSION})`);

  const threads = new Map(
    file.sections
      .filter(({ type }) => type === "tcontext")
      .map((section) => fieldsOf(section, THREAD.vectors) ?? damaged("a thread's context is incomplete"))
      .map((own) => [own.readUInt32BE(THREAD.number), own]),
  );
  const numbers = [...threads.keys()].sort((a, b) => a - b);
  const byThread = <Row>(row: (number: number) => Row): Record<number, Row> =>
    Object.fromEntries(numbers.map((number) => [number, row(number)]));
  const victim = fields.readUInt32BE(CONTEXT.victim);
  const cause = threads.get(victim) ?? damaged("the thread that took the signal is missing");
  const signal = {
    number: cause.readUInt32BE(THREAD.signal),
    code: cause.readUInt32BE(THREAD.code),
    thread: victim,
  };

  const regions = regionsOf(file);
  const time = Number(fields.readBigUInt64BE(CONTEXT.time));
  const fingerprint = fields.toString("hex", CONTEXT.fingerprint, CONTEXT.fingerprint + FINGERPRINT_SIZE);
  const job: Job = {
    ...blankJob(),
    store: JOB_STORE,
    pid: fields.readUInt32BE(CONTEXT.pid),
    name: fields.toString("utf8", CONTEXT.name, CONTEXT.name + NAME_SIZE).split("\0")[0],
    program: fingerprint,
    mappings: mappingsOf(regions, victim, damaged),
    threads: numbers,
    ending: { time, status: 0, signal },
  };
  const state: MachineState = {
    ...EMPTY_STATE,
    time,
    jobs: { 0: job },
    threads: byThread(threadRow),
    contexts: byThread((number) => contextOf(threads.get(number)!)),
    comm: { 0: commOf(fields) },
    stores: storesOf(regions, damaged),
  };
  const path = fields.toString("utf8", CONTEXT.recording);
  return {
    state,
    victim,
    signal,
    fingerprint,
    created: new Date(1000 * Number(fields.readBigUInt64BE(CONTEXT.created))),
    recording: path === "" ? undefined : { path, job: fields.readUInt32BE(CONTEXT.job) },
  };
}
