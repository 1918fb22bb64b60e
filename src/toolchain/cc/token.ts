import type { Position } from "../source.ts";

export type TokenKind = "identifier" | "number" | "character" | "string" | "punctuator" | "other" | "end";

/** Keywords are identifiers. A token that came out of a macro has the position of the macro's use. */
export interface Token extends Position {
  readonly kind: TokenKind;
  /** The spelling as written, quotes and prefix included. Digraphs arrive as the brackets they stand for. */
  readonly text: string;
}
