import { ones, trailingZeros } from "../bits.ts";
import { PSW } from "../isa/psw.ts";

// Operands and results are rows of elements, each a low and a high word. `at` is the place of a low word.

export const enum IntegerOperation {
  Add,
  Sub,
  Mul,
  Div,
  Neg,
  Max,
  Min,
  And,
  Or,
  Xor,
  Not,
  Shift,
  TrailingZeros,
  LeadingOne,
  Ones,
}

export const WORD = 2 ** 32;

/** A 64-bit element as a number; NaN if that would not be exact. */
export function longNumber(words: Int32Array, at: number): number {
  const value = words[at + 1] * WORD + (words[at] >>> 0);
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : NaN;
}

/** `value` is a safe integer. */
export function setLong(words: Int32Array, at: number, value: number): void {
  words[at] = value;
  words[at + 1] = Math.floor(value / WORD);
}

/** Signed. */
export const longBits = (words: Int32Array, at: number): bigint =>
  (BigInt(words[at + 1]) << 32n) | BigInt(words[at] >>> 0);

export function setLongBits(words: Int32Array, at: number, bits: bigint): void {
  words[at] = Number(BigInt.asIntN(32, bits));
  words[at + 1] = Number(BigInt.asIntN(32, bits >> 32n));
}

/** Negative, zero or positive as x is less than, equal to or more than y. */
export function integerOrder(size: number, x: Int32Array, at: number, y: Int32Array, yAt: number): number {
  if (size === 8) return x[at + 1] - y[yAt + 1] || (x[at] >>> 0) - (y[yAt] >>> 0);
  const unused = 32 - 8 * size;
  return (x[at] << unused) - (y[yAt] << unused);
}

/** out = x op y for one element, where `out` may be `x`. Gives the error bits. A zero divisor leaves `out`. */
export function integerElement(
  operation: IntegerOperation,
  size: number,
  out: Int32Array,
  x: Int32Array,
  at: number,
  y: Int32Array,
  yAt: number,
): number {
  if (operation === IntegerOperation.Max || operation === IntegerOperation.Min) {
    const takesY = integerOrder(size, x, at, y, yAt) < 0 === (operation === IntegerOperation.Max);
    return put(out, at, takesY ? y[yAt] : x[at], takesY ? y[yAt + 1] : x[at + 1]);
  }
  if (size < 8) return narrow(operation, 32 - 8 * size, out, at, x[at], y[yAt]);
  if (operation === IntegerOperation.Mul || operation === IntegerOperation.Div)
    return longProduct(operation === IntegerOperation.Div, out, x, at, y, yAt);
  return long(operation, out, at, x[at], x[at + 1], y[yAt], y[yAt + 1]);
}

/** Widens with the sign, or narrows and reports what does not fit. */
export function resizeInteger(from: number, to: number, out: Int32Array, x: Int32Array, at: number): number {
  const unused = 32 - 8 * Math.min(from, to);
  const value = (x[at] << unused) >> unused;
  put(out, at, value, value >> 31);
  const fits = from < to || (from === 8 ? x[at + 1] === value >> 31 : x[at] === value);
  return fits ? 0 : PSW.SIV;
}

function put(out: Int32Array, at: number, low: number, high: number): 0 {
  out[at] = low;
  out[at + 1] = high;
  return 0;
}

function narrow(
  operation: IntegerOperation,
  unused: number,
  out: Int32Array,
  at: number,
  x: number,
  y: number,
): number {
  const a = (x << unused) >> unused;
  const b = (y << unused) >> unused;
  let exact: number;
  if (operation === IntegerOperation.Add) exact = a + b;
  else if (operation === IntegerOperation.Sub) exact = a - b;
  else if (operation === IntegerOperation.Mul) exact = a * b;
  else if (operation === IntegerOperation.Neg) exact = -a;
  else if (b === 0) return PSW.SDZ;
  else exact = Math.trunc(a / b);
  // A product may have been rounded, but only if it is far too large anyway.
  out[at] = operation === IntegerOperation.Mul ? Math.imul(a, b) : exact;
  return (out[at] << unused) >> unused === exact ? 0 : PSW.SIV;
}

function longProduct(
  divides: boolean,
  out: Int32Array,
  x: Int32Array,
  at: number,
  y: Int32Array,
  yAt: number,
): number {
  const a = longNumber(x, at);
  const b = longNumber(y, yAt);
  if (divides && b === 0) return PSW.SDZ;
  const quick = divides ? (a - (a % b)) / b : a * b;
  if (Math.abs(quick) <= Number.MAX_SAFE_INTEGER) {
    setLong(out, at, quick);
    return 0;
  }
  const exact = divides ? longBits(x, at) / longBits(y, yAt) : longBits(x, at) * longBits(y, yAt);
  setLongBits(out, at, exact);
  return BigInt.asIntN(64, exact) === exact ? 0 : PSW.SIV;
}

function long(
  operation: IntegerOperation,
  out: Int32Array,
  at: number,
  low: number,
  high: number,
  yLow: number,
  yHigh: number,
): number {
  switch (operation) {
    case IntegerOperation.Add: {
      const sum = high + yHigh + ((low >>> 0) + (yLow >>> 0) >= WORD ? 1 : 0);
      put(out, at, low + yLow, sum);
      return (sum | 0) === sum ? 0 : PSW.SIV;
    }
    case IntegerOperation.Sub: {
      const difference = high - yHigh - (low >>> 0 < yLow >>> 0 ? 1 : 0);
      put(out, at, low - yLow, difference);
      return (difference | 0) === difference ? 0 : PSW.SIV;
    }
    case IntegerOperation.Neg:
      return long(IntegerOperation.Sub, out, at, 0, 0, low, high);
    case IntegerOperation.And:
      return put(out, at, low & yLow, high & yHigh);
    case IntegerOperation.Or:
      return put(out, at, low | yLow, high | yHigh);
    case IntegerOperation.Xor:
      return put(out, at, low ^ yLow, high ^ yHigh);
    case IntegerOperation.Not:
      return put(out, at, ~low, ~high);
    case IntegerOperation.Shift:
      return shift(out, at, low, high, (yLow << 24) >> 24);
    case IntegerOperation.TrailingZeros:
      return put(out, at, low !== 0 ? trailingZeros(low) : 32 + trailingZeros(high), 0);
    case IntegerOperation.LeadingOne:
      return put(out, at, high !== 0 ? 63 - Math.clz32(high) : low !== 0 ? 31 - Math.clz32(low) : 64, 0);
    default:
      return put(out, at, ones(low) + ones(high), 0);
  }
}

function shift(out: Int32Array, at: number, low: number, high: number, count: number): 0 {
  if (count === 0) return put(out, at, low, high);
  if (Math.abs(count) >= 64) return put(out, at, 0, 0);
  if (count >= 32) return put(out, at, 0, low << (count - 32));
  if (count > 0) return put(out, at, low << count, (high << count) | (low >>> (32 - count)));
  if (count <= -32) return put(out, at, high >>> (-count - 32), 0);
  return put(out, at, (low >>> -count) | (high << (32 + count)), high >>> -count);
}
