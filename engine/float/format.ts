export type FloatSize = 4 | 8;

/**
 * `fraction` x 2^`exponent`, where 1 <= |fraction| < 2, or it is 0, or NaN for the reserved operand.
 * The smallest native doubles would lose bits as plain numbers; in this form they do not.
 */
export interface Scaled {
  fraction: number;
  exponent: number;
}

/** Native exponents run from 1 - bias to `top` - bias. */
const NATIVE = { 4: { bias: 129, top: 0xff }, 8: { bias: 1025, top: 0x7ff } } as const;
const HOST_BIAS = 1023;
const SIGN = 0x80000000;
const HIGH_FRACTION = 0xfffff;

export const RESERVED_OPERAND: Readonly<Record<FloatSize, bigint>> = { 4: 1n << 31n, 8: 1n << 63n };
export const QUIET_NAN: Readonly<Record<FloatSize, bigint>> = { 4: 0x7fc00000n, 8: 0x7ff8000000000000n };

const scratch = new DataView(new ArrayBuffer(8));

/** Exact for -1022 to 1023, which `2 ** n` does not promise. */
function powerOfTwo(exponent: number): number {
  scratch.setUint32(0, (exponent + HOST_BIAS) << 20);
  scratch.setUint32(4, 0);
  return scratch.getFloat64(0);
}

/** The nearest host number. Two steps, of which the first is exact, reach the denormals. */
export function unscale(fraction: number, exponent: number): number {
  const half = exponent >> 1;
  return fraction * powerOfTwo(half) * powerOfTwo(exponent - half);
}

export function unpackNative(bits: bigint, size: FloatSize): Scaled {
  if (size === 4) scratch.setUint32(0, Number(bits & 0xffffffffn));
  else scratch.setBigUint64(0, bits);
  const high = scratch.getInt32(0);
  const field = (high & ~SIGN) >>> (size === 4 ? 23 : 20);
  if (field === 0) return { fraction: high < 0 ? NaN : 0, exponent: 0 };
  scratch.setUint32(0, size === 4 ? (high & 0x807fffff) | 0x3f800000 : (high & 0x800fffff) | 0x3ff00000);
  const fraction = size === 4 ? scratch.getFloat32(0) : scratch.getFloat64(0);
  return { fraction, exponent: field - NATIVE[size].bias };
}

/** Rounds `value` x 2^`exponent`, for any finite value, to nearest even. */
export function packNative(
  value: number,
  exponent: number,
  size: FloatSize,
): bigint | "overflow" | "underflow" {
  if (value === 0) return 0n;
  if (Math.abs(value) < 1e-300) return packNative(value * powerOfTwo(128), exponent - 128, size);
  scratch.setFloat64(0, value);
  const high = scratch.getUint32(0);
  let field = ((high & ~SIGN) >>> 20) - HOST_BIAS + exponent + NATIVE[size].bias;
  let singleFraction = 0;
  if (size === 4) {
    scratch.setUint32(0, (high & HIGH_FRACTION) | 0x3ff00000);
    const rounded = Math.fround(scratch.getFloat64(0));
    if (rounded === 2) field++;
    else singleFraction = (rounded - 1) * 0x800000;
  }
  if (field > NATIVE[size].top) return "overflow";
  if (field < 1) return "underflow";
  if (size === 4) return BigInt(((high & SIGN) | (field << 23) | singleFraction) >>> 0);
  scratch.setUint32(0, (high & (SIGN | HIGH_FRACTION)) | (field << 20));
  return scratch.getBigUint64(0);
}

/** The native reserved operand gives NaN. Native doubles below 2^-1022 are rounded to a host denormal. */
export function decodeFloat(bits: bigint, size: FloatSize, ieee: boolean): number {
  if (!ieee) {
    const { fraction, exponent } = unpackNative(bits, size);
    return unscale(fraction, exponent);
  }
  scratch.setBigUint64(0, bits);
  return size === 4 ? scratch.getFloat32(4) : scratch.getFloat64(0);
}

/** Rounds to nearest even. In native format, NaN and what is too large become the reserved operand. */
export function encodeFloat(value: number, size: FloatSize, ieee: boolean): bigint {
  if (!ieee) {
    const packed = Number.isFinite(value) ? packNative(value, 0, size) : "overflow";
    return packed === "overflow" ? RESERVED_OPERAND[size] : packed === "underflow" ? 0n : packed;
  }
  if (Number.isNaN(value)) return QUIET_NAN[size];
  if (size === 4) scratch.setFloat32(0, value);
  else scratch.setFloat64(0, value);
  return size === 4 ? BigInt(scratch.getUint32(0)) : scratch.getBigUint64(0);
}
