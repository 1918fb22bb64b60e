import type { Context } from "./context.ts";

/** The ways to finish `word`, which is the end of the line so far. */
export interface Completion {
  readonly word: string;
  readonly candidates: readonly string[];
}

function matching(word: string, names: readonly string[]): Completion {
  return { word, candidates: [...new Set(names)].filter((name) => name.startsWith(word)).sort() };
}

/** Completes a `)` word, a verb after `)help`, or a symbol, with or without its first underscore. */
export function complete(context: Context, line: string): Completion {
  const verbs = context.verbs.groups.flatMap((group) => group.verbs.map(({ name }) => name));
  const verb = /(?:^|;)\s*(\)\w*)$/.exec(line)?.[1] ?? /\)help\s+(\S*)$/.exec(line)?.[1];
  if (verb !== undefined)
    return matching(
      verb,
      verbs.filter((name) => name !== ")"),
    );
  // After a verb's sign, letters are a modifier or a format.
  const word = /(?<![\w$:?/=<>])[A-Za-z_][\w$]*$/.exec(line)?.[0];
  if (word === undefined) return { word: "", candidates: [] };
  const names = context.program.symbols.all
    .filter(({ global, section }) => section !== "undefined" && (global || context.settings.staticSymbols))
    .map(({ name }) => name);
  return matching(word, word[0] === "_" ? names : names.map((name) => name.replace(/^_/, "")));
}
