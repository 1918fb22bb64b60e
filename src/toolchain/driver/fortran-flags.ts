// The flags that bear on FORTRAN sources, which either driver takes.
import { UserError } from "../../../support/errors.ts";
import type { FortranOptions } from "../fc/compile.ts";

const SHORTEST_LINE = 7;

function lineLength(word: string): number {
  const value = word.replace(/^-(?:ffixed-line-length[-=])?/, "");
  if (value === "none" || value === "0") return Infinity;
  if (/^\d{1,5}$/.test(value) && Number(value) >= SHORTEST_LINE) return Number(value);
  throw new UserError(`${word}: the length must be 'none' or a number from ${SHORTEST_LINE} to 99999`);
}

const FLAGS: readonly (readonly [RegExp, (word: string) => FortranOptions])[] = [
  [/^-O/, (word) => ({ vectorize: !/^-O(?:[01g]?)$/.test(word) })],
  [/^-fopt-info(?:-[a-z]+)*$/, () => ({ reportsLoops: true })],
  [/^-f(?:no-)?automatic$/, (word) => ({ saveAll: word === "-fno-automatic" })],
  [/^-(?:ffixed-line-length[-=].*|72|132)$/, (word) => ({ lineLength: lineLength(word) })],
  [/^-fd-lines-as-(?:code|comments)$/, (word) => ({ debugLines: word.endsWith("code") })],
  [/^(?:--?std=(?:legacy|gnu|f\d+)|-(?:no)?cpp|-lgfortran)$/, () => ({})],
];

/** What `word` changes, if it is such a flag. */
export function fortranFlag(word: string): FortranOptions | undefined {
  return FLAGS.find(([pattern]) => pattern.test(word))?.[1](word);
}
