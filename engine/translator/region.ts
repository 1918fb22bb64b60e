import type { Site } from "../cpu/code-cache.ts";
import { type Effects, isGuard } from "../semantics/effects.ts";
import { operandsOf, type Value } from "../semantics/values.ts";
import { hasInlineForm } from "./floats.ts";

/** Consecutive instructions, of which only the last may jump. Blocks may overlap. */
export type Block = readonly Site[];

const BLOCK_LIMIT = 64;
/** Large enough for a loop nest with its callees, small enough for V8 to optimise quickly. */
const REGION_LIMIT = 500;
/** Regions overlap so that a loop whose paths warm up one by one still ends in one; this bounds the waste. */
const COPY_LIMIT = 4;
/** A routine below this size is copied to each place that calls it, which makes its return a plain branch. */
const CALLEE_LIMIT = 250;
const DEPTH_LIMIT = 3;
/** That is not done for a call that has run less often than the hot block by this factor. */
const BUSY_SHARE = 8;
/** A block that has run less often than the hot one by this factor is left to the interpreter. */
const WARM_SHARE = 16;

function needsInterpreter(value: Value): boolean {
  return (
    (value.op === "float" && !hasInlineForm(value.operation)) || operandsOf(value).some(needsInterpreter)
  );
}

export function isTranslatable({ fault, trap, raised, vector, prelude }: Effects): boolean {
  // Every float operation has a guard on its errors, so the guards show them all.
  return (
    !fault &&
    !trap &&
    !raised &&
    !vector &&
    !prelude.some((item) => isGuard(item) && needsInterpreter(item.test))
  );
}

export const startOf = (block: Block): number => block[0].instruction.address;

export const roleOf = (block: Block): Effects["role"] => block[block.length - 1].path.effects.role;

/** The addresses known to follow a block's last instruction. */
export function successorsOf(block: Block): number[] {
  const { next } = block[block.length - 1];
  const choices = next.op === "select" ? [next.a, next.b] : [next];
  return choices.flatMap((choice) => (choice.op === "constant" ? [choice.value >>> 0] : []));
}

const after = ({ instruction }: Site): number => (instruction.address + instruction.length) >>> 0;

/** One copy of a block in a region. */
export interface Node {
  readonly block: Block;
  /** By address, the nodes that it can go straight to. For a return, that is the expected one. */
  readonly links: ReadonlyMap<number, number>;
  /**
   * Whether the region can be entered here. Each way in costs V8 time and registers, so there is none
   * where only forward branches lead: from there the interpreter soon comes to one.
   */
  readonly isEntry: boolean;
}

/** The region's own blocks, or a copy of a small routine for one place that calls it. */
interface Scope {
  readonly entry: number;
  readonly caller: Scope | undefined;
  readonly returnsTo: number | undefined;
  readonly blocks: Map<number, Block>;
  /** By the address after the call. */
  readonly callees: Map<number, Scope>;
  /** Routines that it calls and has no copy of. */
  readonly calls: number[];
  size: number;
}

const endOf = (block: Block): number => after(block[block.length - 1]);

class RegionFormer {
  readonly #hot: Site;
  readonly #heatOf: (site: Site) => number;
  readonly #siteAt: (pc: number) => Site | undefined;
  readonly #tooLarge = new Set<number>();

  constructor(hot: Site, heatOf: (site: Site) => number, siteAt: (pc: number) => Site | undefined) {
    this.#heatOf = heatOf;
    this.#hot = hot;
    this.#siteAt = siteAt;
  }

