import type { Tape } from "../../journal/stream/tape.ts";
import type { Instruction } from "../isa/decode.ts";
import { describe } from "../semantics/describe.ts";
import type { Effects } from "../semantics/effects.ts";
import type { ActionPool } from "./actions.ts";
import { type Route, Site } from "./code-cache.ts";
import { Path } from "./path.ts";

/** All of an instruction but its `value`, as one number. */
function formOf({ opcode, i, j, k, indirect, length }: Instruction): number {
  const registers = (((i << 3) | j) << 3) | k;
  return ((((opcode?.index ?? -1) << 9) | registers) << 5) | (length << 1) | Number(indirect);
}

/**
 * Prepares instructions for running. A large program is mostly the same few thousand instructions at
 * different addresses, and their paths fit the host's caches only if they are shared.
 */
export class RouteMaker {
  readonly #pool: ActionPool;
  readonly #tape: Tape | undefined;
  /** By form, then by value. */
  readonly #shared = new Map<number, Map<number, Path>>();

  constructor(pool: ActionPool, tape: Tape | undefined) {
    this.#pool = pool;
    this.#tape = tape;
  }

  site(instruction: Instruction): Site {
    const form = formOf(instruction);
    const onward = (instruction.address + instruction.length) | 0;
    const path = this.#shared.get(form)?.get(instruction.value);
    if (path !== undefined) {
      const template = this.#tape?.define({ ...path.step, pc: instruction.address, next: onward }) ?? 0;
      return new Site(instruction, { path, template, target: onward }, true);
    }
    const effects = describe(instruction, []);
    const route = this.route(instruction, effects);
    const continues = route.target === onward && route.path.isTranslatable;
    if (continues && effects.isPositionIndependent)
      this.#shared.set(
        form,
        (this.#shared.get(form) ?? new Map<number, Path>()).set(instruction.value, route.path),
      );
    return new Site(instruction, route, continues);
  }

  route({ address }: Instruction, effects: Effects): Route {
    const path = new Path(address, effects, this.#pool, this.#tape !== undefined);
    const target = effects.next.op === "constant" ? effects.next.value : undefined;
    return { path, template: this.#tape?.define(path.step!) ?? 0, target };
  }
}
