import { SourceError } from "../../source.ts";
import { parseAlignment, parseAttributes } from "./attributes.ts";
import type { Cursor } from "./cursor.ts";
import { parseStaticAssertion } from "./declarations.ts";
import { parseDeclarator, parseTypeName } from "./declarators.ts";
import { parseConditional, parseExpression } from "./expressions.ts";
import { BASIC_TYPE_WORDS, QUALIFIERS, STORAGE_CLASSES } from "./keywords.ts";
import type * as syntax from "./tree.ts";

/** There may be none at all, as in `main() {}`. */
export function parseSpecifiers(cursor: Cursor): syntax.Specifiers {
  const position = cursor.peek();
  const words: string[] = [];
  const qualifiers: syntax.Qualifier[] = [];
  const attributes: syntax.Attribute[] = [];
  let storage: syntax.StorageClass | undefined;
  let type: syntax.TypeSpecifier | undefined;
  let threadLocal = false;
  let inline = false;
  for (;;) {
    attributes.push(...parseAttributes(cursor));
    const token = cursor.peek();
    const hasType = type !== undefined || words.length > 0;
    if (!hasType) rejectUnknownType(cursor);
    if (!cursor.atSpecifier() || (hasType && cursor.atName())) break;
    const { text } = cursor.next();
    if (STORAGE_CLASSES.has(text)) {
      if (storage) throw new SourceError(token, "more than one storage class in a declaration");
      storage = text as syntax.StorageClass;
    } else if (QUALIFIERS.has(text)) {
      qualifiers.push(text as syntax.Qualifier);
      if (text === "_Atomic" && cursor.at("(") && !hasType) type = parseNamedType(cursor, "__typeof__");
    } else if (text === "inline") inline = true;
    else if (text === "_Thread_local") threadLocal = true;
    else if (text === "_Alignas") attributes.push(parseAlignment(cursor));
    else if (text === "_Noreturn") continue;
    else if (BASIC_TYPE_WORDS.has(text) && !type) words.push(text);
    else if (hasType) throw new SourceError(token, "more than one type in a declaration");
    else type = parseNamedType(cursor, text);
  }
  return {
    position,
    storage,
    threadLocal,
    inline,
    qualifiers,
    attributes,
    type: type ?? { kind: "basic", words },
  };
}

export function rejectUnknownType(cursor: Cursor): void {
  if (cursor.atName() && cursor.atName(1) && !cursor.atTypedefName()) {
    throw new SourceError(cursor.peek(), `unknown type name '${cursor.peek().text}'`);
  }
}

function parseNamedType(cursor: Cursor, word: string): syntax.TypeSpecifier {
  if (word === "__typeof__") {
    cursor.expect("(");
    const operand = cursor.atSpecifier() ? parseTypeName(cursor) : parseExpression(cursor);
    cursor.expect(")");
    return { kind: "typeof", operand };
  }
  if (word !== "struct" && word !== "union" && word !== "enum") return { kind: "typedef", name: word };
  const attributes = parseAttributes(cursor);
  const position = cursor.peek();
  const tag = cursor.at("{") ? undefined : cursor.expectName().text;
  const packing = cursor.packings.get(cursor.peek());
  if (!cursor.accept("{")) return { kind: word, position, tag, attributes };
  const definition: syntax.TypeSpecifier =
    word === "enum"
      ? { kind: word, position, tag, attributes, enumerators: parseEnumerators(cursor) }
      : { kind: word, position, tag, attributes, packing, members: parseMembers(cursor) };
  attributes.push(...parseAttributes(cursor));
  return definition;
}

function parseEnumerators(cursor: Cursor): syntax.EnumSpecifier["enumerators"] {
  if (cursor.at("}")) throw cursor.expected("a name");
  return cursor.list("}", () => {
    const name = cursor.expectName();
    parseAttributes(cursor);
    const value = cursor.accept("=") ? parseConditional(cursor) : undefined;
    cursor.declare(name.text, false);
    return { name, value };
  });
}

function parseMembers(cursor: Cursor): syntax.RecordSpecifier["members"] {
  const members: (syntax.MemberDeclaration | syntax.StaticAssertion)[] = [];
  while (!cursor.accept("}")) {
    if (cursor.accept(";")) continue;
    members.push(cursor.at("_Static_assert") ? parseStaticAssertion(cursor) : parseMemberDeclaration(cursor));
  }
  return members;
}

function parseMemberDeclaration(cursor: Cursor): syntax.MemberDeclaration {
  if (!cursor.atSpecifier()) {
    if (!cursor.atName()) throw cursor.expected("a member");
    throw new SourceError(cursor.peek(), `unknown type name '${cursor.peek().text}'`);
  }
  const specifiers = parseSpecifiers(cursor);
  const declarators: syntax.MemberDeclaration["declarators"][number][] = [];
  if (!cursor.at(";")) {
    do {
      const declarator = parseDeclarator(cursor, cursor.at(":") ? "abstract" : "named");
      const width = cursor.accept(":") ? parseConditional(cursor) : undefined;
      const attributes = [...declarator.attributes, ...parseAttributes(cursor)];
      declarators.push({ declarator: { ...declarator, attributes }, width });
    } while (cursor.accept(","));
  }
  if (!cursor.at("}")) cursor.expect(";");
  return { kind: "members", specifiers, declarators };
}
