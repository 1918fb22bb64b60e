import type { Machine } from "../../journal/state/machine.ts";
import { CELL } from "../../journal/state/registers.ts";
import { EXECUTE, PAGE_SIZE } from "../../journal/state/tables.ts";
import { NO_STATUS, type Tape } from "../../journal/stream/tape.ts";
import { type Step, succeeded } from "../../journal/stream/template.ts";
import { decode, LONGEST_INSTRUCTION } from "../isa/decode.ts";
import { PSW } from "../isa/psw.ts";
import type { Fault } from "../kernel/signal-names.ts";
import { describe, faulting } from "../semantics/describe.ts";
import type { Effects, Trap } from "../semantics/effects.ts";
import { INTERPRETED_MODES } from "../translator/instruction-emitter.ts";
import { VectorUnit } from "../vector/unit.ts";
import { ACTION_WORDS, type ActionPool, FIRST_STREAMED } from "./actions.ts";
import { Actor, FINISHED } from "./actor.ts";
import { arithmeticTrap } from "./arithmetic-traps.ts";
import { type CodeCache, type Route, Site } from "./code-cache.ts";
import { accessFault } from "./protection.ts";
import { RouteMaker } from "./routes.ts";

/** What a completed instruction leaves for the kernel. */
export interface KernelEntry {
  readonly trap?: Trap;
  readonly operand?: number;
  readonly fault?: Fault;
  readonly refusal?: Refusal;
}

/** A load or a store that faulted: the address it wanted, whether to READ or to WRITE, and its own. */
export interface Refusal {
  readonly address: number;
  readonly access: number;
  readonly pc: number;
}

/** Hears of at least the recorded steps that it includes. Watchers with one key include the same. */
export interface StepWatcher {
  readonly key: string;
  includes(step: Step): boolean;
  ran(step: Step): void;
}

export type CommWatcher = (access: { index: number; operation: string; success: boolean }) => void;

/**
 * Runs one instruction at a time: everything unusual that the quick loop or translated code hands back.
 * It records just what they would.
 */
export class Interpreter {
  commWatcher: CommWatcher | undefined;
  stepWatcher: StepWatcher | undefined;
  readonly #machine: Machine;
  readonly #tape: Tape | undefined;
  readonly #actor: Actor;
  readonly #routes: RouteMaker;
  readonly #vectorUnit: VectorUnit;
  readonly #streamed: Int32Array;

