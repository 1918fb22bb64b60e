import type { Machine } from "../../journal/state/machine.ts";
import { CELL, COMM_STRIDE } from "../../journal/state/registers.ts";
import { PAGE_SHIFT, PAGE_SIZE } from "../../journal/state/tables.ts";
import { type Tlb, TLB_BIAS } from "../../journal/state/tlb.ts";
import { MARK_MASK } from "../../journal/state/written-bytes.ts";
import { LONG_ID } from "../../journal/stream/records.ts";
import type { Tape } from "../../journal/stream/tape.ts";
import {
  FunctionBuilder,
  I32,
  I32_OP,
  I64_OP,
  instantiate,
  type Label,
  OP,
  type WasmFunction,
} from "../../support/wasm.ts";
import { INTERPRETED_MODES } from "../translator/instruction-emitter.ts";
import { Action, FIRST_STREAMED, OPERATIONS } from "./actions.ts";
import type { Site } from "./code-cache.ts";
import { ACTION_BYTES, END, FIELD, GENERATION_STRIDE, Handler, INDEX_MASK, ROW, type Rows } from "./rows.ts";

/** Where the quick loop stopped. `Stuck` is just before an instruction that it began and could not do. */
export const enum Stop {
  InBlock,
  AtBlock,
  Stuck,
}

/** V8 swaps in optimised code only between calls. A prime lets `Cpu` see every part of a loop in turn. */
const LONGEST_RUN = 16381;

/** The function's parameter: the row of the instruction being run. */
const SITE = 0;

type Operation = keyof typeof OPERATIONS;

class LoopEmitter {
  readonly #code = new FunctionBuilder();
  readonly #machine: Machine;
  readonly #tape: Tape | undefined;
  readonly #cells: number;
  readonly #action = this.#code.local(I32);
  readonly #budget = this.#code.local(I32);
  readonly #generation = this.#code.local(I32);
  readonly #stop = this.#code.local(I32);
  readonly #status = this.#code.local(I32);
  readonly #address = this.#code.local(I32);
  readonly #scratch = this.#code.local(I32);
  readonly #stuck: Label = {};
  readonly #leave: Label = {};

  constructor(machine: Machine, tape: Tape | undefined) {
    this.#machine = machine;
    this.#tape = tape;
    this.#cells = machine.cells.byteOffset;
  }

