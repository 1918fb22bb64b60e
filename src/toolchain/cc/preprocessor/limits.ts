import { type Position, SourceError } from "../../source.ts";

export const MAX_INCLUDE_DEPTH = 200;
export const MAX_INCLUDES = 100_000;
/** Of headers that are read for a second time or more. */
export const MAX_REREAD_MEGABYTES = 16;
/** Of macro calls inside macro arguments, and of operators in `#if`. */
export const MAX_NESTING = 500;
const MAX_EXPANDED_TOKENS = 10_000_000;
/** Of a token that `#` or `##` makes. */
const MAX_TOKEN_LENGTH = 1_000_000;

/** What the macros of one translation unit may still do. */
export class ExpansionBudget {
  #tokens = MAX_EXPANDED_TOKENS;
  #depth = 0;

  spend(tokens: number, at: Position): void {
    this.#tokens -= tokens;
    if (this.#tokens < 0)
      throw new SourceError(at, `macros expand to more than ${MAX_EXPANDED_TOKENS} tokens`);
  }

  /** For the text of a token that a macro makes. */
  spendText({ length }: string, at: Position): void {
    if (length > MAX_TOKEN_LENGTH)
      throw new SourceError(at, `a macro makes a token of more than ${MAX_TOKEN_LENGTH} characters`);
    this.spend(length >> 3, at);
  }

  enter(at: Position): void {
    if (++this.#depth > MAX_NESTING)
      throw new SourceError(at, `macro calls are nested more than ${MAX_NESTING} deep`);
  }

  leave(): void {
    this.#depth--;
  }
}
