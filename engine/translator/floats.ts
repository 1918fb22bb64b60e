import { NATIVE_SCALE } from "../../journal/state/row-kernels.ts";
import type { FloatOperation, FloatSize } from "../float/arithmetic.ts";
import type { FloatValue, Value } from "../semantics/values.ts";
import { F32, F64, type FunctionBuilder, I32_OP, I64_OP, type ValueType } from "../../support/wasm.ts";

/** What float code needs from the instruction around it. */
export interface FloatSurroundings {
  readonly code: FunctionBuilder;
  readonly ieee: boolean;
  push(value: Value): void;
  temporary(type: ValueType): number;
  /** Hands the instruction to the interpreter unless the condition that `test` pushes holds. */
  require(test: () => void): void;
}

// prettier-ignore
const FORMATS = {
  4: {
    type: F32, isZero: I32_OP.eqz, smallest: 2 ** -126, largest: 2 ** 127,
    eq: 0x5b, lt: 0x5d, gt: 0x5e, le: 0x5f, abs: 0x8b, neg: 0x8c, frint: 0x8f, sqrt: 0x91,
    add: 0x92, sub: 0x93, mul: 0x94, div: 0x95, toWord: 0xa8, toLong: 0xae, fromLong: 0xb4, resize: 0xbb,
    toBits: 0xbc, fromBits: 0xbe,
  },
  8: {
    type: F64, isZero: I64_OP.eqz, smallest: 2 ** -1022, largest: 2 ** 1023,
    eq: 0x61, lt: 0x63, gt: 0x64, le: 0x65, abs: 0x99, neg: 0x9a, frint: 0x9d, sqrt: 0x9f,
    add: 0xa0, sub: 0xa1, mul: 0xa2, div: 0xa3, toWord: 0xaa, toLong: 0xb0, fromLong: 0xb9, resize: 0xb6,
    toBits: 0xbd, fromBits: 0xbf,
  },
} as const;

type Format = (typeof FORMATS)[FloatSize];
type InlineOperation = FloatOperation & keyof Format;

export const hasInlineForm = (operation: FloatOperation): operation is InlineOperation =>
  operation in FORMATS[4];

/**
 * Pushes a float operation's result, for operands and results that are zero or well inside the normal
 * range. There the host's arithmetic is the machine's and raises nothing; all else is left to the interpreter.
 */
export function emitFloat(around: FloatSurroundings, { operation, size, a, b }: FloatValue): void {
  if (!hasInlineForm(operation)) throw new Error(`${operation} has no inline form`);
  const { code } = around;
  const format = FORMATS[size];
  if (operation === "fromLong") {
    around.push(a);
    code.op(format.fromLong);
    return encode(around, format);
  }
  const x = operand(around, format, a);
  const y = b === a ? x : operand(around, format, b);
  const isZero = (local: number, of: Format = format): FunctionBuilder =>
    code.get(local).float(of.type, 0).op(of.eq);
  if (operation === "eq" || operation === "lt" || operation === "le") {
    around.require(() => code.get(x).get(x).op(format.eq).get(y).get(y).op(format.eq, I32_OP.and));
    code.get(x).get(y).op(format[operation]);
    return;
  }
  if (operation === "toWord" || operation === "toLong") {
    const limit = operation === "toWord" ? 2 ** 31 : 2 ** 63;
    around.require(() => code.get(x).op(format.abs).float(format.type, limit).op(format.lt));
    code.get(x).op(format[operation]);
    return;
  }
  const target = operation === "resize" ? FORMATS[size === 4 ? 8 : 4] : format;
  const result = around.temporary(target.type);
  code.get(x);
  if (operation === "add" || operation === "sub" || operation === "mul" || operation === "div") code.get(y);
  code.op(format[operation]).set(result);
  code.get(result).op(target.abs).float(target.type, target.smallest).op(target.gt, I32_OP.eqz).openIf(true);
  around.require(() => {
    isZero(result, target);
    // These can come to zero by underflow.
    if (operation === "mul" || operation === "div" || operation === "resize") {
      isZero(x);
      if (operation === "mul") isZero(y).op(I32_OP.or);
      code.op(I32_OP.and);
    }
  });
  code.close();
  const largest = target.largest / NATIVE_SCALE;
  around.require(() => code.get(result).op(target.abs).float(target.type, largest).op(target.lt));
  code.get(result);
  encode(around, target);
}

function isBetween(code: FunctionBuilder, format: Format, local: number, least: number, most: number): void {
  code.get(local).op(format.abs).float(format.type, least).op(format.gt);
  code.get(local).op(format.abs).float(format.type, most).op(format.lt, I32_OP.and);
}

function operand(around: FloatSurroundings, format: Format, value: Value): number {
  const { code } = around;
  const local = around.temporary(format.type);
  around.push(value);
  code.op(format.fromBits).set(local);
  if (around.ieee) return local;
  around.require(() => {
    isBetween(code, format, local, NATIVE_SCALE * format.smallest, format.largest);
    around.push(value);
    code.op(format.isZero, I32_OP.or);
  });
  code
    .get(local)
    .float(format.type, 1 / NATIVE_SCALE)
    .op(format.mul)
    .set(local);
  return local;
}

function encode({ code, ieee }: FloatSurroundings, format: Format): void {
  // Adding 0 turns -0, which would be a reserved operand, into 0.
  if (!ieee) code.float(format.type, NATIVE_SCALE).op(format.mul).float(format.type, 0).op(format.add);
  code.op(format.toBits);
}
