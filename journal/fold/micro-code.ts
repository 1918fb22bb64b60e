import { CELL, COMM_LOCK, FP, REGISTER_CELLS } from "../state/registers.ts";
import type { Adjustment, Formula, Step, Success, TemplateTable } from "../stream/template.ts";
import { Row, type Sieve, tagOf } from "./trace.ts";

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
  /**
   * Adds a row to the trace, whose tag is the target. It takes four more words: the step's place in its
   * record, the slot of the detail, and a mask of the psw that sets the tag's lowest bit.
   */
  Note,
  /** After `Vector`, adds a row for each element moved. The target is their tag. */
  NoteElements,
}

/** What compiled code tells besides folding: nothing, one step's `TRACED` cells, or rows of a trace. */
export const enum Telling {
  Nothing,
  Cells,
  RowsButAccesses,
  Rows,
}

export const MICRO_SIZE = 4;
/** A narrow access has its size in the high bits of the target. */
export const SIZE_SHIFT = 8;
export const SLOT_MASK = (1 << SIZE_SHIFT) - 1;

export const ZERO = REGISTER_CELLS;
/** Where traced code leaves what its formulas came to. Addresses: the loads, then the stores. */
export const TRACED = {
  commIndex: ZERO + 1,
  lockBefore: ZERO + 2,
  syncAddress: ZERO + 3,
  syncArgument: ZERO + 4,
  addresses: ZERO + 5,
};
export const MAXIMUM_ACCESSES = 64;
const FIRST_TEMPORARY = TRACED.addresses + MAXIMUM_ACCESSES;
export const TEMPORARIES = SLOT_MASK + 1 - FIRST_TEMPORARY;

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
  readonly #id: number;
  readonly #place: number;
  readonly #telling: Telling;
  readonly #sieve: Sieve | undefined;
  #commIndex = ZERO;
  #nextTemporary = FIRST_TEMPORARY;
  /** Where the last operation is that does nothing but set a temporary, and so can be pointed elsewhere. */
  #lastComputed: number | undefined;

  constructor(code: number[], step: Step, id: number, place: number, { telling, sieve }: Repertoire) {
    this.#code = code;
    this.#step = step;
    this.#id = id;
    this.#place = place;
    this.#sieve = sieve;
    this.#telling = telling;
  }

  compile(firstPredictor: number, isLast: boolean): void {
    const traced = this.#telling !== Telling.Nothing;
    const setsPc = isLast || this.#step.role !== undefined;
    const { stream = [], loads = [], stores = [], writes = [], status, comm, sync, next } = this.#step;
    const trace = (slot: number, { slot: source, plus }: Sum): void => {
      if (traced) this.#code.push(Micro.Add, slot, source, plus);
    };
    stream.forEach((_, n) => this.#streamed.push(this.#compute(Micro.Stream, 0, firstPredictor + n)));
    loads.forEach(({ address, size }, n) => {
      const sum = this.#sum(address);
      if (this.#isWanted(address)) this.#tellAccess(sync ? Row.AtomicRead : Row.Read, n, size, sum);
      this.#loaded.push(this.#load(sum, size));
    });
    this.#vectorPart();
    if (comm !== undefined) {
      this.#commIndex = this.#slot(comm.index);
      trace(TRACED.commIndex, { slot: this.#commIndex, plus: 0 });
      if (traced) this.#code.push(Micro.GetComm, TRACED.lockBefore, this.#commIndex, COMM_LOCK);
    }
    if (sync !== undefined && traced) trace(TRACED.syncAddress, this.#sum(sync.address));
    if (sync?.argument !== undefined && traced) trace(TRACED.syncArgument, this.#sum(sync.argument));
    stores.forEach(({ address, size, words }, n) => {
      const sum = this.#sum(address);
      if (this.#isWanted(address))
        this.#tellAccess(sync ? Row.AtomicWrite : Row.Write, loads.length + n, size, sum);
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
    cellWrites.forEach(({ cell, size }, n) => this.#write(cell, size, values[n], values.slice(n + 1)));
    if (status !== undefined) this.#code.push(Micro.Status, 0, status.shift, ~status.clear);
    if (this.#telling >= Telling.RowsButAccesses) this.#noteOutcome();
  }

  #vectorPart(): void {
    if (this.#step.vector === undefined) return;
    const { move, result } = this.#step.vector;
    this.#code.push(Micro.Vector, 0, this.#slot(move?.address ?? result?.first ?? 0), this.#id);
    if (move === undefined || this.#telling !== Telling.Rows) return;
    const row = move.direction === "load" ? Row.Read : Row.Write;
    this.#code.push(Micro.NoteElements, tagOf(this.#id, row, move.size), 0, 0);
  }

  #isWanted(address: Formula): boolean {
    return this.#step.sync !== undefined || (this.#sieve?.(this.#step, address) ?? true);
  }

  #tellAccess(row: Row, number: number, size: number, { slot, plus }: Sum): void {
    const least = row >= Row.AtomicRead ? Telling.RowsButAccesses : Telling.Rows;
    if (this.#telling === Telling.Cells) this.#code.push(Micro.Add, TRACED.addresses + number, slot, plus);
    else if (this.#telling >= least)
      this.#code.push(Micro.Note, tagOf(this.#id, row, size), slot, plus, this.#place, ZERO, 0, 0);
  }

  #noteOutcome(): void {
    const { sync, comm, role } = this.#step;
    const note = (row: Row, address: number, detail: number, success: Success): void => {
      const [size, mask] = typeof success === "boolean" ? [Number(success), 0] : [0, success.flag];
      this.#code.push(Micro.Note, tagOf(this.#id, row, size), address, 0, this.#place, detail, mask, 0);
    };
    if (sync !== undefined)
      note(
        Row.Sync,
        TRACED.syncAddress,
        sync.argument === undefined ? ZERO : TRACED.syncArgument,
        sync.success,
      );
    if (comm !== undefined) note(Row.Comm, TRACED.commIndex, TRACED.lockBefore, comm.success);
    if (role !== undefined) note(role === "call" ? Row.Call : Row.Return, FP, CELL.pc, false);
  }

  #write(cell: number, size: number, value: Sum, later: readonly Sum[]): void {
    const code = this.#code;
    const readers = later.filter(({ slot }) => slot === cell);
    if (readers.length > 0) {
      const saved = this.#compute(Micro.Add, cell, 0);
      for (const reader of readers) reader.slot = saved;
    }
    const last = code.length - MICRO_SIZE;
    const justComputed =
      last === this.#lastComputed && code[last + 1] === value.slot && value.slot >= FIRST_TEMPORARY;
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
    this.#lastComputed = this.#code.length;
    this.#code.push(operation, this.#nextTemporary, source, constant);
    return this.#nextTemporary++;
  }
}

/** A table's templates as micro-code with one way of telling, compiled when first played. */
export class Repertoire {
  readonly templates: TemplateTable;
  readonly telling: Telling;
  readonly sieve: Sieve | undefined;
  readonly #sieved = new WeakMap<Sieve, Repertoire>();
  readonly #codes: (Int32Array | undefined)[] = [];

  constructor(templates: TemplateTable, telling: Telling, sieve?: Sieve) {
    this.templates = templates;
    this.telling = telling;
    this.sieve = sieve;
  }

  through(sieve: Sieve): Repertoire {
    let sieved = this.#sieved.get(sieve);
    if (sieved === undefined)
      this.#sieved.set(sieve, (sieved = new Repertoire(this.templates, this.telling, sieve)));
    return sieved;
  }

  codeOf(id: number): Int32Array {
    return this.#codes[id] ?? this.#compile(id);
  }

  #compile(id: number): Int32Array {
    const { templates } = this;
    const { steps } = templates.shape(id);
    const code: number[] = [];
    steps.forEach((step, n) => {
      const compiler = new StepCompiler(code, templates.step(step), step, n, this);
      compiler.compile(templates.firstPredictor(step), n === steps.length - 1);
    });
    while (this.#codes.length <= id) this.#codes.push(undefined);
    return (this.#codes[id] = Int32Array.from(code));
  }
}

const repertoires = new WeakMap<TemplateTable, readonly Repertoire[]>();

/** By `Telling`. They are kept for as long as their table is. */
export function repertoiresOf(templates: TemplateTable): readonly Repertoire[] {
  const tellings = [Telling.Nothing, Telling.Cells, Telling.RowsButAccesses, Telling.Rows];
  if (!repertoires.has(templates))
    repertoires.set(
      templates,
      tellings.map((telling) => new Repertoire(templates, telling)),
    );
  return repertoires.get(templates)!;
}
