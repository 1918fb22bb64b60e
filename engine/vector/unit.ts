import type { Lanes } from "../../journal/state/lanes.ts";
import type { Machine } from "../../journal/state/machine.ts";
import { CELL } from "../../journal/state/registers.ts";
import { PAGE_SHIFT, PAGE_SIZE, READ, WRITE } from "../../journal/state/tables.ts";
import type { VectorPart } from "../../journal/stream/template.ts";
import { PSW } from "../isa/psw.ts";
import type { Fault } from "../kernel/signal-names.ts";
import type { Value } from "../semantics/values.ts";
import { Row, type Workspace } from "./floats.ts";

/** An operand of a vector instruction: a v register, or the S register that starts at a cell. */
export type Source = { readonly register: number } | { readonly cell: number };

/** What a vector instruction does, once any indirect address has been loaded. */
export interface VectorEffect extends Pick<VectorPart<Value>, "mask" | "move" | "result"> {
  /** Fetched into the rows x and y. */
  readonly operands?: readonly Source[];
  /** Other cells that go into the result. */
  readonly cells?: readonly number[];
  /** Fills the row `out`, or for `scalars` its first words, and gives the error bits. It changes no register. */
  readonly compute?: (unit: VectorUnit) => number;
  /** The cells that take its results. */
  readonly scalars?: readonly { readonly cell: number; readonly size: number }[];
  /** Whether it can raise errors, so that the psw is a result too. */
  readonly raises?: boolean;
}

export type AccessCheck = (address: number, size: number, access: number) => Fault | undefined;

/** Carries out vector instructions on the running thread. */
export class VectorUnit implements Workspace {
  readonly machine: Machine;
  readonly lanes: Lanes;
  readonly x = new Row();
  readonly y = new Row();
  readonly out: Row;
  count = 0;
  ieee = false;
  /** Of the last instruction: its stream words, which are its `scalars` and then the psw, and its errors. */
  readonly streamed = new Int32Array(8);
  raised = 0;
  readonly #check: AccessCheck;

  constructor(machine: Machine, check: AccessCheck) {
    this.machine = machine;
    this.lanes = machine.lanes;
    this.out = new Row(machine.lanes.values);
    this.#check = check;
  }

  /** `word` is the move's address or the result's first element. After a fault nothing has changed. */
  execute(effect: VectorEffect, word: number): Fault | undefined {
    const { lanes } = this;
    const { move } = effect;
    lanes.select(effect.mask);
    this.raised = 0;
    if (move === undefined) return void this.#compute(effect, word);
    lanes.locate(word, move.index);
    const fault = this.#firstFault(move.size, move.direction === "load" ? READ : WRITE);
    if (fault === undefined) lanes.move(move);
    return fault;
  }

  #firstFault(size: number, access: number): Fault | undefined {
    const { count, addresses } = this.lanes;
    let allowedPage = -1;
    for (let lane = 0; lane < count; lane++) {
      const address = addresses[lane];
      if (address >>> PAGE_SHIFT === allowedPage && (address & (PAGE_SIZE - 1)) + size <= PAGE_SIZE) continue;
      const fault = this.#check(address, size, access);
      if (fault !== undefined) return fault;
      allowedPage = address >>> PAGE_SHIFT;
    }
    return undefined;
  }

  #compute({ operands = [], compute, result, scalars = [], raises }: VectorEffect, first: number): void {
    const { lanes, streamed } = this;
    const { cells } = this.machine;
    this.count = lanes.count;
    this.ieee = (cells[CELL.psw] & PSW.IEEE) !== 0;
    for (let n = 0; n < operands.length; n++) {
      const source = operands[n];
      const { words } = n === 0 ? this.x : this.y;
      if ("cell" in source) lanes.broadcast(source.cell, words);
      else lanes.fetch(source.register, words);
    }
    const raised = (this.raised = compute!(this));
    if (result?.first !== undefined) lanes.span(first, this.count);
    if (result !== undefined) lanes.place(result.register, result.size);
    for (let n = 0; n < scalars.length; n++) {
      const { cell, size } = scalars[n];
      const kept = size === 4 ? 0 : -1 << (8 * size);
      streamed[n] = cells[cell] = (cells[cell] & kept) | (this.out.words[n] & ~kept);
    }
    if ((raised & PSW.FIN) !== 0) cells[CELL.psw] &= ~PSW.IEC;
    if (raises) streamed[scalars.length] = cells[CELL.psw] |= raised;
  }
}
