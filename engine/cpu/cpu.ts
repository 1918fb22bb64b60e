import { isDeepStrictEqual } from "node:util";
import type { Machine } from "../../journal/state/machine.ts";
import type { MemoryWatcher, WatchedRange } from "../../journal/state/memory.ts";
import { CELL } from "../../journal/state/registers.ts";
import type { Tape } from "../../journal/stream/tape.ts";
import { PSW } from "../isa/psw.ts";
import { INTERPRETED_MODES } from "../translator/instruction-emitter.ts";
import { formRegion } from "../translator/region.ts";
import { Translator } from "../translator/translator.ts";
import { type CodeCache, CodeCaches, type Site } from "./code-cache.ts";
import { type CommWatcher, Interpreter, type KernelEntry, type StepWatcher } from "./interpreter.ts";

/** Interpreting a block this often costs about as much as translating the code around it. */
const HOT = 200;

/** Says whether a thread may be switched just before an instruction of a job. It is asked once for each. */
export type PointTest = (site: Site, job: number) => boolean;

/** The switch points, which translated code never contains, and who hears of arrivals: true stops the run. */
export interface Points {
  readonly includes: PointTest;
  arrive(pc: number): boolean;
}

/** Runs the thread that the scheduler chose, by whichever means is quicker. The events are the same. */
export class Cpu {
  readonly caches: CodeCaches;
  readonly #machine: Machine;
  readonly #tape: Tape | undefined;
  readonly #interpreter: Interpreter;
  readonly #hot: number;
  readonly #points: Points | undefined;
  #translator: Translator | undefined;
  #pausing = false;
  #watched: readonly WatchedRange[] = [];
  #breakpoints: ReadonlySet<number> = new Set();

  constructor(machine: Machine, tape: Tape | undefined, hot: number = HOT, points?: Points) {
    this.#points = points;
    this.#machine = machine;
    this.#tape = tape;
    this.#hot = hot;
    this.#interpreter = new Interpreter(machine, tape);
    this.caches = new CodeCaches(machine);
  }

  /** The addresses at which `run` asks whether to stop. Translated code never contains one. */
  setBreakpoints(addresses: ReadonlySet<number>): void {
    const old = this.#breakpoints;
    if (addresses.size !== old.size || [...addresses].some((address) => !old.has(address)))
      this.caches.dropTranslations();
    this.#breakpoints = new Set(addresses);
  }

  /** While there is a watcher, translated code has no instruction on a communication register. */
  watchComm(watcher: CommWatcher | undefined): void {
    if (!watcher !== !this.#interpreter.commWatcher) this.caches.dropTranslations();
    this.#interpreter.commWatcher = watcher;
  }

  /** Translated code leaves an access to the watcher's ranges to the interpreter, and takes their neighbours itself. */
  watchMemory(watcher: MemoryWatcher | undefined): void {
    const ranges = watcher?.ranges ?? [];
    if (!isDeepStrictEqual(ranges, this.#watched)) this.caches.dropTranslations();
    this.#watched = ranges;
    this.#machine.memory.watch(watcher);
  }

  watchSteps(watcher: StepWatcher | undefined): void {
    if (watcher?.key !== this.#interpreter.stepWatcher?.key) this.caches.dropTranslations();
    this.#interpreter.stepWatcher = watcher;
  }

  /** For a watcher: makes `run` return after the present instruction. */
  pause(): void {
    this.#pausing = true;
  }

  /** Runs until `limit`, or just after an instruction that needs the kernel, or just before a breakpoint or a switch. */
  run(job: number, limit: number, breaksAt: (pc: number) => boolean): KernelEntry | "breakpoint" | undefined {
    const machine = this.#machine;
    const { cells } = machine;
    const cache = this.caches.of(job);
    const points = this.#points;
    let startsBlock = false;
    let mayTranslate = true;
    let previous: Site | undefined;
    for (this.#pausing = false; machine.time < limit && !this.#pausing;) {
      const pc = cells[CELL.pc];
      if (this.#breakpoints.size > 0 && this.#breakpoints.has(pc >>> 0) && breaksAt(pc >>> 0))
        return "breakpoint";
      if (previous !== undefined && previous.successor?.pc !== pc) previous.successor = cache.sites.get(pc);
      const site: Site = previous?.successor ?? this.#interpreter.siteAt(cache, pc);
      previous = site;
      if (points !== undefined && (site.isPoint ??= points.includes(site, job)) && points.arrive(pc >>> 0))
        break;
      if (startsBlock && site.entry === undefined && ++site.heat >= this.#hot) this.#translate(cache, site);
      const { entry } = site;
      const fits = entry !== undefined && entry.length <= limit - machine.time;
      if (mayTranslate && fits && (cells[CELL.psw] & INTERPRETED_MODES) === 0) {
        // After a side exit the interpreter must have its turn, or nothing would move.
        startsBlock = mayTranslate = this.#translator!.run(cache, entry, limit);
        continue;
      }
      const outcome = this.#interpreter.execute(site);
      if (outcome !== undefined) return outcome;
      if (site.path.effects.vector !== undefined && this.#tape?.room === 0) break;
      startsBlock = !site.continues || this.#isBarrier(site);
      mayTranslate = true;
    }
    return undefined;
  }

  #isBarrier({ pc, path, isPoint }: Site): boolean {
    if (isPoint || this.#interpreter.stepWatcher?.includes(path.step!)) return true;
    const isWatched = this.#interpreter.commWatcher !== undefined && path.effects.comm !== undefined;
    return isWatched || (this.#breakpoints.size > 0 && this.#breakpoints.has(pc >>> 0));
  }

  #translate(cache: CodeCache, hot: Site): void {
    const blocks = formRegion(hot, (pc) => {
      const site = cache.sites.get(pc | 0);
      return site && !this.#isBarrier(site) ? site : undefined;
    });
    if (blocks.length === 0) {
      hot.heat = 1;
      return;
    }
    this.#translator ??= new Translator(this.#machine, this.#tape, this.#hot);
    this.#translator.translate(
      cache,
      blocks,
      (this.#machine.cells[CELL.psw] & PSW.IEEE) !== 0,
      this.#watched,
    );
  }
}
