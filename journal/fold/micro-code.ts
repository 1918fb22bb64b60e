import { CELL, COMM_LOCK, REGISTER_CELLS } from "../state/registers.ts";
import type { Adjustment, Formula, Step, TemplateTable } from "../stream/template.ts";

/**
 * The fold runs templates as rows of four words: operation, target, source, constant. Targets and sources
 * are slots: the running thread's cells, then the scratch cells named below.
 */
export const enum Micro {
  Add,
  Load,
  Stream,
  Status,
  Store,
  LoadNarrow,
  StoreNarrow,
  Merge,
  Choose,
  And,
  Or,
  Xor,
  Shl,
  Shr,
  Sar,
  GetComm,
  SetComm,
  /** The constant is the id of a step, whose vector part is played. */
  Vector,
}

export const MICRO_SIZE = 4;
/** A narrow access has its size in the high bits of the target. */
export const SIZE_SHIFT = 8;

const ZERO = REGISTER_CELLS;
/** Where traced code leaves what its formulas came to. Addresses: the loads, then the stores. */
export const TRACED = {
  commIndex: ZERO + 1,
  lockBefore: ZERO + 2,
  syncAddress: ZERO + 3,
  syncArgument: ZERO + 4,
  addresses: ZERO + 5,
};
const MAXIMUM_ACCESSES = 64;
const FIRST_TEMPORARY = TRACED.addresses + MAXIMUM_ACCESSES;

const ADJUSTMENTS: Readonly<Record<Adjustment, Micro>> = {
  add: Micro.Add,
  and: Micro.And,
  or: Micro.Or,
  xor: Micro.Xor,
  shl: Micro.Shl,
  shr: Micro.Shr,
  sar: Micro.Sar,
};

/** The content of a slot plus a constant. */
interface Sum {
  slot: number;
  readonly plus: number;
}

class StepCompiler {
  readonly #code: number[];
  readonly #step: Step;
  readonly #streamed: number[] = [];
  readonly #loaded: number[][] = [];
  #commIndex = ZERO;
  #nextTemporary = FIRST_TEMPORARY;

  constructor(code: number[], step: Step) {
    this.#code = code;
    this.#step = step;
  }

