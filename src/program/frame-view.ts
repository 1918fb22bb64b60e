import type { MachineState } from "../../journal/state/machine-state.ts";
import { addressCell, scalarCell } from "../../journal/state/registers.ts";
import type { Thread } from "../../journal/state/tables.ts";
import type { SourceFrame } from "./backtrace.ts";
import { type WordReader, wordReader } from "./frames.ts";
import { programOfThread } from "./program.ts";
import { type Bound, type Location, sizeOf } from "./types.ts";
import type { Unit, Variable } from "./unit.ts";

/** Where a variable is at one moment. A register's `cell` is as in journal/state/registers.ts. */
export type Storage =
  | { readonly kind: "memory"; readonly address: number }
  | { readonly kind: "register"; readonly name: string; readonly cell: number };

/** How far a thread's `_Thread_local` variables are from their symbols. */
export function threadDisplacement(state: MachineState, thread: Thread): number {
  const word = programOfThread(state, thread).symbols.named("___tls_offset", "global");
  return (word && wordReader(state, thread)(word.value)) ?? 0;
}

/** Finds variables as one call of one thread has them. Without a frame, it finds those that need none. */
export class FrameView {
  readonly #state: MachineState;
  readonly #thread: Thread;
  readonly #frame: Pick<SourceFrame, "fp" | "ap"> | undefined;
  readonly #wordAt: WordReader;

  constructor(state: MachineState, thread: Thread, frame?: Pick<SourceFrame, "fp" | "ap">) {
    this.#state = state;
    this.#thread = thread;
    this.#frame = frame;
    this.#wordAt = wordReader(state, thread);
  }

  storageOf({ location, unit }: Variable): Storage | undefined {
    return this.#find(location, unit);
  }

  /** Undefined for a variable in a register, too. */
  addressOf(variable: Variable): number | undefined {
    const storage = this.storageOf(variable);
    return storage?.kind === "memory" ? storage.address : undefined;
  }

  /** A bound of an array in the variable's type. */
  boundOf(bound: Bound, { unit }: Variable): number | undefined {
    if (typeof bound === "number") return bound;
    const word = this.#wordIn(this.#find(bound, unit));
    return word === undefined ? undefined : word | 0;
  }

  sizeOf(variable: Variable): number | undefined {
    return sizeOf(variable.type, (bound) => this.boundOf(bound, variable));
  }

  #find(location: Location, unit: Unit): Storage | undefined {
    const direct = this.#direct(location, unit);
    return location.indirect ? inMemory(this.#wordIn(direct)) : direct;
  }

  #direct(location: Location, unit: Unit): Storage | undefined {
    switch (location.kind) {
      case "frame":
        return inMemory(
          this.#frame && (this.#frame[location.base] + location.offset) & -(location.align ?? 1),
        );
      case "symbol": {
        const address = unit.addressOf(location);
        const displacement = location.thread ? threadDisplacement(this.#state, this.#thread) : 0;
        return inMemory(address === undefined ? undefined : address + displacement);
      }
      case "register": {
        const { name } = location;
        return {
          kind: "register",
          name,
          cell: (name[0] === "a" ? addressCell : scalarCell)(Number(name[1])),
        };
      }
    }
  }

  #wordIn(storage: Storage | undefined): number | undefined {
    if (storage?.kind === "register") return this.#state.contexts[this.#thread.id].cells[storage.cell];
    return storage && this.#wordAt(storage.address);
  }
}

function inMemory(address: number | undefined): Storage | undefined {
  return address === undefined ? undefined : { kind: "memory", address: address >>> 0 };
}
