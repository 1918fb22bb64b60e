import type { Entry, MachineEvent } from "../events.ts";
import type { Machine } from "../state/machine.ts";
import { CELL, cellValue, commRegister, REGISTER_OF_CELL } from "../state/registers.ts";
import { type Step, succeeded } from "../stream/template.ts";
import { TRACED } from "./micro-code.ts";
import { eventsOfVectorPart, vectorWrite } from "./vector-step.ts";

/** What an instruction or the kernel did to registers and memory, spelled out. */
export type Effect =
  | { readonly kind: "instruction"; readonly pc: number }
  | {
      readonly kind: "register";
      readonly register: string;
      readonly value: bigint;
      /** Of a v register: the elements from the first written, which `value` is, to the last. */
      readonly element?: number;
      readonly values?: readonly bigint[];
    }
  | { readonly kind: "read"; readonly address: number; readonly size: number }
  | { readonly kind: "write"; readonly address: number; readonly bytes: Uint8Array }
  | {
      readonly kind: "comm";
      readonly operation: string;
      readonly index: number;
      readonly value: bigint;
      readonly lockedBefore: boolean;
      readonly lockedAfter: boolean;
      readonly success: boolean;
    };

export type Happening =
  Effect | Exclude<MachineEvent, { kind: "registers" | "vector" | "comm" | "write" | "load" | "read" }>;

/** An event with its place in the one order. `thread` is an id. */
export interface Occurrence {
  readonly time: number;
  readonly thread: number;
  readonly event: Happening;
}

function registerWrites(cells: Int32Array, written: readonly number[]): Effect[] {
  return [...new Set(written.map((cell) => REGISTER_OF_CELL[cell]))].map(({ name, cell, cells: count }) => ({
    kind: "register",
    register: name,
    value: cellValue(cells, cell, count),
  }));
}

/** The events of the step that `Player.playTracedStep` has just played. */
export function eventsOfStep(machine: Machine, step: Step): Happening[] {
  const { cells, memory } = machine;
  const { loads = [], stores = [], writes = [], status, comm, sync } = step;
  const events: Happening[] = [{ kind: "instruction", pc: step.pc }];
  loads.forEach(({ size }, n) =>
    events.push({ kind: "read", address: cells[TRACED.addresses + n] >>> 0, size }),
  );
  stores.forEach(({ size }, n) => {
    const address = cells[TRACED.addresses + loads.length + n] >>> 0;
    events.push({
      kind: "write",
      address,
      bytes: memory.read(machine.accessor(machine.system.running), address, size),
    });
  });
  if (step.vector !== undefined) events.push(...eventsOfVectorPart(machine, step.vector));
  if (comm !== undefined) {
    const index = cells[TRACED.commIndex];
    const { value, locked } = commRegister(machine.comm, index);
    const locks = { lockedBefore: cells[TRACED.lockBefore] !== 0, lockedAfter: locked };
    events.push({
      kind: "comm",
      operation: comm.operation,
      index,
      value,
      ...locks,
      success: succeeded(comm.success, cells[CELL.psw]),
    });
  }
  if (sync !== undefined) {
    const object = cells[TRACED.syncAddress] >>> 0;
    events.push({
      kind: "sync",
      operation: sync.operation,
      object,
      ...(sync.argument !== undefined && { argument: cells[TRACED.syncArgument] >>> 0 }),
      success: succeeded(sync.success, cells[CELL.psw]),
    });
  }
  const written = [...writes.map(({ cell }) => cell), ...(status === undefined ? [] : [CELL.psw])];
  return events.concat(registerWrites(cells, written));
}

/** Applies an entry by calling `play`, and gives its events. */
export function eventsOfEntry(machine: Machine, { thread, event }: Entry, play: () => void): Happening[] {
  const commCells = (): Int32Array => machine.commOf(machine.accessor(thread).job);
  const lockedBefore = event.kind === "comm" && commRegister(commCells(), event.index).locked;
  play();
  switch (event.kind) {
    case "registers": {
      const cells = machine.cellsOf(machine.row("threads", thread));
      return registerWrites(
        cells,
        event.values.map((_, n) => event.cell + n),
      );
    }
    case "vector":
      return [vectorWrite(machine.vectorsOf(thread), event.register, event.element, event.values.length / 2)];
    case "comm": {
      const { value, locked: lockedAfter } = commRegister(commCells(), event.index);
      return [
        {
          kind: "comm",
          operation: "set",
          index: event.index,
          value,
          lockedBefore,
          lockedAfter,
          success: true,
        },
      ];
    }
    case "load": {
      const { address, length } = event;
      return [
        { kind: "write", address, bytes: machine.memory.read(machine.accessor(thread), address, length) },
      ];
    }
    default:
      return [event];
  }
}
