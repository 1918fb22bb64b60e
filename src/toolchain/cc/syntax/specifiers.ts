import { SourceError } from "../../source.ts";
import type { Cursor } from "./cursor.ts";
import { parseStaticAssertion } from "./declarations.ts";
import { parseDeclarator, parseTypeName } from "./declarators.ts";
import { parseConditional, parseExpression } from "./expressions.ts";
import { BASIC_TYPE_WORDS, QUALIFIERS, STORAGE_CLASSES } from "./keywords.ts";
import type * as syntax from "./tree.ts";

/** Ignoring these would change what the program does. */
const MEANINGFUL_ATTRIBUTE =
  /^(?:__)?(packed|aligned|constructor|destructor|weak|alias|cleanup|mode|vector_size|transparent_union)(?:__)?$/;

export function skipAttributes(cursor: Cursor): void {
  while (cursor.accept("__attribute__")) {
    cursor.expect("(");
    for (let depth = 1; depth > 0;) {
      if (cursor.atEnd()) throw cursor.expected("')'");
      const token = cursor.next();
      const name = depth === 2 ? MEANINGFUL_ATTRIBUTE.exec(token.text)?.[1] : undefined;
      if (name) throw new SourceError(token, `the attribute '${name}' is not supported`);
      if (token.text === "(") depth++;
      else if (token.text === ")") depth--;
    }
  }
}

/** There may be none at all, as in `main() {}`. */
export function parseSpecifiers(cursor: Cursor): syntax.Specifiers {
  const position = cursor.peek();
  const words: string[] = [];
  const qualifiers: syntax.Qualifier[] = [];
  let storage: syntax.StorageClass | undefined;
  let type: syntax.TypeSpecifier | undefined;
  let threadLocal = false;
  let inline = false;
  for (;;) {
    skipAttributes(cursor);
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
    else if (text === "_Noreturn") continue;
    else if (BASIC_TYPE_WORDS.has(text) && !type) words.push(text);
    else if (hasType) throw new SourceError(token, "more than one type in a declaration");
    else type = parseNamedType(cursor, text);
  }
  return { position, storage, threadLocal, inline, qualifiers, type: type ?? { kind: "basic", words } };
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
  skipAttributes(cursor);
  const position = cursor.peek();
  const tag = cursor.at("{") ? undefined : cursor.expectName().text;
  if (!cursor.accept("{")) return { kind: word, position, tag };
  if (word === "enum") return { kind: word, position, tag, enumerators: parseEnumerators(cursor) };
  return { kind: word, position, tag, members: parseMembers(cursor) };
}

function parseEnumerators(cursor: Cursor): syntax.EnumSpecifier["enumerators"] {
  if (cursor.at("}")) throw cursor.expected("a name");
  return cursor.list("}", () => {
    const name = cursor.expectName();
    skipAttributes(cursor);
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
      declarators.push({ declarator, width: cursor.accept(":") ? parseConditional(cursor) : undefined });
      skipAttributes(cursor);
    } while (cursor.accept(","));
  }
  if (!cursor.at("}")) cursor.expect(";");
  return { kind: "members", specifiers, declarators };
}
