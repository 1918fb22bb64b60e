import type { Opcode } from "../../../engine/isa/opcodes.ts";
import { FDZ, FIN, IEEE, merge, OV, RO, SDZ, SIV, UN } from "./case.ts";

// What the vector rows do, on BigInts and host numbers. It shares no code with the engine.

export interface VectorState {
  v: bigint[][];
  s: bigint[];
  /** The base of `ea` and of indexed accesses, as an offset in `page`. */
  a5: number;
  vl: number;
  vs: number;
  vm: bigint;
  psw: number;
  page: Buffer;
}

export const BITS = { b: 8, h: 16, w: 32, l: 64, s: 32, d: 64 };
const view = new DataView(new ArrayBuffer(8));

export function floatValue(bits: bigint, width: number, ieee: boolean): number {
  view.setBigUint64(0, bits);
  if (ieee) return width === 32 ? view.getFloat32(4) : view.getFloat64(0);
  const [places, bias] = width === 32 ? [23n, 129] : [52n, 1025];
  const negative = BigInt.asIntN(width, bits) < 0n;
  const exponent = Number(BigInt.asUintN(width - 1, bits) >> places);
  if (exponent === 0) return negative ? NaN : 0;
  const fraction = 1 + Number(bits % (1n << places)) / Number(1n << places);
  return (negative ? -fraction : fraction) * 2 ** (exponent - bias);
}

/** The bits of the nearest float, and the error of range if there is one. */
export function floatBits(value: number, width: number, ieee: boolean, scale = 0): [bigint, number] {
  const reserved = 1n << BigInt(width - 1);
  if (ieee) {
    if (Number.isNaN(value)) return [width === 32 ? 0x7fc00000n : 0x7ff8n << 48n, 0];
    if (width === 32) view.setFloat32(0, value);
    else view.setFloat64(0, value);
    const bits = view.getBigUint64(0) >> BigInt(64 - width);
    const size = Math.abs(floatValue(bits, width, true));
    return [bits, size === Infinity ? OV : value !== 0 && size < 2 ** (width === 32 ? -126 : -1022) ? UN : 0];
  }
  if (value === 0) return [0n, 0];
  if (!Number.isFinite(value)) return [reserved, OV];
  const [places, bias] = width === 32 ? [23, 129] : [52, 1025];
  let [fraction, exponent] = [Math.abs(value), bias - scale];
  for (; fraction >= 2; exponent++) fraction /= 2;
  for (; fraction < 1; exponent--) fraction *= 2;
  if (width === 32) fraction = Math.fround(fraction);
  const bits = (BigInt(exponent - 1) << BigInt(places)) + BigInt(fraction * 2 ** places);
  if (bits >= reserved) return [reserved, OV];
  return bits < 1n << BigInt(places) ? [0n, UN] : [value < 0 ? bits | reserved : bits, 0];
}

const ARITHMETIC = {
  add: (x, y) => x + y,
  sub: (x, y) => x - y,
  mul: (x, y) => x * y,
  div: (x, y) => x / y,
  neg: (x) => -x,
  max: (x, y) => (x < y ? y : x),
  min: (x, y) => (y < x ? y : x),
};
const RELATIONS = { eq: (x, y) => x === y, lt: (x, y) => x < y, le: (x, y) => x <= y };
const digits = (x: bigint) => BigInt.asUintN(64, x).toString(2);
const BITWISE = {
  and: (x, y) => x & y,
  or: (x, y) => x | y,
  xor: (x, y) => x ^ y,
  not: (x) => ~x,
  shf: (x, y) => x << BigInt.asIntN(8, y),
  tzc: (x) => BigInt(x === 0n ? 64 : digits(x).length - 1 - digits(x).lastIndexOf("1")),
  lop: (x) => BigInt(x === 0n ? 64 : digits(x).length - 1),
  plc: (x) => BigInt(digits(x).replaceAll("0", "").length),
};
const REDUCTIONS = { sum: "add", prod: "mul", max: "max", min: "min", all: "and", any: "or", parity: "xor" };

/** The result's bits, undefined for none, and the errors. */
type Outcome = [bigint | undefined, number];

const fitted = (exact: bigint, width: number): Outcome => [
  exact,
  BigInt.asIntN(width, exact) === exact ? 0 : SIV,
];

function floatElement(name: string, width: number, ieee: boolean, x: number, y: number): Outcome {
  const failed = (errors: number): Outcome => [floatBits(NaN, width, ieee)[0], errors];
  if (name in RELATIONS) return [BigInt(RELATIONS[name](x, y)), Number.isNaN(x) || Number.isNaN(y) ? RO : 0];
  if (Number.isNaN(x) || Number.isNaN(y)) return failed(RO);
  if (name === "sqrt" && x < 0) return failed(FIN);
  const value = { ...ARITHMETIC, sqrt: Math.sqrt, frint: Math.trunc, cvt: (x) => x }[name](x, y);
  const [bits, errors] = floatBits(value, width, ieee);
  if (name === "div" && y === 0) return [bits, FDZ];
  // The smallest native doubles have more bits than the host's.
  if (!ieee && /mul|div/.test(name) && value !== 0 && Math.abs(value) < 2 ** -1022)
    return floatBits(ARITHMETIC[name](x * 16, y), width, false, 4);
  if (!Number.isFinite(x) || !Number.isFinite(y)) return [bits, Number.isNaN(value) ? RO : 0];
  if (/mul|div/.test(name) && value === 0 && x !== 0 && y !== 0) return [bits, UN];
  return [bits, /neg|max|min/.test(name) ? 0 : errors];
}

