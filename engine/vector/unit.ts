import type { Lanes } from "../../journal/state/lanes.ts";
import type { Machine } from "../../journal/state/machine.ts";
import { CELL } from "../../journal/state/registers.ts";
import { PAGE_SHIFT, PAGE_SIZE, READ, WRITE } from "../../journal/state/tables.ts";
import { VECTOR_ELEMENTS } from "../../journal/state/vectors.ts";
import { AS_PREDICTED, AS_PREDICTED_IN_QUARTERS } from "../../journal/stream/prediction.ts";
import type { VectorPart, VectorSource } from "../../journal/stream/template.ts";
import { PSW } from "../isa/psw.ts";
import type { Fault } from "../kernel/signal-names.ts";
import type { Value } from "../semantics/values.ts";
import { Row, type Workspace } from "./floats.ts";

/** What a vector instruction does, once any indirect address has been loaded. */
export interface VectorEffect extends Pick<VectorPart<Value>, "mask" | "move" | "result"> {
  /** Fetched into the rows x and y. */
  readonly operands?: readonly VectorSource[];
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
  readonly x: Row;
  readonly y: Row;
  readonly out: Row;
  count = 0;
  ieee = false;
  isPlain = true;
  /** Of the last instruction: its stream words, which are its `scalars` and then the psw, and its errors. */
  readonly streamed = new Int32Array(8);
  raised = 0;
  readonly #check: AccessCheck;

  constructor(machine: Machine, check: AccessCheck) {
    this.machine = machine;
    this.lanes = machine.lanes;
    this.x = new Row(machine.lanes.rows.x);
    this.y = new Row(machine.lanes.rows.y);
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
    const access = move.direction === "load" ? READ : WRITE;
    const isAllowed = move.index === undefined && this.#areEndsEnough(move.size, access);
    const fault = isAllowed ? undefined : this.#firstFault(move.size, access);
    if (fault === undefined) lanes.move(move);
    return fault;
  }

  /** Strided elements that span less than a page lie on the pages of the first and the last. */
  #areEndsEnough(size: number, access: number): boolean {
    const { lanes } = this;
    const { count } = lanes;
    return (
      count > 0 &&
      Math.abs(this.machine.cells[CELL.vs]) * VECTOR_ELEMENTS <= PAGE_SIZE &&
      this.#check(lanes.addressOf(0), size, access) === undefined &&
      this.#check(lanes.addressOf(count - 1), size, access) === undefined
    );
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
    this.isPlain = true;
    for (let n = 0; n < operands.length; n++) lanes.gather(operands[n], (n === 0 ? this.x : this.y).words);
    const raised = (this.raised = compute!(this));
    const isPredicted = this.isPlain && result?.prediction !== undefined;
    lanes.predicted = !isPredicted ? 0 : this.ieee ? AS_PREDICTED : AS_PREDICTED_IN_QUARTERS;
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
