import { largestPlain, NATIVE_SCALE, smallestPlain } from "../../journal/state/row-kernels.ts";
import { VECTOR_ELEMENTS } from "../../journal/state/vectors.ts";
import { floatOperation, type FloatOperation, type FloatSize } from "../float/arithmetic.ts";
import { longBits, longNumber, setLong, setLongBits } from "./integers.ts";

// Elements well inside the format's range are computed as host numbers, a whole row at a time. Any other
// becomes NaN on the way, and `floatOperation` then does that element again from its bits.

/** Elements, each a low and a high word, and the same bytes as host floats. */
export class Row {
  readonly words: Int32Array;
  readonly singles: Float32Array;
  readonly doubles: Float64Array;

  constructor(words: Int32Array) {
    this.words = words;
    this.singles = new Float32Array(words.buffer, words.byteOffset, words.length);
    this.doubles = new Float64Array(words.buffer, words.byteOffset, words.length / 2);
  }
}

/** What a computation works on. The rows have `count` elements. */
export interface Workspace {
  readonly x: Row;
  readonly y: Row;
  readonly out: Row;
  count: number;
  ieee: boolean;
  /** Cleared when an element needs more than host arithmetic. */
  isPlain: boolean;
}

const [LEFT, RIGHT, RESULTS] = [0, 1, 2].map(() => new Float64Array(VECTOR_ELEMENTS));

function decode(
  row: Row,
  size: number,
  space: Workspace,
  into: Float64Array,
  count: number = space.count,
): Float64Array {
  const { singles, doubles } = row;
  if (size === 4) for (let n = 0; n < count; n++) into[n] = singles[2 * n];
  const readings = size === 4 ? into : doubles;
  if (space.ieee) return readings;
  const least = smallestPlain(size);
  for (let n = 0; n < count; n++) {
    const reading = readings[n];
    const magnitude = Math.abs(reading);
    if (magnitude >= least && magnitude < Infinity) into[n] = reading / NATIVE_SCALE;
    else into[n] = Object.is(reading, 0) ? 0 : NaN;
  }
  return into;
}

function calculate(operation: FloatOperation, a: Float64Array, b: Float64Array, count: number): void {
  const results = RESULTS;
  if (operation === "add") for (let n = 0; n < count; n++) results[n] = a[n] + b[n];
  else if (operation === "sub") for (let n = 0; n < count; n++) results[n] = a[n] - b[n];
  else if (operation === "mul") for (let n = 0; n < count; n++) results[n] = a[n] * b[n];
  else if (operation === "div") for (let n = 0; n < count; n++) results[n] = a[n] / b[n];
  else if (operation === "neg") for (let n = 0; n < count; n++) results[n] = -a[n];
  else if (operation === "sqrt") for (let n = 0; n < count; n++) results[n] = Math.sqrt(a[n]);
  else if (operation === "frint") for (let n = 0; n < count; n++) results[n] = Math.trunc(a[n]);
  else results.set(a);
}

function bitsOf({ words }: Row, n: number, size: number): bigint {
  return BigInt.asUintN(8 * size, longBits(words, 2 * n));
}

/** Does element `n` the slow way, and gives its error bits. */
function exactly(
  operation: FloatOperation,
  size: FloatSize,
  { x, y, out, ieee }: Workspace,
  n: number,
): number {
  const a = bitsOf(x, n, operation === "fromLong" ? 8 : size);
  const { bits, errors } = floatOperation(operation, size, ieee, a, bitsOf(y, n, size));
  setLongBits(out.words, 2 * n, bits);
  return errors;
}

/** out = x op y, for any operation that gives a float. `size` is as for `floatOperation`. */
export function floatRow(
  operation: FloatOperation,
  size: FloatSize,
  resultSize: number,
  space: Workspace,
): number {
  const { x, y, count, ieee } = space;
  const { singles, doubles } = space.out;
  const scales = operation === "mul" || operation === "div";
  if (operation === "fromLong") for (let n = 0; n < count; n++) LEFT[n] = longNumber(x.words, 2 * n);
  const a = operation === "fromLong" ? LEFT : decode(x, size, space, LEFT);
  const b = scales || operation === "add" || operation === "sub" ? decode(y, size, space, RIGHT) : a;
  calculate(operation, a, b, count);
  const [least, most, scale] = [smallestPlain(resultSize), largestPlain(resultSize), ieee ? 1 : NATIVE_SCALE];
  let errors = 0;
  for (let n = 0; n < count; n++) {
    let value = RESULTS[n];
    const magnitude = Math.abs(value);
    if (!(magnitude >= least && magnitude <= most)) {
      const isTrueZero = value === 0 && (!scales || a[n] === 0 || b[n] === 0);
      if (!isTrueZero) {
        space.isPlain = false;
        errors |= exactly(operation, size, space, n);
        continue;
      }
      if (!ieee) value = 0;
    }
    if (resultSize === 8) doubles[n] = value * scale;
    else singles[2 * n] = value * scale;
  }
  return errors;
}

