import type { Machine } from "../../journal/state/machine.ts";
import { CELL, COMM_STRIDE } from "../../journal/state/registers.ts";
import { EXECUTE, PAGE_SHIFT, PAGE_SIZE, READ, WRITE } from "../../journal/state/tables.ts";
import type { Tape } from "../../journal/stream/tape.ts";
import { succeeded } from "../../journal/stream/template.ts";
import { decode } from "../isa/decode.ts";
import { PSW } from "../isa/psw.ts";
import type { Fault } from "../kernel/signal-names.ts";
import { describe, faulting } from "../semantics/describe.ts";
import type { Effects, Trap } from "../semantics/effects.ts";
import { type VectorEffect, VectorUnit } from "../vector/unit.ts";
import { arithmeticTrap } from "./arithmetic-traps.ts";
import { type CodeCache, type Route, Site } from "./code-cache.ts";
import { Evaluator } from "./evaluator.ts";
import type { Check } from "./path.ts";
import { accessFault } from "./protection.ts";
import { RouteMaker } from "./routes.ts";

/** What a completed instruction leaves for the kernel. */
export interface KernelEntry {
  readonly trap?: Trap;
  readonly operand?: number;
  readonly fault?: Fault;
  /** For a load or a store that faulted: the address it wanted, and its own. */
  readonly refusal?: { readonly address: number; readonly pc: number };
}

export type CommWatcher = (access: { index: number; operation: string; success: boolean }) => void;

const MAXIMUM_VALUES = 128;

/**
 * Runs one instruction at a time: cold code, the ends of time slices, and everything unusual that
 * translated code hands back. It records just what translated code would.
 */
export class Interpreter {
  commWatcher: CommWatcher | undefined;
  readonly #machine: Machine;
  readonly #tape: Tape | undefined;
  readonly #evaluator: Evaluator;
  readonly #routes: RouteMaker;
  readonly #vectorUnit: VectorUnit;
  readonly #values = new Int32Array(MAXIMUM_VALUES);
  #refused: number | undefined;

  constructor(machine: Machine, tape: Tape | undefined) {
    this.#machine = machine;
    this.#tape = tape;
    this.#evaluator = new Evaluator(machine.cells, machine.comm);
    this.#routes = new RouteMaker(this.#evaluator, tape);
    this.#vectorUnit = new VectorUnit(machine, (address, size, access) => this.#check(address, size, access));
  }

