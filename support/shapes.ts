// Checks that parsed JSON has the shape that its type promises.

export type Shape = (value: unknown) => boolean;

export const text: Shape = (value) => typeof value === "string";
export const flag: Shape = (value) => typeof value === "boolean";
export const integer: Shape = Number.isSafeInteger;

/** An integer from 0 to just below `limit`. */
export function below(limit: number): Shape {
  return (value) => typeof value === "number" && Number.isInteger(value) && value >= 0 && value < limit;
}

export function matching(pattern: RegExp): Shape {
  return (value) => typeof value === "string" && pattern.test(value);
}

export function oneOf(...values: readonly unknown[]): Shape {
  return (value) => values.includes(value);
}

export function either(...shapes: readonly Shape[]): Shape {
  return (value) => shapes.some((shape) => shape(value));
}

export function optional(shape: Shape): Shape {
  return (value) => value === undefined || shape(value);
}

export function listOf(shape: Shape): Shape {
  return (value) => Array.isArray(value) && value.every((item) => shape(item));
}

/** Fields that are not named may hold anything. */
export function fields(shapes: Readonly<Record<string, Shape>>): Shape {
  const entries = Object.entries(shapes);
  return (value) =>
    typeof value === "object" &&
    value !== null &&
    entries.every(([name, shape]) => shape((value as Record<string, unknown>)[name]));
}

export const binary: Shape = (value) => value instanceof Uint8Array;
export const natural: Shape = (value) => Number.isSafeInteger(value) && (value as number) >= 0;

export function nullable(shape: Shape): Shape {
  return (value) => value === null || shape(value);
}

/** A list of `least` to `most` items. */
export function sized(shape: Shape, least: number, most: number = least): Shape {
  const list = listOf(shape);
  return (value) => Array.isArray(value) && value.length >= least && value.length <= most && list(value);
}

/** A shape with a further rule, which may rely on it. */
export function where<T>(shape: Shape, rule: (value: T) => boolean): Shape {
  return (value) => shape(value) && rule(value as T);
}

/** The field `tag` says which shape applies. */
export function tagged(tag: string, shapes: Readonly<Record<string, Shape>>): Shape {
  const byTag = new Map<unknown, Shape>(Object.entries(shapes));
  return (value) => byTag.get((value as Record<string, unknown> | null | undefined)?.[tag])?.(value) ?? false;
}
