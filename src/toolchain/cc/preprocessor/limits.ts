import { type Position, SourceError } from "../../source.ts";

export const MAX_INCLUDE_DEPTH = 200;
export const MAX_INCLUDES = 100_000;
/** Of macro calls inside macro arguments, and of operators in `#if`. */
export const MAX_NESTING = 500;
export const MAX_EXPANDED_TOKENS = 10_000_000;

/** What the macros of one translation unit may still do. */
export class ExpansionBudget {
  #tokens = MAX_EXPANDED_TOKENS;
  #depth = 0;

  spend(tokens: number, at: Position): void {
    this.#tokens -= tokens;
    if (this.#tokens < 0)
      throw new SourceError(at, `macros expand to more than ${MAX_EXPANDED_TOKENS} tokens`);
  }

  enter(at: Position): void {
    if (++this.#depth > MAX_NESTING)
      throw new SourceError(at, `macro calls are nested more than ${MAX_NESTING} deep`);
  }

  leave(): void {
    this.#depth--;
  }
}