  /** Decodes the running thread's instruction at `pc`. One that cannot be fetched is not cached. */
  siteAt(cache: CodeCache, pc: number): Site {
    const known = cache.sites.get(pc | 0);
    if (known !== undefined) return known;
    const accessor = this.#machine.accessor(this.#machine.system.running);
    let fault: Fault | undefined;
    const instruction = decode((address) => {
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
    const route = this.#chooseRoute(site);
    const { path } = route;
    const { cells, comm, memory } = this.#machine;
    const { effects } = path;
    if (effects.vector !== undefined) return this.#executeVector(site, route, effects.vector);
    const values = this.#values;
    for (let n = 0; n < path.values.length; n++) values[n] = path.values[n]();
    let at = path.firstStore;
    for (const { size, words } of effects.stores) {
      const fault = this.#check(values[at], size, WRITE);
      if (fault !== undefined) return this.#abort(site, fault);
      at += 1 + words.length;
    }
    const next = route.target ?? path.next();
    const operand = path.trapOperand?.();
    let raised = path.raised?.() ?? 0;
    let statusBits = 0;
    if (effects.status !== undefined) {
      const { flags } = effects.status;
      if (path.overflow?.()) raised |= statusBits = flags.overflow;
      if (path.carry?.()) statusBits |= flags.carry;
    }
    const psw = cells[CELL.psw];

    at = path.firstStore;
    for (const { size, words } of effects.stores) {
      if (size === 8) memory.store(values[at], 4, values[at + 2]);
      memory.store(size === 8 ? (values[at] + 4) | 0 : values[at], Math.min(size, 4), values[at + 1]);
      at += 1 + words.length;
    }
    for (const { cell, size } of effects.writes) {
      const kept = size === 4 ? 0 : -1 << (8 * size);
      cells[cell] = (cells[cell] & kept) | (values[at++] & ~kept);
    }
    if (effects.comm !== undefined) {
      const first = values[at++] * COMM_STRIDE;
      for (const { word } of effects.comm.writes) comm[first + word] = values[at++];
    }
    if (effects.status?.carry !== undefined) cells[CELL.psw] &= ~effects.status.flags.carry;
    cells[CELL.psw] |= statusBits;
    cells[CELL.pc] = next;
    this.#machine.time++;
    if (effects.comm !== undefined && this.commWatcher !== undefined) {
      const { operation, success } = effects.comm;
      this.commWatcher({
        index: values[path.firstComm],
        operation,
        success: succeeded(success, cells[CELL.psw]),
      });
    }
    this.#tape?.appendStep(route.template, values, statusBits >>> (effects.status?.flags.shift ?? 0));

    let fault = effects.fault ?? (raised === 0 ? undefined : arithmeticTrap(raised, psw));
    if ((psw & PSW.TR) !== 0) fault ??= "trace";
    if (fault === undefined && effects.trap === undefined) return undefined;
    const refusal =
      this.#refused === undefined ? undefined : { address: this.#refused, pc: site.instruction.address };
    this.#refused = undefined;
    return { trap: effects.trap, operand, fault, refusal };
  }

  #executeVector(site: Site, { path, template }: Route, effect: VectorEffect): KernelEntry | undefined {
    const { cells } = this.#machine;
    const unit = this.#vectorUnit;
    const psw = cells[CELL.psw];
    let fault = unit.execute(effect, path.vectorWord?.() ?? 0);
    if (fault !== undefined) return this.#abort(site, fault);
    cells[CELL.pc] = path.next();
    this.#machine.time++;
    this.#tape?.appendStep(template, unit.streamed, 0);
    if (unit.raised !== 0) fault = arithmeticTrap(unit.raised, psw);
    if ((psw & PSW.TR) !== 0) fault ??= "trace";
    return fault && { fault };
  }

  /** Tries guards and does loads until it has the path that applies. Loads change nothing, so it may retry. */
  #chooseRoute(site: Site): Route {
    const { memory } = this.#machine;
    const { loaded } = this.#evaluator;
    let route: Route = site;
    let { path } = site;
    for (let n = 0, slot = 0; n < path.checks.length; n++) {
      const check = path.checks[n];
      const value = check.value();
      if (check.size === 0) {
        if ((value !== 0) === check.expected) continue;
        // The other path has the same checks up to this one.
        route =
          site.detours?.get(check) ??
          this.#addDetour(site, check, describe(site.instruction, path.outcomesLeavingAt(check)));
        path = route.path;
        continue;
      }
      const fault = this.#check(value, check.size, READ);
      if (fault !== undefined) return this.#faultRoute(site, fault);
      loaded[slot] = check.size === 8 ? memory.load((value + 4) | 0, 4) : memory.load(value, check.size);
      if (check.size === 8) loaded[slot + 1] = memory.load(value, 4);
      slot += 2;
    }
    return route;
  }

  #check(address: number, size: number, access: number): Fault | undefined {
    const { memory } = this.#machine;
    const tlb = access === READ ? memory.reads : memory.writes;
    const isKnown =
      tlb.entries[address >>> PAGE_SHIFT] !== 0 && (address & (PAGE_SIZE - 1)) + size <= PAGE_SIZE;
    if (isKnown) return undefined;
    const fault = accessFault(
      this.#machine.accessor(this.#machine.system.running).job,
      address,
      size,
      access,
    );
    if (fault !== undefined) this.#refused = address;
    return fault;
  }

  #abort(site: Site, fault: Fault): KernelEntry | undefined {
    return this.execute(new Site(site.instruction, this.#faultRoute(site, fault), false));
  }

  #faultRoute(site: Site, fault: Fault): Route {
    const { address, length } = site.instruction;
    return site.detours?.get(fault) ?? this.#addDetour(site, fault, faulting(fault, address + length));
  }

  #addDetour(site: Site, cause: Check | Fault, effects: Effects): Route {
    const route = this.#routes.route(site.instruction, effects);
    (site.detours ??= new Map()).set(cause, route);
    return route;
  }
}
