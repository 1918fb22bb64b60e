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
import { QuickLoop, Stop } from "./quick-loop.ts";
import { ROW, Rows } from "./rows.ts";

/** Interpreting a block this often costs about as much as translating the code around it. */
const HOT = 3000;
/** A float operation is not for the quick loop, and takes about as long as this many instructions that are. */
const FLOAT_HEAT = 16;
/** Inside a region, heat comes mostly from resuming time slices, so a block there needs this many times more. */
const PATIENCE = 100;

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
  readonly #rows: Rows;
  readonly #quickLoop: QuickLoop;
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
    this.#rows = new Rows(machine.arena, this.#interpreter.pool, tape);
    this.#quickLoop = new QuickLoop(machine, tape, this.#rows, hot);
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
    const rows = this.#rows;
    let startsBlock = false;
    let mayTranslate = true;
    let leftRegion = false;
    let isStuck = false;
    for (this.#pausing = false; machine.time < limit && !this.#pausing;) {
      const pc = cells[CELL.pc];
      if (this.#breakpoints.size > 0 && this.#breakpoints.has(pc >>> 0) && breaksAt(pc >>> 0))
        return "breakpoint";
      const site = cache.sites.get(pc) ?? this.#interpreter.siteAt(cache, pc);
      if (points !== undefined && (site.isPoint ??= points.includes(site, job)) && points.arrive(pc >>> 0))
        break;
      if (!rows.publish(site, cache.generation)) rows.fill(site, cache.generation, this.#isBarrier(site));
      if (site.entry === undefined && this.#isHot(site, startsBlock, leftRegion))
        this.#translate(cache, site);
      leftRegion = false;
      if (!isStuck && (cells[CELL.psw] & INTERPRETED_MODES) === 0) {
        const { entry } = site;
        if (mayTranslate && entry !== undefined && entry.length <= limit - machine.time) {
          // After a side exit the interpreter must have its turn, or nothing would move.
          startsBlock = leftRegion = mayTranslate = this.#translator!.run(cache, entry, limit);
          continue;
        }
        if (rows.get(site, ROW.actions) !== 0) {
          const stop = this.#quickLoop.run(site, limit);
          startsBlock = stop === Stop.AtBlock;
          isStuck = stop === Stop.Stuck;
          mayTranslate = true;
          continue;
        }
      }
      rows.set(site, ROW.heat, rows.get(site, ROW.heat) + 1);
      const outcome = this.#interpreter.execute(site);
      if (outcome !== undefined) return outcome;
      if (site.path.effects.vector !== undefined && this.#tape?.room === 0) break;
      startsBlock = !site.continues || this.#isBarrier(site);
      mayTranslate = true;
      isStuck = false;
    }
    return undefined;
  }

  #isHot(site: Site, startsBlock: boolean, leftRegion: boolean): boolean {
    const heat = this.#rows.get(site, ROW.heat) + 1;
    const isFloat = site.path.packed === 0 && site.continues;
    if (isFloat && !site.isCovered) return FLOAT_HEAT * heat >= this.#hot;
    return startsBlock && heat >= (site.copies === 0 || leftRegion ? 1 : PATIENCE) * this.#hot;
  }

  #isBarrier({ pc, path, isPoint }: Site): boolean {
    if (isPoint || this.#interpreter.stepWatcher?.includes(path.step!)) return true;
    const isWatched = this.#interpreter.commWatcher !== undefined && path.effects.comm !== undefined;
    return isWatched || (this.#breakpoints.size > 0 && this.#breakpoints.has(pc >>> 0));
  }

  #translate(cache: CodeCache, hot: Site): void {
    const rows = this.#rows;
    const heatOf = (site: Site): number => rows.get(site, ROW.heat);
    const blocks = formRegion(hot, heatOf, (pc) => {
      const site = cache.sites.get(pc | 0);
      return site && !this.#isBarrier(site) ? site : undefined;
    });
    if (blocks.length === 0) return rows.set(hot, ROW.heat, 0);
    this.#translator ??= new Translator(this.#machine, this.#tape, this.#hot);
    this.#translator.translate(
      cache,
      blocks,
      (this.#machine.cells[CELL.psw] & PSW.IEEE) !== 0,
      this.#watched,
    );
    for (const { block } of blocks) rows.noteTranslation(block[0]);
  }
}
