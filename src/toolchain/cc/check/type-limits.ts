import { type Position, SourceError } from "../../source.ts";
import type { Type } from "../types/types.ts";

const DEEPEST = 1000;
const MOST_PARTS = 100_000;

/** Comparing or naming a type walks all of it, and each typedef of a function can double it. */
export function requireModestType(type: Type, position: Position): void {
  let parts = 0;
  const walk = (part: Type, depth: number): void => {
    if (depth > DEEPEST) throw new SourceError(position, `the type is nested more than ${DEEPEST} deep`);
    if (++parts > MOST_PARTS) throw new SourceError(position, `the type has more than ${MOST_PARTS} parts`);
    if (part.kind === "pointer") walk(part.target, depth + 1);
    else if (part.kind === "array") walk(part.element, depth + 1);
    else if (part.kind === "function") {
      walk(part.result, depth + 1);
      for (const parameter of part.parameters ?? []) walk(parameter.type, depth + 1);
    }
  };
  walk(type, 0);
}
