import { isRecord, plain, sizeOf } from "../../program/types.ts";
import { elementName, shapeOf } from "../../program/shapes.ts";
import { inMemory, integerOf, partOf, type Value } from "./value.ts";
import type { NamedValue } from "./variables.ts";

export interface Children {
  readonly kind: "members" | "elements" | "pointee" | "none";
  readonly count: number;
  /** Those from `start` to just before `end`, named `member`, `[3]`, `(3,2)` or `*`. Nothing is read until one is shown. */
  slice(start?: number, end?: number): NamedValue[];
}

function listed(kind: Children["kind"], all: readonly NamedValue[]): Children {
  return { kind, count: all.length, slice: (start, end) => all.slice(start, end) };
}

/** The members of an anonymous structure or union count as those of the one that holds it. */
export function membersOf(value: Value): NamedValue[] {
  const type = plain(value.type);
  return (isRecord(type) ? (type.members ?? []) : []).flatMap(({ name, type, offset, bits }) => {
    const member = partOf(value, type, offset, bits);
    return name === undefined ? membersOf(member) : { name, value: member };
  });
}

export function childrenOf(value: Value): Children {
  const type = plain(value.type);
  if (isRecord(type)) return listed("members", membersOf(value));
  if (type.kind === "pointer") {
    const pointee = inMemory(value.view, type.target, Number(integerOf(value)));
    if (integerOf(value) !== 0n && sizeOf(pointee.type) !== undefined)
      return listed("pointee", [{ name: "*", value: pointee }]);
  }
  if (type.kind !== "array" || type.string) return listed("none", []);
  const shape = shapeOf(type);
  // Of an assumed-size array, FORTRAN's `a(m,*)`, only the first column is sure to be there.
  const unknown = type.lower === undefined ? 0 : 1;
  const count = shape.dimensions.reduce((product, { count = unknown }) => product * count, 1);
  const stride = sizeOf(shape.element) ?? 0;
  const element = (index: number): NamedValue => ({
    name: elementName(shape, index),
    value: partOf(value, shape.element, index * stride),
  });
  return {
    kind: "elements",
    count,
    slice: (start = 0, end = count) =>
      Array.from({ length: Math.min(end, count) - start }, (_, index) => element(start + index)),
  };
}
