import type { FloatOperation, FloatSize } from "../float/arithmetic.ts";
import { PSW } from "../isa/psw.ts";
import { type Description, type Operands, SUFFIX_SIZES } from "./operands.ts";
import { binary, type BinaryOp, constant, type FloatValue, high, isZero, low, ONE, pair } from "./values.ts";
import { select, signExtend, type Value, widen, ZERO } from "./values.ts";

/** Moves a narrow integer to the top of a word, where 32-bit carries and comparisons are its own. */
const atTop = (value: Value, size: number): Value =>
  size >= 4 ? value : binary("shl", value, 32 - 8 * size);
const differs = (a: Value, b: Value | number): Value => binary("xor", binary("eq", a, b), 1);
const zeroOf = (size: number): Value => (size === 8 ? pair(ZERO, ZERO) : ZERO);

function mostNegative(size: number): Value {
  return size === 8 ? pair(constant(1 << 31), ZERO) : constant(-1 << (8 * size - 1));
}

function addOrSubtract(o: Operands, op: "add" | "sub", left: Value, right: Value): void {
  const result = binary(op, left, right);
  const [a, b] = [atTop(left, o.size), atTop(right, o.size)];
  const top = o.size >= 4 ? result : binary(op, a, b);
  const carry = op === "add" ? binary("ltu", top, a) : binary("leu", b, a);
  const wentBack = op === "add" ? binary("lt", top, a) : binary("lt", a, top);
  o.result(result);
  o.report(carry, binary("xor", wentBack, binary("lt", b, 0)));
}

function multiply(o: Operands): void {
  const [a, b] = [signExtend(o.old(), o.size), signExtend(o.source(), o.size)];
  const product = binary("mul", widen(a), widen(b));
  o.result(product);
  if (o.size < 8) return o.report(undefined, differs(product, widen(signExtend(low(product), o.size))));
  const isMinusOne = binary("eq", a, -1);
  const divisor = select(binary("or", isZero(a), isMinusOne), widen(ONE), a);
  const lost = binary("and", differs(a, 0), differs(binary("div", product, divisor), b));
  o.report(undefined, select(isMinusOne, binary("eq", b, mostNegative(8)), lost));
}

function divide(o: Operands): void {
  const [a, b] = [signExtend(o.old(), o.size), signExtend(o.source(), o.size)];
  if (!o.effects.usually(differs(b, 0))) return o.effects.raise(constant(o.flags.divideByZero));
  const isMinusOne = binary("eq", b, -1);
  const fits = select(isMinusOne, differs(a, mostNegative(o.size)), ONE);
  if (o.effects.usually(fits)) o.result(binary("div", a, b));
  else o.effects.raise(constant(o.flags.overflow));
}

function shift(o: Operands): void {
  const width = 8 * o.size;
  const count = signExtend(o.source(4), 1);
  const back = binary("sub", ZERO, count);
  const shifted = (op: "shl" | "shr", by: Value): Value =>
    select(binary("lt", by, width), binary(op, o.old(), o.size === 8 ? pair(ZERO, by) : by), zeroOf(o.size));
  o.result(select(binary("lt", count, 0), shifted("shr", back), shifted("shl", count)));
}

/** Does a float operation, and raises whatever it raises. `resultSize` 0 is a truth value. */
function float(
  o: Operands,
  operation: FloatOperation,
  size: number,
  resultSize: number,
  a: Value,
  b = a,
): Value {
  const value: FloatValue = { op: "float", wide: resultSize === 8, operation, size: size as FloatSize, a, b };
  const errors: Value = { op: "floatErrors", wide: false, a: value };
  if (o.effects.usually(isZero(errors))) return value;
  const hasCode = !o.effects.usually(isZero(binary("and", errors, PSW.FIN)));
  o.effects.raise(errors, hasCode ? PSW.IEC : 0);
  return value;
}

function arithmetic(operation: FloatOperation, integer: Description): Description {
  return (o) => (o.isFloat ? o.result(float(o, operation, o.size, o.size, o.old(), o.source())) : integer(o));
}

function compare(op: BinaryOp): Description {
  return (o) =>
    o.report(
      o.isFloat
        ? float(o, op as FloatOperation, o.size, 0, o.source(), o.old())
        : binary(op, atTop(o.source(), o.size), atTop(o.old(), o.size)),
    );
}

function logic(op: BinaryOp): Description {
  return (o) => {
    const size = o.isImmediate ? 4 : o.size;
    o.result(binary(op, o.old(size), o.source(size)), size);
  };
}

function convert(o: Operands): void {
  const from = o.name.slice(-1);
  const size = SUFFIX_SIZES[from];
  const value = o.source(size);
  if (from === "s" || from === "d") {
    const operation = o.isFloat ? "resize" : o.size === 8 ? "toLong" : "toWord";
    o.result(float(o, operation, size, o.size, value));
  } else if (o.isFloat) o.result(float(o, "fromLong", o.size, o.size, widen(value)));
  else if (size < o.size) o.result(o.size === 8 ? widen(value) : signExtend(value, size));
  else {
    o.result(value);
    const kept = signExtend(low(value), o.size);
    o.report(undefined, size === 8 ? differs(high(value), high(widen(kept))) : differs(value, kept));
  }
}

const inPlace: Description = (o) => o.result(float(o, o.name as FloatOperation, o.size, o.size, o.old()));
const fromSource: Description = (o) =>
  o.result(float(o, o.name as FloatOperation, o.size, o.size, o.source()));

function countBits(op: "ctz" | "popcnt"): Description {
  return (o) => o.result(pair(ZERO, { op, wide: false, a: o.source() }));
}

function leadingOne(o: Operands): void {
  const position = binary("sub", constant(63), { op: "clz", wide: false, a: o.source() });
  o.result(pair(ZERO, select(isZero(o.source()), constant(64), position)));
}

export const ARITHMETIC: Readonly<Record<string, Description>> = {
  add: arithmetic("add", (o) => addOrSubtract(o, "add", o.old(), o.source())),
  sub: arithmetic("sub", (o) => addOrSubtract(o, "sub", o.old(), o.source())),
  mul: arithmetic("mul", multiply),
  div: arithmetic("div", divide),
  neg: (o) => (o.isFloat ? fromSource(o) : addOrSubtract(o, "sub", zeroOf(o.size), o.source())),
  eq: compare("eq"),
  lt: compare("lt"),
  le: compare("le"),
  ltu: compare("ltu"),
  leu: compare("leu"),
  and: logic("and"),
  or: logic("or"),
  xor: logic("xor"),
  not: (o) => o.result(binary("xor", o.source(), -1)),
  shf: shift,
  cvtb: convert,
  cvth: convert,
  cvtw: convert,
  cvtl: convert,
  cvts: convert,
  cvtd: convert,
  frint: fromSource,
  sqrt: inPlace,
  sin: inPlace,
  cos: inPlace,
  exp: inPlace,
  ln: inPlace,
  atan: inPlace,
  tzc: countBits("ctz"),
  plc: countBits("popcnt"),
  lop: leadingOne,
};
