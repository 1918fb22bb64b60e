import { SourceError, type Position } from "../source.ts";

/** Runs a recursive walk over the source at `position`; running out of stack becomes a diagnostic. */
export function withinNestingLimit<T>(position: Position, walk: () => T): T {
  try {
    return walk();
  } catch (error) {
    if (!(error instanceof RangeError && error.message.includes("call stack"))) throw error;
    throw new SourceError(position, "this is nested too deeply to compile");
  }
}
