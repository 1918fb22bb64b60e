import type { Site } from "../../../engine/cpu/code-cache.ts";
import { splitOffset } from "../../../engine/semantics/values.ts";
import type { Access } from "../../../engine/semantics/effects.ts";
import type { Machine } from "../../../journal/state/machine.ts";
import { AP, FP, SP } from "../../../journal/state/registers.ts";
import type { Program } from "../../program/program.ts";
import { type Facts, programOfRunning } from "./sharing.ts";

export interface Point {
  /**
   * "shared" also if no traced run came there. A "private" one was never seen to share, but is rare enough
   * to be tried in some runs. An "inner" one is the library's, and counts within an open call only.
   */
  readonly kind: "shared" | "private" | "inner";
  /** Whether it is a call, such as of `memcpy`, that is worth a switch in its middle. */
  readonly isOpen: boolean;
}

/** An instruction that was used this often and never shared is left to translated code. */
const BUSY = 2000;

function isInFrame({ address }: Access): boolean {
  const { base } = splitOffset(address);
  return base.op === "cell" && [SP, AP, FP].includes(base.cell);
}

/** Whether, for all that one can tell without running it, the instruction could matter to another thread. */
function mayShare({ path: { effects }, target }: Site, program: Program): boolean {
  if (effects.comm || effects.sync || effects.trap || effects.vector?.move) return true;
  if (target !== undefined && program.isLibrary(target >>> 0)) return true;
  if (effects.role !== undefined) return effects.role === "call" && target === undefined;
  return ![...effects.loads, ...effects.stores].every(isInFrame);
}

/** Decides where a search may switch threads. */
export class PointMap {
  readonly #facts: Facts;
  readonly #inner: ReadonlySet<number>;
  /** By address, as a signed word. */
  readonly #points = new Map<number, Point>();

  constructor(facts: Facts) {
    this.#facts = facts;
    this.#inner = new Set([...facts.values()].flatMap(({ isWhole, inside }) => (isWhole ? [] : [...inside])));
  }

  /** Of an instruction that `includes` has accepted. */
  at(pc: number): Point {
    return this.#points.get(pc | 0)!;
  }

  includes(machine: Machine, site: Site, job: number): boolean {
    const point = this.#classify(site, programOfRunning(machine, job));
    if (point !== undefined) this.#points.set(site.pc, point);
    return point !== undefined;
  }

  #classify(site: Site, program: Program): Point | undefined {
    const { address } = site.instruction;
    if (program.isLibrary(address))
      return this.#inner.has(address) ? { kind: "inner", isOpen: false } : undefined;
    const facts = this.#facts.get(address);
    if (facts?.isShared) return { kind: "shared", isOpen: !facts.isWhole && facts.inside.size > 0 };
    const endsAll = site.path.effects.role === "return" && program.routineAt(address)?.name === "main";
    if (endsAll) return { kind: "shared", isOpen: false };
    if (!mayShare(site, program) || (facts?.uses ?? 0) >= BUSY) return undefined;
    return { kind: facts === undefined ? "shared" : "private", isOpen: false };
  }
}
