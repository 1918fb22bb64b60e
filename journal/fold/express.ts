import {
  FunctionBuilder,
  I32,
  I32_OP,
  instantiate,
  OP,
  type WasmFunction,
  wrapHelper,
} from "../../support/wasm.ts";
import type { Machine } from "../state/machine.ts";
import type { Chunk } from "../stream/chunk.ts";
import { idSize, LONG_ID, type RecordReader } from "../stream/records.ts";
import { MAXIMUM_PREDICTORS, MAXIMUM_TEMPLATES } from "../stream/template.ts";
import type { Repertoire } from "./micro-code.ts";
import { type FoldLayout, MicroTranslator } from "./micro-translator.ts";

/** A trace ends once it has this many words, so that it is read while still in the host's cache. */
export const TRACE_WORDS = 1 << 13;
/** Room for the rows of one more record. */
const TRACE_SLACK = 1 << 17;
/** A chunk with a longer stream is played without translations. */
const STREAM_BYTES = 64 << 20;
/** A template is due for translation after this many plays. */
const HOT = 50;
/** The slow plays for which due templates wait for company. The wait grows, since each batch has a price. */
const FIRST_WAIT = 1000;
const LONGEST_WAIT = 50_000;
const MOST_FUNCTIONS = 1 << 16;

/** The words that translated code shares with TypeScript. */
const enum Word {
  Offset,
  TraceCursor,
  Goal,
  StreamEnd,
  RequestSize,
  RequestValue,
}

/** For each template id the directory has two words: its function, or 0; and its steps and bytes. */
const LISTING_BYTES = 8;
const STEPS_SHIFT = 16;
type Listing = readonly [id: number, index: number, measures: number];

interface Translations {
  readonly heat: number[];
  readonly listings: Listing[];
  due: number[];
}

/** The fold's fast lane for one machine: it plays whole records of hot templates as WebAssembly. */
export class Express {
  readonly predictors: Int32Array;
  readonly traceWords: Int32Array;
  readonly #machine: Machine;
  readonly #words: Int32Array;
  readonly #directory: Int32Array;
  readonly #stream: number;
  readonly #layout: FoldLayout;
  readonly #functions = new WebAssembly.Table({ initial: 1, element: "anyfunc" });
  /** By their micro-code, which the segments of a recording tend to repeat. */
  readonly #indexes = new Map<string, number>();
  readonly #translations = new WeakMap<Repertoire, Translations>();
  #listed: Translations | undefined;
  #streamOf: Chunk | undefined;
  #wait = FIRST_WAIT;
  #waited = 0;
  #wasm: { readonly dispatch: WasmFunction; readonly helper: WasmFunction } | undefined;

