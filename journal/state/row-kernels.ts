import {
  FunctionBuilder,
  I32,
  I32_OP,
  instantiate,
  OP,
  V128,
  type WasmFunction,
} from "../../support/wasm.ts";
import type { Prediction } from "../stream/template.ts";
import type { Arena } from "./arena.ts";
import { WORDS_PER_VECTOR } from "./vectors.ts";

/** Between these magnitudes both float formats are exact and raise nothing. */
export const smallestPlain = (size: number): number => (size === 4 ? 2 ** -124 : 2 ** -1020);
export const largestPlain = (size: number): number => (size === 4 ? 2 ** 124 : 2 ** 1020);
/** The IEEE reading of a native float is this many times its value. */
export const NATIVE_SCALE = 4;

type Operation = Prediction["operation"];

const PREFIX = 0xfd;
// prettier-ignore
const SIMD = {
  load: [PREFIX, 0x00, 0, 0], store: [PREFIX, 0x0b, 0, 0], constant: [PREFIX, 0x0c], shuffle: [PREFIX, 0x0d],
  splatBits: [PREFIX, 0x12], eq: [PREFIX, 0x47], lt: [PREFIX, 0x49], le: [PREFIX, 0x4b], ge: [PREFIX, 0x4c],
  and: [PREFIX, 0x4e], or: [PREFIX, 0x50], demote: [PREFIX, 0x5e], promote: [PREFIX, 0x5f],
  allTrue: [PREFIX, 0xc3, 1], eqBits: [PREFIX, 0xd6, 1], abs: [PREFIX, 0xec, 1],
  add: [PREFIX, 0xf0, 1], sub: [PREFIX, 0xf1, 1], mul: [PREFIX, 0xf2, 1], div: [PREFIX, 0xf3, 1],
} as const;

const PAIR_BYTES = 16;
const OPERATIONS: readonly Operation[] = ["add", "sub", "mul", "div"];

/** Rearranges the words of a local. */
function shuffle(code: FunctionBuilder, local: number, words: readonly number[]): FunctionBuilder {
  const bytes = words.flatMap((word) => [0, 1, 2, 3].map((byte) => 4 * word + byte));
  return code
    .get(local)
    .get(local)
    .op(...SIMD.shuffle, ...bytes);
}

/** Runs `body` with a local that goes from 0 to below the parameter, in steps of a pair of elements. */
function eachPair(code: FunctionBuilder, body: (at: number) => void): FunctionBuilder {
  const [at, again] = [code.local(I32), {}];
  code.open(OP.loop, again);
  body(at);
  return code.get(at).i32(PAIR_BYTES).op(I32_OP.add).tee(at).get(0).op(I32_OP.ltu).branchIf(again).close();
}

/** Three rows of elements in the arena, and WebAssembly SIMD loops over them, each compiled when first used. */
export class RowKernels {
  readonly x: Int32Array;
  readonly y: Int32Array;
  readonly values: Int32Array;
  /** Words for a loop, beside its parameter, which is its length in bytes. */
  readonly #arguments: Int32Array;
  readonly #arena: Arena;
  readonly #calculators: (WasmFunction | undefined)[] = [];
  #reverse: WasmFunction | undefined;
  #fill: WasmFunction | undefined;

  constructor(arena: Arena) {
    this.#arena = arena;
    const words = arena.reserveWords(3 * WORDS_PER_VECTOR + 4);
    [this.x, this.y, this.values, this.#arguments] = [0, 1, 2, 3].map((n) =>
      words.subarray(n * WORDS_PER_VECTOR, (n + 1) * WORDS_PER_VECTOR),
    );
  }

