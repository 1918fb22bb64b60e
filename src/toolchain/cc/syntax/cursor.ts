import { SourceError } from "../../source.ts";
import type { Token } from "../token.ts";
import { KEYWORDS, SPECIFIER_WORDS, SYNONYMS, UNSUPPORTED } from "./keywords.ts";
import { Pragmas } from "./pragmas.ts";

const LONGEST_FUNCTION = 1_000_000;

/** The parser's place in the tokens, and the one thing it must know of meaning: which names are types. */
export class Cursor {
  readonly weakNames: readonly string[];
  /** For each opening brace under a `#pragma pack`. */
  readonly packings = new Map<Token, number>();
  readonly #tokens: Token[] = [];
  readonly #scopes: Map<string, boolean>[] = [new Map()];
  #index = 0;
  /** The function that is being read, and the index of its first token. */
  #function: { readonly at: Token; readonly start: number } | undefined;

  constructor(tokens: readonly Token[]) {
    const pragmas = new Pragmas();
    this.weakNames = pragmas.weakNames;
    // Attributes in double brackets are all hints.
    let openBrackets = 0;
    for (const [index, token] of tokens.entries()) {
      if (token.kind === "other" && token.text.startsWith("#pragma")) {
        pragmas.read(token);
        continue;
      }
      if (openBrackets > 0 ? token.kind !== "end" : token.text === "[" && tokens[index + 1].text === "[") {
        openBrackets += Number(token.text === "[") - Number(token.text === "]");
        continue;
      }
      if (pragmas.packing && token.text === "{") this.packings.set(token, pragmas.packing);
      if (token.kind === "other") throw new SourceError(token, describeStray(token));
      if (token.text === "__extension__") continue;
      const text = SYNONYMS.get(token.text);
      this.#tokens.push(
        text === undefined ? token : { kind: token.kind, file: token.file, offset: token.offset, text },
      );
    }
  }

  peek(ahead = 0): Token {
    return this.#tokens[Math.min(this.#index + ahead, this.#tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    if (this.#function && this.#index - this.#function.start > LONGEST_FUNCTION)
      throw new SourceError(this.#function.at, `the function has more than ${LONGEST_FUNCTION} tokens`);
    this.#index++;
    return token;
  }

  at(text: string, ahead = 0): boolean {
    return this.peek(ahead).text === text;
  }

  atEnd(): boolean {
    return this.peek().kind === "end";
  }

  accept(text: string): boolean {
    if (!this.at(text)) return false;
    this.#index++;
    return true;
  }

  expect(text: string): Token {
    if (!this.at(text)) throw this.expected(`'${text}'`);
    return this.next();
  }

  atName(ahead = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return kind === "identifier" && !KEYWORDS.has(text);
  }

  expectName(): Token {
    if (!this.atName()) throw this.expected("a name");
    return this.next();
  }

  expected(what: string): SourceError {
    const token = this.peek();
    if (UNSUPPORTED.has(token.text)) return new SourceError(token, `'${token.text}' is not supported`);
    const place = token.kind === "end" ? "at the end of the input" : `before '${token.text}'`;
    return new SourceError(token, `expected ${what} ${place}`);
  }

  atTypedefName(ahead = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return kind === "identifier" && this.#scopes.findLast((scope) => scope.has(text))?.get(text) === true;
  }

  atSpecifier(ahead = 0): boolean {
    return SPECIFIER_WORDS.has(this.peek(ahead).text) || this.atTypedefName(ahead);
  }

  declare(name: string | undefined, isTypedef: boolean): void {
    if (name !== undefined) this.#scopes[this.#scopes.length - 1].set(name, isTypedef);
  }

  inScope<T>(parse: () => T): T {
    this.#scopes.push(new Map());
    const result = parse();
    this.#scopes.pop();
    return result;
  }

  inFunction<T>(parse: () => T): T {
    this.#function = { at: this.peek(), start: this.#index };
    const result = this.inScope(parse);
    this.#function = undefined;
    return result;
  }

  /** Items between commas, up to and including `close`. In braces a comma may trail. */
  list<T>(close: ")" | "}", parseItem: () => T): T[] {
    const items: T[] = [];
    if (!this.at(close)) {
      do items.push(parseItem());
      while (this.accept(",") && !(close === "}" && this.at(close)));
    }
    this.expect(close);
    return items;
  }
}

function describeStray({ text }: Token): string {
  const quote = /^\w*(["'])/.exec(text)?.[1];
  return quote ? `missing terminating ${quote} character` : `stray '${text}' in the program`;
}
