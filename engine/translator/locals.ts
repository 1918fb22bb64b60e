import { CELL } from "../../journal/state/registers.ts";
import { PSW } from "../isa/psw.ts";
import { type FunctionBuilder, I32, I32_OP, I64, type ValueType } from "../../support/wasm.ts";

const CARRIES = [PSW.C, PSW.SC];
const bitNumber = (mask: number): number => 31 - Math.clz32(mask);

/**
 * The locals of one region. Guest registers live in them from entry to exit. The two carries have their
 * own, apart from the rest of the psw, so that a compare and its branch become one of the host's.
 */
export class Locals {
  readonly #code: FunctionBuilder;
  readonly #cells = new Map<number, number>();
  readonly #carries: Map<number, number>;
  readonly #temporaries = new Map<ValueType, { readonly locals: number[]; used: number }>();
  /** By its low cell, a local for each 64-bit register; and the registers whose locals are up to date. */
  readonly #pairs = new Map<number, number>();
  readonly #whole = new Set<number>();
  /** The psw without its carries. */
  readonly psw: number;

  constructor(code: FunctionBuilder, usedCells: Iterable<number>) {
    this.#code = code;
    this.psw = code.local(I32);
    this.#carries = new Map(CARRIES.map((mask) => [mask, code.local(I32)]));
    for (const cell of usedCells) if (cell !== CELL.psw) this.#cells.set(cell, code.local(I32));
  }

  carry(mask: number): number {
    return this.#carries.get(mask)!;
  }

  pushCell(cell: number): void {
    const code = this.#code;
    code.get(cell === CELL.psw ? this.psw : this.#cells.get(cell)!);
    if (cell !== CELL.psw) return;
    for (const [mask, local] of this.#carries) code.get(local).i32(bitNumber(mask)).op(I32_OP.shl, I32_OP.or);
  }

  /** Takes the value from the stack. */
  setCell(cell: number): void {
    const code = this.#code;
    code.set(cell === CELL.psw ? this.psw : this.#cells.get(cell)!);
    for (const low of [cell, cell - 1]) this.#whole.delete(low);
    if (cell !== CELL.psw) return;
    for (const [mask, local] of this.#carries)
      code.get(this.psw).i32(bitNumber(mask)).op(I32_OP.shr).i32(1).op(I32_OP.and).set(local);
    code
      .get(this.psw)
      .i32(~(PSW.C | PSW.SC))
      .op(I32_OP.and)
      .set(this.psw);
  }

  /** Takes from the stack the 64 bits that two cells have just been set to, to save joining them again. */
  setPair(low: number): void {
    if (!this.#pairs.has(low)) this.#pairs.set(low, this.#code.local(I64));
    this.#code.set(this.#pairs.get(low)!);
    this.#whole.add(low);
  }

  pair(low: number): number | undefined {
    return this.#whole.has(low) ? this.#pairs.get(low) : undefined;
  }

  /** For the start of a block. */
  forgetPairs(): void {
    this.#whole.clear();
  }

  temporary(type: ValueType): number {
    let pool = this.#temporaries.get(type);
    if (pool === undefined) this.#temporaries.set(type, (pool = { locals: [], used: 0 }));
    return (pool.locals[pool.used++] ??= this.#code.local(type));
  }

  releaseTemporaries(): void {
    for (const pool of this.#temporaries.values()) pool.used = 0;
  }
}
