// `C$DIR` comments.
import { SourceError, type SourceFile, type Warning } from "../../source.ts";
import type { Card } from "./cards.ts";
import { Cursor, NAME } from "./cursor.ts";
import { squeeze } from "./squeeze.ts";
import type { Directive } from "./tree.ts";

function parseDirective(cursor: Cursor): Directive {
  const { text: name, position } = cursor.name();
  // Counts, as in MAX_TRIPS(10), are only hints.
  const parseItem = (): Directive["variables"] =>
    cursor.accept(/(?:\w+=)?\d+/y) || !cursor.sees(NAME) ? [] : [cursor.name()];
  const variables = cursor.sees("(") ? cursor.parenthesized(() => cursor.list(parseItem)).flat() : [];
  return { name, variables, position };
}

/** To other compilers the line is a comment, so one that cannot be read only gets a warning. */
export function parseDirectives(
  file: SourceFile,
  card: Card,
  warn?: (warning: Warning) => void,
): Directive[] {
  try {
    const cursor = new Cursor(squeeze(file, [card]));
    const directives = cursor.list(() => parseDirective(cursor));
    cursor.expectEnd();
    return directives;
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    warn?.({ position: error.position, message: `this directive is ignored: ${error.reason}` });
    return [];
  }
}
