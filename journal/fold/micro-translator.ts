import { FunctionBuilder, I32, I32_OP, OP } from "../../support/wasm.ts";
import { CELL, COMM_STRIDE, REGISTER_CELLS } from "../state/registers.ts";
import { PAGE_SHIFT, PAGE_SIZE } from "../state/tables.ts";
import { TLB_BIAS } from "../state/tlb.ts";
import { Micro, MICRO_SIZE, SIZE_SHIFT, SLOT_MASK, ZERO } from "./micro-code.ts";
import { ADDRESS, DETAIL, OFFSET, ROW_WORDS, TAG } from "./trace.ts";

/** Where things lie in the arena. */
export interface FoldLayout {
  readonly cells: number;
  readonly comm: number;
  readonly readTlb: number;
  readonly writeTlb: number;
  readonly predictors: number;
  /** Single words: the record's time from the chunk's start, and the address of the trace's next row. */
  readonly offset: number;
  readonly traceCursor: number;
  /** Two words for the helper that does slow accesses: the size, negative for a store, and the value. */
  readonly request: number;
}

const WITH_CONSTANT: Readonly<Partial<Record<Micro, number>>> = {
  [Micro.Add]: I32_OP.add,
  [Micro.And]: I32_OP.and,
  [Micro.Or]: I32_OP.or,
  [Micro.Xor]: I32_OP.xor,
  [Micro.Shl]: I32_OP.shl,
  [Micro.Shr]: I32_OP.shr,
  [Micro.Sar]: I32_OP.sar,
};

/** The function's parameter: the address of the record's payload. */
const PAYLOAD = 0;

/** Turns the micro-code of one template, which has no vector part, into a function that plays its record. */
export class MicroTranslator {
  readonly #code = new FunctionBuilder();
  readonly #layout: FoldLayout;
  readonly #locals = new Map<number, number>();
  readonly #written = new Set<number>();
  readonly #address = this.#code.local(I32);
  readonly #entry = this.#code.local(I32);
  readonly #row = this.#code.local(I32);
  readonly #offset = this.#code.local(I32);
  #payloadBytes = 0;
  #rowBytes = 0;

  constructor(layout: FoldLayout) {
    this.#layout = layout;
  }