  constructor(machine: Machine, tape: Tape | undefined) {
    this.#machine = machine;
    this.#tape = tape;
    this.#actor = new Actor(machine);
    this.#routes = new RouteMaker(this.#actor.pool, tape);
    this.#vectorUnit = new VectorUnit(machine, (address, size, access) =>
      this.#actor.check(address, size, access),
    );
    this.#streamed = machine.cells.subarray(FIRST_STREAMED);
  }

  get pool(): ActionPool {
    return this.#actor.pool;
  }

  /** Decodes the running thread's instruction at `pc`. One that cannot be fetched is not cached. */
  siteAt(cache: CodeCache, pc: number): Site {
    const known = cache.sites.get(pc | 0);
    if (known !== undefined) return known;
    const accessor = this.#machine.accessor(this.#machine.system.running);
    let fault: Fault | undefined;
    // One check and one read do for all of it, unless it may reach into the next page.
    const isWhole =
      (pc & (PAGE_SIZE - 1)) + LONGEST_INSTRUCTION <= PAGE_SIZE &&
      accessFault(accessor.job, pc, 2, EXECUTE) === undefined;
    const words: number[] = [];
    if (isWhole) this.#machine.memory.readWords(accessor, pc, LONGEST_INSTRUCTION / 4, words);
    const instruction = decode((address) => {
      const offset = (address - pc) | 0;
      if (isWhole) return (words[offset >> 2] >>> (offset & 2 ? 0 : 16)) & 0xffff;
      fault ??= accessFault(accessor.job, address, 2, EXECUTE);
      if (fault !== undefined) return 0;
      const [high, low] = this.#machine.memory.read(accessor, address, 2);
      return (high << 8) | low;
    }, pc);
    if (fault !== undefined)
      return new Site(instruction, this.#routes.route(instruction, faulting(fault, pc)), false);
    const site = this.#routes.site(instruction);
    cache.sites.set(pc | 0, site);
    return site;
  }

  /** Completes the instruction, even if only by faulting. */
  execute(site: Site): KernelEntry | undefined {
    const { cells } = this.#machine;
    const psw = cells[CELL.psw];
    const stop = this.#actor.run(site.path.start);
    const route = stop === FINISHED ? site : this.#detour(site, stop);
    if (route.path.isPlain && (psw & INTERPRETED_MODES) === 0)
      return void this.#complete(route, this.#streamed);
    return this.#completeUnusual(site, route, psw);
  }

  /** What is left to do after a route's actions. */
  #complete({ path, template, target }: Route, streamed: Int32Array): void {
    const { cells } = this.#machine;
    const status =
      (cells[path.carry] === 0 ? 0 : path.carryMask) | (cells[path.overflow] === 0 ? 0 : path.overflowMask);
    cells[CELL.psw] = (cells[CELL.psw] & ~path.carryMask) | status;
    cells[CELL.pc] = target ?? cells[path.next];
    this.#machine.time++;
    const { statusShift } = path;
    this.#tape?.appendStep(
      template,
      streamed,
      statusShift === undefined ? NO_STATUS : status >>> statusShift,
    );
    this.stepWatcher?.ran(this.#tape!.templates.step(template));
  }

  #completeUnusual(site: Site, route: Route, psw: number): KernelEntry | undefined {
    const { cells } = this.#machine;
    const { path } = route;
    const { vector, comm, trap } = path.effects;
    let raised = cells[path.raised] | (cells[path.overflow] === 0 ? 0 : path.overflowMask);
    if (vector === undefined) this.#complete(route, this.#streamed);
    else {
      const unit = this.#vectorUnit;
      const refused = unit.execute(vector, cells[path.operand]);
      if (refused !== undefined) return this.#completeUnusual(site, this.#faultRoute(site, refused), psw);
      this.#complete(route, unit.streamed);
      this.#tape?.appendElements(vector.result?.size);
      raised = unit.raised;
    }
    if (comm !== undefined) {
      const success = succeeded(comm.success, cells[CELL.psw]);
      this.commWatcher?.({ index: cells[path.commIndex], operation: comm.operation, success });
    }
    let fault = path.effects.fault ?? (raised === 0 ? undefined : arithmeticTrap(raised, psw));
    if ((psw & PSW.TR) !== 0) fault ??= "trace";
    if (fault === undefined && trap === undefined) return undefined;
    const refusal = this.#actor.refusal && {
      address: this.#actor.refusal.address,
      access: this.#actor.refusal.access,
      pc: site.instruction.address,
    };
    this.#actor.refusal = undefined;
    return { trap, operand: trap?.operand && cells[path.operand], fault, refusal };
  }

  /** Goes on from where the usual route's actions stopped, and gives the route that applied. */
  #detour(site: Site, firstStop: number): Route {
    const actor = this.#actor;
    let route: Route = site;
    for (let stop = firstStop; stop !== FINISHED;) {
      if (actor.refusal !== undefined) return this.#faultRoute(site, actor.refusal.fault);
      const { path } = route;
      route =
        site.detours?.get(stop) ??
        this.#addDetour(
          site,
          stop,
          describe(site.instruction, path.outcomesLeavingAt(actor.pool.words[stop + 3])),
        );
      stop = actor.run(route.path.start + stop - path.start + ACTION_WORDS);
    }
    return route;
  }

  /** Such a route has no actions. */
  #faultRoute(site: Site, fault: Fault): Route {
    const { address, length } = site.instruction;
    return site.detours?.get(fault) ?? this.#addDetour(site, fault, faulting(fault, address + length));
  }

  #addDetour(site: Site, cause: number | Fault, effects: Effects): Route {
    const route = this.#routes.route(site.instruction, effects);
    (site.detours ??= new Map()).set(cause, route);
    return route;
  }
}
