import { SourceError } from "../../source.ts";
import { kindOfSingleToken } from "./lexer.ts";
import type { ExpansionBudget } from "./limits.ts";
import type { DefinedMacro, Part } from "./macro.ts";
import { escapeQuotes, makeToken, type PpToken, spell, withSpacing } from "./pp-token.ts";

export interface MacroCall {
  readonly macro: DefinedMacro;
  readonly name: PpToken;
  /** As written. A variadic argument that was left out, comma and all, is absent. */
  readonly written: readonly (readonly PpToken[])[];
  readonly expanded: (index: number) => readonly PpToken[];
  readonly budget: ExpansionBudget;
}

/** The macro's body with its arguments put in and `#` and `##` carried out, ready for rescanning. */
export function substitute(call: MacroCall, parts: readonly Part[] = call.macro.parts): PpToken[] {
  const result: PpToken[] = [];
  let leftIsEmpty = true;
  let spaced = false;
  for (let at = 0; at < parts.length; at++) {
    const part = parts[at];
    const tokens = tokensOf(call, part, part.pasted || parts[at + 1]?.pasted === true);
    // A long token counts as several.
    call.budget.spend(
      tokens.reduce((cost, { text }) => cost + 1 + (text.length >> 4), 1),
      call.name,
    );
    let joins: boolean = part.pasted && !leftIsEmpty;
    if (joins && isVariadicArgument(call, part) && result[result.length - 1].text === ",") {
      // GNU C: in `, ## __VA_ARGS__` the comma goes if the argument is left out, and nothing is pasted.
      if (call.written.length < (call.macro.parameters?.length ?? 0)) result.pop();
      joins = false;
      spaced = tokens[0]?.spaced ?? false;
    }
    if (!part.pasted) spaced ||= part.token.spaced;
    leftIsEmpty = tokens.length === 0 && !joins;
    if (tokens.length === 0) continue;
    if (joins) result[result.length - 1] = paste(call, result[result.length - 1], tokens[0]);
    else result.push(withSpacing(tokens[0], spaced));
    for (let index = 1; index < tokens.length; index++) result.push(tokens[index]);
    spaced = false;
  }
  return result;
}

function isVariadicArgument({ macro }: MacroCall, part: Part): boolean {
  return macro.variadic && part.kind === "argument" && part.index + 1 === macro.parameters?.length;
}

function tokensOf(call: MacroCall, part: Part, asWritten: boolean): readonly PpToken[] {
  switch (part.kind) {
    case "token":
      return [makeToken(part.token.kind, part.token.text, call.name, part.token.spaced)];
    case "argument":
      return asWritten ? (call.written[part.index] ?? []) : call.expanded(part.index);
    case "stringified":
      return [stringify(call, tokensOf(call, part.operand, true))];
    case "optional":
      return call.expanded((call.macro.parameters?.length ?? 0) - 1).length > 0
        ? substitute(call, part.parts)
        : [];
  }
}

function stringify(call: MacroCall, tokens: readonly PpToken[]): PpToken {
  const text = spell(tokens, (token) =>
    token.kind === "string" || token.kind === "character" ? escapeQuotes(token.text) : token.text,
  );
  call.budget.spendText(text, call.name);
  if (kindOfSingleToken(`"${text}"`) !== "string")
    throw new SourceError(call.name, `"#" makes an invalid string of ${text}`);
  return makeToken("string", `"${text}"`, call.name, false);
}

function paste(call: MacroCall, left: PpToken, right: PpToken): PpToken {
  const text = left.text + right.text;
  call.budget.spendText(text, call.name);
  const kind = kindOfSingleToken(text);
  if (kind === undefined)
    throw new SourceError(call.name, `pasting "${left.text}" and "${right.text}" does not give a token`);
  return makeToken(kind, text, call.name, left.spaced);
}
