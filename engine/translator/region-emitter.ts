import type { Machine } from "../../journal/state/machine.ts";
import type { WatchedRange } from "../../journal/state/memory.ts";
import { CELL } from "../../journal/state/registers.ts";
import type { Tlb } from "../../journal/state/tlb.ts";
import { encodeId, idSize } from "../../journal/stream/records.ts";
import type { Tape } from "../../journal/stream/tape.ts";
import { isGuard } from "../semantics/effects.ts";
import type { Value } from "../semantics/values.ts";
import { FrameWindows } from "./frame-windows.ts";
import { cellsRead, InstructionEmitter, type Neighbours, type Setting } from "./instruction-emitter.ts";
import type { JumpTable } from "./jump-table.ts";
import { Locals } from "./locals.ts";
import { chosenBlocks, type Nest, nestBlocks } from "./nesting.ts";
import { type Node, roleOf, successorsOf } from "./region.ts";
import { FunctionBuilder, I32, I32_OP, type Label, OP } from "../../support/wasm.ts";

/** A place where translated code gives up, just before an instruction. */
export interface SideExit {
  readonly pc: number;
  /** Instructions that were taken from the budget and not run. */
  readonly refund: number;
  /** The block's template, and how many of its steps have their payload in the stream. */
  readonly template: number;
  readonly done: number;
}

/** A region returns this when it has set the pc and the next block is elsewhere; else a side exit's number. */
export const GO_ON = 0;
/** It returns `~(region << LABEL_BITS | label)` if a frame window cannot be placed, for its twin to go on. */
export const LABEL_BITS = 10;

export interface Surroundings {
  readonly machine: Machine;
  readonly tape: Tape | undefined;
  readonly jumps: JumpTable;
  /** The arena address of the count of instructions that may still run. */
  readonly budget: number;
  readonly exits: SideExit[];
}

/** The function's parameter: the index of the block to go to, wherever a loop's head has to choose. */
const LABEL = 0;

export interface Region {
  readonly number: number;
  readonly nodes: readonly Node[];
  readonly ieee: boolean;
  readonly watched: readonly WatchedRange[];
}

/**
 * Emits a region as one function. Each block is entered only if the budget covers all of it. The region's
 * careful twin has the same labels, looks up each access by itself, and leaves at any call or return.
 */
export class RegionEmitter {
  readonly #code = new FunctionBuilder();
  readonly #around: Surroundings;
  readonly #nodes: readonly Node[];
  readonly #region: number;
  readonly #setting: Setting;
  readonly #windows: FrameWindows | undefined;
  readonly #used = new Set<number>([CELL.psw]);
  readonly #written = new Set<number>([CELL.psw]);
  readonly #exit: Label = {};
  readonly #pc = this.#code.local(I32);
  readonly #budget = this.#code.local(I32);
  readonly #cursor = this.#code.local(I32);
  /** The blocks that a loop's head may have to choose, in order. A twin can be entered at any. */
  readonly #chosen: readonly number[];
  readonly #nest: Nest;
  /** The loops that are open, outermost first, each with the label of its head. */
  readonly #loops: { readonly nest: Nest; readonly head: Label }[] = [];

  constructor(around: Surroundings, { number, nodes, ieee, watched }: Region, isCareful: boolean) {
    this.#around = around;
    this.#nodes = nodes;
    this.#region = number;
    this.#nest = nestBlocks(nodes);
    this.#chosen = isCareful ? [...nodes.keys()] : chosenBlocks(nodes, this.#nest);
    this.#findCells();
    const { memory, comm } = around.machine;
    const addressOf = (tlb: Tlb): number => (watched.length > 0 ? tlb.withHidden : tlb.entries).byteOffset;
    this.#setting = {
      code: this.#code,
      locals: new Locals(this.#code, this.#used),
      ieee,
      readTlb: addressOf(memory.reads),
      writeTlb: addressOf(memory.writes),
      watched,
      comm: comm.byteOffset,
      written: memory.written?.marks,
    };
    this.#windows = isCareful ? undefined : new FrameWindows(this.#setting, nodes);
  }

