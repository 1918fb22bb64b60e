import { type Position, SourceError, SourceFile, toName, toSourceText } from "../../source.ts";
import type { TokenKind } from "../token.ts";
import { makeToken, type PpToken } from "./pp-token.ts";
import { splice, type SplicedText } from "./splice.ts";

const NEWLINE = 0x0a;
const DOUBLE_QUOTE = 0x22;
const SINGLE_QUOTE = 0x27;
const STAR = 0x2a;
const DOT = 0x2e;
const SLASH = 0x2f;
const BACKSLASH = 0x5c;

function characterSet(pattern: RegExp): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, code) => Number(pattern.test(String.fromCharCode(code))));
}

const BLANK = characterSet(/[ \t\f\v\r]/);
const DIGIT = characterSet(/\d/);
const WORD = characterSet(/[\w$\x80-\xff]/);

const PUNCTUATORS =
  `%:%: ... <<= >>= -> ++ -- << >> <= >= == != && || *= /= %= += -= &= ^= |= ## <: :> <% %> %:
  [ ] ( ) { } . & * + - ~ ! / % < > ^ | ? : ; = , #`.split(/\s+/);
/** By first character, longest first. */
const PUNCTUATORS_FROM = Array.from({ length: 256 }, (_, code) =>
  PUNCTUATORS.filter((text) => text.charCodeAt(0) === code),
);

// These repeat whole runs, since each turn of a group takes room on the stack.
const NUMBER = /\.?\d[\w.$]*(?:(?<=[eEpP])[+-][\w.$]*)*/y;
const UNIVERSAL_NAME = /\\u([\da-fA-F]{4})|\\U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})/g;
const UNIVERSAL_WORD = new RegExp(`(?:[\\w$\\x80-\\xff]+|${UNIVERSAL_NAME.source})+`, "y");
const HEADER_NAME = /<[^>\n]*>|"[^"\n]*"/y;
const LITERAL_PREFIXES = new Set(["L", "u", "U", "u8"]);

/** Cuts one file into preprocessing tokens, on demand. */
export class Lexer {
  readonly file: SourceFile;
  readonly #text: string;
  readonly #cuts: SplicedText["cuts"];
  #at = 0;
  #cutsPassed = 0;
  #shift = 0;
  #spaced = false;
  #lineIsEmpty = true;
  /** Whether the last token from `next` was the first of its line. */
  startedLine = false;

  constructor(file: SourceFile, trigraphs: boolean = false) {
    const { text, cuts } = splice(file.text, trigraphs);
    this.file = file;
    this.#text = text;
    this.#cuts = cuts;
  }

  /** Where the lexer stands in the original text. */
  get offset(): number {
    const cuts = this.#cuts;
    while (this.#cutsPassed < cuts.length && cuts[this.#cutsPassed].at <= this.#at) {
      this.#shift = cuts[this.#cutsPassed++].shift;
    }
    return this.#at + this.#shift;
  }

  next(): PpToken {
    while (this.#skipBlanks() === NEWLINE) {
      this.#at++;
      this.#lineIsEmpty = this.#spaced = true;
    }
    this.startedLine = this.#lineIsEmpty;
    return this.#scan();
  }

  /** The next token of this line, or an "end" token. */
  nextInLine(): PpToken {
    return this.#skipBlanks() === NEWLINE ? makeToken("end", "", this, false) : this.#scan();
  }

  restOfLine(): PpToken[] {
    const tokens: PpToken[] = [];
    for (let token = this.nextInLine(); token.kind !== "end"; token = this.nextInLine()) tokens.push(token);
    return tokens;
  }

