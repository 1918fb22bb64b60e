import type { Machine } from "../../journal/state/machine.ts";
import { CELL, COMM_STRIDE } from "../../journal/state/registers.ts";
import { PAGE_SHIFT, PAGE_SIZE, READ, WRITE } from "../../journal/state/tables.ts";
import { floatOperation } from "../float/arithmetic.ts";
import { PSW } from "../isa/psw.ts";
import type { Fault } from "../kernel/signal-names.ts";
import { Action, ACTION_WORDS, ActionPool, SLOT_BITS, SLOT_MASK } from "./actions.ts";
import { accessFault } from "./protection.ts";
import { WideActions } from "./wide-actions.ts";

export const FINISHED = -1;

/** Carries out actions on the running thread. */
export class Actor {
  readonly pool = new ActionPool();
  /** Of the last access that was refused. */
  refusal: { readonly fault: Fault; readonly address: number; readonly access: number } | undefined;
  readonly #machine: Machine;
  readonly #wide: WideActions;

  constructor(machine: Machine) {
    this.#machine = machine;
    this.#wide = new WideActions(machine.cells);
  }

  /** Gives `FINISHED`, or where a guard failed or an access was refused. Then nothing has changed. */
  run(start: number): number {
    const { cells, comm, memory } = this.#machine;
    const { words } = this.pool;
    for (let at = start; ; at += ACTION_WORDS) {
      const target = words[at + 1];
      const a = words[at + 2];
      const b = words[at + 3];
      switch (words[at] as Action) {
        case Action.AddConstant:
          cells[target] = cells[a] + b;
          break;
        case Action.Load: {
          const address = (cells[a] + b) | 0;
          const size = target >> SLOT_BITS;
          const slot = target & SLOT_MASK;
          if (this.check(address, size, READ) !== undefined) return at;
          if (size === 8) cells[slot + 1] = memory.load(address, 4);
          cells[slot] = memory.load(size === 8 ? (address + 4) | 0 : address, size === 8 ? 4 : size);
          break;
        }
        case Action.Probe:
          if (this.check((cells[a] + b) | 0, target >> SLOT_BITS, WRITE) !== undefined) return at;
          break;
        case Action.Store:
          memory.store((cells[a] + b) | 0, target >> SLOT_BITS, cells[target & SLOT_MASK]);
          break;
        case Action.Merge:
          cells[target] = (cells[target] & ~b) | (cells[a] & b);
          break;
        case Action.Flag:
          cells[target] = (cells[CELL.psw] & b) === 0 ? 0 : 1;
          break;
        case Action.GetComm:
          cells[target] = comm[cells[a] * COMM_STRIDE + b];
          break;
        case Action.SetComm:
          comm[cells[a] * COMM_STRIDE + b] = cells[target];
          break;
        case Action.Guard:
          if ((cells[a] !== 0) !== (target !== 0)) return at;
          break;
        case Action.Select:
          cells[target] = cells[cells[b] !== 0 ? a & SLOT_MASK : a >> SLOT_BITS];
          break;
        case Action.Float:
          this.#float(target, a & SLOT_MASK, a >> SLOT_BITS, b);
          break;
        case Action.End:
          return FINISHED;
        case Action.Add:
          cells[target] = cells[a] + cells[b];
          break;
        case Action.Sub:
          cells[target] = cells[a] - cells[b];
          break;
        case Action.Mul:
          cells[target] = Math.imul(cells[a], cells[b]);
          break;
        case Action.Div:
          cells[target] = cells[a] / cells[b];
          break;
        case Action.And:
          cells[target] = cells[a] & cells[b];
          break;
        case Action.Or:
          cells[target] = cells[a] | cells[b];
          break;
        case Action.Xor:
          cells[target] = cells[a] ^ cells[b];
          break;
        case Action.Shl:
          cells[target] = cells[a] << cells[b];
          break;
        case Action.Shr:
          cells[target] = cells[a] >>> cells[b];
          break;
        case Action.Sar:
          cells[target] = cells[a] >> cells[b];
          break;
        case Action.Eq:
          cells[target] = cells[a] === cells[b] ? 1 : 0;
          break;
        case Action.Lt:
          cells[target] = cells[a] < cells[b] ? 1 : 0;
          break;
        case Action.Le:
          cells[target] = cells[a] <= cells[b] ? 1 : 0;
          break;
        case Action.Ltu:
          cells[target] = cells[a] >>> 0 < cells[b] >>> 0 ? 1 : 0;
          break;
        case Action.Leu:
          cells[target] = cells[a] >>> 0 <= cells[b] >>> 0 ? 1 : 0;
          break;
        default:
          this.#wide.run(target >> SLOT_BITS, target & SLOT_MASK, a, b);
      }
    }
  }

  check(address: number, size: number, access: number): Fault | undefined {
    const { memory } = this.#machine;
    const { entries } = access === READ ? memory.reads : memory.writes;
    const isKnown = entries[address >>> PAGE_SHIFT] !== 0 && (address & (PAGE_SIZE - 1)) + size <= PAGE_SIZE;
    return isKnown ? undefined : this.#checkMappings(address, size, access);
  }

  #checkMappings(address: number, size: number, access: number): Fault | undefined {
    const { job } = this.#machine.accessor(this.#machine.system.running);
    const fault = accessFault(job, address, size, access);
    if (fault !== undefined) this.refusal = { fault, address, access };
    return fault;
  }

  /** The errors go in the slot after the result's two. */
  #float(target: number, a: number, b: number, index: number): void {
    const { cells } = this.#machine;
    const { unsigned } = this.#wide;
    const { operation, size } = this.pool.floats[index];
    const ieee = (cells[CELL.psw] & PSW.IEEE) !== 0;
    const { bits, errors } = floatOperation(operation, size, ieee, unsigned[a >> 1], unsigned[b >> 1]);
    unsigned[target >> 1] = bits;
    cells[target + 2] = errors;
  }
}
