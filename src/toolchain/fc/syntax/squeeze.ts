// Joins the lines of a statement, and takes out what means nothing: blanks, case and comments.
import { SourceError, type SourceFile } from "../../source.ts";
import type { Card } from "./cards.ts";

/** Stands in squeezed text for a whole string or Hollerith constant. */
export const LITERAL = "'";

export interface Literal {
  readonly value: string;
  /** The quote, or `h`. */
  readonly mark: string;
}

export interface Squeezed {
  readonly file: SourceFile;
  readonly text: string;
  /** Where each character of `text` lies in the file, and then where the statement ends. */
  readonly offsets: readonly number[];
  /** By index in `text`. */
  readonly literals: ReadonlyMap<number, Literal>;
}

const SIZED_TYPE = /^(?:integer|real|complex|logical|character)\*$/;
const LONGEST_SIZED_TYPE = "character*".length;

class Squeezer {
  readonly #file: SourceFile;
  readonly #cards: readonly Card[];
  readonly #characters: string[] = [];
  readonly #offsets: number[] = [];
  readonly #literals = new Map<number, Literal>();
  #card = 0;
  /** It runs on past the card's end, through its padding. */
  #offset: number;
  #end: number;

  constructor(file: SourceFile, cards: readonly Card[]) {
    this.#file = file;
    this.#cards = cards;
    this.#offset = this.#end = cards[0].start;
  }

  run(): Squeezed {
    for (let next = this.#take(); next !== undefined; next = this.#take()) {
      const offset = this.#offset - 1;
      if (next === " " || next === "\t" || next === "\f") {
        if (offset >= this.#cards[this.#card].end) this.#skipCard();
      } else if (next === "!") this.#skipCard();
      else if (next === "'" || next === '"') this.#addLiteral(offset, this.#quoted(next, offset), next);
      else if (!((next === "h" || next === "H") && this.#addHollerith()))
        this.#add(next <= "Z" ? next.toLowerCase() : next, offset);
    }
    const offsets = [...this.#offsets, this.#end];
    return { file: this.#file, text: this.#characters.join(""), offsets, literals: this.#literals };
  }

  #peek(): string | undefined {
    for (;;) {
      const { end, padding } = this.#cards[this.#card];
      if (this.#offset < end) return this.#file.text[this.#offset];
      if (this.#offset < end + padding) return " ";
      if (this.#card === this.#cards.length - 1) return undefined;
      this.#offset = this.#cards[++this.#card].start;
    }
  }

  #take(): string | undefined {
    const next = this.#peek();
    this.#offset++;
    return next;
  }

  #skipCard(): void {
    this.#offset = Infinity;
  }

  #add(character: string, offset: number): void {
    this.#characters.push(character);
    this.#offsets.push(offset);
    this.#end = Math.min(this.#offset, this.#cards[this.#card].end);
  }

  #addLiteral(offset: number, value: string, mark: string): void {
    this.#literals.set(this.#characters.length, { value, mark });
    this.#add(LITERAL, offset);
  }

  #quoted(quote: string, offset: number): string {
    for (let value = ""; ;) {
      const next = this.#take();
      if (next === undefined)
        throw new SourceError({ file: this.#file, offset }, "this string is not closed");
      if (next === quote && this.#peek() !== quote) return value;
      if (next === quote) this.#take();
      value += next;
    }
  }

  /** Digits before an H are a count only where a constant may start: not in `REAL*8 H` or `DO 10 H`. */
  #isCount(start: number): boolean {
    const before = this.#characters[start - 1] ?? "";
    const opening = this.#characters.slice(0, Math.min(start, LONGEST_SIZED_TYPE + 1)).join("");
    if (opening.startsWith("format(") && this.#cards[0].label !== undefined) return true;
    return /[(),/=*.+<>-]/.test(before) && !SIZED_TYPE.test(opening);
  }

  #addHollerith(): boolean {
    let start = this.#characters.length;
    while (start > 0 && /\d/.test(this.#characters[start - 1])) start--;
    if (start === this.#characters.length || !this.#isCount(start)) return false;
    const count = Number(this.#characters.splice(start).join(""));
    const position = { file: this.#file, offset: this.#offsets.splice(start)[0] };
    if (count === 0) throw new SourceError(position, "a Hollerith constant needs at least one character");
    let value = "";
    while (value.length < count) {
      const next = this.#take();
      if (next === undefined)
        throw new SourceError(position, "the statement ends inside this Hollerith constant");
      value += next;
    }
    this.#addLiteral(position.offset, value, "h");
    return true;
  }
}

export function squeeze(file: SourceFile, cards: readonly Card[]): Squeezed {
  return new Squeezer(file, cards).run();
}

/** The text from `start` on, with its constants written out again. */
export function spelledOut({ text, literals }: Squeezed, start: number): string {
  const spell = ({ value, mark }: Literal): string =>
    mark === "h" ? `${value.length}h${value}` : mark + value.replaceAll(mark, mark + mark) + mark;
  return Array.from(text.slice(start), (character, index) => {
    const literal = literals.get(start + index);
    if (literal === undefined) return character;
    // Two strings side by side must not read as one with a doubled quote.
    return (literals.has(start + index - 1) ? "," : "") + spell(literal);
  }).join("");
}