  /** Copies `count` doublewords, a positive even number, last first. Both are the lowest arena addresses. */
  reverse(from: number, to: number, count: number): void {
    this.#arguments[0] = from + 8 * count - PAIR_BYTES;
    this.#arguments[1] = to;
    (this.#reverse ??= this.#compile(this.#reverser()))(8 * count);
  }

  /** Sets at least `count` elements of one of the rows. */
  fill(row: Int32Array, count: number, low: number, high: number): void {
    this.#arguments[0] = row.byteOffset;
    this.#arguments[2] = low;
    this.#arguments[3] = high;
    (this.#fill ??= this.#compile(this.#filler()))(8 * count);
  }

  /** values = x op y by IEEE 754 arithmetic. True if every element is plain, so that the machine gives the same. */
  calculate(operation: Operation, size: number, isNative: boolean, count: number): boolean {
    if (count === 0) return true;
    if (count % 2 === 1) for (const row of [this.x, this.y]) row.copyWithin(2 * count, 0, 2);
    const key = 4 * OPERATIONS.indexOf(operation) + (size === 8 ? 2 : 0) + Number(isNative);
    return (
      (this.#calculators[key] ??= this.#compile(this.#calculator(operation, size, isNative)))(8 * count) === 1
    );
  }

  #compile(code: FunctionBuilder): WasmFunction {
    return instantiate([code], { memory: this.#arena.memory })[0];
  }

  #argument(code: FunctionBuilder, index: number): number {
    const local = code.local(I32);
    code
      .i32(0)
      .load(4, this.#arguments.byteOffset + 4 * index)
      .set(local);
    return local;
  }

  #reverser(): FunctionBuilder {
    const code = new FunctionBuilder();
    const [last, to, pair] = [this.#argument(code, 0), this.#argument(code, 1), code.local(V128)];
    return eachPair(code, (at) => {
      code
        .get(last)
        .get(at)
        .op(I32_OP.sub, ...SIMD.load)
        .set(pair);
      code.get(to).get(at).op(I32_OP.add);
      shuffle(code, pair, [2, 3, 0, 1]).op(...SIMD.store);
    }).i32(0);
  }

  #filler(): FunctionBuilder {
    const code = new FunctionBuilder();
    const [to, pair] = [this.#argument(code, 0), code.local(V128)];
    code
      .i32(0)
      .load(8, this.#arguments.byteOffset + 8)
      .op(...SIMD.splatBits)
      .set(pair);
    return eachPair(code, (at) =>
      code
        .get(to)
        .get(at)
        .op(I32_OP.add)
        .get(pair)
        .op(...SIMD.store),
    ).i32(0);
  }

  #calculator(operation: Operation, size: number, isNative: boolean): FunctionBuilder {
    const code = new FunctionBuilder();
    const constant = (value: number): number => {
      const local = code.local(V128);
      code.op(...SIMD.constant, ...new Uint8Array(Float64Array.of(value, value).buffer)).set(local);
      return local;
    };
    const [zero, least, most, infinity, scale, inverse] = [
      0,
      smallestPlain(size),
      largestPlain(size),
      Infinity,
      NATIVE_SCALE,
      1 / NATIVE_SCALE,
    ].map(constant);
    const [a, b, result, magnitude, plain] = [0, 1, 2, 3, 4].map(() => code.local(V128));
    const isZero = (local: number): FunctionBuilder =>
      code
        .get(local)
        .get(zero)
        .op(...SIMD.eq);
    const isBetween = (local: number, top: number, below: readonly number[]): FunctionBuilder => {
      code
        .get(local)
        .op(...SIMD.abs)
        .tee(magnitude)
        .get(least)
        .op(...SIMD.ge);
      return code
        .get(magnitude)
        .get(top)
        .op(...below, ...SIMD.and);
    };
    const orElseNotPlain = (): FunctionBuilder =>
      code
        .op(...SIMD.or)
        .get(plain)
        .op(...SIMD.and)
        .set(plain);
    const read = (row: Int32Array, at: number, local: number): void => {
      code
        .get(at)
        .i32(row.byteOffset)
        .op(I32_OP.add, ...SIMD.load)
        .set(local);
      if (size === 4)
        shuffle(code, local, [0, 2, 0, 2])
          .op(...SIMD.promote)
          .set(local);
      if (!isNative) return;
      isBetween(local, infinity, SIMD.lt)
        .get(local)
        .get(zero)
        .op(...SIMD.eqBits);
      orElseNotPlain()
        .get(local)
        .get(inverse)
        .op(...SIMD.mul)
        .set(local);
    };
    isZero(zero).set(plain);
    eachPair(code, (at) => {
      read(this.x, at, a);
      read(this.y, at, b);
      code
        .get(a)
        .get(b)
        .op(...SIMD[operation])
        .set(result);
      isBetween(result, most, SIMD.le);
      isZero(result);
      // Any other zero product or quotient is an underflow.
      if (operation === "mul" || operation === "div") {
        isZero(a);
        isZero(b).op(...SIMD.or, ...SIMD.and);
      }
      orElseNotPlain();
      // Adding zero clears the sign of a zero, which would make it a reserved operand.
      if (isNative)
        code
          .get(result)
          .get(scale)
          .op(...SIMD.mul)
          .get(zero)
          .op(...SIMD.add)
          .set(result);
      if (size === 4)
        code
          .get(result)
          .op(...SIMD.demote)
          .set(result);
      code.get(at).i32(this.values.byteOffset).op(I32_OP.add);
      (size === 4 ? shuffle(code, result, [0, 2, 1, 2]) : code.get(result)).op(...SIMD.store);
    });
    return code.get(plain).op(...SIMD.allTrue);
  }
}
