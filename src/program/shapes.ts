// The dimensions of an array, which debug data describes as arrays of arrays.
import { type ArrayType, type Bound, plain, type Type } from "./types.ts";

/** A bound is absent if it is unknown, or is only known in a call. C's arrays have no `lower`. */
export interface Dimension {
  readonly lower?: number;
  readonly count?: number;
}

/** A C array has one dimension, and a string has none. */
export interface Shape {
  /** In the order of their subscripts, of which the first varies fastest. */
  readonly dimensions: readonly Dimension[];
  readonly element: Type;
}

/** One for each dimension, in the order of their subscripts. */
export function levelsOf(whole: Type): ArrayType[] {
  const type = plain(whole);
  if (type.kind !== "array" || type.string) return [];
  return type.columnMajor ? [...levelsOf(type.element), type] : [type];
}

export function shapeOf(type: Type): Shape {
  const levels = levelsOf(type);
  const known = (bound: Bound | undefined): number | undefined =>
    typeof bound === "number" ? bound : undefined;
  return {
    dimensions: levels.map(({ lower, count }) => ({ lower: known(lower), count: known(count) })),
    element: levels[0]?.element ?? type,
  };
}

/** Old programs declare an argument `x(1)` or `x(m,1)`, and mean `*`. */
export function asAssumedSize(type: Type): Type {
  const isOpen = type.kind === "array" && !type.string && type.lower !== undefined && type.count === 1;
  return isOpen ? { ...type, count: undefined } : type;
}

export function typeOfShape({ dimensions, element }: Shape): Type {
  return dimensions.reduce<Type>(
    (inner, bounds, index) => ({ kind: "array", element: inner, ...bounds, columnMajor: index > 0 }),
    element,
  );
}

/** `[3]` or `(3,2)`, for the element that has `index` others before it in memory. */
export function elementName({ dimensions }: Shape, index: number): string {
  if (dimensions[0].lower === undefined) return `[${index}]`;
  const subscripts = dimensions.map(({ lower = 1, count = Infinity }, at) => {
    const subscript = lower + (at === dimensions.length - 1 ? index : index % count);
    index = Math.floor(index / count);
    return subscript;
  });
  return `(${subscripts.join(",")})`;
}
