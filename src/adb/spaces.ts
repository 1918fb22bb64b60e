import { readMemory } from "../../journal/state/machine-state.ts";
import type { Thread } from "../../journal/state/tables.ts";
import { fromBigEndian } from "../../support/bytes.ts";
import { UserError } from "../../support/errors.ts";
import type { Session } from "../debugger/session.ts";
import type { Context } from "./context.ts";

export type SpaceName = "?" | "/";

/** The addresses that `?` or `/` reaches. */
export interface Space {
  readonly name: SpaceName;
  /** Undefined if any of it is missing. */
  read(address: number, length: number): Uint8Array | undefined;
  /** All of it or, with an error, none. */
  write(address: number, bytes: Uint8Array): void;
}

export function notFound(space: Space): UserError {
  return new UserError(`${space.name === "?" ? "text" : "data"} address not found`);
}

export function readInteger(space: Space, address: number, size: number): bigint {
  const bytes = space.read(address >>> 0, size);
  if (!bytes) throw notFound(space);
  return fromBigEndian(bytes);
}

/** Memory as one thread sees it at the session's present moment. */
export class ProcessSpace implements Space {
  readonly name: SpaceName;
  readonly #session: Session;
  readonly #thread: Thread;

  constructor(name: SpaceName, session: Session, thread: Thread) {
    this.name = name;
    this.#session = session;
    this.#thread = thread;
  }

  read(address: number, length: number): Uint8Array | undefined {
    const { state } = this.#session;
    return state && readMemory(state, this.#thread, address, length);
  }

  write(address: number, bytes: Uint8Array): void {
    if (!this.read(address, bytes.length)) throw notFound(this);
    this.#session.writeMemory(address, bytes);
  }
}

/** The executable or the core, seen through its map. */
export class FileSpace implements Space {
  readonly name: SpaceName;
  readonly #context: Context;

  constructor(name: SpaceName, context: Context) {
    this.name = name;
    this.#context = context;
  }

  read(address: number, length: number): Uint8Array | undefined {
    const { files } = this.#context;
    return files.current[files.servingFor(this.name)].read(address, length, files.coreThread);
  }

  write(address: number, bytes: Uint8Array): void {
    const { files } = this.#context;
    if (!files.write(files.servingFor(this.name), address, bytes)) throw notFound(this);
  }
}
