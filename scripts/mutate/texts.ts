// Seeded changes to text, a token at a time.
import type { Dice } from "./mutations.ts";

const NUMBERS = (
  "0 1 -1 2 7 8 31 32 33 63 64 65 255 256 4096 65536 0x7fffffff 0x80000000 0xffffffff 0x100000000 " +
  "0x7fffffffffffffff 0xffffffffffffffff 99999999999999999999999 1e999 1e-999 0.5 08 0x"
).split(" ");

const tokensOf = (text: string): string[] => text.match(/\w+|\s+|[^]/g) ?? [];
export const wordsOf = (text: string): string[] => [...new Set(tokensOf(text))];

function kindOf(token: string): string {
  if (/^\d/.test(token)) return "number";
  if (/^\s/.test(token)) return "blank";
  return /^\w/.test(token) ? "word" : /[-+*/%&|^<>!~]/.test(token) ? "operator" : "sign";
}

/** One to three changes. Most put like for like, so that the text gets past the parser. */
export function mutateText(text: string, dice: Dice, words: readonly string[]): string {
  let tokens = tokensOf(text);
  for (
    let changes = 1 + (dice.below(3) === 0 ? dice.below(3) : 0);
    changes > 0 && tokens.length > 0;
    changes--
  ) {
    const at = dice.below(tokens.length);
    const span = 1 + dice.below(6);
    const put = (count: number, added: readonly string[]): string[] =>
      tokens.slice(0, at).concat(added, tokens.slice(at + count));
    const swap = (kind: string, from: readonly string[]): string[] => {
      const place = tokens.findIndex((token, index) => index >= at && kindOf(token) === kind);
      const like = from.filter((token) => kindOf(token) === kind);
      return place < 0 || like.length === 0 ? put(0, [dice.pick(from)]) : tokens.with(place, dice.pick(like));
    };
    tokens = dice.pick([
      () => swap("number", NUMBERS),
      () => swap("number", NUMBERS),
      () => swap("word", tokens),
      () => swap("word", tokens),
      () => swap("word", words),
      () => swap("operator", words),
      () => put(span, []),
      () => put(0, [" ", dice.pick(words), " "]),
      () => put(1, [dice.pick(words)]),
      () => put(0, tokens.slice(dice.below(tokens.length)).slice(0, span)),
      () =>
        put(0, [
          tokens
            .slice(at, at + span)
            .join("")
            .repeat(dice.pick([1, 2, 30, 3000])),
        ]),
      () =>
        dice.below(4) === 0
          ? tokens.slice(0, at)
          : put(dice.below(2), [String.fromCharCode(dice.below(256))]),
    ])();
  }
  return tokens.join("");
}
