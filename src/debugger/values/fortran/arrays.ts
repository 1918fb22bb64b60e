// Elements, sections and substrings, and what can be asked about an array.
import { UserError } from "../../../../support/errors.ts";
import { type Dimension, shapeOf, typeOfShape } from "../../../program/shapes.ts";
import { sizeOf } from "../../../program/types.ts";
import { bytesOf, fromInteger, held, integerOf, partOf, placeOf, type Value } from "../value.ts";
import { wrongArguments } from "./intrinsics.ts";
import { characterType, INTEGER, sortOf, typeName } from "./types.ts";

export interface Range {
  readonly first?: number;
  readonly last?: number;
  readonly step?: number;
}

/** A section that is not in one piece is copied. */
const MOST_GATHERED = 1 << 20;

function checkBounds(name: string, { lower = 0, count }: Dimension, subscript: number, place: string): void {
  if (subscript >= lower && subscript < lower + (count ?? Infinity)) return;
  const upper = count === undefined ? "*" : lower + count - 1;
  throw new UserError(
    `subscript ${subscript} is out of bounds: ${place}${name} runs from ${lower} to ${upper}`,
  );
}

/** One element, or a section if any subscript is a range. A section's subscripts start where its ranges do. */
export function subscripted(name: string, array: Value, subscripts: readonly (number | Range)[]): Value {
  const { dimensions, element } = shapeOf(array.type);
  const { view } = array;
  if (subscripts.length !== dimensions.length) {
    const wanted = dimensions.length === 1 ? "1 subscript" : `${dimensions.length} subscripts`;
    throw new UserError(`${name} takes ${wanted}, not ${subscripts.length}: it is ${typeName(array.type)}`);
  }
  const size = sizeOf(element) ?? 0;
  const kept: { lower: number; count: number; stride: number }[] = [];
  let [start, stride] = [0, size];
  dimensions.forEach((dimension, index) => {
    const { lower = 0, count } = dimension;
    const subscript = subscripts[index];
    const place = dimensions.length > 1 ? `dimension ${index + 1} of ` : "";
    const range: Range = typeof subscript === "number" ? { first: subscript, last: subscript } : subscript;
    const { first = lower, last = count === undefined ? undefined : lower + count - 1, step = 1 } = range;
    if (last === undefined)
      throw new UserError(`the end of ${place}${name} is not known; give one, as in 1:10`);
    if (step === 0 && !view.isDry) throw new UserError("the step of a section cannot be 0");
    const length = view.isDry ? 1 : Math.max(Math.floor((last - first) / step) + 1, 0);
    if (length > 0 && !view.isDry) {
      for (const end of [first, first + (length - 1) * step]) checkBounds(name, dimension, end, place);
      start += (first - lower) * stride;
    }
    if (typeof subscript !== "number")
      kept.push({ lower: step === 1 ? first : 1, count: length, stride: step * stride });
    stride *= count ?? 1;
  });
  if (start >= 2 ** 32) throw new UserError(`that element of ${name} lies past the end of memory`);
  const type = typeOfShape({ dimensions: kept.map(({ lower, count }) => ({ lower, count })), element });
  let [total, isOnePiece] = [1, true];
  for (const { count, stride } of kept) {
    isOnePiece &&= count === 1 || stride === total * size;
    total *= count;
  }
  if (isOnePiece || total === 0) return partOf(array, type, start);
  if (total > MOST_GATHERED) throw new UserError(`a section of ${total} scattered elements is too large`);
  const offsets = kept.reduce(
    (inner, { count, stride }) =>
      Array.from({ length: count }, (_, at) => inner.map((each) => each + at * stride)).flat(),
    [start],
  );
  return held(view, type, Buffer.concat(offsets.map((offset) => bytesOf(array, offset, size))));
}

export function substring(name: string, text: Value, range: Range): Value {
  if (text.view.isDry) return text;
  const length = sizeOf(text.type) ?? 0;
  const { first = 1, last = length } = range;
  if (last < first) return partOf(text, characterType(0), 0);
  if (first < 1 || last > length)
    throw new UserError(`substring ${first}:${last} is out of bounds: ${name} runs from 1 to ${length}`);
  return partOf(text, characterType(last - first + 1), first - 1);
}

export const INQUIRIES: ReadonlySet<string> = new Set(["loc", "sizeof", "size", "lbound", "ubound"]);

function answer(name: string, [subject, which, ...rest]: readonly Value[]): number | undefined {
  if (!subject || rest.length > 0) return undefined;
  if (name === "loc") return which ? undefined : placeOf(subject)?.address;
  if (name === "sizeof") return which ? undefined : sizeOf(subject.type);
  const { dimensions } = shapeOf(subject.type);
  if (dimensions.length === 0 || (which && sortOf(which.type) !== "integer")) return undefined;
  if (subject.view.isDry) return 0;
  if (!which && name === "size")
    return dimensions.at(-1)!.count === undefined
      ? undefined
      : dimensions.reduce((all, { count }) => all * count!, 1);
  if (!which && dimensions.length > 1) throw new UserError(`say which dimension, as in ${name}(a,1)`);
  const dimension: Dimension | undefined = dimensions[which ? Number(integerOf(which)) - 1 : 0];
  if (!dimension) throw new UserError(`${typeName(subject.type)} has no dimension ${integerOf(which)}`);
  const { lower = 0, count } = dimension;
  if (name === "lbound") return lower;
  return count === undefined || name === "size" ? count : lower + count - 1;
}

export function inquire(name: string, values: readonly Value[]): Value {
  const number = answer(name, values);
  if (number === undefined)
    throw wrongArguments(
      name,
      values.map(({ type }) => type),
    );
  return fromInteger(values[0].view, INTEGER, BigInt(number));
}
