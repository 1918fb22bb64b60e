import { UserError } from "../../support/errors.ts";
import type { Entry, MachineEvent } from "../events.ts";
import type { Machine } from "../state/machine.ts";
import { CELL, COMM_STRIDE } from "../state/registers.ts";
import type { Chunk } from "../stream/chunk.ts";
import { RecordReader } from "../stream/records.ts";
import type { Step } from "../stream/template.ts";
import { type Express, expressOf, TRACE_WORDS } from "./express.ts";
import {
  Micro,
  MICRO_SIZE,
  type Repertoire,
  repertoiresOf,
  SIZE_SHIFT,
  SLOT_MASK,
  Telling,
} from "./micro-code.ts";
import { ADDRESS, DETAIL, OFFSET, ROW_WORDS, type Sieve, TAG, type Trace } from "./trace.ts";
import { playVectorPart } from "./vector-step.ts";

/** Folds one chunk into a machine that stands at the chunk's start. A machine has one player at a time. */
export class Player {
  readonly chunk: Chunk;
  readonly #machine: Machine;
  readonly #reader: RecordReader;
  readonly #repertoires: readonly Repertoire[];
  readonly #express: Express;
  #nextEntry = 0;
  /** Steps of the open record that have been played. */
  #played = 0;

  constructor(machine: Machine, chunk: Chunk) {
    this.chunk = chunk;
    this.#machine = machine;
    this.#reader = new RecordReader(chunk);
    this.#repertoires = repertoiresOf(chunk.templates);
    this.#express = expressOf(machine);
    this.#express.predictors.fill(0, 0, chunk.templates.predictors);
  }

