import { posix } from "node:path";
import type { MachineState, PageTable } from "../../journal/state/machine-state.ts";
import { COMM_LOCK, COMM_REGISTERS, COMM_STRIDE } from "../../journal/state/registers.ts";
import {
  type Mapping,
  PAGE_SIZE,
  pageIn,
  type Signal,
  storeOf,
  type Thread,
  ZERO_PAGE,
} from "../../journal/state/tables.ts";
import { parseSoff, type Section, type SectionType, writeSoff } from "../formats/soff.ts";
import { CRASHES, SIG } from "../kernel/signal-names.ts";
import { COMM_SLOTS, CONTEXT, CORE_VERSION, NAME_SIZE, putSlots, REGISTER_SLOTS } from "./core-layout.ts";
import { THREAD, VECTOR_BYTES, VECTOR_SLOTS } from "./core-layout.ts";
import { dumpSection, fingerprintOf } from "./sections.ts";
import { withTrapFrame } from "./trap-frame.ts";

/** The signals whose default action leaves a core, as in 4.3BSD. */
export const DUMPING_SIGNALS: readonly number[] = [SIG.QUIT, ...CRASHES];

/** A shorter run of empty pages is written out, so that a small program has one section for each region. */
const SHORTEST_HOLE = 8 * PAGE_SIZE;

export interface Death {
  /** The id of the thread that took the signal. */
  readonly thread: number;
  readonly signal: Pick<Signal, "number" | "code">;
  readonly created: Date;
  /** The path of the recording that the run is in, if any. */
  readonly recording?: string;
}

function typeOf({ kind, store }: Mapping): SectionType {
  if (store === "thread") return kind === "data" ? "tdata" : "tbss";
  return kind === "text" || kind === "system" ? "text" : kind === "data" ? "data" : "bss";
}

/** The parts of a mapping that are written out, in order. */
function extentsOf(mapping: Mapping, pages: PageTable): { start: number; end: number }[] {
  const extents = [{ start: mapping.start, end: mapping.start }];
  const reach = (start: number, end: number): void => {
    const last = extents.at(-1)!;
    if (start - last.end < SHORTEST_HOLE) last.end = end;
    else extents.push({ start, end });
  };
  for (let address = mapping.start; address < mapping.end; address += PAGE_SIZE) {
    const page = pages.get(pageIn(mapping, address));
    if (page !== undefined && Buffer.compare(page.bytes(), ZERO_PAGE) !== 0)
      reach(address, address + PAGE_SIZE);
  }
  reach(mapping.end, mapping.end);
  return extents;
}

function regionSections(mapping: Mapping, pages: PageTable = new Map()): Section[] {
  const section = (address: number, contents: Uint8Array | number): Section =>
    dumpSection(typeOf(mapping), address, contents, mapping.protection);
  let done = mapping.start;
  const sections = extentsOf(mapping, pages).flatMap(({ start, end }) => {
    const bytes = new Uint8Array(end - start);
    for (let at = start; at < end; at += PAGE_SIZE)
      bytes.set(pages.get(pageIn(mapping, at))?.bytes() ?? [], at - start);
    const hole = section(done, start - done);
    done = end;
    return [hole, section(start, bytes)];
  });
  return sections.filter(({ size }) => size > 0);
}

function contextSection(state: MachineState, victim: Thread, death: Death, fingerprint: string): Section {
  const job = state.jobs[victim.job];
  const comm = state.comm[job.id];
  const bytes = Buffer.concat([Buffer.alloc(CONTEXT.recording), Buffer.from(death.recording ?? "")]);
  bytes.write(posix.basename(job.name), CONTEXT.name, NAME_SIZE);
  putSlots(bytes, COMM_SLOTS, comm);
  for (let n = 0; n < COMM_REGISTERS; n++) bytes[CONTEXT.locks + n] = comm[n * COMM_STRIDE + COMM_LOCK] && 1;
  bytes.writeUInt32BE(CORE_VERSION, CONTEXT.version);
  bytes.writeUInt32BE(job.pid, CONTEXT.pid);
  bytes.writeUInt32BE(job.id, CONTEXT.job);
  bytes.writeUInt32BE(victim.number, CONTEXT.victim);
  bytes.writeBigUInt64BE(BigInt(state.time), CONTEXT.time);
  bytes.writeBigUInt64BE(BigInt(Math.floor(death.created.getTime() / 1000)), CONTEXT.created);
  bytes.write(fingerprint, CONTEXT.fingerprint, "hex");
  return dumpSection("context", 0, bytes);
}

function threadSection(state: MachineState, thread: Thread, signal: Death["signal"]): Section {
  const { cells, vectors } = state.contexts[thread.id];
  const bytes = Buffer.alloc(THREAD.vectors + (vectors ? VECTOR_BYTES : 0));
  putSlots(bytes, REGISTER_SLOTS, cells);
  bytes.writeUInt32BE(thread.number, THREAD.number);
  bytes.writeUInt32BE(signal.number, THREAD.signal);
  bytes.writeUInt32BE(signal.code, THREAD.code);
  if (vectors) putSlots(bytes, VECTOR_SLOTS, vectors);
  return dumpSection("tcontext", 0, bytes);
}

/** The core of a job, from the state at the time of its death. */
export function dumpCore(atDeath: MachineState, death: Death): Uint8Array {
  const victim = atDeath.threads[death.thread];
  const job = atDeath.jobs[victim.job];
  const trapped = death.signal.number === SIG.FPE && death.signal.code !== 0;
  const state = trapped ? withTrapFrame(atDeath, victim) : atDeath;
  const program = parseSoff(state.programs[job.program].bytes(), job.name);
  const regions = (thread: Thread, isPrivate: boolean): Section[] =>
    job.mappings
      .filter(({ store }) => (store === "thread") === isPrivate)
      .flatMap((mapping) => regionSections(mapping, state.stores[storeOf(mapping, job, thread)]));
  const threads = job.threads.flatMap((id) => [
    threadSection(state, state.threads[id], id === victim.id ? death.signal : { number: SIG.KILL, code: 0 }),
    ...regions(state.threads[id], true),
  ]);
  return writeSoff({
    kind: "core",
    entry: program.entry,
    floatMode: program.floatMode,
    stripped: false,
    sections: [
      contextSection(state, victim, death, fingerprintOf(program)),
      ...regions(victim, false),
      ...threads,
    ],
    symbols: [],
  });
}