  constructor(machine: Machine) {
    const { arena, cells, comm, memory } = machine;
    this.#machine = machine;
    this.predictors = arena.reserveWords(MAXIMUM_PREDICTORS);
    this.traceWords = arena.reserveWords(TRACE_WORDS + TRACE_SLACK);
    this.#words = arena.reserveWords(Word.RequestValue + 1);
    this.#directory = arena.reserveWords((LISTING_BYTES / 4) * MAXIMUM_TEMPLATES);
    this.#stream = arena.reserve(STREAM_BYTES + 4);
    this.#layout = {
      cells: cells.byteOffset,
      comm: comm.byteOffset,
      readTlb: memory.reads.entries.byteOffset,
      writeTlb: memory.writes.entries.byteOffset,
      predictors: this.predictors.byteOffset,
      offset: this.#addressOf(Word.Offset),
      traceCursor: this.#addressOf(Word.TraceCursor),
      request: this.#addressOf(Word.RequestSize),
    };
  }

  get traceLength(): number {
    return (this.#words[Word.TraceCursor] - this.traceWords.byteOffset) >> 2;
  }

  set traceLength(words: number) {
    this.#words[Word.TraceCursor] = this.traceWords.byteOffset + 4 * words;
  }

  /** Makes `play` and `notePlay` concern these templates. */
  use(repertoire: Repertoire): void {
    let translations = this.#translations.get(repertoire);
    if (translations === undefined)
      this.#translations.set(repertoire, (translations = { heat: [], listings: [], due: [] }));
    if (translations === this.#listed) return;
    for (const [id] of this.#listed?.listings ?? []) this.#list([id, 0, 0]);
    for (const listing of translations.listings) this.#list(listing);
    this.#listed = translations;
  }

  /** Counts a whole record that had to be played the slow way. */
  notePlay(repertoire: Repertoire, id: number): void {
    const translations = this.#listed!;
    const { heat, due } = translations;
    while (heat.length <= id) heat.push(0);
    const { templates } = repertoire;
    if (++heat[id] === HOT && templates.step(templates.shape(id).steps[0]).vector === undefined) {
      if (this.#indexes.has(repertoire.codeOf(id).join())) this.#translate(repertoire, [id]);
      else due.push(id);
    }
    if (due.length === 0 || ++this.#waited < this.#wait) return;
    this.#translate(repertoire, due);
    translations.due = [];
    this.#waited = 0;
    this.#wait = Math.min(1.25 * this.#wait, LONGEST_WAIT);
  }

  /** Plays on from between two records for as long as it can, and gives the time reached. */
  play(chunk: Chunk, reader: RecordReader, time: number, goal: number): number {
    const { stream, summary } = chunk;
    const id = stream[reader.position] | (stream[reader.position + 1] << 8);
    const mayBeListed = id >= LONG_ID || this.#directory[(LISTING_BYTES / 4) * id] !== 0;
    if (this.#wasm === undefined || !mayBeListed || stream.length > STREAM_BYTES) return time;
    if (this.#streamOf !== chunk) this.#machine.arena.write(this.#stream, stream);
    this.#streamOf = chunk;
    const words = this.#words;
    words[Word.Offset] = time - summary.start;
    words[Word.Goal] = goal - summary.start;
    words[Word.StreamEnd] = this.#stream + stream.length;
    reader.position = (this.#wasm.dispatch(this.#stream + reader.position) >>> 0) - this.#stream;
    return summary.start + words[Word.Offset];
  }

  #addressOf(word: Word): number {
    return this.#words.byteOffset + 4 * word;
  }

  #list([id, index, measures]: Listing): void {
    this.#directory[(LISTING_BYTES / 4) * id] = index;
    this.#directory[(LISTING_BYTES / 4) * id + 1] = measures;
  }

  #translate(repertoire: Repertoire, ids: readonly number[]): void {
    if (this.#indexes.size > MOST_FUNCTIONS) return;
    const { memory } = this.#machine.arena;
    const first = this.#functions.length;
    const bodies: FunctionBuilder[] = [];
    for (const id of ids) {
      const micro = repertoire.codeOf(id);
      const key = micro.join();
      if (!this.#indexes.has(key))
        this.#indexes.set(key, first - 1 + bodies.push(new MicroTranslator(this.#layout).translate(micro)));
      const { steps, payload } = repertoire.templates.shape(id);
      const listing: Listing = [
        id,
        this.#indexes.get(key)!,
        (steps.length << STEPS_SHIFT) | (idSize(id) + payload),
      ];
      this.#listed!.listings.push(listing);
      this.#list(listing);
    }
    if (bodies.length === 0) return;
    this.#wasm ??= {
      dispatch: instantiate([this.#dispatcher()], { memory, table: this.#functions })[0],
      helper: wrapHelper(memory, (address) => this.#accessSlowly(address)),
    };
    this.#functions.grow(bodies.length);
    instantiate(bodies, { memory, helper: this.#wasm.helper }).forEach((play, n) =>
      this.#functions.set(first + n, play),
    );
  }

  #accessSlowly(address: number): number {
    const { memory } = this.#machine;
    const size = this.#words[Word.RequestSize];
    if (size > 0) return memory.load(address, size);
    memory.store(address, -size, this.#words[Word.RequestValue]);
    return 0;
  }

  /** From the address of a record to that of the first which it cannot play. */
  #dispatcher(): FunctionBuilder {
    const code = new FunctionBuilder();
    const [record, id, payload, index, measures, next, time] = [
      0,
      ...[1, 2, 3, 4, 5, 6].map(() => code.local(I32)),
    ];
    const [again, done] = [{}, {}];
    const word = (which: Word): FunctionBuilder => code.i32(0).load(4, this.#addressOf(which));
    code.open(OP.block, done).open(OP.loop, again);
    code.get(record).i32(2).op(I32_OP.add).set(payload);
    code.get(record).load(2, 0).tee(id).i32(LONG_ID).op(I32_OP.and).open(OP.if);
    code.get(record).load(2, 2).i32(1).op(I32_OP.sub).i32(LONG_ID).op(I32_OP.mul).get(id).op(I32_OP.add);
    code
      .tee(id)
      .i32(MAXIMUM_TEMPLATES - 1)
      .op(I32_OP.gtu)
      .branchIf(done);
    code.get(record).i32(4).op(I32_OP.add).set(payload).close();
    code.get(id).i32(LISTING_BYTES).op(I32_OP.mul).tee(id);
    code.load(4, this.#directory.byteOffset).tee(index).op(I32_OP.eqz).branchIf(done);
    code
      .get(id)
      .load(4, this.#directory.byteOffset + 4)
      .tee(measures);
    code
      .i32((1 << STEPS_SHIFT) - 1)
      .op(I32_OP.and)
      .get(record)
      .op(I32_OP.add)
      .tee(next);
    word(Word.StreamEnd).op(I32_OP.gtu).branchIf(done);
    word(Word.Offset).get(measures).i32(STEPS_SHIFT).op(I32_OP.shr, I32_OP.add).tee(time);
    word(Word.Goal).op(I32_OP.gtu).branchIf(done);
    word(Word.TraceCursor)
      .i32(this.traceWords.byteOffset + 4 * TRACE_WORDS)
      .op(I32_OP.gtu)
      .branchIf(done);
    code.get(payload).get(index).op(OP.callIndirect, 0, 0, OP.drop);
    code.i32(0).get(time).store(4, this.#addressOf(Word.Offset));
    return code.get(next).set(record).branch(again).close().close().get(record);
  }
}

const expresses = new WeakMap<Machine, Express>();

export function expressOf(machine: Machine): Express {
  let express = expresses.get(machine);
  if (express === undefined) expresses.set(machine, (express = new Express(machine)));
  return express;
}