export function truncateRow(size: FloatSize, resultSize: number, space: Workspace): number {
  const a = decode(space.x, size, space, LEFT);
  const limit = resultSize === 8 ? Number.MAX_SAFE_INTEGER : 2 ** 31;
  let errors = 0;
  for (let n = 0; n < space.count; n++)
    if (Math.abs(a[n]) < limit) setLong(space.out.words, 2 * n, Math.trunc(a[n]));
    else errors |= exactly(resultSize === 8 ? "toLong" : "toWord", size, space, n);
  return errors;
}

/** Leaves 1 or 0 in the low words of `out`. */
export function compareRow(operation: "eq" | "lt" | "le", size: FloatSize, space: Workspace): number {
  const [a, b] = [decode(space.x, size, space, LEFT), decode(space.y, size, space, RIGHT)];
  const { words } = space.out;
  const [ifLess, ifEqual] = [Number(operation !== "eq"), Number(operation !== "lt")];
  let errors = 0;
  for (let n = 0; n < space.count; n++)
    if (a[n] < b[n]) words[2 * n] = ifLess;
    else if (a[n] > b[n]) words[2 * n] = 0;
    else if (a[n] === b[n]) words[2 * n] = ifEqual;
    else errors |= exactly(operation, size, space, n);
  return errors;
}

export type FloatReduction = "add" | "mul" | "max" | "min";

/** Combines the first element of `x` with each of `y` in turn, into the first element of `out`. */
export function reduceRow(operation: FloatReduction, size: FloatSize, space: Workspace): number {
  const { x, y, out, count, ieee } = space;
  const seed = decode(x, size, space, LEFT, 1)[0];
  const terms = decode(y, size, space, RIGHT);
  if (operation === "add" || operation === "mul") {
    const total = accumulate(operation, size, seed, terms, count);
    const reading = ieee ? total : NATIVE_SCALE * total + 0;
    if (Number.isNaN(total)) return reduceExactly(operation, size, space);
    if (size === 8) out.doubles[0] = reading;
    else out.singles[0] = reading;
    return 0;
  }
  let [best, place] = [seed, -1];
  for (let n = 0; n < count; n++) {
    if (Number.isNaN(best) || Number.isNaN(terms[n])) return reduceExactly(operation, size, space);
    if (operation === "max" ? best < terms[n] : terms[n] < best) best = terms[(place = n)];
  }
  out.words.set(place < 0 ? x.words.subarray(0, 2) : y.words.subarray(2 * place, 2 * place + 2));
  return 0;
}

/** NaN if any partial result leaves the safe range. */
function accumulate(
  operation: "add" | "mul",
  size: number,
  total: number,
  terms: Float64Array,
  count: number,
): number {
  const [least, most, adds] = [smallestPlain(size), largestPlain(size), operation === "add"];
  for (let n = 0; n < count; n++) {
    const value = adds ? total + terms[n] : total * terms[n];
    const isTrueZero = value === 0 && (adds || total === 0 || terms[n] === 0);
    if (!isTrueZero && !(Math.abs(value) >= least && Math.abs(value) <= most)) return NaN;
    total = size === 4 ? Math.fround(value) : value;
  }
  return total;
}

function reduceExactly(
  operation: FloatReduction,
  size: FloatSize,
  { x, y, out, count, ieee }: Workspace,
): number {
  let total = bitsOf(x, 0, size);
  let errors = 0;
  for (let n = 0; n < count; n++) {
    const term = bitsOf(y, n, size);
    if (operation === "max" || operation === "min") {
      const [a, b] = operation === "max" ? [total, term] : [term, total];
      const order = floatOperation("lt", size, ieee, a, b);
      if (order.bits !== 0n) total = term;
      if (order.errors === 0) continue;
    }
    // A reserved operand spoils a maximum or a minimum just as it does a sum.
    const result = floatOperation(operation === "mul" ? "mul" : "add", size, ieee, total, term);
    total = result.bits;
    errors |= result.errors;
  }
  setLongBits(out.words, 0, total);
  return errors;
}
