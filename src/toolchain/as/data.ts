// `ds.X` (values) and `bs.X` (space).
import type { FloatSize } from "../../../engine/float/format.ts";
import { parseCount, parseExpression, requireCount } from "./expression.ts";
import type { Expression } from "./model.ts";
import { acceptFloat } from "./operands.ts";
import { fitsData, storeInteger } from "./subsection.ts";
import type { Unit } from "./unit.ts";

export const DATA_SIZES: Readonly<Record<string, number>> = { b: 1, h: 2, w: 4, l: 8, s: 4, d: 8 };

const LARGEST_COUNT = 0x7fffffff;
const MOST_FIXUPS = 1 << 22;

/** A whole item that is a decimal integer: under `ds.s` and `ds.d` it means that number, not those bits. */
const WHOLE_NUMBER = /[-+]?[1-9]\d*(?=[ \t\r]*(?:[,;)\n]|$))/y;

function parseValue(unit: Unit, suffix: string): Expression {
  const { scanner } = unit;
  if (suffix !== "s" && suffix !== "d") return parseExpression(unit);
  const at = scanner.offset;
  const literal = acceptFloat(scanner) ?? scanner.match(WHOLE_NUMBER);
  return literal === undefined
    ? parseExpression(unit)
    : unit.floatBits(literal, DATA_SIZES[suffix] as FloatSize, at);
}

function addString(unit: Unit): void {
  const at = unit.scanner.offset;
  const text = unit.scanner.quoted();
  unit.requireContents(at);
  const offset = unit.reserveData(text.length, at);
  const { bytes } = unit.current;
  for (let index = 0; index < text.length; index++) bytes[offset + index] = text.charCodeAt(index);
}

function addValues(unit: Unit, value: Expression, size: number, count: number, at: number): void {
  const first = unit.current.here();
  const offset = unit.reserveData(size * count, at);
  if (value === 0n || count === 0) return;
  unit.requireContents(at);
  if (typeof value === "bigint") {
    if (!fitsData(value, size)) unit.fail(`${value} does not fit in ${8 * size} bits`, at);
    const { bytes } = unit.current;
    storeInteger(bytes, offset, size, value);
    for (let done = size; done < size * count; done *= 2) {
      bytes.copyWithin(offset + done, offset, offset + Math.min(done, size * count - done));
    }
    return;
  }
  if (unit.fixups.length + count > MOST_FIXUPS) unit.fail(`more than ${MOST_FIXUPS} addresses in data`, at);
  for (let index = 0; index < count; index++) {
    unit.fixups.push({ place: { ...first, offset: first.offset + index * size }, size, value, at });
  }
}

function addItem(unit: Unit, suffix: string): void {
  const { scanner } = unit;
  if (suffix === "b" && scanner.peek() === '"') return addString(unit);
  const at = scanner.offset;
  let value = parseValue(unit, suffix);
  let count = 1;
  if (scanner.accept("(")) {
    count = requireCount(unit, value, LARGEST_COUNT, at);
    value = parseValue(unit, suffix);
    scanner.expect(")");
  }
  addValues(unit, value, DATA_SIZES[suffix], count, at);
}

export function defineData(unit: Unit, suffix: string): void {
  do addItem(unit, suffix);
  while (unit.scanner.accept(","));
}

export function reserveSpace(unit: Unit, suffix: string): void {
  const at = unit.scanner.offset;
  unit.reserveData(parseCount(unit, LARGEST_COUNT) * DATA_SIZES[suffix], at);
}
