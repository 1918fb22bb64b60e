import { SourceError, type SourceFile, toName } from "../source.ts";

const NAME_START = 1;
const DIGIT = 2;
const BLANK = 4;

const CLASSES = Uint8Array.from({ length: 256 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (code >= 0x80 || /[A-Za-z_$.]/.test(character)) return NAME_START;
  return /\d/.test(character) ? DIGIT : /[ \t\r\f\v]/.test(character) ? BLANK : 0;
});

const ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  "\\": "\\",
  "'": "'",
  '"': '"',
  "?": "?",
};
const NUMERIC_ESCAPE = /[0-7]{1,3}|x[0-9a-fA-F]{1,2}/y;
const LONGEST_NUMBER = 100;

/** A cursor over assembly text. It always rests on a character that is not a blank. */
export class Scanner {
  readonly #file: SourceFile;
  readonly #text: string;
  #offset: number = 0;

  constructor(file: SourceFile) {
    this.#file = file;
    this.#text = file.text;
    this.moveTo(0);
  }

  get offset(): number {
    return this.#offset;
  }

  fail(message: string, offset: number = this.#offset): never {
    throw new SourceError({ file: this.#file, offset }, message);
  }

  moveTo(offset: number): void {
    this.#offset = this.#endOfRun(offset, BLANK);
  }

  /** The next character; the end of the text reads as the end of a line. */
  peek(): string {
    return this.#offset < this.#text.length ? this.#text[this.#offset] : "\n";
  }

  lookingAt(token: string): boolean {
    return this.#text.startsWith(token, this.#offset);
  }

  accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.moveTo(this.#offset + 1);
    return true;
  }

  expect(character: string): void {
    if (!this.accept(character)) this.fail(`expected '${character}'`);
  }

  /** Takes what a sticky pattern matches here, if it does. */
  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#offset;
    const text = pattern.exec(this.#text)?.[0];
    if (text !== undefined) this.moveTo(this.#offset + text.length);
    return text;
  }

  atEndOfStatement(): boolean {
    const next = this.peek();
    return next === "\n" || next === ";";
  }

  skipToEndOfLine(): void {
    if (this.peek() === "\n") return;
    const end = this.#text.indexOf("\n", this.#offset);
    this.#offset = end < 0 ? this.#text.length : end;
  }

  /** Returns false if there is no further line. */
  nextLine(): boolean {
    this.skipToEndOfLine();
    if (this.#offset >= this.#text.length) return false;
    this.moveTo(this.#offset + 1);
    return true;
  }

  name(): string | undefined {
    const word = this.#word(NAME_START);
    return word && toName(word);
  }

  /** Decimal, `0x` hexadecimal, or octal with a leading 0. */
  integer(): bigint | undefined {
    const start = this.#offset;
    const word = this.#word(DIGIT);
    if (word === undefined) return undefined;
    if (!/^(?:[1-9]\d*|0[0-7]*|0[xX][\da-fA-F]+)$/.test(word))
      this.fail(`'${word}' is not an integer`, start);
    const octal = word.length > 1 && word[0] === "0" && word[1] <= "7";
    if (word.length < 10 && !octal) return BigInt(Number(word));
    const value = word.length > LONGEST_NUMBER ? undefined : BigInt(octal ? `0o${word}` : word);
    if (value === undefined || value >> 64n !== 0n) this.fail("the number does not fit in 64 bits", start);
    return BigInt.asIntN(64, value);
  }

  /** The bytes of the string or character constant that starts here. */
  quoted(): string {
    const start = this.#offset;
    const quote = this.#text[this.#offset++];
    let bytes = "";
    for (let next = this.peek(); next !== quote; next = this.peek()) {
      if (next === "\n") this.fail(`the closing ${quote} is missing`, start);
      this.#offset++;
      bytes += next === "\\" ? this.#escape() : next;
    }
    this.moveTo(this.#offset + 1);
    return bytes;
  }

  #escape(): string {
    const start = this.#offset - 1;
    NUMERIC_ESCAPE.lastIndex = this.#offset;
    const digits = NUMERIC_ESCAPE.exec(this.#text)?.[0];
    if (digits === undefined)
      return ESCAPES[this.#text[this.#offset++]] ?? this.fail("unknown escape sequence", start);
    this.#offset += digits.length;
    const code = digits[0] === "x" ? parseInt(digits.slice(1), 16) : parseInt(digits, 8);
    return code > 0xff ? this.fail("the escape does not fit in a byte", start) : String.fromCharCode(code);
  }

  #word(firstClass: number): string | undefined {
    const start = this.#offset;
    if (start >= this.#text.length || CLASSES[this.#text.charCodeAt(start)] !== firstClass) return undefined;
    const end = this.#endOfRun(start + 1, NAME_START | DIGIT);
    this.moveTo(end);
    return this.#text.slice(start, end);
  }

  #endOfRun(offset: number, classes: number): number {
    const text = this.#text;
    while (offset < text.length && (CLASSES[text.charCodeAt(offset)] & classes) !== 0) offset++;
    return offset;
  }
}