  compile(id: number, firstPredictor: number, setsPc: boolean, traced: boolean): void {
    const { stream = [], loads = [], stores = [], writes = [], status, comm, sync, next } = this.#step;
    const start = this.#code.length;
    const trace = (slot: number, { slot: source, plus }: Sum): void => {
      if (traced) this.#code.push(Micro.Add, slot, source, plus);
    };
    stream.forEach((_, n) => this.#streamed.push(this.#compute(Micro.Stream, 0, firstPredictor + n)));
    loads.forEach(({ address, size }, n) => {
      const sum = this.#sum(address);
      trace(TRACED.addresses + n, sum);
      this.#loaded.push(this.#load(sum, size));
    });
    const { vector } = this.#step;
    if (vector !== undefined)
      this.#code.push(Micro.Vector, 0, this.#slot(vector.move?.address ?? vector.result?.first ?? 0), id);
    if (comm !== undefined) {
      this.#commIndex = this.#slot(comm.index);
      trace(TRACED.commIndex, { slot: this.#commIndex, plus: 0 });
      if (traced) this.#code.push(Micro.GetComm, TRACED.lockBefore, this.#commIndex, COMM_LOCK);
    }
    if (sync !== undefined && traced) trace(TRACED.syncAddress, this.#sum(sync.address));
    if (sync?.argument !== undefined && traced) trace(TRACED.syncArgument, this.#sum(sync.argument));
    stores.forEach(({ address, size, words }, n) => {
      const sum = this.#sum(address);
      trace(TRACED.addresses + loads.length + n, sum);
      this.#store(
        sum,
        size,
        words.map((word) => this.#slot(word)),
      );
    });
    const cellWrites = setsPc ? [...writes, { cell: CELL.pc, size: 4, value: next }] : writes;
    const values = cellWrites.map(({ size, value }) =>
      size === 4 ? this.#sum(value) : { slot: this.#slot(value), plus: 0 },
    );
    const commValues = comm?.writes.map(({ value }) => this.#slot(value)) ?? [];
    comm?.writes.forEach(({ word }, n) =>
      this.#code.push(Micro.SetComm, commValues[n], this.#commIndex, word),
    );
    cellWrites.forEach(({ cell, size }, n) => this.#write(cell, size, values[n], values.slice(n + 1), start));
    if (status !== undefined) this.#code.push(Micro.Status, 0, status.shift, ~status.clear);
  }

  #write(cell: number, size: number, value: Sum, later: readonly Sum[], start: number): void {
    const code = this.#code;
    const readers = later.filter(({ slot }) => slot === cell);
    if (readers.length > 0) {
      const saved = this.#compute(Micro.Add, cell, 0);
      for (const reader of readers) reader.slot = saved;
    }
    const last = code.length - MICRO_SIZE;
    const justComputed =
      last >= start && code[last + 1] === value.slot && value.slot >= FIRST_TEMPORARY && isPlain(code[last]);
    if (size < 4) code.push(Micro.Merge, cell, value.slot, (1 << (8 * size)) - 1);
    else if (justComputed && value.plus === 0 && later.every(({ slot }) => slot !== value.slot))
      code[last + 1] = cell;
    else code.push(Micro.Add, cell, value.slot, value.plus);
  }

  /** The slots of the low and the high word. */
  #load({ slot, plus }: Sum, size: number): number[] {
    if (size === 4) return [this.#compute(Micro.Load, slot, plus)];
    if (size === 8) return [this.#compute(Micro.Load, slot, plus + 4), this.#compute(Micro.Load, slot, plus)];
    const target = this.#nextTemporary++;
    this.#code.push(Micro.LoadNarrow, target | (size << SIZE_SHIFT), slot, plus);
    return [target];
  }

  #store({ slot, plus }: Sum, size: number, [low, high]: readonly number[]): void {
    if (size === 4) this.#code.push(Micro.Store, low, slot, plus);
    else if (size === 8) this.#code.push(Micro.Store, high, slot, plus, Micro.Store, low, slot, plus + 4);
    else this.#code.push(Micro.StoreNarrow, low | (size << SIZE_SHIFT), slot, plus);
  }

  #sum(formula: Formula): Sum {
    if (typeof formula === "number") return { slot: ZERO, plus: formula };
    switch (formula[0]) {
      case "cell":
        return { slot: formula[1], plus: 0 };
      case "load":
        return { slot: this.#loaded[formula[1]][formula[2]], plus: 0 };
      case "stream":
        return { slot: this.#streamed[formula[1]], plus: 0 };
      case "comm":
        return { slot: this.#compute(Micro.GetComm, this.#commIndex, formula[1]), plus: 0 };
      case "add": {
        const { slot, plus } = this.#sum(formula[1]);
        return { slot, plus: (plus + formula[2]) | 0 };
      }
      case "choose": {
        const [, test, ifSet, ifClear] = formula;
        return { slot: this.#compute(Micro.Choose, this.#slot(test), ifSet - ifClear), plus: ifClear };
      }
      default:
        return { slot: this.#compute(ADJUSTMENTS[formula[0]], this.#slot(formula[1]), formula[2]), plus: 0 };
    }
  }

  #slot(formula: Formula): number {
    const { slot, plus } = this.#sum(formula);
    return plus === 0 ? slot : this.#compute(Micro.Add, slot, plus);
  }

  #compute(operation: Micro, source: number, constant: number): number {
    this.#code.push(operation, this.#nextTemporary, source, constant);
    return this.#nextTemporary++;
  }
}

/** Whether the operation does nothing but set its target, so that it can be pointed at another. */
function isPlain(operation: Micro): boolean {
  return operation !== Micro.Store && operation !== Micro.SetComm;
}

export function compileSteps(
  templates: TemplateTable,
  steps: readonly number[],
  traced: boolean,
): Int32Array {
  const code: number[] = [];
  steps.forEach((id, n) => {
    const isLast = n === steps.length - 1;
    new StepCompiler(code, templates.step(id)).compile(id, templates.firstPredictor(id), isLast, traced);
  });
  return Int32Array.from(code);
}
