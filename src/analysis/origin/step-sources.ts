import { COMM_STRIDE, CELL, REGISTER_OF_CELL } from "../../../journal/state/registers.ts";
import { vectorWord, WORDS_PER_VECTOR } from "../../../journal/state/vectors.ts";
import { SUFFIX_SIZES } from "../../../engine/semantics/operands.ts";
import type { Formula, Operand } from "../../../journal/stream/template.ts";
import type { Program } from "../../program/program.ts";
import { type Bits, type Hop, type Instruction, type Space, WHOLE_BYTE } from "./bits.ts";
import { Coverage } from "./coverage.ts";

const ALL = -1;
const SIGN = 1 << 31;
/** Each bit of their result comes from the same bit of the operands. */
const BITWISE = /^(and|or|xor|not)\b/;

const lowBytes = (size: number): number => (size >= 4 ? ALL : (1 << (8 * size)) - 1);

/** Works an instruction's formulas backward, from some bits of a result to those of its operands. */
class Unraveller {
  computes = false;
  mixes = false;
  readonly #writer: Instruction;
  readonly #program: Program;
  /** By operand. */
  readonly #inputs = new Map<string, Bits & { masks: Map<number, number> }>();

  constructor(writer: Instruction, program: Program) {
    this.#writer = writer;
    this.#program = program;
  }

  get inputs(): Bits[] {
    return [...this.#inputs.values()];
  }

  /** `byte` is the significance within the store, the write or the lane. */
  follow(space: Space, part: number, byte: number, mask: number): void {
    const { stores, writes, comm, vector } = this.#writer.step;
    const inWord = mask << (8 * (byte % 4));
    if (vector !== undefined && space !== "cell") this.#lane(part, byte, mask);
    else if (space === "memory") this.#formula(stores![part].words[byte >> 2], inWord);
    else this.#formula((space === "cell" ? writes! : comm!.writes)[part].value, inWord);
  }

  /** The operands of the address that the value was loaded from. */
  followAddress(): void {
    this.#formula(this.#writer.step.loads?.at(-1)?.address ?? 0, ALL);
  }

  #take(operand: string, space: Space, index: number, mask: number): void {
    if (mask === 0) return;
    const { owner, moment: before } = this.#writer;
    const bits = this.#inputs.get(operand) ?? { space, owner, before, masks: new Map<number, number>() };
    bits.masks.set(index, mask | (bits.masks.get(index) ?? 0));
    this.#inputs.set(operand, bits);
  }

