import { CELL, COMM_STRIDE } from "../../journal/state/registers.ts";
import { floatOperation, type FloatResult } from "../float/arithmetic.ts";
import { PSW } from "../isa/psw.ts";
import { type BinaryOp, type FloatValue, NARROW_OPERATIONS, type Value } from "../semantics/values.ts";

export type Narrow = () => number;
type Wide = () => bigint;

const unsigned = (value: bigint): bigint => BigInt.asUintN(64, value);

/** On signed operands; a result is wrapped afterwards. */
const WIDE_OPERATIONS: Readonly<Record<BinaryOp, (a: bigint, b: bigint) => bigint>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  shl: (a, b) => a << (b & 63n),
  shr: (a, b) => unsigned(a) >> (b & 63n),
  sar: (a, b) => a >> (b & 63n),
  eq: (a, b) => BigInt(a === b),
  lt: (a, b) => BigInt(a < b),
  le: (a, b) => BigInt(a <= b),
  ltu: (a, b) => BigInt(unsigned(a) < unsigned(b)),
  leu: (a, b) => BigInt(unsigned(a) <= unsigned(b)),
};

const bitLength = (value: bigint): number => (value === 0n ? 0 : value.toString(2).length);

/** Of a 64-bit operand. */
const WIDE_TO_NARROW = {
  low: (a: bigint): number => Number(BigInt.asIntN(32, a)),
  high: (a: bigint): number => Number(a >> 32n),
  clz: (a: bigint): number => 64 - bitLength(unsigned(a)),
  ctz: (a: bigint): number => (a === 0n ? 64 : bitLength(unsigned(a & -a)) - 1),
  popcnt: (a: bigint): number => unsigned(a).toString(2).replaceAll("0", "").length,
};

const MAXIMUM_LOADS = 32;

/** Turns values into closures over the running thread's state. This is the interpreter's arithmetic. */
export class Evaluator {
  /** What the present instruction has loaded: a low and a high word for each load. */
  readonly loaded = new Int32Array(2 * MAXIMUM_LOADS);
  readonly #cells: Int32Array;
  readonly #comm: Int32Array;
  readonly #floats = new WeakMap<FloatValue, () => FloatResult>();

  constructor(cells: Int32Array, comm: Int32Array) {
    this.#cells = cells;
    this.#comm = comm;
  }

  /** `commIndex` is the instruction's communication register, if it has one. */
  narrow(value: Value, commIndex?: Value): Narrow {
    const cells = this.#cells;
    switch (value.op) {
      case "constant": {
        const number = value.value;
        return () => number;
      }
      case "cell": {
        const { cell } = value;
        return () => cells[cell];
      }
      case "flag": {
        const { mask } = value;
        return () => ((cells[CELL.psw] & mask) === 0 ? 0 : 1);
      }
      case "load": {
        const { loaded } = this;
        const slot = 2 * value.load + value.word;
        return () => loaded[slot];
      }
      case "comm": {
        const index = this.narrow(commIndex!);
        return () => this.#comm[index() * COMM_STRIDE + value.word];
      }
      case "select": {
        const [test, a, b] = [value.test, value.a, value.b].map((part) => this.narrow(part, commIndex));
        return () => (test() !== 0 ? a() : b());
      }
      case "float": {
        const result = this.#float(value);
        return () => WIDE_TO_NARROW.low(result().bits);
      }
      case "floatErrors": {
        const result = this.#float(value.a);
        return () => result().errors;
      }
      case "pair":
        return this.narrow(value.low, commIndex);
      case "low":
      case "high":
      case "clz":
      case "ctz":
      case "popcnt": {
        const [operation, a] = [WIDE_TO_NARROW[value.op], this.#wide(value.a, commIndex)];
        return () => operation(a());
      }
      default: {
        if (value.a.wide) {
          const comparison = this.#wide(value, commIndex);
          return () => Number(comparison());
        }
        const operation = NARROW_OPERATIONS[value.op];
        if (value.op === "add" && value.a.op === "cell" && value.b.op === "constant") {
          // Nearly every address has this form.
          const [base, offset] = [value.a.cell, value.b.value];
          return () => (cells[base] + offset) | 0;
        }
        const [a, b] = [this.narrow(value.a, commIndex), this.narrow(value.b, commIndex)];
        return () => operation(a(), b());
      }
    }
  }

  #wide(value: Value, commIndex?: Value): Wide {
    if (value.op === "pair") {
      const [high, low] = [this.narrow(value.high, commIndex), this.narrow(value.low, commIndex)];
      return () => BigInt.asIntN(64, (BigInt(high()) << 32n) | BigInt(low() >>> 0));
    }
    if (value.op === "float") {
      const result = this.#float(value);
      return () => BigInt.asIntN(64, result().bits);
    }
    if (!("b" in value)) throw new Error(`${value.op} has no 64-bit form`);
    const [a, b] = [this.#wide(value.a, commIndex), this.#wide(value.b, commIndex)];
    if (value.op === "select") {
      const test = this.narrow(value.test, commIndex);
      return () => (test() !== 0 ? a() : b());
    }
    const operation = WIDE_OPERATIONS[value.op];
    return () => BigInt.asIntN(64, operation(a(), b()));
  }

  #bits(value: Value): Wide {
    if (value.wide) {
      const wide = this.#wide(value);
      return () => unsigned(wide());
    }
    const narrow = this.narrow(value);
    return () => BigInt(narrow() >>> 0);
  }

  /** An instruction asks for a float's errors and each half of its bits in turn, so the last is kept. */
  #float(value: FloatValue): () => FloatResult {
    const known = this.#floats.get(value);
    if (known !== undefined) return known;
    const [first, second] = [this.#bits(value.a), this.#bits(value.b)];
    let last: { a: bigint; b: bigint; ieee: boolean; result: FloatResult } | undefined;
    const evaluate = (): FloatResult => {
      const [a, b, ieee] = [first(), second(), (this.#cells[CELL.psw] & PSW.IEEE) !== 0];
      if (last === undefined || last.a !== a || last.b !== b || last.ieee !== ieee)
        last = { a, b, ieee, result: floatOperation(value.operation, value.size, ieee, a, b) };
      return last.result;
    };
    this.#floats.set(value, evaluate);
    return evaluate;
  }
}