  /** Plays all that is part of the state at `time`, or to the chunk's end. */
  advance(time: number): void {
    const { entries, summary } = this.chunk;
    const goal = Math.min(time, summary.end);
    for (; this.#nextEntry < entries.length && entries[this.#nextEntry].at <= goal; this.#nextEntry++) {
      const { at, thread, event } = entries[this.#nextEntry];
      this.#playInstructions(at);
      this.#apply(thread, event);
    }
    this.#playInstructions(goal);
  }

  /** Gives a function that makes a player which stands here, once the machine is back in its present state. */
  bookmark(): () => Player {
    const { chunk } = this;
    const [nextEntry, played] = [this.#nextEntry, this.#played];
    const predictors = this.#express.predictors.slice(0, chunk.templates.predictors);
    const reader = new RecordReader(chunk);
    reader.moveTo(this.#reader);
    return () => {
      const player = new Player(this.#machine, chunk);
      [player.#nextEntry, player.#played] = [nextEntry, played];
      player.#reader.moveTo(reader);
      player.#express.predictors.set(predictors);
      return player;
    };
  }

  /** The next entry if it comes before the next instruction. */
  dueEntry(): Entry | undefined {
    const entry: Entry | undefined = this.chunk.entries[this.#nextEntry];
    return entry !== undefined && entry.at <= this.#machine.time ? entry : undefined;
  }

  playEntry(): void {
    const { thread, event } = this.chunk.entries[this.#nextEntry++];
    this.#apply(thread, event);
  }

  /** Plays instructions up to `time`, but not past the next entry or the chunk's end. */
  skipTowards(time: number): void {
    const { entries, summary } = this.chunk;
    this.#playInstructions(Math.min(time, entries[this.#nextEntry]?.at ?? summary.end));
  }

  /** As `skipTowards`, but it may stop sooner. Undefined if there was nothing to play. */
  traceTowards(time: number, accesses: boolean, sieve?: Sieve): Trace | undefined {
    const { entries, summary, templates } = this.chunk;
    const goal = Math.min(time, entries[this.#nextEntry]?.at ?? summary.end);
    if (this.#machine.time >= goal) return undefined;
    const repertoire = this.#repertoires[accesses ? Telling.Rows : Telling.RowsButAccesses];
    this.#playInstructions(goal, sieve === undefined ? repertoire : repertoire.through(sieve));
    const thread = this.#machine.system.running;
    const { traceWords: words, traceLength: length } = this.#express;
    return { thread, templates, start: summary.start, words, length };
  }

  /** Plays one instruction, and leaves its addresses in the machine's `TRACED` cells. */
  playTracedStep(): Step {
    try {
      if (this.#played === this.#reader.count) this.#openRecord();
      const { templates } = this.chunk;
      const id = this.#reader.steps[this.#played++];
      this.#run(this.#repertoires[Telling.Cells].codeOf(id), 0);
      this.#machine.time++;
      return templates.step(id);
    } catch (error) {
      throw this.#placed(error);
    }
  }

  #apply(thread: number, event: MachineEvent): void {
    try {
      this.#machine.apply(thread, event);
    } catch (error) {
      throw this.#placed(error);
    }
  }

  /** Events that are each valid may not fit the state. The machine knows no file, and calls it "the journal". */
  #placed(error: unknown): unknown {
    if (!(error instanceof UserError && error.message.startsWith("the journal"))) return error;
    return this.chunk.refusal?.(error.message) ?? error;
  }

  #openRecord(): void {
    this.#reader.open();
    this.#played = 0;
  }

  #playInstructions(goal: number, repertoire: Repertoire = this.#repertoires[Telling.Nothing]): void {
    try {
      this.#playRecords(goal, repertoire);
    } catch (error) {
      throw this.#placed(error);
    }
  }

  #playRecords(goal: number, repertoire: Repertoire): void {
    const reader = this.#reader;
    const express = this.#express;
    let time = this.#machine.time;
    express.traceLength = 0;
    if (time < goal) express.use(repertoire);
    while (time < goal && express.traceLength < TRACE_WORDS) {
      if (this.#played === reader.count) {
        time = express.play(this.chunk, reader, time, goal);
        if (time === goal) break;
        this.#openRecord();
      }
      const { steps, count } = reader;
      const whole = this.#played === 0 && count === steps.length && time + count <= goal;
      this.#run(repertoire.codeOf(whole ? reader.id : steps[this.#played]), time - this.chunk.summary.start);
      if (whole) express.notePlay(repertoire, reader.id);
      this.#played += whole ? count : 1;
      time += whole ? count : 1;
    }
    this.#machine.time = time;
  }

  #note(tag: number, address: number, offset: number, detail: number): void {
    const { traceWords, traceLength: at } = this.#express;
    traceWords[at + TAG] = tag;
    traceWords[at + ADDRESS] = address;
    traceWords[at + OFFSET] = offset;
    traceWords[at + DETAIL] = detail;
    this.#express.traceLength = at + ROW_WORDS;
  }

  #noteElements(tag: number, offset: number): void {
    const { count, addresses } = this.#machine.lanes;
    for (let lane = 0; lane < count; lane++) this.#note(tag, addresses[lane], offset, 0);
  }

  /** `offset` is the time of the code's first step, from the chunk's start. */
  #run(code: Int32Array, offset: number): void {
    const { cells, comm, memory } = this.#machine;
    const { predictors } = this.#express;
    const { view } = this.#reader;
    let position = this.#reader.position;
    for (let at = 0; at < code.length; at += MICRO_SIZE) {
      const target = code[at + 1];
      const source = code[at + 2];
      const constant = code[at + 3];
      switch (code[at] as Micro) {
        case Micro.Add:
          cells[target] = cells[source] + constant;
          break;
        case Micro.Load:
          cells[target] = memory.load((cells[source] + constant) | 0, 4);
          break;
        case Micro.Stream:
          cells[target] = predictors[constant] += view.getInt32(position, true);
          position += 4;
          break;
        case Micro.Status:
          cells[CELL.psw] = (cells[CELL.psw] & constant) | (view.getUint8(position++) << source);
          break;
        case Micro.Store:
          memory.store((cells[source] + constant) | 0, 4, cells[target]);
          break;
        case Micro.LoadNarrow:
          cells[target & SLOT_MASK] = memory.load((cells[source] + constant) | 0, target >> SIZE_SHIFT);
          break;
        case Micro.StoreNarrow:
          memory.store((cells[source] + constant) | 0, target >> SIZE_SHIFT, cells[target & SLOT_MASK]);
          break;
        case Micro.Merge:
          cells[target] = (cells[target] & ~constant) | (cells[source] & constant);
          break;
        case Micro.Choose:
          cells[target] = cells[source] === 0 ? 0 : constant;
          break;
        case Micro.And:
          cells[target] = cells[source] & constant;
          break;
        case Micro.Or:
          cells[target] = cells[source] | constant;
          break;
        case Micro.Xor:
          cells[target] = cells[source] ^ constant;
          break;
        case Micro.Shl:
          cells[target] = cells[source] << constant;
          break;
        case Micro.Shr:
          cells[target] = cells[source] >>> constant;
          break;
        case Micro.Sar:
          cells[target] = cells[source] >> constant;
          break;
        case Micro.GetComm:
          cells[target] = comm[cells[source] * COMM_STRIDE + constant];
          break;
        case Micro.Vector:
          position = playVectorPart(
            this.#machine,
            this.chunk.templates.step(constant).vector!,
            cells[source],
            view,
            position,
          );
          break;
        case Micro.Note: {
          at += MICRO_SIZE;
          const tag = (cells[CELL.psw] & code[at + 2]) === 0 ? target : target | 1;
          this.#note(tag, cells[source] + constant, offset + code[at], cells[code[at + 1]]);
          break;
        }
        case Micro.NoteElements:
          this.#noteElements(target, offset);
          break;
        case Micro.SetComm:
          comm[cells[source] * COMM_STRIDE + constant] = cells[target];
          break;
      }
    }
    this.#reader.position = position;
  }
}
