import type { Position } from "../../source.ts";
import type { Token, TokenKind } from "../token.ts";

export interface PpToken extends Token {
  /** White space came before it. */
  readonly spaced: boolean;
  /** It named a macro during that macro's own expansion, so it is never expanded. */
  readonly painted: boolean;
}

/** All tokens are made here, which gives them one shape for the JavaScript engine. */
export function makeToken(
  kind: TokenKind,
  text: string,
  at: Position,
  spaced: boolean,
  painted: boolean = false,
): PpToken {
  return { kind, text, file: at.file, offset: at.offset, spaced, painted };
}

export function withSpacing(token: PpToken, spaced: boolean): PpToken {
  return token.spaced === spaced ? token : makeToken(token.kind, token.text, token, spaced, token.painted);
}

export function isHash(token: Token): boolean {
  return token.text === "#" || token.text === "%:";
}

export function spell(
  tokens: readonly PpToken[],
  text: (token: PpToken) => string = (token) => token.text,
): string {
  return tokens.map((token, index) => (index > 0 && token.spaced ? " " : "") + text(token)).join("");
}

export function escapeQuotes(text: string): string {
  return text.replace(/["\\]/g, "\\$&");
}

export function describe(token: Token): string {
  return token.kind === "end" ? "the end of the line" : `"${token.text}"`;
}