function convert(from: string, to: string, ieee: boolean, bits: bigint): Outcome {
  if (/[sd]/.test(from)) {
    const x = floatValue(bits, BITS[from], ieee);
    if (/[sd]/.test(to)) return floatElement("cvt", BITS[to], ieee, x, x);
    return Number.isFinite(x) ? fitted(BigInt(Math.trunc(x)), BITS[to]) : [0n, Number.isNaN(x) ? RO : SIV];
  }
  const integer = BigInt.asIntN(BITS[from], bits);
  return /[sd]/.test(to) ? floatBits(Number(integer), BITS[to], ieee) : fitted(integer, BITS[to]);
}

function element(name: string, type: string, ieee: boolean, x: bigint, y: bigint): Outcome {
  const width = BITS[type];
  if (name.startsWith("cvt")) return convert(name[3], type, ieee, x);
  if (/[sd]/.test(type))
    return floatElement(name, width, ieee, floatValue(x, width, ieee), floatValue(y, width, ieee));
  if (name in BITWISE) return [BITWISE[name](x, y), 0];
  const [a, b] = [BigInt.asIntN(width, x), BigInt.asIntN(width, y)];
  if (name in RELATIONS) return [BigInt(RELATIONS[name](a, b)), 0];
  return name === "div" && b === 0n ? [undefined, SDZ] : fitted(ARITHMETIC[name](a, b), width);
}

/** The state after `row`, with these register numbers in its fields. */
export function vectorModel(row: Opcode, fields: Record<string, number>, before: VectorState): VectorState {
  const after = {
    ...before,
    v: before.v.map((v) => [...v]),
    s: [...before.s],
    page: Buffer.from(before.page),
  };
  const [name, ...suffixes] = row.mnemonic.split(".");
  const type = suffixes[0] in BITS ? suffixes[0] : "l";
  const width = BITS[type];
  const { j, k } = fields;
  const forms = row.operandList;
  const operand = (form: string, n: number) =>
    form[0] === "V" ? before.v[fields[form[1]]][n] : before.s[fields[form[1]]];
  const bit = (n: number) => ((before.vm >> BigInt(n)) & 1n) === 1n;
  const agrees = (n: number) => bit(n) === (suffixes.at(-1) === "t");
  const all = Array.from({ length: before.vl }, (_, n) => n);
  const chosen = row.prefix !== 0 && /^[tf]$/.test(suffixes.at(-1)) ? all.filter(agrees) : all;
  const address = (n: number) =>
    before.a5 + (name.endsWith("vi") ? Number(BigInt.asIntN(32, before.v[j][n])) : n * before.vs);
  const put = (n: number, value: bigint) => (after.v[k][n] = merge(before.v[k][n], value, width));
  const compute = (operation: string, x: bigint, y: bigint) => {
    const [value, errors] = element(operation, type, (before.psw & IEEE) !== 0, x, y);
    after.psw |= errors;
    return value;
  };

  if (name.startsWith("ld"))
    for (const n of chosen)
      put(n, BigInt(`0x${before.page.toString("hex", address(n), address(n) + width / 8)}`));
  else if (name.startsWith("st"))
    for (const n of chosen)
      after.page.write(
        operand(forms[0], n)
          .toString(16)
          .padStart(16, "0")
          .slice(-width / 4),
        address(n),
        "hex",
      );
  else if (name === "mov" && forms[0] === "Vi") after.s[k] = operand("Vi", Number(before.s[j] & 127n));
  else if (name === "mov") put(Number(before.s[j] & 127n), operand("Si", 0));
  else if (name === "cprs") all.filter(agrees).forEach((n, place) => put(place, before.v[j][n]));
  else if (name === "xpnd") chosen.forEach((n, place) => put(n, before.v[j][place]));
  else if (name === "mask") for (const n of all) put(n, operand(forms[Number(agrees(n))], n));
  else if (name === "merg") {
    const used = [0, 0];
    for (const n of all) put(n, operand(forms[Number(agrees(n))], used[Number(agrees(n))]++));
  } else if (name in REDUCTIONS)
    for (const n of chosen)
      after.s[k] = merge(after.s[k], compute(REDUCTIONS[name], after.s[k], before.v[k][n]), width);
  else if (name in RELATIONS) {
    if (before.vl > 0) after.vm = BigInt.asUintN(before.vl, before.vm);
    for (const n of chosen)
      after.vm =
        (after.vm & ~(1n << BigInt(n))) | (compute(name, operand(forms[0], n), before.v[k][n]) << BigInt(n));
  } else {
    const [x, y] = row.operands === "Sj,Vk" ? ["Vk", "Sj"] : [forms[0], forms.at(-2)];
    for (const n of chosen) put(n, compute(name, operand(x, n), operand(y, n)) ?? before.v[k][n]);
  }
  return after;
}
