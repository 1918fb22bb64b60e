import { withinNestingLimit } from "../../ir/nesting.ts";
import { SourceError } from "../../source.ts";
import type { Token } from "../token.ts";
import { parseAssembly } from "./assembly.ts";
import { Cursor } from "./cursor.ts";
import { parseDeclarator } from "./declarators.ts";
import { parseAssignment, parseConditional, parseStringTokens } from "./expressions.ts";
import { parseSpecifiers } from "./specifiers.ts";
import { parseBlock } from "./statements.ts";
import type * as syntax from "./tree.ts";

export function parseTranslationUnit(tokens: readonly Token[]): syntax.TranslationUnit {
  const cursor = new Cursor(tokens);
  const declarations: syntax.ExternalDeclaration[] = [];
  while (!cursor.atEnd()) {
    if (cursor.at("__asm__")) parseAssembly(cursor);
    else if (!cursor.accept(";"))
      declarations.push(withinNestingLimit(cursor.peek(), () => parseExternal(cursor)));
  }
  return { declarations, weakNames: cursor.weakNames };
}

function parseExternal(cursor: Cursor): syntax.ExternalDeclaration {
  if (cursor.at("_Static_assert")) return parseStaticAssertion(cursor);
  if (cursor.atName() && !cursor.atTypedefName() && cursor.at("*", 1)) {
    throw new SourceError(cursor.peek(), `unknown type name '${cursor.peek().text}'`);
  }
  const specifiers = parseSpecifiers(cursor);
  if (cursor.at(";")) return finishDeclaration(cursor, specifiers, undefined);
  const declarator = parseDeclarator(cursor, "named");
  const last = declarator.derivations.at(-1);
  if (last?.kind === "prototype" && cursor.at("{")) {
    const names = last.parameters.map((parameter) => parameter.declarator.name);
    return finishFunction(cursor, specifiers, declarator, names);
  }
  if (last?.kind === "old-function" && (cursor.at("{") || (last.names.length > 0 && cursor.atSpecifier()))) {
    return finishFunction(cursor, specifiers, declarator, []);
  }
  return finishDeclaration(cursor, specifiers, declarator);
}

function finishFunction(
  cursor: Cursor,
  specifiers: syntax.Specifiers,
  declarator: syntax.Declarator,
  parameterNames: readonly (string | undefined)[],
): syntax.FunctionDefinition {
  cursor.declare(declarator.name, false);
  return cursor.inFunction(() => {
    for (const name of parameterNames) cursor.declare(name, false);
    const parameterDeclarations: syntax.Declaration[] = [];
    while (cursor.atSpecifier()) parameterDeclarations.push(parseDeclaration(cursor));
    const { position } = declarator;
    return {
      kind: "function",
      position,
      specifiers,
      declarator,
      parameterDeclarations,
      body: parseBlock(cursor),
    };
  });
}

export function parseDeclaration(cursor: Cursor): syntax.Declaration {
  const specifiers = parseSpecifiers(cursor);
  return finishDeclaration(cursor, specifiers, cursor.at(";") ? undefined : parseDeclarator(cursor, "named"));
}

function finishDeclaration(
  cursor: Cursor,
  specifiers: syntax.Specifiers,
  first: syntax.Declarator | undefined,
): syntax.Declaration {
  const declarators: syntax.Declaration["declarators"][number][] = [];
  let declarator = first;
  while (declarator) {
    cursor.declare(declarator.name, specifiers.storage === "typedef");
    declarators.push({ declarator, initializer: cursor.accept("=") ? parseInitializer(cursor) : undefined });
    declarator = cursor.accept(",") ? parseDeclarator(cursor, "named") : undefined;
  }
  const outermost = first?.derivations.at(-1)?.kind;
  if (first && cursor.at("{") && (outermost === "prototype" || outermost === "old-function")) {
    throw new SourceError(first.position, "nested functions are not supported");
  }
  cursor.expect(";");
  return { kind: "declaration", position: specifiers.position, specifiers, declarators };
}

export function parseStaticAssertion(cursor: Cursor): syntax.StaticAssertion {
  const position = cursor.next();
  cursor.expect("(");
  const test = parseConditional(cursor);
  const strings = cursor.accept(",") ? parseStringTokens(cursor) : [];
  cursor.expect(")");
  cursor.expect(";");
  return { kind: "static-assertion", position, test, message: strings.map(({ text }) => text).join(" ") };
}

function parseInitializer(cursor: Cursor): syntax.Initializer {
  return cursor.at("{") ? parseInitializerList(cursor) : parseAssignment(cursor);
}

export function parseInitializerList(cursor: Cursor): syntax.InitializerList {
  const position = cursor.expect("{");
  const elements = cursor.list("}", () => {
    const designators = parseDesignation(cursor);
    return { designators, value: parseInitializer(cursor) };
  });
  return { kind: "list", position, elements };
}

/** GNU C still takes `member: value` and `[index] value`. */
function parseDesignation(cursor: Cursor): syntax.Designator[] {
  if (cursor.atName() && cursor.at(":", 1)) {
    const position = cursor.next();
    cursor.next();
    return [{ kind: "member", position, name: position.text }];
  }
  const designators = parseDesignators(cursor);
  if (designators.length === 1 && designators[0].kind === "index") cursor.accept("=");
  else if (designators.length > 0) cursor.expect("=");
  return designators;
}

export function parseDesignators(cursor: Cursor): syntax.Designator[] {
  const designators: syntax.Designator[] = [];
  for (;;) {
    const position = cursor.peek();
    if (cursor.accept(".")) {
      designators.push({ kind: "member", position, name: cursor.expectName().text });
    } else if (cursor.accept("[")) {
      const index = parseConditional(cursor);
      designators.push({
        kind: "index",
        position,
        index,
        last: cursor.accept("...") ? parseConditional(cursor) : undefined,
      });
      cursor.expect("]");
    } else {
      return designators;
    }
  }
}
