import type { Arena } from "../../journal/state/arena.ts";
import type { Tape } from "../../journal/stream/tape.ts";
import { Action, ACTION_WORDS, type ActionPool, SLOT_BITS, SLOT_MASK } from "./actions.ts";
import type { Site } from "./code-cache.ts";

/** Byte offsets in a site's row. `actions` is 0 if the quick loop may not run it; `entry` is a block's length. */
// prettier-ignore
export const ROW = {
  pc: 0, generation: 4, actions: 8, target: 12, heat: 16, entry: 20, template: 24, predictors: 28,
} as const;
const ROW_BYTES = 32;

/** Byte offsets in an action as the quick loop has it. A slot is given as its distance from the first cell. */
export const FIELD = { handler: 0, extra: 2, target: 4, a: 6, b: 8 } as const;
export const ACTION_BYTES = 12;

/** The handlers are the actions, then these. */
export const enum Handler {
  /** Sets the carry and overflow in the slots `target` and `a`. `b` has a byte for each mask, and `extra` their shift. */
  Status = 32,
  /** Plus the size. */
  Load = 33,
  Store = 42,
  /** Plus the action. */
  Wide = 47,
}

/** In the `b` of an `End`, whose `target` is the bytes that it streams, and `a` the slot of a computed pc. */
export const END = { block: 1, computed: 2, status: 4 } as const;

export const INDEX_MASK = (1 << 19) - 1;
/** Keeps apart the programs of different jobs, which lie at the same addresses. */
export const GENERATION_STRIDE = 40503;

const NEVER_FITS = -1;
const STOCK_BYTES = 1 << 16;
const CONSTANT_SECOND = new Set([
  Action.AddConstant,
  Action.Merge,
  Action.Flag,
  Action.GetComm,
  Action.SetComm,
]);

/** What the quick loop needs of sites and paths, packed in the arena. */
export class Rows {
  /** The addresses of rows, direct-mapped by pc and generation. */
  readonly index: Int32Array;
  readonly #arena: Arena;
  readonly #pool: ActionPool;
  readonly #tape: Tape | undefined;
  #free = 0;
  #end = 0;

  constructor(arena: Arena, pool: ActionPool, tape: Tape | undefined) {
    this.index = arena.reserveWords(INDEX_MASK + 1);
    this.#arena = arena;
    this.#pool = pool;
    this.#tape = tape;
  }

  get({ row }: Site, field: number): number {
    return row === 0 ? 0 : this.#arena.view.getInt32(row + field, true);
  }

  set({ row }: Site, field: number, value: number): void {
    if (row !== 0) this.#arena.view.setInt32(row + field, value, true);
  }

  /** Lets the quick loop find a site. False if its row is not yet filled for this generation. */
  publish(site: Site, generation: number): boolean {
    this.index[((site.pc >>> 1) + Math.imul(generation, GENERATION_STRIDE)) & INDEX_MASK] = site.row ||=
      this.#allocate(ROW_BYTES);
    return this.get(site, ROW.generation) === generation;
  }

  fill(site: Site, generation: number, isBarrier: boolean): void {
    const tape = this.#tape;
    this.set(site, ROW.pc, site.pc);
    this.set(site, ROW.generation, generation);
    this.set(site, ROW.actions, isBarrier ? 0 : (site.path.packed ??= this.#pack(site)));
    this.set(site, ROW.target, site.target ?? 0);
    this.set(site, ROW.heat, 0);
    this.noteTranslation(site);
    if (tape === undefined) return;
    this.set(site, ROW.template, site.template);
    this.set(
      site,
      ROW.predictors,
      tape.predictors.byteOffset + 4 * tape.templates.firstPredictor(site.template),
    );
  }

  /** At a block with a translation but no way in, the quick loop is to stop for neither that nor heat. */
  noteTranslation(site: Site): void {
    this.set(site, ROW.entry, site.entry?.length ?? (site.copies > 0 ? NEVER_FITS : 0));
  }

  /** Sites that share a path all continue, so any of them will do. */
  #pack({ path, continues, target }: Site): number {
    const { words } = this.#pool;
    let end = path.start;
    for (; (words[end] as Action) !== Action.End; end += ACTION_WORDS)
      if ((words[end] as Action) === Action.Float) return 0;
    if (!path.isTranslatable) return 0;
    const { statusShift: shift, carryMask, overflowMask } = path;
    const count = (end - path.start) / ACTION_WORDS + (shift === undefined ? 1 : 2);
    const first = this.#allocate(count * ACTION_BYTES);
    let at = first;
    for (let from = path.start; from < end; from += ACTION_WORDS, at += ACTION_BYTES)
      this.#packAction(at, words[from], words[from + 1], words[from + 2], words[from + 3]);
    if (shift !== undefined) {
      const masks = (carryMask >>> shift) | ((overflowMask >>> shift) << 8);
      this.#put(at, Handler.Status, shift, path.carry, path.overflow, masks);
      at += ACTION_BYTES;
    }
    const kind =
      (continues ? 0 : END.block) |
      (target === undefined ? END.computed : 0) |
      (shift === undefined ? 0 : END.status);
    this.#put(at, Action.End, 0, path.streamed.length, path.next, kind);
    return first;
  }

  #packAction(at: number, action: Action, target: number, a: number, b: number): void {
    const slot = target & SLOT_MASK;
    const detail = target >> SLOT_BITS;
    if (action === Action.Load) this.#put(at, Handler.Load + detail, 0, slot, a, b);
    else if (action === Action.Store) this.#put(at, Handler.Store + detail, 0, slot, a, b);
    else if (action === Action.Probe) this.#put(at, action, detail, 0, a, b);
    else if (action === Action.Wide) this.#put(at, Handler.Wide + detail, 0, slot, a, 4 * b);
    else if (action === Action.Select)
      this.#put(at, action, 4 * (a >> SLOT_BITS), slot, a & SLOT_MASK, 4 * b);
    else this.#put(at, action, 0, slot, a, CONSTANT_SECOND.has(action) ? b : 4 * b);
  }

  #put(at: number, handler: number, extra: number, target: number, a: number, b: number): void {
    const { view } = this.#arena;
    view.setInt32(at + FIELD.handler, handler | (extra << 16), true);
    view.setInt32(at + FIELD.target, (4 * target) | ((4 * a) << 16), true);
    view.setInt32(at + FIELD.b, b, true);
  }

  #allocate(bytes: number): number {
    if (this.#free + bytes > this.#end) {
      this.#free = this.#arena.reserve(STOCK_BYTES);
      this.#end = this.#free + STOCK_BYTES;
    }
    this.#free += bytes;
    return this.#free - bytes;
  }
}
