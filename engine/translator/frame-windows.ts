import { AP, FP, SP } from "../../journal/state/registers.ts";
import { PAGE_SHIFT, PAGE_SIZE } from "../../journal/state/tables.ts";
import { TLB_BIAS } from "../../journal/state/tlb.ts";
import { type FunctionBuilder, I32, I32_OP } from "../../support/wasm.ts";
import type { Access } from "../semantics/effects.ts";
import { splitOffset, type Value } from "../semantics/values.ts";
import type { Place, Setting } from "./instruction-emitter.ts";
import { type Block, type Node, roleOf } from "./region.ts";

const BASES = [FP, AP, SP];
/** The wider a window, the more often it lies across two pages. */
const WIDEST = 256;

/** A register's value on entering the block, plus a constant. */
interface Origin {
  readonly base: number;
  readonly offset: number;
}

interface Use extends Origin {
  readonly step: number;
  readonly access: Access;
  readonly isWrite: boolean;
}

interface Window {
  readonly start: number;
  readonly end: number;
  readonly reads: boolean;
  readonly writes: boolean;
}

function findUses(block: Block): { uses: Use[]; moved: number[] } {
  const origins = new Map<number, Origin | undefined>(BASES.map((base) => [base, { base, offset: 0 }]));
  const originOf = (value: Value): Origin | undefined => {
    const { base, offset } = splitOffset(value);
    const origin = base.op === "cell" ? origins.get(base.cell) : undefined;
    return origin && { base: origin.base, offset: origin.offset + offset };
  };
  const uses: Use[] = [];
  block.forEach(({ path: { effects } }, step) => {
    for (const access of [...effects.loads, ...effects.stores]) {
      const origin = originOf(access.address);
      if (origin !== undefined) uses.push({ ...origin, step, access, isWrite: "words" in access });
    }
    const written = effects.writes.map(({ size, value }) => (size === 4 ? originOf(value) : undefined));
    effects.writes.forEach(({ cell }, n) => origins.set(cell, written[n]));
  });
  const isKept = (base: number): boolean =>
    origins.get(base)?.base === base && origins.get(base)!.offset === 0;
  return { uses, moved: BASES.filter((base) => !isKept(base)) };
}

const endOf = ({ offset, access }: Use): number => offset + access.size;
const covers = ({ start, end }: Window, use: Use): boolean => use.offset >= start && endOf(use) <= end;

function busiestWindow(uses: readonly Use[]): Window {
  let best: readonly Use[] = [];
  for (const start of new Set(uses.map(({ offset }) => offset))) {
    const inside = uses.filter((use) => use.offset >= start && endOf(use) <= start + WIDEST);
    if (inside.length > best.length) best = inside;
    if (best.length === uses.length) break;
  }
  return {
    start: Math.min(...best.map(({ offset }) => offset)),
    end: Math.max(...best.map(endOf)),
    reads: best.some(({ isWrite }) => !isWrite),
    writes: best.some(({ isWrite }) => isWrite),
  };
}

/** For each block, a number that it shares with those that plain branches join it to. */
function routinesOf(nodes: readonly Node[]): number[] {
  const leaders = nodes.map((_, index) => index);
  const leaderOf = (index: number): number =>
    leaders[index] === index ? index : (leaders[index] = leaderOf(leaders[index]));
  nodes.forEach(({ block, links }, index) => {
    if (roleOf(block) === undefined) for (const to of links.values()) leaders[leaderOf(to)] = leaderOf(index);
  });
  return nodes.map((_, index) => leaderOf(index));
}

/**
 * Most accesses are at small offsets from fp, ap or sp. A window is the range of such offsets that a routine
 * uses. One look-up places all of it in the arena, and holds until the register changes.
 */
export class FrameWindows {
  readonly #setting: Setting;
  readonly #blocks: readonly ReturnType<typeof findUses>[];
  /** By block, then by base. */
  readonly #windows: readonly ReadonlyMap<number, Window>[];
  /** By base, a local: 0, or the arena address of the window's last byte, which is its lowest there. */
  readonly #hosts = new Map<number, number>();

  constructor(setting: Setting, nodes: readonly Node[]) {
    this.#setting = setting;
    this.#blocks = nodes.map(({ block }) => findUses(block));
    const routines = routinesOf(nodes);
    const byRoutine = new Map<number, Map<number, Window>>();
    for (const routine of new Set(routines)) {
      const windows = new Map<number, Window>();
      const uses = this.#blocks.flatMap((block, index) => (routines[index] === routine ? block.uses : []));
      for (const base of new Set(uses.map(({ base }) => base))) {
        windows.set(base, busiestWindow(uses.filter((use) => use.base === base)));
        if (!this.#hosts.has(base)) this.#hosts.set(base, setting.code.local(I32));
      }
      byRoutine.set(routine, windows);
    }
    this.#windows = routines.map((routine) => byRoutine.get(routine)!);
  }

  /** Places the windows that a block uses. `giveUp` leaves if the condition that `test` pushes holds. */
  open(index: number, giveUp: (test: () => void) => void): void {
    const { code } = this.#setting;
    for (const [base, window] of this.#windows[index]) {
      if (!this.#blocks[index].uses.some((use) => use.base === base && covers(window, use))) continue;
      code
        .get(this.#hosts.get(base)!)
        .op(I32_OP.eqz)
        .openIf(base !== SP);
      this.#lookUp(base, window, giveUp);
      code.close();
    }
  }

  placeOf(index: number, step: number, access: Access): Place | undefined {
    const use = this.#blocks[index].uses.find((use) => use.step === step && use.access === access);
    const window = use && this.#windows[index].get(use.base)!;
    if (!window || !covers(window, use)) return undefined;
    return { host: this.#hosts.get(use.base)!, offset: window.end - endOf(use) };
  }

  /** Forgets the windows that a block has moved, or all if the next block may be in another routine. */
  close(index: number, all: boolean): void {
    for (const [base, host] of this.#hosts)
      if (all || this.#blocks[index].moved.includes(base)) this.#setting.code.i32(0).set(host);
  }

  #lookUp(base: number, { start, end, reads, writes }: Window, giveUp: (test: () => void) => void): void {
    const { code, locals, readTlb, writeTlb } = this.#setting;
    locals.releaseTemporaries();
    const [address, entry] = [locals.temporary(I32), locals.temporary(I32)];
    const pushEntry = (tlb: number): FunctionBuilder =>
      code.get(address).i32(PAGE_SHIFT).op(I32_OP.shr).i32(2).op(I32_OP.shl).load(4, tlb);
    locals.pushCell(base);
    code.i32(start).op(I32_OP.add).set(address);
    giveUp(() =>
      pushEntry(writes ? writeTlb : readTlb)
        .tee(entry)
        .op(I32_OP.eqz),
    );
    if (reads && writes) giveUp(() => pushEntry(readTlb).get(entry).op(I32_OP.ne));
    const lastStart = PAGE_SIZE - (end - start);
    giveUp(() =>
      code
        .get(address)
        .i32(PAGE_SIZE - 1)
        .op(I32_OP.and)
        .i32(lastStart)
        .op(I32_OP.gtu),
    );
    code.get(entry).get(address).op(I32_OP.sub);
    code
      .i32(TLB_BIAS - (end - start))
      .op(I32_OP.add)
      .set(this.#hosts.get(base)!);
  }
}
