import { SourceError } from "../../source.ts";
import type { Cursor } from "./cursor.ts";
import { parseTypeName } from "./declarators.ts";
import { parseAssignment } from "./expressions.ts";
import type { Attribute, Expression } from "./tree.ts";

/** All others are hints, or concern what this target does not have. */
const HONOURED =
  /^(packed|aligned|constructor|destructor|weak|alias|cleanup|mode|gnu_inline|used|transparent_union)$/;
const REFUSED = /^(vector_size|ifunc|weakref|naked|scalar_storage_order)$/;

export function parseAttributes(cursor: Cursor): Attribute[] {
  const attributes: Attribute[] = [];
  while (cursor.accept("__attribute__")) {
    cursor.expect("(");
    cursor.expect("(");
    while (!cursor.accept(")")) if (!cursor.accept(",")) attributes.push(...parseAttribute(cursor));
    cursor.expect(")");
  }
  return attributes;
}

function parseAttribute(cursor: Cursor): Attribute[] {
  if (cursor.peek().kind !== "identifier") throw cursor.expected("an attribute");
  const position = cursor.next();
  const name = position.text.replace(/^__(.*)__$/, "$1");
  if (REFUSED.test(name)) throw new SourceError(position, `the attribute '${name}' is not supported`);
  if (HONOURED.test(name)) {
    return [
      {
        name,
        position,
        argument: cursor.accept("(") ? cursor.list(")", () => parseAssignment(cursor)).at(0) : undefined,
      },
    ];
  }
  for (let depth = Number(cursor.accept("(")); depth > 0; cursor.next()) {
    if (cursor.atEnd()) throw cursor.expected("')'");
    depth += Number(cursor.at("(")) - Number(cursor.at(")"));
  }
  return [];
}

/** How far ahead the first token is that belongs to no attribute, looking from `ahead` on. */
export function pastAttributes(cursor: Cursor, ahead: number): number {
  while (cursor.at("__attribute__", ahead)) {
    let depth = 0;
    do {
      ahead++;
      depth += Number(cursor.at("(", ahead)) - Number(cursor.at(")", ahead));
    } while (depth > 0 && cursor.peek(ahead).kind !== "end");
    ahead++;
  }
  return ahead;
}

/** What follows `_Alignas`. */
export function parseAlignment(cursor: Cursor): Attribute {
  const position = cursor.expect("(");
  const argument: Expression = cursor.atSpecifier()
    ? { kind: "alignof", position, operand: parseTypeName(cursor) }
    : parseAssignment(cursor);
  cursor.expect(")");
  return { name: "aligned", position, argument };
}
