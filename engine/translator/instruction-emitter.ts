import type { WatchedRange } from "../../journal/state/memory.ts";
import { CELL, COMM_STRIDE } from "../../journal/state/registers.ts";
import { PAGE_SHIFT, PAGE_SIZE } from "../../journal/state/tables.ts";
import { TLB_BIAS } from "../../journal/state/tlb.ts";
import { MARK_MASK } from "../../journal/state/written-bytes.ts";
import type { Path } from "../cpu/path.ts";
import { PSW } from "../isa/psw.ts";
import { type Access, type Effects, isGuard } from "../semantics/effects.ts";
import { operandsOf, pair, splitOffset, type Value } from "../semantics/values.ts";
import { emitFloat, type FloatSurroundings } from "./floats.ts";
import type { Locals } from "./locals.ts";
import { type FunctionBuilder, I32, I32_OP, I64, I64_OP, OP, type ValueType } from "../../support/wasm.ts";

/** With these psw bits any instruction may trap, so translated code never runs under them. */
export const INTERPRETED_MODES = PSW.IVE | PSW.TR;

/** Adding less than this seldom overflows, so a branch is the cheapest way to notice when it does. */
const SMALL_STEP = 1 << 20;

/** What the instructions of one region share. Addresses are in the arena. */
export interface Setting {
  readonly code: FunctionBuilder;
  readonly locals: Locals;
  readonly ieee: boolean;
  readonly readTlb: number;
  readonly writeTlb: number;
  readonly comm: number;
  /** An access to one of these is a side exit. */
  readonly watched: readonly WatchedRange[];
  /** The marks of `WrittenBytes`, if the run is recorded. */
  readonly written: number | undefined;
}

/** Where an instruction's payload goes. */
export interface Payload {
  /** The local that points at the record, and the payload's distance from there. */
  readonly cursor: number;
  readonly offset: number;
  readonly predictors: number;
}

/** Where an access lies in the arena: a local, and a distance from it. */
export interface Place {
  readonly host: number;
  readonly offset: number;
}

/** What an instruction needs from the block around it. */
export interface Neighbours {
  /** Leaves for the interpreter if the condition that `test` pushes holds. */
  readonly sideExit: (test: () => void) => void;
  /** Defined if the access needs no look-up of its own. */
  readonly placeOf: (access: Access) => Place | undefined;
}

/** Accesses from one base that were found, with one look-up, to lie in one page. */
interface Window {
  /** The local with the arena address of its last byte, which is its lowest there. */
  readonly host: number;
  readonly end: number;
}

export function cellsRead(value: Value, cells: Set<number>): void {
  if (value.op === "cell") cells.add(value.cell);
  for (const operand of operandsOf(value)) cellsRead(operand, cells);
}

/** Emits the usual path of one instruction. Every side exit comes before its first change. */
export class InstructionEmitter implements FloatSurroundings {
  readonly code: FunctionBuilder;
  readonly ieee: boolean;
  readonly #setting: Setting;
  readonly #path: Path;
  readonly #effects: Effects;
  readonly #sideExit: Neighbours["sideExit"];
  readonly #placeOf: Neighbours["placeOf"];
  readonly #computed = new Map<Value, number>();
  /** A local for each load, wide for one of 8 bytes. */
  readonly #loaded: number[] = [];

  constructor(setting: Setting, path: Path, { sideExit, placeOf }: Neighbours) {
    this.code = setting.code;
    this.ieee = setting.ieee;
    this.#setting = setting;
    this.#path = path;
    this.#effects = path.effects;
    this.#sideExit = sideExit;
    this.#placeOf = placeOf;
    setting.locals.releaseTemporaries();
  }

