import { SourceError } from "../../source.ts";
import type { Token } from "../token.ts";

/** Follows the pragmas that concern the compiler. Each arrives as one token, `#pragma ...`. */
export class Pragmas {
  /** The strictest alignment that members may have. */
  packing: number | undefined;
  readonly weakNames: string[] = [];
  readonly #saved: (number | undefined)[] = [];

  read(token: Token): void {
    const [, verb, ...words] = token.text.match(/\w+/g) ?? [];
    if (verb === "pack") this.#pack(token, words);
    if (verb !== "weak") return;
    if (words.length !== 1) throw new SourceError(token, "'#pragma weak' is supported with one name only");
    this.weakNames.push(words[0]);
  }

  #pack(token: Token, words: readonly string[]): void {
    if (words.length === 0) this.packing = undefined;
    for (const word of words) {
      if (word === "push") this.#saved.push(this.packing);
      else if (word === "pop") this.packing = this.#saved.pop();
      else if (/^(0|1|2|4|8|16)$/.test(word)) this.packing = Number(word) || undefined;
      else if (/^\d/.test(word)) throw new SourceError(token, "'#pragma pack' takes 1, 2, 4, 8 or 16");
    }
  }
}
