import { type Observable, Subject } from "rxjs";
import { UserError } from "../../support/errors.ts";
import type { Entry } from "../events.ts";
import type { Machine } from "../state/machine.ts";
import type { MachineState } from "../state/machine-state.ts";
import { PAGE_SIZE } from "../state/tables.ts";
import { WrittenBytes } from "../state/written-bytes.ts";
import { type Chunk, toRanges } from "./chunk.ts";
import { writeElements } from "./elements.ts";
import { PageSummary } from "./page-summary.ts";
import { CUT, CUT_SIZE, encodeId, idSize } from "./records.ts";
import { MAXIMUM_PREDICTORS, MAXIMUM_TEMPLATES, type Template, TemplateTable } from "./template.ts";

export type Piece =
  | { readonly kind: "chunk"; readonly chunk: Chunk }
  | {
      readonly kind: "snapshot";
      readonly state: MachineState;
      /** If the state is lent: says that its pages will not be read again, so that writes need not copy them. */
      readonly giveBack?: () => void;
    };

export interface TapeOptions {
  /** Instructions in a full chunk. */
  readonly chunkLength?: number;
  /** About the most bytes in one, uncompressed. */
  readonly chunkBytes?: number;
  /** Multiplies the distance between snapshots. At 1, the events between two weigh as much as the second. */
  readonly snapshotSpacing?: number;
  /** Saves a copy: a chunk's stream is then valid only while it is being handed out, and snapshots are lent. */
  readonly lendsStreams?: boolean;
}

export const NO_STATUS = -1;

const CHUNK_LENGTH = 1 << 20;
/** A chunk is also full at this many bytes of stream or of entries. */
const CHUNK_BYTES = 8 << 20;
/** Or with this many entries, since a seek unpacks all of a chunk's. */
const CHUNK_ENTRIES = 1 << 14;
/** No scalar instruction appends more. After a vector instruction, `room` must be asked again. */
const LONGEST_RECORD = 32;
/** However small, a snapshot waits until it saves a seek the work of folding this many full chunks. */
const CHUNKS_PER_SNAPSHOT = 2;
/** Past this many, a seek is getting slow, and each instruction's worth of work counts as a byte of events. */
const CHUNKS_IN_LONG_FOLD = 4;
/** In instructions that take as long to fold. */
const WORK_PER_ENTRY_BYTE = 6;
/** Roughly what these take once packed. */
const ENTRY_BYTES = 64;
const ROW_BYTES = 256;
const PAGE_TABLE_ENTRY_BYTES = 8;

/**
 * Where the engine appends: the chunk being filled. Its stream, predictors and marks lie in the arena,
 * so that translated code writes them directly.
 */
export class Tape {
  readonly templates = new TemplateTable();
  /** One word: the arena address at which the next record goes. */
  readonly cursor: Int32Array;
  readonly predictors: Int32Array;
  /** A byte for each template id, set by every record of it. */
  readonly marks: Uint8Array;

  readonly #machine: Machine;
  readonly #pieces = new Subject<Piece>();
  readonly #stream: number;
  readonly #chunkLength: number;
  readonly #chunkBytes: number;
  /** The instructions that may run before the bytes are counted again. */
  readonly #stride: number;
  readonly #snapshotSpacing: number;
  readonly #lendsStreams: boolean;
  readonly #reads: PageSummary;
  readonly #writes: PageSummary;
  #entries: Entry[] = [];
  #entryBytes = 0;
  #start = 0;
  #running = 0;
  #bytesSinceSnapshot = 0;
  #workSinceSnapshot = 0;

  constructor(machine: Machine, options: TapeOptions = {}) {
    const { arena } = machine;
    this.#machine = machine;
    this.#chunkLength = options.chunkLength ?? CHUNK_LENGTH;
    this.#chunkBytes = Math.min(options.chunkBytes ?? Infinity, CHUNK_BYTES);
    this.#stride = Math.min(CHUNK_LENGTH, Math.ceil(this.#chunkBytes / 4));
    this.#snapshotSpacing = options.snapshotSpacing ?? 1;
    this.#lendsStreams = options.lendsStreams ?? false;
    machine.memory.written = new WrittenBytes(arena);
    this.#reads = new PageSummary(machine.memory.reads);
    this.#writes = new PageSummary(machine.memory.writes);
    this.cursor = arena.reserveWords(1);
    this.predictors = arena.reserveWords(MAXIMUM_PREDICTORS);
    const marks = arena.reserve(MAXIMUM_TEMPLATES);
    this.marks = new Uint8Array(arena.memory.buffer, marks, MAXIMUM_TEMPLATES);
    this.#stream = arena.reserve(2 * CHUNK_BYTES + LONGEST_RECORD * CHUNK_LENGTH);
    this.#open();
  }

  get pieces(): Observable<Piece> {
    return this.#pieces;
  }