  /** Returns the locals that hold `keep`, as those values were before the instruction. */
  emit(payload: Payload | undefined, keep: readonly Value[]): number[] {
    const { code } = this;
    const { locals } = this.#setting;
    const { stores, writes, status, comm } = this.#effects;
    this.#prelude();
    for (const { cell, value } of writes)
      if (cell === CELL.psw) this.#sideExit(() => this.#pushed(value).i32(INTERPRETED_MODES).op(I32_OP.and));
    const windows = new Map<Value, Window>();
    const places = stores.map((store) => this.#locate(store, stores, windows, this.#setting.writeTlb));

    const kept = keep.map((value) => this.#hold(value));
    const written = writes.map(({ value }) => this.#hold(value));
    const pairs = this.#holdPairs();
    const commWords = comm?.writes.map(({ value }) => this.#hold(value));
    const carry = status?.carry && this.#hold(status.carry);
    const overflow = status?.overflow && this.#hold(status.overflow);
    if (payload !== undefined) this.#record(payload, carry, overflow);
    stores.forEach(({ address, size, words }, n) => {
      code.get(places[n].host);
      this.#pushed(size === 8 ? pair(words[1], words[0]) : words[0]).store(size, places[n].offset);
      if (this.#setting.written === undefined) return;
      this.#pushed(address).i32(MARK_MASK).op(I32_OP.and);
      code[size === 8 ? "i64" : "i32"](-1).store(size, this.#setting.written);
    });
    comm?.writes.forEach(({ word }, n) =>
      this.#commAddress()
        .get(commWords![n])
        .store(4, this.#setting.comm + 4 * word),
    );
    writes.forEach(({ cell, size }, n) => {
      code.get(written[n]);
      if (size < 4) {
        code.i32(~(-1 << (8 * size))).op(I32_OP.and);
        locals.pushCell(cell);
        code.i32(-1 << (8 * size)).op(I32_OP.and, I32_OP.or);
      }
      locals.setCell(cell);
    });
    for (const [cell, local] of pairs) {
      code.get(local);
      locals.setPair(cell);
    }
    if (status !== undefined && carry !== undefined) code.get(carry).set(locals.carry(status.flags.carry));
    if (status !== undefined && overflow !== undefined) this.#noteOverflow(overflow, status.flags.overflow);
    return kept;
  }

  push(value: Value): void {
    const known = this.#computed.get(value);
    if (known !== undefined) return void this.code.get(known);
    this.#compute(value);
    if (operandsOf(value).length === 0) return;
    const local = this.temporary(value.wide ? I64 : I32);
    this.code.tee(local);
    this.#computed.set(value, local);
  }

  temporary(type: ValueType): number {
    return this.#setting.locals.temporary(type);
  }

  require(test: () => void): void {
    this.#sideExit(() => {
      test();
      this.code.op(I32_OP.eqz);
    });
  }

  #pushed(value: Value): FunctionBuilder {
    this.push(value);
    return this.code;
  }

  #hold(value: Value): number {
    const local = this.temporary(value.wide ? I64 : I32);
    this.#pushed(value).set(local);
    return local;
  }

  #noteOverflow(overflow: number, mask: number): void {
    const { code, locals } = this.#setting;
    const [result] = this.#effects.writes;
    const step = result?.size === 4 ? splitOffset(result.value).offset : 0;
    const isRare = step !== 0 && Math.abs(step) < SMALL_STEP;
    if (isRare) code.get(overflow).openIf(true).i32(mask);
    else code.get(overflow).i32(mask).op(I32_OP.mul);
    code.get(locals.psw).op(I32_OP.or).set(locals.psw);
    if (isRare) code.close();
  }

  #prelude(): void {
    const { prelude, loads } = this.#effects;
    const windows = new Map<Value, Window>();
    for (const item of prelude) {
      if (isGuard(item)) {
        this.require(() => this.push(item.test));
        continue;
      }
      const { host, offset } = this.#locate(item, loads, windows, this.#setting.readTlb);
      const local = this.temporary(item.size === 8 ? I64 : I32);
      this.code.get(host).load(item.size, offset).set(local);
      this.#loaded.push(local);
    }
  }

  #locate(access: Access, all: readonly Access[], windows: Map<Value, Window>, tlb: number): Place {
    this.#leaveIfWatched(access);
    const known = this.#placeOf(access);
    if (known !== undefined) return known;
    const { base, offset } = splitOffset(access.address);
    let window = windows.get(base);
    if (window === undefined) {
      const siblings = all
        .map(({ address, size }) => ({ ...splitOffset(address), size }))
        .filter((a) => a.base === base);
      const start = Math.min(...siblings.map((sibling) => sibling.offset));
      const end = Math.max(...siblings.map((sibling) => sibling.offset + sibling.size));
      windows.set(base, (window = { host: this.#lookUp(base, start, end - start, tlb), end }));
    }
    return { host: window.host, offset: window.end - offset - access.size };
  }

  #leaveIfWatched(access: Access): void {
    for (const { start, end, reads } of this.#setting.watched) {
      if (!reads && !("words" in access)) continue;
      const first = start - access.size + 1;
      const lastOffset = Math.min(end - 1 - first, 2 ** 32 - 1);
      this.#sideExit(() =>
        this.#pushed(access.address).i32(first).op(I32_OP.sub).i32(lastOffset).op(I32_OP.leu),
      );
    }
  }

  #lookUp(base: Value, start: number, span: number, tlb: number): number {
    const { code } = this;
    const [address, host] = [this.temporary(I32), this.temporary(I32)];
    this.#pushed(base).i32(start).op(I32_OP.add).tee(address);
    code.i32(PAGE_SHIFT).op(I32_OP.shr).i32(2).op(I32_OP.shl).load(4, tlb).set(host);
    this.require(() => code.get(host));
    if (span > 1)
      this.require(() =>
        code
          .get(address)
          .i32(PAGE_SIZE - 1)
          .op(I32_OP.and)
          .i32(PAGE_SIZE - span)
          .op(I32_OP.le),
      );
    code
      .get(host)
      .get(address)
      .op(I32_OP.sub)
      .i32(TLB_BIAS - span)
      .op(I32_OP.add)
      .set(host);
    return host;
  }