  /** `<name>` or `"name"` as one token, in which comments and escapes mean nothing. */
  headerName(): PpToken | undefined {
    this.#skipBlanks();
    HEADER_NAME.lastIndex = this.#at;
    return HEADER_NAME.test(this.#text) ? this.#takeUpTo("string", HEADER_NAME.lastIndex) : undefined;
  }

  /** Passes blanks and comments, and gives the code of the character after them. */
  #skipBlanks(): number {
    const text = this.#text;
    while (this.#at < text.length) {
      const code = text.charCodeAt(this.#at);
      if (BLANK[code] === 1) {
        this.#at++;
      } else if (code === SLASH && text.charCodeAt(this.#at + 1) === STAR) {
        const end = text.indexOf("*/", this.#at + 2);
        if (end < 0) throw new SourceError(makeToken("end", "", this, false), "unterminated comment");
        this.#at = end + 2;
      } else if (code === SLASH && text.charCodeAt(this.#at + 1) === SLASH) {
        this.#at = this.#endOfLine();
      } else {
        return code;
      }
      this.#spaced = true;
    }
    return -1;
  }

  #endOfLine(): number {
    const end = this.#text.indexOf("\n", this.#at);
    return end < 0 ? this.#text.length : end;
  }

  #scan(): PpToken {
    const text = this.#text;
    const start = this.#at;
    if (start >= text.length) return makeToken("end", "", this, false);
    const code = text.charCodeAt(start);
    if (DIGIT[code] === 1 || (code === DOT && DIGIT[text.charCodeAt(start + 1)] === 1)) {
      NUMBER.lastIndex = start;
      NUMBER.test(text);
      return this.#takeUpTo("number", NUMBER.lastIndex);
    }
    if (WORD[code] === 1) return this.#scanWord();
    if (code === DOUBLE_QUOTE || code === SINGLE_QUOTE) return this.#scanLiteral(start);
    for (const punctuator of PUNCTUATORS_FROM[code & 0xff]) {
      if (text.startsWith(punctuator, start)) return this.#take("punctuator", punctuator);
    }
    return (code === BACKSLASH ? this.#scanUniversalWord() : undefined) ?? this.#takeUpTo("other", start + 1);
  }

  /** A name with `\u00e9` in it is the same name as with the character itself. */
  #scanUniversalWord(): PpToken | undefined {
    UNIVERSAL_WORD.lastIndex = this.#at;
    if (!UNIVERSAL_WORD.test(this.#text)) return undefined;
    const token = this.#takeUpTo("identifier", UNIVERSAL_WORD.lastIndex);
    const name = toName(token.text).replace(UNIVERSAL_NAME, (_, short?: string, long?: string) =>
      toSourceText(String.fromCodePoint(parseInt(short ?? long ?? "", 16))),
    );
    return makeToken("identifier", name, token, token.spaced);
  }

  #scanWord(): PpToken {
    const text = this.#text;
    let end = this.#at + 1;
    let bits = text.charCodeAt(this.#at);
    while (end < text.length && WORD[text.charCodeAt(end)] === 1) bits |= text.charCodeAt(end++);
    if (bits >= 0x80) return this.#scanUniversalWord()!;
    const word = text.slice(this.#at, end);
    if (text.charCodeAt(end) === BACKSLASH)
      return this.#scanUniversalWord() ?? this.#take("identifier", word);
    const quoted = text[end] === '"' || text[end] === "'";
    return quoted && LITERAL_PREFIXES.has(word) ? this.#scanLiteral(end) : this.#take("identifier", word);
  }

  /** A literal left open takes the rest of the line as "other": an error only if it is ever used. */
  #scanLiteral(opening: number): PpToken {
    const text = this.#text;
    const quote = text.charCodeAt(opening);
    for (let end = opening + 1; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === quote) return this.#takeUpTo(quote === DOUBLE_QUOTE ? "string" : "character", end + 1);
      if (code === NEWLINE) break;
      if (code === BACKSLASH) end++;
    }
    return this.#takeUpTo("other", this.#endOfLine());
  }

  #takeUpTo(kind: TokenKind, end: number): PpToken {
    return this.#take(kind, this.#text.slice(this.#at, end));
  }

  #take(kind: TokenKind, text: string): PpToken {
    const token = makeToken(kind, text, this, this.#spaced);
    this.#at += text.length;
    this.#lineIsEmpty = this.#spaced = false;
    return token;
  }
}

/** The tokens of one line of made-up text, all placed at `at`. */
export function tokenize(text: string, at: Position): PpToken[] {
  const tokens = new Lexer(new SourceFile(at.file.name, text)).restOfLine();
  return tokens.map((token) => makeToken(token.kind, token.text, at, token.spaced));
}

/** The kind of `text` if it is exactly one token. */
export function kindOfSingleToken(text: string): TokenKind | undefined {
  if (/^[A-Za-z_]\w*$/.test(text)) return "identifier";
  if (/^\/[/*]/.test(text)) return undefined;
  const token = new Lexer(new SourceFile("", text)).nextInLine();
  return token.text === text ? token.kind : undefined;
}
