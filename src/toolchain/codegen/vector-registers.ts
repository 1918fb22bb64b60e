/** Keeps track of the vector unit's registers through one strip. */
import { integer } from "../ir/expressions.ts";
import type { Expression } from "../ir/ir.ts";
import { STRIP_LENGTH } from "../ir/vectors.ts";
import type { Choice, Mask, Vector, VectorOperand, VectorStep } from "../ir/vectors.ts";
import { MEMORY_SUFFIX, type Emitter } from "./emitter.ts";
import type { Memory } from "./instructions.ts";
import { selectValue } from "./values.ts";

const NAMES = ["v0", "v1", "v2", "v3", "v4", "v5", "v6", "v7"];
const ELEMENT_BYTES = 8;
const MASK_BYTES = STRIP_LENGTH / 8;

function reads(step: VectorStep, vector: Vector): boolean {
  return Object.entries(step).some(([key, value]) => value === vector && key !== "result");
}

/** When the v registers run out, the vector that is needed last goes to the frame. */
export class VectorRegisters {
  readonly #emitter: Emitter;
  readonly #holders = new Map<string, Vector>();
  readonly #homes = new Map<Vector | Mask, Memory>();
  /** The registers that the step in hand has asked for. */
  readonly #inUse = new Set<string>();
  #remaining: readonly VectorStep[] = [];
  #stride: Expression | undefined;
  #mask: Mask | undefined;

  constructor(emitter: Emitter) {
    this.#emitter = emitter;
  }

  /** Goes on to the first of these steps. */
  advance(remaining: readonly VectorStep[]): void {
    this.#remaining = remaining;
    this.#inUse.clear();
  }

  /** The register that holds an operand. This and `write` may change `vs`. */
  read(operand: VectorOperand): string {
    if (operand.kind !== "vector") return this.#spread(operand);
    const held = NAMES.find((name) => this.#holders.get(name) === operand);
    const name = held ?? this.write(operand);
    if (!held) {
      this.setStride(integer("i32", ELEMENT_BYTES));
      this.#emitter.perform("ld.l", this.#homes.get(operand)!, name);
    }
    this.#inUse.add(name);
    return name;
  }

  write(result: Vector): string {
    const nextUse = (name: string): number => {
      const holder = this.#holders.get(name);
      const index = holder ? this.#remaining.findIndex((step) => reads(step, holder)) : -1;
      return index < 0 ? Infinity : index;
    };
    const name = NAMES.filter((each) => !this.#inUse.has(each)).reduce((best, each) =>
      nextUse(each) > nextUse(best) ? each : best,
    );
    const evicted = this.#holders.get(name);
    if (evicted && nextUse(name) < Infinity && !this.#homes.has(evicted)) {
      this.setStride(integer("i32", ELEMENT_BYTES));
      this.#emitter.perform("st.l", name, this.#newHome(evicted, ELEMENT_BYTES * STRIP_LENGTH));
    }
    this.#holders.set(name, result);
    this.#inUse.add(name);
    return name;
  }

  setStride(stride: Expression): void {
    const old = this.#stride;
    this.#stride = stride;
    if (stride.kind !== "integer") {
      if (old !== stride) this.#emitter.perform("mov", selectValue(this.#emitter, stride, "a"), "vs");
    } else if (old?.kind !== "integer" || old.value !== stride.value) {
      this.#emitter.perform("ld.w", `#${stride.value}`, "vs");
    }
  }

  /** Puts the choice's mask in `vm`, and gives the suffix that makes an instruction heed it. */
  choose(choice: Choice | undefined): string {
    if (!choice) return "";
    if (this.#mask !== choice.mask) this.#emitter.perform("ld.x", this.homeOf(choice.mask), "vm");
    this.#mask = choice.mask;
    return choice.when ? ".t" : ".f";
  }

  /** Notes that a comparison has left `mask` in `vm`. */
  keep(mask: Mask): void {
    this.#emitter.perform("st.x", "vm", this.homeOf(mask));
    this.#mask = mask;
  }

  homeOf(mask: Mask): Memory {
    return this.#homes.get(mask) ?? this.#newHome(mask, MASK_BYTES);
  }

  #newHome(value: Vector | Mask, size: number): Memory {
    const home = this.#emitter.frame.reserve(size, ELEMENT_BYTES);
    this.#homes.set(value, home);
    return home;
  }

  /** A load with a stride of 0 fills a register with one value. */
  #spread(scalar: Expression): string {
    const emitter = this.#emitter;
    const suffix = MEMORY_SUFFIX[scalar.type];
    const name = this.write({ kind: "vector", type: scalar.type });
    const place = emitter.frame.reserve(ELEMENT_BYTES, ELEMENT_BYTES);
    emitter.perform(`st.${suffix}`, selectValue(emitter, scalar), place);
    this.setStride(integer("i32", 0));
    emitter.perform(`ld.${suffix}`, place, name);
    return name;
  }
}
