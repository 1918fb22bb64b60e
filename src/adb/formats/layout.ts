import type { Output } from "../output.ts";

const LABEL_WIDTH = 16;
const FIELDS_WIDTH = 64;

export function labelled(label: string, text: string): string {
  return `${label} `.padEnd(LABEL_WIDTH) + text;
}

/**
 * Arranges one display in columns. The label, padding and line breaks are held back until something follows,
 * so that no line ends in blanks and a display that fails at once prints nothing.
 */
export class Layout {
  readonly #out: Output;
  readonly #indent: number;
  #label: string | undefined;
  #column = 0;
  #blanks = 0;
  /** The width of the fields on this line. */
  #filled = 0;
  #lineIsFull = false;
  #afterCharacters = false;
  #started = false;

  constructor(out: Output, label: string | undefined) {
    this.#out = out;
    this.#label = label;
    this.#indent = label === undefined ? 0 : Math.max(LABEL_WIDTH, label.length + 1);
  }

  /** A value in a column `width` wide, on the next line if this one has no room. */
  field(text: string, width: number): void {
    this.#lineIsFull ||= this.#filled + width > FIELDS_WIDTH;
    this.#word(text, width);
    this.#filled += width;
  }

  /** Text that ends its line. */
  wholeLine(text: string): void {
    this.#word(text, 0);
    this.#lineIsFull = true;
  }

  /** An address, which stands in the margin if it opens a line. */
  label(text: string): void {
    this.#lineIsFull ||= this.#filled >= FIELDS_WIDTH;
    this.#begin();
    if (this.#column === 0) this.#blanks = 0;
    this.#word(text, Math.max(LABEL_WIDTH, this.#indent));
  }

  /** A program's characters, which run together. */
  characters(bytes: Uint8Array): void {
    this.#pad();
    this.#out.bytes(bytes);
    this.#column += bytes.length;
    this.#afterCharacters = true;
  }

  text(text: string): void {
    this.#pad();
    this.#out.text(text);
    this.#column += text.length;
    this.#afterCharacters = false;
  }

  tab(stop: number): void {
    this.#begin();
    this.#blanks += stop - ((this.#column + this.#blanks) % stop);
  }

  newLine(): void {
    this.#begin();
    this.#break();
  }

  /** Ends a display that ran to its end. */
  finish(): void {
    if (!this.#started) this.#begin();
    this.#out.line();
  }

  /** Ends one that did not. */
  abandon(): void {
    if (this.#column > 0) this.#out.line();
  }

  #word(text: string, width: number): void {
    if (this.#afterCharacters) this.#blanks ||= 1;
    this.text(text);
    this.#blanks = Math.max(1, width - text.length);
  }

  #begin(): void {
    this.#started = true;
    const label = this.#label;
    this.#label = undefined;
    if (label !== undefined) this.#word(label, LABEL_WIDTH);
    if (this.#lineIsFull) this.#break();
  }

  #pad(): void {
    this.#begin();
    this.#out.text(" ".repeat(this.#blanks));
    this.#column += this.#blanks;
    this.#blanks = 0;
  }

  #break(): void {
    this.#out.line();
    this.#column = this.#filled = 0;
    this.#blanks = this.#indent;
    this.#lineIsFull = this.#afterCharacters = false;
  }
}
