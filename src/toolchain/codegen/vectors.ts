/** Selects the vector unit's instructions. */
import { integer, symbol } from "../ir/expressions.ts";
import { isFloat, SIZE_OF } from "../ir/ir.ts";
import { STRIP_LENGTH } from "../ir/vectors.ts";
import type { Choice, Row, Strip, Vector, VectorOperand, VectorStep } from "../ir/vectors.ts";
import { selectAddress } from "./addresses.ts";
import { MEMORY_SUFFIX, SUFFIX, type Emitter } from "./emitter.ts";
import { displaced, newRegister, type Operand, type Register } from "./instructions.ts";
import { selectValue } from "./values.ts";
import { VectorRegisters } from "./vector-registers.ts";

const COUNTING_TABLE = "LBcount";

type Step<Kind extends VectorStep["kind"]> = VectorStep & { readonly kind: Kind };

export function selectStrip(emitter: Emitter, { length, steps }: Strip): void {
  emitter.perform("mov", selectValue(emitter, length, "a"), "vl");
  const registers = new VectorRegisters(emitter);
  const selector = new StepSelector(emitter, registers);
  steps.forEach((step, index) => {
    emitter.position = step.position;
    registers.advance(steps.slice(index));
    selector.select(step);
  });
}

/** The module's table of the words from 0 to 127. */
function countingTable({ module }: Emitter): Row {
  if (!module.data.some(({ name }) => name === COUNTING_TABLE)) {
    const bytes = new Uint8Array(4 * STRIP_LENGTH).map((_, at) => (at % 4 === 3 ? at >> 2 : 0));
    module.data.push({
      name: COUNTING_TABLE,
      exported: false,
      storage: "read-only",
      size: bytes.length,
      alignment: 4,
      image: { bytes, patches: new Map() },
    });
  }
  return { address: symbol(COUNTING_TABLE), stride: integer("i32", 4) };
}

class StepSelector {
  readonly #emitter: Emitter;
  readonly #registers: VectorRegisters;

  constructor(emitter: Emitter, registers: VectorRegisters) {
    this.#emitter = emitter;
    this.#registers = registers;
  }

  select(step: VectorStep): void {
    const registers = this.#registers;
    switch (step.kind) {
      case "load":
        return this.#load(step.result, step.from, step.only);
      case "count":
        return this.#load(step.result, countingTable(this.#emitter), undefined);
      case "gather": {
        const operands = [registers.read(step.addresses), registers.write(step.result)];
        this.#emitter.perform("ld.w", "#0", "a5");
        return this.#perform(`ldvi.${MEMORY_SUFFIX[step.result.type]}`, step.only, ...operands);
      }
      case "store": {
        const value = this.#operand(step.value);
        const mnemonic = `${step.value.kind === "vector" ? "st" : "ste"}.${MEMORY_SUFFIX[step.value.type]}`;
        return this.#perform(mnemonic, step.only, value, this.#row(step.to));
      }
      case "negate":
      case "sqrt":
      case "convert": {
        const name = { negate: "neg", sqrt: "sqrt", convert: `cvt${SUFFIX[step.operand.type]}` }[step.kind];
        const operands = [registers.read(step.operand), registers.write(step.result)];
        return this.#perform(`${name}.${SUFFIX[step.result.type]}`, step.only, ...operands);
      }
      case "binary":
        return this.#binary(step);
      case "compare": {
        const right = registers.read(step.right);
        this.#perform(
          `${step.relation}.${SUFFIX[step.left.type]}`,
          step.only,
          this.#operand(step.left),
          right,
        );
        return registers.keep(step.result);
      }
      case "logic":
        return this.#logic(step);
      case "select": {
        const [ones, zeros] = step.choice.when ? [step.left, step.right] : [step.right, step.left];
        const operands = [registers.read(zeros), this.#operand(ones), registers.write(step.result)];
        return this.#perform("mask", { mask: step.choice.mask, when: true }, ...operands);
      }
      case "reduce":
        return this.#reduce(step);
      case "store-last":
        return this.#storeLast(step);
    }
  }

  #perform(mnemonic: string, only: Choice | undefined, ...operands: Operand[]): void {
    this.#emitter.perform(mnemonic + this.#registers.choose(only), ...operands);
  }

  /** For a place that takes an S register too. */
  #operand(operand: VectorOperand): Operand {
    return operand.kind === "vector"
      ? this.#registers.read(operand)
      : selectValue(this.#emitter, operand, "s");
  }

  #row({ address, stride }: Row): Operand {
    this.#registers.setStride(stride);
    return selectAddress(this.#emitter, address);
  }

  #load(result: Vector, from: Row, only: Choice | undefined): void {
    const register = this.#registers.write(result);
    this.#perform(`ld.${MEMORY_SUFFIX[result.type]}`, only, this.#row(from), register);
  }

  #binary({ operator, left, right, result, only }: Step<"binary">): void {
    const registers = this.#registers;
    const isOrdered = operator === "sub" || operator === "div";
    if (left.kind !== "vector" && !isOrdered) [left, right] = [right, left];
    // Only floats have the forms that begin with an S register.
    const takesScalar = isOrdered && isFloat(result.type) && right.kind === "vector";
    const first = takesScalar ? this.#operand(left) : registers.read(left);
    const isBitwise = operator === "and" || operator === "or" || operator === "xor";
    const mnemonic = isBitwise ? operator : `${operator}.${SUFFIX[result.type]}`;
    this.#perform(mnemonic, only, first, this.#operand(right), registers.write(result));
  }

  #logic({ operator, choices, result }: Step<"logic">): void {
    const emitter = this.#emitter;
    for (const half of [0, SIZE_OF.i64]) {
      const [left, right] = choices.map(({ mask, when }) => {
        const bits = emitter.define("ld.l", displaced(this.#registers.homeOf(mask), half), "s");
        return when ? bits : emitter.define("not", bits, "s");
      });
      const home = displaced(this.#registers.homeOf(result), half);
      emitter.perform("st.l", emitter.update(operator, right, left), home);
    }
  }

  #reduce({ operator, value, address, only }: Step<"reduce">): void {
    const vector = this.#registers.read(value);
    // It works on the S register of the same number.
    const total = vector.replace("v", "s");
    const place = selectAddress(this.#emitter, address);
    this.#emitter.perform(`ld.${MEMORY_SUFFIX[value.type]}`, place, total);
    this.#perform(`${operator}.${SUFFIX[value.type]}`, only, vector);
    this.#emitter.perform(`st.${MEMORY_SUFFIX[value.type]}`, total, place);
  }

  #storeLast({ value, address, only }: Step<"store-last">): void {
    const emitter = this.#emitter;
    const store = (vector: string, count: Register): void => {
      const last = newRegister("s");
      emitter.emit("defines", "mov", vector, emitter.update("sub.w", "#1", count), last);
      emitter.perform(`st.${MEMORY_SUFFIX[value.type]}`, last, selectAddress(emitter, address));
    };
    const vector = this.#registers.read(value);
    if (!only) return store(vector, emitter.define("mov.w", "vl", "s"));
    const packed = this.#registers.write({ kind: "vector", type: value.type });
    this.#perform("cprs", only, vector, packed);
    const count = emitter.define(`plc${this.#registers.choose(only)}`, "vm", "s");
    const none = emitter.module.newLabel();
    emitter.perform("eq.w", "#0", count);
    emitter.branchOnFlag("s", true, none);
    store(packed, count);
    emitter.place(none);
  }
}
