// Input and output statements.
import type { Cursor } from "./cursor.ts";
import { parseStarOrExpression } from "./declarations.ts";
import { NAME_AND_EQUALS, parseExpression, parseListItem } from "./expressions.ts";
import type { Action, IoVerb, ListItem, Specifier } from "./tree.ts";

type Parser = (cursor: Cursor) => Action;

function unnamed(cursor: Cursor, text: string): Specifier {
  return { keyword: { text, position: cursor.position }, value: parseStarOrExpression(cursor) };
}

/** `positional` are the keywords that may be left out, in their order. */
function parseSpecifiers(cursor: Cursor, positional: readonly string[]): Specifier[] {
  let index = 0;
  const parseSpecifier = (): Specifier => {
    const text: string | undefined = positional[index++];
    if (!cursor.sees(NAME_AND_EQUALS))
      return unnamed(cursor, text ?? cursor.expected("a specifier such as ERR="));
    const keyword = cursor.name();
    cursor.expect("=");
    return { keyword, value: parseStarOrExpression(cursor) };
  };
  return cursor.parenthesized(() => cursor.list(parseSpecifier));
}

function parseItems(cursor: Cursor): ListItem[] {
  cursor.accept(",");
  return cursor.atEnd ? [] : cursor.list(() => parseListItem(cursor, parseExpression));
}

/** `PRINT 10, X` and its kin. */
const shortTransfer =
  (verb: IoVerb): Parser =>
  (cursor) => {
    const unit: Specifier = { keyword: { text: "unit", position: cursor.position }, value: "*" };
    const format = unnamed(cursor, "fmt");
    if (!cursor.atEnd && !cursor.sees(",")) cursor.expected("','");
    return { kind: "io", verb, specifiers: [unit, format], items: parseItems(cursor) };
  };

const transfer =
  (verb: IoVerb): Parser =>
  (cursor) => ({
    kind: "io",
    verb,
    specifiers: parseSpecifiers(cursor, ["unit", "fmt"]),
    items: parseItems(cursor),
  });

/** `ENCODE (N, F, TEXT)` is `WRITE (TEXT(:N), F)`. */
const inMemory =
  (verb: IoVerb): Parser =>
  (cursor) => {
    const { position } = cursor;
    const [count, format, buffer, ...others] = parseSpecifiers(cursor, ["count", "fmt", "unit"]);
    if (
      buffer === undefined ||
      count.value === "*" ||
      buffer.value === "*" ||
      buffer.value.kind !== "reference"
    )
      return cursor.fail("expected a length, a format and a variable in these parentheses", position);
    const value = { ...buffer.value, substring: buffer.value.substring ?? { last: count.value } };
    return {
      kind: "io",
      verb,
      specifiers: [{ ...buffer, value }, format, ...others],
      items: parseItems(cursor),
    };
  };

const onFile =
  (verb: IoVerb): Parser =>
  (cursor) => ({ kind: "io", verb, specifiers: parseSpecifiers(cursor, ["unit"]), items: [] });

const positioning =
  (verb: IoVerb): Parser =>
  (cursor) =>
    cursor.sees("(") && cursor.afterGroup(cursor.at) === cursor.text.length
      ? onFile(verb)(cursor)
      : { kind: "io", verb, specifiers: [unnamed(cursor, "unit")], items: [] };

/** Each parser starts after its keyword. */
export const IO_STATEMENTS: readonly (readonly [string | RegExp, Parser])[] = [
  [/read(?=\((?!'\),))/y, transfer("read")],
  [/read|accept/y, shortTransfer("read")],
  ["write", transfer("write")],
  [/print|type/y, shortTransfer("write")],
  ["encode", inMemory("write")],
  ["decode", inMemory("read")],
  ...(["open", "close", "inquire"] as const).map((verb) => [verb, onFile(verb)] as const),
  ...(["rewind", "backspace", "endfile", "flush"] as const).map((verb) => [verb, positioning(verb)] as const),
];
