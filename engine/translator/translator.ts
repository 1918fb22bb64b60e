import { setFlagsFromString } from "node:v8";
import type { Machine } from "../../journal/state/machine.ts";
import { CELL } from "../../journal/state/registers.ts";
import type { Tape } from "../../journal/stream/tape.ts";
import type { CodeCache, EntryPoint } from "../cpu/code-cache.ts";
import { JumpTable } from "./jump-table.ts";
import { type Block, startOf } from "./region.ts";
import { GO_ON, RegionEmitter, type Surroundings } from "./region-emitter.ts";
import { FunctionBuilder, I32, I32_OP, instantiate, OP } from "../../support/wasm.ts";

/** V8 swaps in optimised code only between calls, so a call into translated code is kept to this many. */
const LONGEST_RUN = 1 << 18;

/**
 * About how many bytes of a region's first, plain code V8 runs before it optimises it. That takes tens of
 * milliseconds, so with V8's own figure, a fiftieth of this, a large program spends most of its time there.
 */
const TIERING_BUDGET = 100_000_000;

/** Turns hot regions into WebAssembly, and runs them. */
export class Translator {
  readonly #around: Surroundings;
  readonly #budget: Int32Array;
  /** Region 0 does not exist: an empty slot of the jump table names it. */
  readonly #regions = new WebAssembly.Table({ initial: 1, element: "anyfunc" });
  #regionCount = 1;
  readonly #dispatch: (generation: number) => number;

  constructor(machine: Machine, tape: Tape | undefined) {
    setFlagsFromString(`--wasm-tiering-budget=${TIERING_BUDGET}`);
    this.#budget = machine.arena.reserveWords(1);
    this.#around = {
      machine,
      tape,
      jumps: new JumpTable(machine.arena),
      budget: this.#budget.byteOffset,
      exits: [],
    };
    this.#dispatch = this.#makeDispatcher();
  }

  translate(cache: CodeCache, blocks: readonly Block[], ieee: boolean): void {
    const { machine, tape, jumps } = this.#around;
    const region = this.#regionCount++;
    for (const block of blocks) {
      if (tape === undefined || block[0].block?.length === block.length) continue;
      block[0].block = {
        template: tape.define(block.map(({ template }) => template)),
        length: block.length,
      };
    }
    const code = new RegionEmitter(this.#around, blocks, region, ieee).emit();
    if (region === this.#regions.length) this.#regions.grow(region);
    this.#regions.set(region, instantiate([code], { memory: machine.arena.memory })[0]);
    blocks.forEach((block, label) => {
      block[0].entry = { region, label, length: block.length };
      block[0].copies++;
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
    const { pc, refund, template, done } = exits[number - 1];
    machine.time -= refund;
    machine.cells[CELL.pc] = pc;
    tape?.appendCutRecord(template, done);
    return false;
  }

  /** Goes from region to region for as long as the jump table knows the pc. */
  #makeDispatcher(): (generation: number) => number {
    const { machine, jumps } = this.#around;
    const code = new FunctionBuilder();
    const [generation, pc, exit, again] = [0, code.local(I32), code.local(I32), {}];
    code.open(OP.loop, again);
    code
      .i32(0)
      .load(4, machine.cells.byteOffset + 4 * CELL.pc)
      .set(pc);
    jumps.pushField(code, pc, "pc").get(pc).op(I32_OP.eq);
    jumps.pushField(code, pc, "generation").get(generation).op(I32_OP.eq, I32_OP.and).open(OP.if);
    jumps.pushField(code, pc, "label");
    jumps.pushField(code, pc, "region").op(OP.callIndirect, 0, 0);
    code.tee(exit).op(I32_OP.eqz).branchIf(again).close().close().get(exit);
    return instantiate([code], { memory: machine.arena.memory, table: this.#regions })[0];
  }
}
