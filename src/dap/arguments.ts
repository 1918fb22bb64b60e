// Checks on what a client sends, so that a wrong request is refused by name.
import { UserError } from "../../support/errors.ts";

const isText = (value: unknown): value is string => typeof value === "string";
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isWhole = (value: unknown): value is number => Number.isSafeInteger(value);

export const KINDS = {
  "a string": isText,
  "true or false": (value: unknown): value is boolean => typeof value === "boolean",
  "an integer": isWhole,
  "a whole number": (value: unknown): value is number => isWhole(value) && value >= 0,
  "an object": isObject,
  "a list of strings": (value: unknown): value is string[] => Array.isArray(value) && value.every(isText),
  "a list of objects": (value: unknown): value is object[] => Array.isArray(value) && value.every(isObject),
} as const;

type Kind = keyof typeof KINDS;
type ValueOf<Named extends Kind> = (typeof KINDS)[Named] extends (value: unknown) => value is infer Value
  ? Value
  : never;

/** Null counts as absent, and so does `{}` for a list, which is how Lua writes an empty one. */
export function optional<Named extends Kind>(
  args: object,
  name: string,
  kind: Named,
): ValueOf<Named> | undefined {
  const value = (args as Record<string, unknown>)[name];
  const isEmptyTable = kind.startsWith("a list") && isObject(value) && Object.keys(value).length === 0;
  if (value === undefined || value === null || isEmptyTable) return undefined;
  if (!KINDS[kind](value)) throw new UserError(`"${name}" must be ${kind}`);
  return value as ValueOf<Named>;
}

export function required<Named extends Kind>(args: object, name: string, kind: Named): ValueOf<Named> {
  const value = optional(args, name, kind);
  if (value === undefined) throw new UserError(`"${name}" is missing: it must be ${kind}`);
  return value;
}

/** A `memoryReference` or `instructionReference`, plus any `offset`. */
export function addressIn(args: object, name: string): number {
  const reference = required(args, name, "a string");
  if (!/^(0x[\da-f]+|\d+)$/i.test(reference)) throw new UserError(`not an address: ${reference}`);
  return Number(reference) + (optional(args, "offset", "an integer") ?? 0);
}