  gather(entry: number, caller?: Scope, returnsTo?: number): Scope {
    const scope: Scope = {
      entry,
      caller,
      returnsTo,
      blocks: new Map(),
      callees: new Map(),
      calls: [],
      size: 0,
    };
    const queue = new Set([entry]);
    for (const start of queue) {
      const block = this.#blockAt(start);
      if (block.length === 0 || (!caller && block[0] !== this.#hot && block[0].copies >= COPY_LIMIT))
        continue;
      scope.blocks.set(start, block);
      if ((scope.size += block.length) >= (caller ? CALLEE_LIMIT : REGION_LIMIT)) break;
      if (roleOf(block) !== "call") for (const successor of successorsOf(block)) queue.add(successor);
      else {
        this.#addCall(scope, block);
        if (!caller) for (const routine of scope.calls.splice(0)) queue.add(routine);
        queue.add(endOf(block));
      }
    }
    return scope;
  }

  #hasShare(site: Site, share: number): boolean {
    return share * this.#heatOf(site) >= this.#heatOf(this.#hot);
  }

  #blockAt(start: number): Block {
    const block: Site[] = [];
    let site = this.#siteAt(start);
    if (site?.copies === 0 && !this.#hasShare(site, WARM_SHARE)) return block;
    for (; site?.path.isTranslatable; site = this.#siteAt(after(site)))
      if (block.push(site) === BLOCK_LIMIT || !site.continues) break;
    return block;
  }

  #addCall(scope: Scope, block: Block): void {
    const [routine] = successorsOf(block);
    if (routine === undefined || scope.callees.has(endOf(block))) return;
    let depth = 0;
    for (let outer: Scope | undefined = scope; outer; outer = outer.caller, depth++)
      if (outer.entry === routine) return;
    const isWorthCopying =
      depth <= DEPTH_LIMIT && !this.#tooLarge.has(routine) && this.#hasShare(block[0], BUSY_SHARE);
    const callee = isWorthCopying ? this.gather(routine, scope, endOf(block)) : undefined;
    if (callee === undefined || callee.size >= CALLEE_LIMIT) {
      if (callee !== undefined) this.#tooLarge.add(routine);
      scope.calls.push(routine);
      return;
    }
    scope.callees.set(endOf(block), callee);
    scope.calls.push(...callee.calls);
    scope.size += callee.size;
  }
}

/** In address order, with each copied routine just after the last block that calls it. */
function layOut(scope: Scope): [Scope, Block][] {
  const blocks = [...scope.blocks.values()].sort((a, b) => startOf(a) - startOf(b));
  const lastCallers = new Map(blocks.map((block) => [endOf(block), block]));
  return blocks.flatMap((block): [Scope, Block][] => {
    const callee = lastCallers.get(endOf(block)) === block && scope.callees.get(endOf(block));
    return [[scope, block], ...(callee ? layOut(callee) : [])];
  });
}

/** The blocks that can be reached from a hot one and are warm. */
export function formRegion(
  hot: Site,
  heatOf: (site: Site) => number,
  siteAt: (pc: number) => Site | undefined,
): Node[] {
  const layout = layOut(new RegionFormer(hot, heatOf, siteAt).gather(hot.instruction.address));
  const indexOf = new Map(layout.map(([, block], index) => [block, index]));
  const nodes = layout.map(([scope, block]) => {
    const links = new Map<number, number>();
    const link = (address: number, innermost: Scope | undefined): void => {
      for (let outer = innermost; outer && !links.has(address); outer = outer.caller)
        if (outer.blocks.has(address)) links.set(address, indexOf.get(outer.blocks.get(address)!)!);
    };
    for (const address of successorsOf(block)) link(address, scope.callees.get(endOf(block)) ?? scope);
    if (roleOf(block) === "return" && scope.returnsTo !== undefined) link(scope.returnsTo, scope.caller);
    return { block, links };
  });
  const entries = new Set([hot.instruction.address]);
  nodes.forEach(({ block, links }, index) => {
    if (roleOf(block) === "call") entries.add(endOf(block));
    for (const [address, to] of links) if (to <= index || roleOf(block) !== undefined) entries.add(address);
  });
  return nodes.map((node) => ({
    ...node,
    isEntry: entries.has(startOf(node.block)) || node.block[0].entry !== undefined,
  }));
}