  translate(micro: Int32Array): FunctionBuilder {
    const code = this.#code;
    const { cells, traceCursor } = this.#layout;
    for (let at = 0; at < micro.length; at += MICRO_SIZE) {
      const [operation, target, source, constant] = micro.subarray(at);
      if (operation !== Micro.Note) this.#operation(operation, target, source, constant);
      else this.#note(target, source, constant, micro.subarray((at += MICRO_SIZE)));
    }
    for (const cell of this.#written) {
      code.i32(0);
      this.#push(cell).store(4, cells + 4 * cell);
    }
    if (this.#rowBytes > 0)
      code.i32(0).get(this.#row).i32(this.#rowBytes).op(I32_OP.add).store(4, traceCursor);
    return code.i32(0);
  }

  #operation(operation: Micro, target: number, source: number, constant: number): void {
    const code = this.#code;
    const { predictors, comm } = this.#layout;
    switch (operation) {
      case Micro.Load:
      case Micro.LoadNarrow:
        this.#load(source, constant, target >> SIZE_SHIFT || 4);
        return this.#set(target & SLOT_MASK);
      case Micro.Store:
      case Micro.StoreNarrow:
        return this.#store(source, constant, target >> SIZE_SHIFT || 4, target & SLOT_MASK);
      case Micro.Stream:
        code.i32(0).load(4, predictors + 4 * constant);
        this.#take(4).op(I32_OP.add);
        this.#set(target);
        code.i32(0);
        return void this.#push(target).store(4, predictors + 4 * constant);
      case Micro.Status:
        this.#push(CELL.psw).i32(constant).op(I32_OP.and);
        this.#take(1).i32(source).op(I32_OP.shl, I32_OP.or);
        return this.#set(CELL.psw);
      case Micro.Merge:
        this.#push(target).i32(~constant).op(I32_OP.and);
        this.#push(source).i32(constant).op(I32_OP.and, I32_OP.or);
        return this.#set(target);
      case Micro.Choose:
        code.i32(constant).i32(0);
        this.#push(source).op(OP.select);
        return this.#set(target);
      case Micro.GetComm:
        this.#commAddress(source).load(4, comm + 4 * constant);
        return this.#set(target);
      case Micro.SetComm:
        this.#commAddress(source);
        return void this.#push(target).store(4, comm + 4 * constant);
      default:
        this.#push(source).i32(constant).op(WITH_CONSTANT[operation]!);
        return this.#set(target);
    }
  }

  #note(tag: number, source: number, constant: number, [place, detail, mask]: Int32Array): void {
    const code = this.#code;
    if (this.#rowBytes === 0) {
      code.i32(0).load(4, this.#layout.traceCursor).set(this.#row);
      code.i32(0).load(4, this.#layout.offset).set(this.#offset);
    }
    const field = (word: number, push: () => void): void => {
      code.get(this.#row);
      push();
      code.store(4, this.#rowBytes + 4 * word);
    };
    field(TAG, () => {
      code.i32(tag);
      if (mask !== 0) this.#push(CELL.psw).i32(mask).op(I32_OP.and).i32(0).op(I32_OP.ne, I32_OP.or);
    });
    field(ADDRESS, () => this.#push(source).i32(constant).op(I32_OP.add));
    field(OFFSET, () => code.get(this.#offset).i32(place).op(I32_OP.add));
    field(DETAIL, () => this.#push(detail));
    this.#rowBytes += 4 * ROW_WORDS;
  }

  #load(base: number, constant: number, size: number): void {
    this.#ifAtHand(base, constant, size, this.#layout.readTlb, I32).load(size, 0).op(OP.else);
    this.#askHelper(size).close();
  }

  #store(base: number, constant: number, size: number, slot: number): void {
    const code = this.#code;
    const value = this.#localOf(slot);
    this.#ifAtHand(base, constant, size, this.#layout.writeTlb).get(value).store(size, 0).op(OP.else);
    code
      .i32(0)
      .get(value)
      .store(4, this.#layout.request + 4);
    this.#askHelper(-size).op(OP.drop).close();
  }

  /** Opens the branch for an access that the translation buffer covers, with its arena address pushed. */
  #ifAtHand(base: number, constant: number, size: number, tlb: number, result?: number): FunctionBuilder {
    const code = this.#push(base).i32(constant).op(I32_OP.add).tee(this.#address);
    code.i32(PAGE_SHIFT).op(I32_OP.shr).i32(2).op(I32_OP.shl).load(4, tlb).tee(this.#entry).i32(0);
    code
      .get(this.#address)
      .i32(PAGE_SIZE - 1)
      .op(I32_OP.and)
      .i32(PAGE_SIZE - size)
      .op(I32_OP.le, OP.select);
    code.open(OP.if, {}, result);
    return code
      .get(this.#entry)
      .get(this.#address)
      .op(I32_OP.sub)
      .i32(TLB_BIAS - size)
      .op(I32_OP.add);
  }

  #askHelper(size: number): FunctionBuilder {
    return this.#code.i32(0).i32(size).store(4, this.#layout.request).get(this.#address).callHelper();
  }

  #commAddress(index: number): FunctionBuilder {
    return this.#push(index)
      .i32(4 * COMM_STRIDE)
      .op(I32_OP.mul);
  }

  #take(size: number): FunctionBuilder {
    this.#payloadBytes += size;
    return this.#code.get(PAYLOAD).load(size, this.#payloadBytes - size);
  }

  #push(slot: number): FunctionBuilder {
    return slot === ZERO ? this.#code.i32(0) : this.#code.get(this.#localOf(slot));
  }

  /** A register is fetched when it is first read, which therefore must not be inside a branch. */
  #localOf(slot: number): number {
    let local = this.#locals.get(slot);
    if (local !== undefined) return local;
    this.#locals.set(slot, (local = this.#code.local(I32)));
    if (slot < REGISTER_CELLS)
      this.#code
        .i32(0)
        .load(4, this.#layout.cells + 4 * slot)
        .set(local);
    return local;
  }

  #set(slot: number): void {
    if (!this.#locals.has(slot)) this.#locals.set(slot, this.#code.local(I32));
    this.#code.set(this.#locals.get(slot)!);
    if (slot < REGISTER_CELLS) this.#written.add(slot);
  }
}
