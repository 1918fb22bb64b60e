import { UserError } from "../../support/errors.ts";
import type { Context } from "./context.ts";
import {
  commIndex,
  findRegister,
  readComm,
  readElement,
  readRegister,
  writeComm,
  writeRegister,
} from "./registers.ts";

export const VARIABLE_NAMES: readonly string[] = [..."0123456789abcdefghijklmnopqrstuvwxyz"];

interface Place {
  get(): bigint;
  set(value: bigint): void;
}

/** What `<name` reads and `>name` writes: each job's scratch variables, and the registers. */
export class Variables {
  readonly #context: Context;
  readonly #byJob = new Map<number, Map<string, bigint>>();

  constructor(context: Context) {
    this.#context = context;
  }

  get(name: string): bigint {
    return BigInt.asIntN(64, this.#place(name).get());
  }

  set(name: string, value: bigint): void {
    this.#place(name).set(value);
  }

  #place(name: string): Place {
    const context = this.#context;
    if (VARIABLE_NAMES.includes(name)) {
      const values = this.#byJob.get(context.session.currentJob) ?? new Map<string, bigint>();
      this.#byJob.set(context.session.currentJob, values);
      return {
        get: () => values.get(name) ?? BigInt(context.files.presets[name] ?? 0),
        set: (value) => values.set(name, value),
      };
    }
    const register = findRegister(name);
    if (register) {
      return {
        get: () => readRegister(context, register),
        set: (value) => writeRegister(context, register, value),
      };
    }
    if (/^v[0-7]$/i.test(name)) {
      return {
        get: () => readElement(context, Number(name[1]), 0),
        set: (value) => context.session.writeElement(Number(name[1]), 0, value),
      };
    }
    if (!/^h\d/.test(name)) throw new UserError("bad variable");
    const index = commIndex(context, name.slice(1));
    return {
      get: () => readComm(context, index).value,
      set: (value) => writeComm(context, index, { value }),
    };
  }
}