  #operand(operand: Operand, mask: number): void {
    const { step, addresses, commIndex } = this.#writer;
    const [kind, n] = operand;
    for (let byte = 0; byte < 4; byte++) {
      const part = (mask >>> (8 * byte)) & WHOLE_BYTE;
      if (kind === "cell") this.#take(REGISTER_OF_CELL[n].name, "cell", 4 * n + byte, part);
      else if (kind === "comm") this.#take("comm", "comm", 4 * (commIndex * COMM_STRIDE + n) + byte, part);
      else {
        const offset = step.loads![n].size - 1 - 4 * operand[2] - byte;
        if (offset >= 0) this.#take(`load ${n}`, "memory", addresses[n] + offset, part);
      }
    }
  }

  #formula(formula: Formula, mask: number): void {
    if (typeof formula === "number" || mask === 0) return;
    if (formula[0] === "cell" || formula[0] === "load" || formula[0] === "comm")
      return this.#operand(formula, mask);
    if (formula[0] === "stream") return this.#streamed(this.#writer.step.stream![formula[1]], mask);
    const [operation, inner, k] = formula;
    this.computes ||= operation === "add" || operation === "xor";
    const sign = k > 0 && mask >>> (32 - k) !== 0 ? SIGN : 0;
    const before = {
      add: ALL >>> Math.clz32(mask),
      and: mask & k,
      or: mask & ~k,
      xor: mask,
      shl: mask >>> k,
      shr: mask << k,
      sar: (mask << k) | sign,
      choose: 0,
    };
    this.#formula(inner, before[operation]);
  }

  /** A template names a computation's operands; the mnemonic tells how much of each counts. */
  #meaning(): { isBitwise: boolean; size: number } {
    const mnemonic = this.#program.instructionAt(this.#writer.step.pc >>> 0).opcode?.mnemonic ?? "";
    const [name, suffix] = mnemonic.split(".");
    const atomicSize = name === "sysc" ? this.#writer.step.loads?.[0].size : undefined;
    const size = atomicSize ?? SUFFIX_SIZES[name.startsWith("cvt") ? name.slice(-1) : suffix] ?? 8;
    return { isBitwise: BITWISE.test(name), size };
  }

  #streamed(all: readonly Operand[], mask: number): void {
    const { isBitwise, size } = this.#meaning();
    const isUnused = (cell: number): boolean =>
      cell === CELL.psw || (size < 8 && REGISTER_OF_CELL[cell].cell !== cell);
    const operands = all.filter(([kind, n]) => kind !== "cell" || !isUnused(n));
    for (const operand of operands) this.#operand(operand, isBitwise ? mask : lowBytes(size));
    // A scalar made from a v register, such as its sum.
    const { step, lanes } = this.#writer;
    for (const register of step.vector?.sources ?? [])
      for (const element of lanes!.elements) this.#element(register, element, size);
    this.computes ||= !isBitwise;
    this.mixes ||= this.#inputs.size > 1;
  }

  #element(register: number, element: number, size: number): void {
    for (let byte = 0; byte < size; byte++)
      this.#take(`v${register}`, "vector", 4 * vectorWord(register, element) + byte, WHOLE_BYTE);
  }

  #lane(lane: number, byte: number, mask: number): void {
    const { step, lanes } = this.#writer;
    const { move, sources = [], inputs = [], result } = step.vector!;
    const element = lanes!.elements[lane];
    if (move === undefined) {
      // Results that are packed from a first element on do not keep their places.
      const from = result?.first === undefined ? [element] : Array(WORDS_PER_VECTOR / 2).keys();
      for (const each of from)
        for (const register of sources) this.#element(register, each, this.#meaning().size);
      const { size } = this.#meaning();
      for (const [kind, cell] of inputs)
        if (kind === "cell" && cell < CELL.vl && (size === 8 || REGISTER_OF_CELL[cell].cell === cell))
          this.#operand(["cell", cell], lowBytes(size));
      this.computes = true;
      this.mixes = this.#inputs.size > 1;
    } else if (move.direction === "load")
      this.#take("load", "memory", (lanes!.addresses[lane] >>> 0) + move.size - 1 - byte, mask);
    else if (move.cell !== undefined) this.#take("scalar", "cell", 4 * move.cell + byte, mask);
    else this.#take("vector", "vector", 4 * vectorWord(move.register!, element) + byte, mask);
  }
}

/** What an instruction made these bits from. Those that are constants lead nowhere. */
export function sourcesOfStep(writer: Instruction, bits: Bits, program: Program): Hop {
  const unraveller = new Unraveller(writer, program);
  const stretches = new Coverage(bits).of(writer);
  for (const [index, mask] of bits.masks) {
    const { start, size, part } = stretches.findLast(
      (each) => index >= each.start && index < each.start + each.size,
    )!;
    unraveller.follow(
      bits.space,
      part,
      bits.space === "memory" ? start + size - 1 - index : index - start,
      mask,
    );
  }
  const { inputs, computes, mixes } = unraveller;
  return { inputs, computes, mixes };
}

/** For a look-up in a table, what chose the entry. */
export function indexOfLoad(writer: Instruction, program: Program): Bits[] {
  const unraveller = new Unraveller(writer, program);
  unraveller.followAddress();
  return unraveller.inputs;
}
