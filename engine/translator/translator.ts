import { setFlagsFromString } from "node:v8";
import type { Machine } from "../../journal/state/machine.ts";
import { CELL } from "../../journal/state/registers.ts";
import type { Tape } from "../../journal/stream/tape.ts";
import type { CodeCache, EntryPoint } from "../cpu/code-cache.ts";
import { JumpTable } from "./jump-table.ts";
import { type Node, startOf } from "./region.ts";
import { GO_ON, LABEL_BITS, type Region, RegionEmitter, type Surroundings } from "./region-emitter.ts";
import { FunctionBuilder, I32, I32_OP, instantiate, OP, type WasmFunction } from "../../support/wasm.ts";

/** V8 swaps in optimised code only between calls, so a call into translated code is kept to this many. */
const LONGEST_RUN = 1 << 18;

/**
 * About how many bytes of a region's first, plain code V8 runs before it optimises it. That takes tens of
 * milliseconds, so with V8's own figure, a fiftieth of this, a large program spends most of its time there.
 */
const TIERING_BUDGET = 100_000_000;

/** From this version on, V8 heeds branch hints unasked. */
const V8_WITH_HINTS = 14;

const MISSES_FOR_TWIN = 500;

/** What stands in for a twin until one is needed returns this. */
const NO_TWIN = -1;

/** Turns hot regions into WebAssembly, and runs them. */
export class Translator {
  readonly #around: Surroundings;
  readonly #budget: Int32Array;
  /** Each region, then its twin. Region 0 does not exist: an empty slot of the jump table names it. */
  readonly #table = new WebAssembly.Table({ initial: 2, element: "anyfunc" });
  readonly #regions = new Map<number, Region & { misses: number }>();
  readonly #dispatch: WasmFunction;
  readonly #absentTwin: WasmFunction;
  readonly #twinAfter: number;

  constructor(machine: Machine, tape: Tape | undefined, hot: number) {
    setFlagsFromString(`--wasm-tiering-budget=${TIERING_BUDGET}`);
    if (parseInt(process.versions.v8) < V8_WITH_HINTS)
      setFlagsFromString("--experimental-wasm-branch-hinting");
    this.#twinAfter = Math.min(hot, MISSES_FOR_TWIN);
    this.#budget = machine.arena.reserveWords(1);
    this.#around = {
      machine,
      tape,
      jumps: new JumpTable(machine.arena),
      budget: this.#budget.byteOffset,
      exits: [],
    };
    [this.#dispatch, this.#absentTwin] = instantiate(
      [this.#emitDispatcher(), new FunctionBuilder().i32(NO_TWIN)],
      { memory: machine.arena.memory, table: this.#table },
    );
  }

  translate(cache: CodeCache, nodes: readonly Node[], ieee: boolean, watched: Region["watched"]): void {
    const { tape, jumps } = this.#around;
    const region = 2 * (this.#regions.size + 1);
    this.#regions.set(region, { number: region, nodes, ieee, watched, misses: 0 });
    for (const { block } of nodes) {
      if (tape === undefined || block[0].block?.length === block.length) continue;
      block[0].block = {
        template: tape.define(block.map(({ template }) => template)),
        length: block.length,
      };
    }
    if (region === this.#table.length) this.#table.grow(region);
    this.#compile(region, false);
    this.#table.set(region + 1, this.#absentTwin);
    for (const site of new Set(nodes.map(({ block }) => block[0]))) site.copies++;
    nodes.forEach(({ block, isEntry }, label) => {
      for (const site of block) site.isCovered = true;
      if (!isEntry) return;
      block[0].entry = { region, label, length: block.length };
      jumps.enter(startOf(block), cache.generation, block[0].entry);
    });
  }

  /** Runs from the pc, where `entry` is. True if it stopped at a block's start, false at a side exit. */
  run(cache: CodeCache, entry: EntryPoint, limit: number): boolean {
    const { machine, tape, jumps, exits } = this.#around;
    const budget = Math.min(limit - machine.time, LONGEST_RUN);
    jumps.enter(machine.cells[CELL.pc], cache.generation, entry);
    this.#budget[0] = budget;
    const number = this.#dispatch(cache.generation);
    machine.time += budget - this.#budget[0];
    if (number === GO_ON) return true;
    if (number < 0) {
      const region = this.#regions.get(~number >> LABEL_BITS)!;
      machine.cells[CELL.pc] = startOf(region.nodes[~number % 2 ** LABEL_BITS].block);
      if (++region.misses >= this.#twinAfter) this.#compile(region.number, true);
      return false;
    }
    const { pc, refund, template, done } = exits[number - 1];
    machine.time -= refund;
    machine.cells[CELL.pc] = pc;
    tape?.appendCutRecord(template, done);
    return false;
  }

  #compile(region: number, isCareful: boolean): void {
    const code = new RegionEmitter(this.#around, this.#regions.get(region)!, isCareful).emit();
    const [compiled] = instantiate([code], { memory: this.#around.machine.arena.memory });
    this.#table.set(region + Number(isCareful), compiled);
  }

  /** Goes from region to region for as long as the jump table knows the pc. */
  #emitDispatcher(): FunctionBuilder {
    const { machine, jumps } = this.#around;
    const code = new FunctionBuilder();
    const [generation, pc, exit, twinExit, again] = [
      0,
      code.local(I32),
      code.local(I32),
      code.local(I32),
      {},
    ];
    code.open(OP.loop, again);
    code
      .i32(0)
      .load(4, machine.cells.byteOffset + 4 * CELL.pc)
      .set(pc);
    jumps.pushField(code, pc, "pc").get(pc).op(I32_OP.eq);
    jumps.pushField(code, pc, "generation").get(generation).op(I32_OP.eq, I32_OP.and).open(OP.if);
    jumps.pushField(code, pc, "label");
    jumps.pushField(code, pc, "region").op(OP.callIndirect, 0, 0);
    code.tee(exit).i32(0).op(I32_OP.lt).open(OP.if);
    const pushBlock = (): FunctionBuilder => code.get(exit).i32(-1).op(I32_OP.xor);
    pushBlock()
      .i32(2 ** LABEL_BITS - 1)
      .op(I32_OP.and);
    pushBlock().i32(LABEL_BITS).op(I32_OP.shr).i32(1).op(I32_OP.add, OP.callIndirect, 0, 0);
    code.tee(twinExit).get(exit).get(twinExit).i32(NO_TWIN).op(I32_OP.ne, OP.select).set(exit).close();
    return code.get(exit).op(I32_OP.eqz).branchIf(again).close().close().get(exit);
  }
}
