import { counted } from "../../../../support/text.ts";
import { type Position, SourceError } from "../../source.ts";
import type { ExpansionBudget } from "./limits.ts";
import type { DefinedMacro, MacroTable } from "./macro.ts";
import { makeToken, type PpToken, withSpacing } from "./pp-token.ts";
import { substitute } from "./substitute.ts";

/** A replacement list that is being rescanned. Its macro stays disabled until a token beyond it is asked for. */
interface Context {
  readonly macro: DefinedMacro;
  readonly tokens: readonly PpToken[];
  index: number;
}

/** Expands the macros in a stream of tokens. */
export class Expander {
  readonly #macros: MacroTable;
  readonly #budget: ExpansionBudget;
  readonly #source: () => PpToken;
  readonly #contexts: Context[] = [];
  #lookahead: PpToken | undefined;

  constructor(macros: MacroTable, budget: ExpansionBudget, source: () => PpToken) {
    this.#macros = macros;
    this.#budget = budget;
    this.#source = source;
  }

  /** An expander with the same macros for `tokens` alone, whose "end" token lies at `end`. */
  over(tokens: readonly PpToken[], end: Position): Expander {
    let index = 0;
    const source = (): PpToken =>
      index < tokens.length ? tokens[index++] : makeToken("end", "", end, false);
    return new Expander(this.#macros, this.#budget, source);
  }

  rest(): PpToken[] {
    const tokens: PpToken[] = [];
    for (let token = this.next(); token.kind !== "end"; token = this.next()) tokens.push(token);
    return tokens;
  }

  next(): PpToken {
    let spaced: boolean | undefined;
    for (;;) {
      const token = this.nextUnexpanded();
      spaced ||= token.spaced;
      const macro = token.kind === "identifier" && !token.painted ? this.#macros.get(token.text) : undefined;
      if (macro?.kind === "computed") return withSpacing(macro.compute(token), spaced);
      if (macro === undefined || !this.#enter(macro, token)) return withSpacing(token, spaced);
    }
  }

  nextUnexpanded(): PpToken {
    const lookahead = this.#lookahead;
    if (lookahead !== undefined) {
      this.#lookahead = undefined;
      return lookahead;
    }
    while (this.#contexts.length > 0) {
      const context = this.#contexts[this.#contexts.length - 1];
      if (context.index < context.tokens.length) return this.#paint(context.tokens[context.index++]);
      context.macro.expanding = false;
      this.#contexts.pop();
    }
    return this.#paint(this.#source());
  }

  #paint(token: PpToken): PpToken {
    if (token.kind !== "identifier" || token.painted) return token;
    const macro = this.#macros.get(token.text);
    return macro?.kind === "defined" && macro.expanding
      ? makeToken(token.kind, token.text, token, token.spaced, true)
      : token;
  }

  /** Starts on the macro's replacement; false if it takes arguments and none follow. */
  #enter(macro: DefinedMacro, name: PpToken): boolean {
    let written: PpToken[][] = [];
    if (macro.parameters !== undefined) {
      const following = this.nextUnexpanded();
      if (following.text !== "(") {
        this.#lookahead = following;
        return false;
      }
      written = this.#collectArguments(name, macro.parameters.length, macro.variadic);
    }
    const done: PpToken[][] = [];
    const expanded = (index: number): PpToken[] =>
      (done[index] ??= this.over(written[index] ?? [], name).rest());
    this.#budget.enter(name);
    const tokens = substitute({ macro, name, written, expanded, budget: this.#budget });
    this.#budget.leave();
    if (tokens.length > 0) tokens[0] = withSpacing(tokens[0], false);
    macro.expanding = true;
    this.#contexts.push({ macro, tokens, index: 0 });
    return true;
  }

  #collectArguments(name: PpToken, count: number, variadic: boolean): PpToken[][] {
    const all: PpToken[][] = [[]];
    for (let depth = 0; ;) {
      const token = this.nextUnexpanded();
      if (token.kind === "end") throw new SourceError(name, `unterminated call of macro "${name.text}"`);
      this.#budget.spend(1, name);
      if (token.text === "(") depth++;
      else if (token.text === ")" && depth-- === 0) break;
      if (token.text === "," && depth === 0 && !(variadic && all.length === count)) all.push([]);
      else all[all.length - 1].push(token);
    }
    const required = variadic ? count - 1 : count;
    if (required === 0 && all.length === 1 && all[0].length === 0) return [];
    if (all.length >= required && all.length <= count) return all;
    const wanted = `${variadic ? "at least " : ""}${counted(required, "argument")}`;
    throw new SourceError(name, `macro "${name.text}" takes ${wanted}, but is given ${all.length}`);
  }
}
