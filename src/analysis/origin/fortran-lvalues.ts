// Names memory as a FORTRAN routine does: `a(3,2)`.
import type { FrameView } from "../../program/frame-view.ts";
import { partName } from "../../program/part-names.ts";
import { shapeOf } from "../../program/shapes.ts";
import { sizeOf, withBounds } from "../../program/types.ts";
import type { Variable } from "../../program/unit.ts";
import type { Lvalue } from "./expressions.ts";

/** How far past a pointer, or into an array of unknown size, an element may be. Beyond lies unrelated memory. */
export const FARTHEST_ELEMENT = 1 << 24;

/** The element or the variable that holds the bytes. Where several names share them, one in `source` wins. */
export function fortranLvalue(
  variables: readonly Variable[],
  view: FrameView,
  source: string,
  [start, end]: readonly [number, number],
): Lvalue | undefined {
  const words = new Set(source.toLowerCase().match(/[\w$]+/g));
  const candidates = variables.flatMap((variable) => {
    const address = view.addressOf(variable) ?? Infinity;
    const type = withBounds(variable.type, (bound) => view.boundOf(bound, variable));
    const isNamed = words.has(variable.name);
    const isSure = end <= address + (sizeOf(type) ?? 0);
    // An argument declared `x(*)` goes on as far as the line takes it.
    const holds = isSure || (sizeOf(type) === undefined && isNamed && end <= address + FARTHEST_ELEMENT);
    return address <= start && holds
      ? { variable, type, address, rank: 2 * Number(isSure) + Number(isNamed) }
      : [];
  });
  const best = candidates.sort((a, b) => a.rank - b.rank || a.address - b.address).at(-1);
  if (!best) return undefined;
  const { variable, type, address } = best;
  const { element } = shapeOf(type);
  const size = sizeOf(element) ?? 0;
  const offset = start - address - ((start - address) % size);
  if (end <= address + offset + size)
    return {
      text: variable.name + partName(type, offset, size),
      type: element,
      address: address + offset,
      size,
    };
  const whole = sizeOf(type);
  return whole !== undefined && end <= address + whole
    ? { text: variable.name, type, address, size: whole }
    : undefined;
}
