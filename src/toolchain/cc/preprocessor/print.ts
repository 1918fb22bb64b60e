import { locate } from "../../source.ts";
import type { PpToken } from "./pp-token.ts";
import { quoteName } from "./predefined.ts";

const MAX_BLANK_LINES = 8;
/** The last character of one token and the first of the next, where they could be read as one. */
const JOINS =
  /^(?:[\w$\x80-\xff][\w$\x80-\xff"']|\.[\d.]|[-+*/%&|^<>=!]=|\+\+|-[->]|&&|\|\||<[<:%]|[>:%]>|%:|:%|##|\/[/*])$/;

function needsSpace(left: PpToken, right: PpToken): boolean {
  if (
    left.kind === "number" &&
    (right.text[0] === "." || (/[eEpP]$/.test(left.text) && /^[-+]/.test(right.text)))
  )
    return true;
  return right.spaced || JOINS.test(left.text[left.text.length - 1] + right.text[0]);
}

/** The text of `cc -E`, one byte in each character. With `lineMarks` it keeps every token's file and line. */
export function printTokens(tokens: readonly PpToken[], lineMarks: boolean = true): string {
  const pieces: string[] = [];
  let [name, line] = ["", 0];
  let previous: PpToken | undefined;
  for (const token of tokens) {
    if (token.kind === "end") break;
    const place = locate(token);
    const gap = place.line - line;
    const ownLine = token.text.startsWith("#pragma") || previous?.text.startsWith("#pragma") === true;
    if (previous !== undefined && place.name === name && gap === 0 && !ownLine) {
      if (needsSpace(previous, token)) pieces.push(" ");
    } else {
      if (previous !== undefined) pieces.push("\n");
      const near = place.name === name && gap > 0 && gap <= MAX_BLANK_LINES;
      if (lineMarks) pieces.push(near ? "\n".repeat(gap - 1) : `# ${place.line} ${quoteName(place.name)}\n`);
      if (!ownLine) pieces.push(" ".repeat(Math.min(place.column - 1, 80)));
      ({ name, line } = place);
    }
    pieces.push(token.text);
    previous = token;
  }
  return previous === undefined ? "" : `${pieces.join("")}\n`;
}
