// The compiler's lexer and parser, with gdb's `::` and `@`.
import { UserError } from "../../../../support/errors.ts";
import { Lexer } from "../../../toolchain/cc/preprocessor/lexer.ts";
import { Cursor } from "../../../toolchain/cc/syntax/cursor.ts";
import { parseExpression } from "../../../toolchain/cc/syntax/expressions.ts";
import { QUALIFIERS } from "../../../toolchain/cc/syntax/keywords.ts";
import type { Expression } from "../../../toolchain/cc/syntax/tree.ts";
import type { Token } from "../../../toolchain/cc/token.ts";
import { fromSourceText, SourceError, SourceFile, toSourceText } from "../../../toolchain/source.ts";

/** The parser and the evaluator recurse. */
const MOST_TOKENS = 1000;
const MOST_GUESSED_NAMES = 6;

export function withUserErrors<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof SourceError ? new UserError(`syntax error: ${error.reason}`) : error;
  }
}

/** `'file.c'::name` and `function::name` each become one name. */
function tokensOf(text: string): Token[] {
  const lexer = new Lexer(new SourceFile("", toSourceText(text.replaceAll("\n", " "))));
  const raw = lexer.restOfLine();
  if (raw.length > MOST_TOKENS) throw new UserError("the expression is too long");
  const tokens: Token[] = [];
  for (let at = 0; at < raw.length; at++) {
    const token = raw[at];
    if (token.text === ":" && raw[at + 1]?.text === ":" && raw[at + 2]?.kind === "identifier") {
      const last = tokens.at(-1);
      const owner = last?.kind === "identifier" || last?.kind === "character" ? tokens.pop()!.text : "";
      tokens.push({ ...token, kind: "identifier", text: `${owner}::${raw[(at += 2)].text}` });
    } else if (token.kind === "other" && !/["']/.test(token.text)) {
      if (token.text !== "@") throw new SourceError(token, `stray '${token.text}'`);
      tokens.push({ ...token, kind: "punctuator" });
    } else tokens.push(token);
  }
  return [...tokens, lexer.next()];
}

/** C parses only once it is known which names are types, and that depends on where the program stands. */
export class Source {
  readonly #tokens: readonly Token[];
  /** The names that stand where a type could. */
  readonly #doubtful: readonly string[];
  /** Those of them without which it does not parse. */
  readonly #neededTypes: readonly string[];
  readonly #trees = new Map<string, Expression>();

  /** Throws if it is wrong whichever names are types. */
  constructor(text: string) {
    const tokens = (this.#tokens = tokensOf(text));
    const opensType = (before = ""): boolean => before === "(" || before === "," || QUALIFIERS.has(before);
    const names = tokens.filter(({ kind }, at) => kind === "identifier" && opensType(tokens[at - 1]?.text));
    this.#doubtful = [...new Set(names.map((name) => name.text))];
    this.#neededTypes = this.#doubtful.length <= MOST_GUESSED_NAMES ? this.#guessTypes() : [];
  }

  tree(isType: (name: string) => boolean): Expression {
    const types = this.#doubtful.filter((name) => isType(fromSourceText(name)));
    const key = types.join();
    try {
      if (!this.#trees.has(key)) this.#trees.set(key, this.#parse(types));
    } catch (error) {
      const unknown = this.#neededTypes.find((name) => !types.includes(name));
      throw unknown === undefined ? error : new UserError(`unknown type ${fromSourceText(unknown)}`);
    }
    return this.#trees.get(key)!;
  }

  #parse(types: readonly string[]): Expression {
    const cursor = new Cursor(this.#tokens);
    for (const name of types) cursor.declare(name, true);
    const tree = parseExpression(cursor);
    if (!cursor.atEnd()) throw cursor.expected("an operator");
    return tree;
  }

  #guessTypes(): string[] {
    let first: unknown;
    for (let guess = 0; guess < 1 << this.#doubtful.length; guess++) {
      try {
        const types = this.#doubtful.filter((_, index) => (guess >> index) & 1);
        this.#parse(types);
        return types;
      } catch (error) {
        first ??= error;
      }
    }
    throw first;
  }
}