  /** Instructions that still fit; 0 means that `cut` is due. */
  get room(): number {
    if (this.#entryBytes + this.#streamBytes >= this.#chunkBytes) return 0;
    if (this.#entries.length >= CHUNK_ENTRIES) return 0;
    return Math.min(this.#stride, this.#start + this.#chunkLength - this.#machine.time);
  }

  get #streamBytes(): number {
    return this.cursor[0] - this.#stream;
  }

  define(template: Template): number {
    const id = this.templates.size;
    this.templates.define(id, template);
    if (id >= MAXIMUM_TEMPLATES || this.templates.predictors > MAXIMUM_PREDICTORS)
      throw new UserError(`the program ran more than ${MAXIMUM_TEMPLATES} different instructions`);
    return id;
  }

  /** Appends a record of one step. `status` is its status byte, or `NO_STATUS`. */
  appendStep(id: number, words: Int32Array, status: number): void {
    const { predictors, templates } = this;
    const { view } = this.#machine.arena;
    let at = this.cursor[0];
    view.setInt32(at, encodeId(id), true);
    at += idSize(id);
    const first = templates.firstPredictor(id);
    // Ids are given out in order here, so the next template's predictors follow these.
    const end = id + 1 < templates.size ? templates.firstPredictor(id + 1) : templates.predictors;
    for (let n = 0; first + n < end; n++, at += 4) {
      view.setInt32(at, words[n] - predictors[first + n], true);
      predictors[first + n] = words[n];
    }
    if (status !== NO_STATUS) view.setUint8(at++, status);
    this.marks[id] = 1;
    this.cursor[0] = at;
  }

  /** Completes the record of a vector step. `size` is that of its result's elements, if it has any. */
  appendElements(size: number | undefined): void {
    const { arena, lanes } = this.#machine;
    if (size !== undefined) this.cursor[0] = writeElements(arena, this.cursor[0], lanes, size);
    // Even elements that take no room take time to fold, so they bring the next cut nearer.
    this.#entryBytes += lanes.count;
  }

  /** Completes the record begun at the cursor, whose block was left after `count` steps. */
  appendCutRecord(id: number, count: number): void {
    if (count === 0) return;
    const { bytes, view } = this.#machine.arena;
    const at = this.cursor[0];
    const size = idSize(id) + this.templates.payloadOf(this.templates.shape(id).steps.slice(0, count));
    bytes.copyWithin(at + CUT_SIZE, at, at + size);
    view.setUint16(at, CUT, true);
    view.setUint16(at + 2, count, true);
    this.cursor[0] = at + CUT_SIZE + size;
  }

  appendEntry(entry: Entry): void {
    this.#entries.push(entry);
    this.#entryBytes += ENTRY_BYTES + ("bytes" in entry.event ? 2 * entry.event.bytes.length : 0);
  }

  snapshot(): void {
    this.#bytesSinceSnapshot = this.#workSinceSnapshot = 0;
    const machine = this.#machine;
    const take = (): MachineState => machine.snapshot();
    const taken = this.#lendsStreams ? machine.memory.stores.lend(take) : { state: take() };
    this.#pieces.next({ kind: "snapshot", ...taken });
  }

  /** Ends the chunk here, if it holds anything, and takes a snapshot if one is due. */
  cut(): void {
    if (this.#machine.time === this.#start && this.#entries.length === 0) return;
    const chunk = this.#close();
    this.#bytesSinceSnapshot += chunk.stream.length + this.#entryBytes;
    this.#workSinceSnapshot += this.#machine.time - this.#start + WORK_PER_ENTRY_BYTE * this.#entryBytes;
    this.#open();
    this.#pieces.next({ kind: "chunk", chunk });
    if (this.#isSnapshotDue()) this.snapshot();
  }

  /** Drops the open chunk and begins one at the machine's present state, which has been restored. */
  restart(): void {
    this.#open();
  }

  #isSnapshotDue(): boolean {
    const [work, spacing] = [this.#workSinceSnapshot, this.#snapshotSpacing];
    if (work < spacing * CHUNKS_PER_SNAPSHOT * this.#chunkLength) return false;
    const isLong = work >= spacing * CHUNKS_IN_LONG_FOLD * this.#chunkLength;
    return Math.max(this.#bytesSinceSnapshot, isLong ? work : 0) >= spacing * this.#snapshotBytes();
  }

  #snapshotBytes(): number {
    const { memory, tables } = this.#machine;
    const rows = Object.values(tables).reduce((count, table) => count + table.size, 0);
    return memory.stores.unsaved * PAGE_SIZE + memory.stores.size * PAGE_TABLE_ENTRY_BYTES + rows * ROW_BYTES;
  }

  #open(): void {
    const { time, system } = this.#machine;
    this.#start = time;
    this.#running = system.running;
    this.#entries = [];
    this.#entryBytes = 0;
    this.cursor[0] = this.#stream;
    this.predictors.fill(0, 0, this.templates.predictors);
    this.marks.fill(0, 0, this.templates.size);
    this.#reads.beginChunk(time);
    this.#writes.beginChunk(time);
  }

  #close(): Chunk {
    const { arena, memory, time } = this.#machine;
    const entered: number[] = [];
    for (let id = 1; id < this.templates.size; id++) if (this.marks[id] !== 0) entered.push(id);
    const switches = this.#entries.filter(({ event }) => event.kind === "switch");
    const written = memory.written!.take(memory.writes.touched);
    return {
      summary: {
        start: this.#start,
        end: time,
        running: this.#running,
        threads: [...new Set([this.#running, ...switches.map(({ thread }) => thread)])],
        templates: toRanges(entered),
        reads: this.#reads.ranges,
        writes: this.#writes.ranges,
        ...(written && { written }),
        kinds: [...new Set(this.#entries.map(({ event }) => event.kind))],
      },
      stream: arena.bytes[this.#lendsStreams ? "subarray" : "slice"](this.#stream, this.cursor[0]),
      entries: this.#entries,
      templates: this.templates,
    };
  }
}