  #record(
    { cursor, offset, predictors }: Payload,
    carry: number | undefined,
    overflow: number | undefined,
  ): void {
    const { code } = this;
    const { streamed } = this.#path;
    streamed.forEach((value, n) => {
      code.get(cursor);
      this.#pushed(value)
        .i32(0)
        .load(4, predictors + 4 * n)
        .op(I32_OP.sub)
        .store(4, offset + 4 * n);
      code.i32(0);
      this.#pushed(value).store(4, predictors + 4 * n);
    });
    const flags = this.#effects.status?.flags;
    if (flags === undefined) return;
    code.get(cursor).i32(0);
    if (carry !== undefined)
      code
        .get(carry)
        .i32(flags.carry >>> flags.shift)
        .op(I32_OP.mul, I32_OP.or);
    if (overflow !== undefined)
      code
        .get(overflow)
        .i32(flags.overflow >>> flags.shift)
        .op(I32_OP.mul, I32_OP.or);
    code.store(1, offset + 4 * streamed.length);
  }

  /** A local that already holds these two words. */
  #wholeOf(high: Value, low: Value): number | undefined {
    if (high.op === "load" && low.op === "load" && high.load === low.load && high.word > low.word)
      return this.#loaded[low.load];
    const isRegister = high.op === "cell" && low.op === "cell" && high.cell === low.cell + 1;
    return isRegister ? this.#setting.locals.pair(low.cell) : undefined;
  }

  /** The 64-bit values that it writes to pairs of cells, each with its low cell and a local. */
  #holdPairs(): [number, number][] {
    const { writes } = this.#effects;
    return writes.flatMap(({ cell, size, value }, n): [number, number][] => {
      const next = writes.at(n + 1);
      if (size !== 4 || next?.cell !== cell + 1 || next.size !== 4) return [];
      const whole = pair(next.value, value);
      if (whole.op === "pair" && this.#wholeOf(next.value, value) === undefined) return [];
      return [[cell, this.#hold(whole)]];
    });
  }

  #commAddress(): FunctionBuilder {
    return this.#pushed(this.#effects.comm!.index)
      .i32(4 * COMM_STRIDE)
      .op(I32_OP.mul);
  }

  #compute(value: Value): unknown {
    const { code } = this;
    const { locals } = this.#setting;
    switch (value.op) {
      case "constant":
        return code.i32(value.value);
      case "cell":
        return locals.pushCell(value.cell);
      case "flag":
        return code.get(locals.carry(value.mask));
      case "load":
        code.get(this.#loaded[value.load]);
        return (
          this.#effects.loads[value.load].size === 8 && code.i64(32 * value.word).op(I64_OP.shr, OP.wrap)
        );
      case "comm":
        return this.#commAddress().load(4, this.#setting.comm + 4 * value.word);
      case "pair": {
        const { high, low } = value;
        const whole = this.#wholeOf(high, low);
        if (whole !== undefined) return code.get(whole);
        if (high.op === "sar" && high.a === low && high.b.op === "constant" && high.b.value === 31)
          return this.#pushed(low).op(OP.extendSigned);
        this.#pushed(high).op(OP.extendUnsigned).i64(32).op(I64_OP.shl);
        return this.#pushed(low).op(OP.extendUnsigned, I64_OP.or);
      }
      case "low":
        return this.#pushed(value.a).op(OP.wrap);
      case "high":
        return this.#pushed(value.a).i64(32).op(I64_OP.shr, OP.wrap);
      case "clz":
      case "ctz":
      case "popcnt":
        return this.#pushed(value.a).op(I64_OP[value.op], OP.wrap);
      case "select":
        for (const part of [value.a, value.b, value.test]) this.push(part);
        return code.op(OP.select);
      case "float":
        this.require(() =>
          code
            .get(locals.psw)
            .i32(PSW.IEEE)
            .op(I32_OP.and)
            .i32(this.ieee ? PSW.IEEE : 0)
            .op(I32_OP.eq),
        );
        return emitFloat(this, value);
      case "floatErrors":
        // Had it raised anything, it would have taken a side exit.
        return this.#pushed(value.a).op(OP.drop).i32(0);
      default:
        this.push(value.a);
        return this.#pushed(value.b).op((value.a.wide ? I64_OP : I32_OP)[value.op]);
    }
  }
}