  emit(): FunctionBuilder {
    const code = this.#code;
    const { machine, tape, budget } = this.#around;
    const { locals } = this.#setting;
    const cellAddress = (cell: number): number => machine.cells.byteOffset + 4 * cell;
    const counters = [[this.#budget, budget], ...(tape ? [[this.#cursor, tape.cursor.byteOffset]] : [])];
    for (const cell of this.#used) {
      code.i32(0).load(4, cellAddress(cell));
      locals.setCell(cell);
    }
    for (const [local, address] of counters) code.i32(0).load(4, address).set(local);
    code.open(OP.block, this.#exit, I32);
    this.#emitNest(this.#nest);
    code.op(OP.unreachable).close();
    for (const cell of this.#written) {
      code.i32(0);
      locals.pushCell(cell);
      code.store(4, cellAddress(cell));
    }
    for (const [local, address] of counters) code.i32(0).get(local).store(4, address);
    return code;
  }

  #findCells(): void {
    for (const path of new Set(this.#nodes.flatMap(({ block }) => block.map((site) => site.path)))) {
      const { prelude, stores, writes, status, comm, next } = path.effects;
      const values: (Value | undefined)[] = [
        ...prelude.map((item) => (isGuard(item) ? item.test : item.address)),
        ...stores.flatMap(({ address, words }) => [address, ...words]),
        ...[...writes, ...(comm?.writes ?? [])].map(({ value }) => value),
        ...[...path.streamed, comm?.index, status?.carry, status?.overflow, next],
      ];
      for (const value of values) if (value !== undefined) cellsRead(value, this.#used);
      for (const { cell } of writes) for (const set of [this.#used, this.#written]) set.add(cell);
    }
  }

  #emitNest(nest: Nest): void {
    const { parts } = nest;
    if (parts === undefined) return this.#emitBlock(nest.first);
    const code = this.#code;
    const head = {};
    this.#loops.push({ nest, head });
    code.open(OP.loop, head);
    for (const part of parts.toReversed()) code.open(OP.block, part);
    this.#choose(nest, parts);
    for (const part of parts) {
      code.close();
      this.#emitNest(part);
    }
    code.close();
    this.#loops.pop();
  }

  /** At a loop's head. With no choice to make, it falls into the first part. */
  #choose({ first, last }: Nest, parts: readonly Nest[]): void {
    const code = this.#code;
    const others = this.#chosen.filter((index) => first < index && index <= last);
    if (others.length === 0) return;
    if (this.#loops.length > 1) code.get(LABEL).i32(first).op(I32_OP.eq).branchIf(parts[0]);
    const labels = new Array<Label>(others[others.length - 1] - first + 1).fill(parts[0]);
    for (const index of others) labels[index - first] = parts.find((part) => index <= part.last)!;
    code.get(LABEL).i32(first).op(I32_OP.sub).branchTable(labels);
  }

  #emitBlock(index: number): void {
    const code = this.#code;
    const { tape } = this.#around;
    const { block } = this.#nodes[index];
    this.#setting.locals.forgetPairs();
    const template = block[0].block?.template ?? 0;
    const leaveBefore = (done: number): ((test: () => void) => void) => {
      const exit = { pc: block[done].instruction.address, refund: block.length - done, template, done };
      return this.#leaveWith(this.#around.exits.push(exit));
    };
    this.#windows?.open(index, this.#leaveWith(~((this.#region << LABEL_BITS) | index)));
    leaveBefore(0)(() =>
      code.get(this.#budget).i32(block.length).op(I32_OP.sub).tee(this.#budget).i32(0).op(I32_OP.lt),
    );
    let offset = idSize(template);
    if (tape !== undefined) {
      code.get(this.#cursor).i32(encodeId(template)).store(offset, 0);
      code
        .i32(0)
        .i32(1)
        .store(1, tape.marks.byteOffset + template);
    }
    const { next } = block[block.length - 1];
    const choices = next.op === "select" ? [next.test, next.a, next.b] : [next];
    let held: number[] = [];
    block.forEach((site, n) => {
      const payload = tape && {
        cursor: this.#cursor,
        offset,
        predictors: tape.predictors.byteOffset + 4 * tape.templates.firstPredictor(site.template),
      };
      const neighbours: Neighbours = {
        sideExit: leaveBefore(n),
        placeOf: (access) => this.#windows?.placeOf(index, n, access),
      };
      held = new InstructionEmitter(this.#setting, site.path, neighbours).emit(
        payload,
        n === block.length - 1 ? choices : [],
      );
      offset += tape?.templates.shape(site.template).payload ?? 0;
    });
    if (tape !== undefined) code.get(this.#cursor).i32(offset).op(I32_OP.add).set(this.#cursor);
    const isComputed = successorsOf(block).length < Math.min(choices.length, 2);
    this.#windows?.close(index, isComputed || roleOf(block) !== undefined);
    if (choices.length > 1) {
      code.get(held[0]).open(OP.if);
      this.#jump(index, choices[1], held[1]);
      code.close();
    }
    this.#jump(index, choices[choices.length - 1], held[choices.length - 1]);
  }

  #leaveWith(result: number): (test: () => void) => void {
    return (test) => {
      this.#code.i32(result);
      test();
      this.#code.rarelyBranchIf(this.#exit).op(OP.drop);
    };
  }

  #branch(from: number, to: number): void {
    const { nest, head } = this.#loops.findLast(({ nest }) => nest.first <= to && to <= nest.last)!;
    const part = nest.parts!.find(({ last }) => to <= last)!;
    const isAhead = part.first > from;
    if (!isAhead || part.parts !== undefined) this.#code.i32(to).set(LABEL);
    this.#code.branch(isAhead ? part : head);
  }

  /** `local` holds `target`. */
  #jump(from: number, target: Value, local: number): void {
    const code = this.#code;
    const { jumps, machine } = this.#around;
    const { block, links } = this.#nodes[from];
    const mayStay = this.#windows !== undefined || roleOf(block) === undefined;
    const to = target.op === "constant" ? links.get(target.value >>> 0) : undefined;
    if (mayStay && to !== undefined) return this.#branch(from, to);
    if (mayStay && roleOf(block) === "return")
      for (const [address, expected] of links) {
        code.get(local).i32(address).op(I32_OP.eq).open(OP.if);
        this.#branch(from, expected);
        code.close();
      }
    code.get(local).set(this.#pc);
    if (mayStay && target.op !== "constant") {
      jumps.pushField(code, this.#pc, "label").set(LABEL);
      jumps.pushField(code, this.#pc, "pc").get(this.#pc).op(I32_OP.eq);
      jumps.pushField(code, this.#pc, "region").i32(this.#region).op(I32_OP.eq, I32_OP.and);
      code.branchIf(this.#loops[0].head);
    }
    code
      .i32(0)
      .get(this.#pc)
      .store(4, machine.cells.byteOffset + 4 * CELL.pc);
    code.i32(GO_ON).branch(this.#exit);
  }
}