  /** `budget` is the arena address of the count of instructions that may still run. */
  emit(rows: Rows, budget: number, hot: number): FunctionBuilder {
    const code = this.#code;
    const [nextInstruction, nextAction, end] = [{}, {}, {}];
    const handlers = this.#handlers();
    code.i32(0).load(4, budget).set(this.#budget);
    this.#row(ROW.generation).set(this.#generation);
    code.open(OP.block, this.#leave).open(OP.block, this.#stuck).open(OP.loop, nextInstruction);
    this.#row(ROW.actions).set(this.#action).open(OP.block, end).open(OP.loop, nextAction);
    const cases = [...handlers.values()];
    for (const handler of cases.toReversed()) code.open(OP.block, handler);
    const count = Math.max(...handlers.keys()) + 1;
    this.#field(FIELD.handler).branchTable(Array.from({ length: count }, (_, n) => handlers.get(n) ?? end));
    for (const handler of cases) {
      code.close();
      handler();
      code.get(this.#action).i32(ACTION_BYTES).op(I32_OP.add).set(this.#action).branch(nextAction);
    }
    code.close().close();
    if (this.#tape !== undefined) this.#record(this.#tape);
    this.#advance(rows, hot);
    code.branch(nextInstruction).close().close().i32(Stop.Stuck).set(this.#stop).close();
    return code.i32(0).get(this.#budget).store(4, budget).get(this.#stop);
  }

  #row(field: number): FunctionBuilder {
    return this.#code.get(SITE).load(4, field);
  }

  #field(field: number): FunctionBuilder {
    return this.#code.get(this.#action).load(field === FIELD.b ? 4 : 2, field);
  }

  #slot(field: number, size: number = 4): FunctionBuilder {
    return this.#field(field).load(size, this.#cells);
  }

  #psw(): FunctionBuilder {
    return this.#code.i32(0).load(4, this.#cells + 4 * CELL.psw);
  }

  #assigning(push: () => unknown, size: number = 4): () => void {
    return () => {
      this.#field(FIELD.target);
      push();
      this.#code.store(size, this.#cells);
    };
  }

  #handlers(): Map<number, () => void> {
    const code = this.#code;
    const { memory, comm } = this.#machine;
    const handlers = new Map<number, () => void>();
    const assigns = (handler: number, push: () => unknown, size?: number): void =>
      void handlers.set(handler, this.#assigning(push, size));
    const pushComm = (): FunctionBuilder => {
      this.#slot(FIELD.a).i32(COMM_STRIDE).op(I32_OP.mul);
      return this.#field(FIELD.b).op(I32_OP.add).i32(2).op(I32_OP.shl);
    };
    assigns(Action.AddConstant, () => this.#sum());
    assigns(Action.GetComm, () => pushComm().load(4, comm.byteOffset));
    assigns(Action.Merge, () => {
      for (const field of [FIELD.target, FIELD.target, FIELD.a]) this.#slot(field);
      code.op(I32_OP.xor);
      this.#field(FIELD.b).op(I32_OP.and, I32_OP.xor);
    });
    assigns(Action.Flag, () => {
      this.#psw();
      this.#field(FIELD.b).op(I32_OP.and).i32(0).op(I32_OP.ne);
    });
    assigns(Action.Select, () => {
      for (const field of [FIELD.a, FIELD.extra, FIELD.b]) this.#slot(field);
      code.op(OP.select);
    });
    handlers.set(Action.SetComm, () => {
      pushComm();
      this.#slot(FIELD.target).store(4, comm.byteOffset);
    });
    handlers.set(Action.Guard, () => this.#slot(FIELD.a).op(I32_OP.eqz).branchIf(this.#stuck));
    handlers.set(Action.Probe, () => this.#probe(memory.writes, () => this.#field(FIELD.extra)));
    handlers.set(Handler.Status, () => this.#setStatus());
    for (const size of [1, 2, 4, 8]) handlers.set(Handler.Load + size, () => this.#load(size));
    for (const size of [1, 2, 4]) handlers.set(Handler.Store + size, () => this.#store(size));
    for (const [name, action] of Object.entries(OPERATIONS) as [Operation, Action][]) {
      if (name === "clz" || name === "ctz" || name === "popcnt") {
        assigns(Handler.Wide + action, () => this.#slot(FIELD.a, 8).op(I64_OP[name], OP.wrap));
        continue;
      }
      assigns(action, () => this.#operands(4).op(I32_OP[name]));
      assigns(Handler.Wide + action, () => this.#operands(8).op(I64_OP[name]), action < Action.Eq ? 8 : 4);
    }
    return handlers;
  }

  #operands(size: number): FunctionBuilder {
    this.#slot(FIELD.a, size);
    return this.#slot(FIELD.b, size);
  }

  #sum(): FunctionBuilder {
    this.#slot(FIELD.a);
    return this.#field(FIELD.b).op(I32_OP.add);
  }

  /** Pushes the translation buffer's entry for the access. */
  #lookUp({ entries }: Tlb): FunctionBuilder {
    this.#sum().tee(this.#address).i32(PAGE_SHIFT).op(I32_OP.shr).i32(2).op(I32_OP.shl);
    return this.#code.load(4, entries.byteOffset);
  }

  /** Leaves the entry in the scratch local. */
  #probe(tlb: Tlb, pushSize: () => unknown): void {
    const code = this.#code;
    this.#lookUp(tlb).tee(this.#scratch).op(I32_OP.eqz).branchIf(this.#stuck);
    code
      .get(this.#address)
      .i32(PAGE_SIZE - 1)
      .op(I32_OP.and);
    pushSize();
    code.op(I32_OP.add).i32(PAGE_SIZE).op(I32_OP.gtu).branchIf(this.#stuck);
  }

  /** Turns the entry on the stack into an arena address. */
  #place(size: number): FunctionBuilder {
    return this.#code
      .get(this.#address)
      .op(I32_OP.sub)
      .i32(TLB_BIAS - size)
      .op(I32_OP.add);
  }

  #load(size: number): void {
    this.#probe(this.#machine.memory.reads, () => this.#code.i32(size));
    this.#field(FIELD.target).get(this.#scratch);
    this.#place(size).load(size, 0).store(Math.max(size, 4), this.#cells);
  }

  /** It has been probed. */
  #store(size: number): void {
    const { writes, written } = this.#machine.memory;
    this.#lookUp(writes);
    this.#place(size);
    this.#slot(FIELD.target).store(size, 0);
    if (written !== undefined)
      this.#code.get(this.#address).i32(MARK_MASK).op(I32_OP.and).i32(-1).store(size, written.marks);
  }

  #setStatus(): void {
    const code = this.#code;
    const pushMask = (n: number): FunctionBuilder => code.get(this.#action).load(1, FIELD.b + n);
    [FIELD.target, FIELD.a].forEach((flag, n) => {
      pushMask(n).i32(0);
      this.#slot(flag).op(OP.select);
    });
    code.op(I32_OP.or).set(this.#status).i32(0);
    this.#psw();
    pushMask(0);
    this.#field(FIELD.extra).op(I32_OP.shl).i32(-1).op(I32_OP.xor, I32_OP.and).get(this.#status);
    this.#field(FIELD.extra)
      .op(I32_OP.shl, I32_OP.or)
      .store(4, this.#cells + 4 * CELL.psw);
  }

  /** Does what `Tape.appendStep` does. */
  #record({ cursor, marks }: Tape): void {
    const code = this.#code;
    const [id, at, offset, predictor] = [this.#scratch, this.#address, code.local(I32), code.local(I32)];
    const [nextWord, done] = [{}, {}];
    const pushIsShort = (): FunctionBuilder => code.get(id).i32(LONG_ID).op(I32_OP.ltu);
    const pushWord = (): FunctionBuilder => code.get(offset).load(4, this.#cells + 4 * FIRST_STREAMED);
    this.#row(ROW.template).tee(id).i32(1).store(1, marks.byteOffset);
    code.i32(0).load(4, cursor.byteOffset).tee(at).get(id);
    code.get(id).i32(-LONG_ID).op(I32_OP.and).get(id).op(I32_OP.add).i32(LONG_ID).op(I32_OP.or);
    pushIsShort().op(OP.select).store(4, 0).get(at).i32(2).i32(4);
    pushIsShort().op(OP.select, I32_OP.add).set(at);
    code.i32(0).set(offset).open(OP.block, done).open(OP.loop, nextWord);
    this.#field(FIELD.target).get(offset).op(I32_OP.eq).branchIf(done).get(at);
    pushWord();
    this.#row(ROW.predictors).get(offset).op(I32_OP.add).tee(predictor).load(4, 0).op(I32_OP.sub).store(4, 0);
    code.get(predictor);
    pushWord().store(4, 0);
    for (const local of [at, offset]) code.get(local).i32(4).op(I32_OP.add).set(local);
    code.branch(nextWord).close().close();
    code.get(at).get(this.#status).store(1, 0).i32(0).get(at);
    this.#field(FIELD.b).i32(END.status).op(I32_OP.and).i32(0).op(I32_OP.ne, I32_OP.add);
    code.store(4, cursor.byteOffset);
  }

  /** Completes the instruction and finds the next, or leaves if `Cpu` has a say in that one. */
  #advance({ index }: Rows, hot: number): void {
    const code = this.#code;
    const [pc, entry, leave] = [this.#address, this.#scratch, this.#leave];
    code.get(SITE);
    this.#row(ROW.heat).i32(1).op(I32_OP.add).store(4, ROW.heat).i32(0);
    this.#slot(FIELD.a);
    this.#row(ROW.target);
    this.#field(FIELD.b).i32(END.computed).op(I32_OP.and, OP.select).tee(pc);
    code.store(4, this.#cells + 4 * CELL.pc);
    this.#field(FIELD.b).i32(END.block).op(I32_OP.and).set(this.#stop);
    code.get(this.#budget).i32(1).op(I32_OP.sub).tee(this.#budget).op(I32_OP.eqz).branchIf(leave);
    this.#psw().i32(INTERPRETED_MODES).op(I32_OP.and).branchIf(leave);
    code
      .get(pc)
      .i32(1)
      .op(I32_OP.shr)
      .get(this.#generation)
      .i32(GENERATION_STRIDE)
      .op(I32_OP.mul, I32_OP.add);
    code.i32(INDEX_MASK).op(I32_OP.and).i32(2).op(I32_OP.shl).load(4, index.byteOffset);
    code.tee(SITE).op(I32_OP.eqz).branchIf(leave);
    this.#row(ROW.pc).get(pc).op(I32_OP.ne).branchIf(leave);
    this.#row(ROW.generation).get(this.#generation).op(I32_OP.ne).branchIf(leave);
    this.#row(ROW.actions).op(I32_OP.eqz).branchIf(leave);
    this.#row(ROW.entry)
      .tee(entry)
      .get(this.#budget)
      .op(I32_OP.leu)
      .i32(hot - 1);
    this.#row(ROW.heat).op(I32_OP.le).get(this.#stop).op(I32_OP.and);
    code.get(entry).op(OP.select).branchIf(leave);
  }
}

/**
 * The interpreter's inner loop, as one WebAssembly function. It runs the usual paths of decoded instructions
 * until it meets a translation, a hot block, or anything that needs the full `Interpreter`.
 */
export class QuickLoop {
  readonly #machine: Machine;
  readonly #budget: Int32Array;
  readonly #loop: WasmFunction;

  constructor(machine: Machine, tape: Tape | undefined, rows: Rows, hot: number) {
    this.#machine = machine;
    this.#budget = machine.arena.reserveWords(1);
    const code = new LoopEmitter(machine, tape).emit(
      rows,
      this.#budget.byteOffset,
      Math.min(hot, 2 ** 31 - 1),
    );
    [this.#loop] = instantiate([code], { memory: machine.arena.memory });
  }

  run(site: Site, limit: number): Stop {
    const budget = Math.min(limit - this.#machine.time, LONGEST_RUN);
    this.#budget[0] = budget;
    const stop = this.#loop(site.row);
    this.#machine.time += budget - this.#budget[0];
    return stop;
  }
}
