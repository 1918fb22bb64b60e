import { SourceError } from "../../source.ts";
import { describe, isHash, type PpToken, spell } from "./pp-token.ts";

type Content =
  | { readonly kind: "token" }
  | { readonly kind: "argument"; readonly index: number }
  | { readonly kind: "stringified"; readonly operand: Part }
  /** `__VA_OPT__(...)` */
  | { readonly kind: "optional"; readonly parts: readonly Part[] };

/** A piece of a macro's body. `pasted` joins it to the piece before it, as `##` does. */
export type Part = Content & { readonly token: PpToken; readonly pasted: boolean };

export interface DefinedMacro {
  readonly kind: "defined";
  /** Undefined for an object-like macro. */
  readonly parameters: readonly string[] | undefined;
  readonly variadic: boolean;
  readonly parts: readonly Part[];
  readonly body: readonly PpToken[];
  /** Set while its replacement is being rescanned. */
  expanding: boolean;
}

/** One whose value depends on where it is used, such as `__LINE__`. */
export interface ComputedMacro {
  readonly kind: "computed";
  readonly compute: (use: PpToken) => PpToken;
}

export type Macro = DefinedMacro | ComputedMacro;
export type MacroTable = Map<string, Macro>;

/** Reads what follows the name in a `#define`. */
export function parseMacro(name: PpToken, tokens: readonly PpToken[]): DefinedMacro {
  const takesArguments = tokens[0]?.text === "(" && !tokens[0].spaced;
  const { parameters, variadic, length } = takesArguments
    ? parseParameters(name, tokens)
    : { parameters: undefined, variadic: false, length: 0 };
  const body = tokens.slice(length);
  return {
    kind: "defined",
    parameters,
    variadic,
    parts: parseParts(body, parameters, variadic),
    body,
    expanding: false,
  };
}

export function sameDefinition(old: Macro, macro: DefinedMacro): boolean {
  return (
    old.kind === "defined" &&
    old.variadic === macro.variadic &&
    old.parameters?.join() === macro.parameters?.join() &&
    spell(old.body) === spell(macro.body)
  );
}

export function spellMacro(name: string, { parameters, variadic, body }: DefinedMacro): string {
  const list = parameters
    ?.join()
    .concat(variadic ? "..." : "")
    .replace("__VA_ARGS__", "");
  return `#define ${name}${list === undefined ? "" : `(${list})`} ${spell(body)}\n`;
}

function parseParameters(
  name: PpToken,
  tokens: readonly PpToken[],
): { parameters: string[]; variadic: boolean; length: number } {
  const parameters: string[] = [];
  let length = 1;
  const next = (): PpToken => {
    if (length === tokens.length)
      throw new SourceError(name, `missing ")" in the parameters of macro "${name.text}"`);
    return tokens[length++];
  };
  if (tokens[1]?.text === ")") return { parameters, variadic: false, length: 2 };
  for (;;) {
    const parameter = next();
    let variadic = parameter.text === "...";
    if (!variadic && parameter.kind !== "identifier") {
      throw new SourceError(parameter, `expected a parameter name, found ${describe(parameter)}`);
    }
    if (parameters.includes(parameter.text))
      throw new SourceError(parameter, `duplicate macro parameter "${parameter.text}"`);
    parameters.push(variadic ? "__VA_ARGS__" : parameter.text);
    let separator = next();
    if (!variadic && separator.text === "...") [variadic, separator] = [true, next()];
    if (separator.text === ")") return { parameters, variadic, length };
    if (variadic || separator.text !== ",") {
      throw new SourceError(
        separator,
        `expected ${variadic ? "" : '"," or '}")", found ${describe(separator)}`,
      );
    }
  }
}

function isPaste(token: PpToken): boolean {
  return token.text === "##" || token.text === "%:%:";
}

function parseParts(
  body: readonly PpToken[],
  parameters: readonly string[] | undefined,
  allowOptional: boolean,
): Part[] {
  for (const edge of [body[0], body.at(-1)]) {
    if (edge !== undefined && isPaste(edge))
      throw new SourceError(edge, '"##" cannot stand at either end of a macro');
  }
  let at = 0;
  const operand = (pasted: boolean): Part => {
    const token = body[at++];
    if (allowOptional && token.text === "__VA_OPT__") {
      const end = closingParenthesis(body, at, token);
      const parts = parseParts(body.slice(at + 1, end), parameters, false);
      at = end + 1;
      return { kind: "optional", parts, token, pasted };
    }
    const index = parameters?.indexOf(token.text) ?? -1;
    return index < 0 ? { kind: "token", token, pasted } : { kind: "argument", index, token, pasted };
  };
  const parts: Part[] = [];
  while (at < body.length) {
    const pasted = isPaste(body[at]);
    while (isPaste(body[at])) at++;
    const token = body[at];
    if (parameters === undefined || !isHash(token)) {
      parts.push(operand(pasted));
      continue;
    }
    const quoted = ++at < body.length ? operand(false) : undefined;
    if (quoted === undefined || quoted.kind === "token")
      throw new SourceError(token, '"#" is not followed by a macro parameter');
    parts.push({ kind: "stringified", operand: quoted, token, pasted });
  }
  return parts;
}

function closingParenthesis(body: readonly PpToken[], opening: number, keyword: PpToken): number {
  let depth = 0;
  for (let at = opening; body[opening]?.text === "(" && at < body.length; at++) {
    if (body[at].text === "(") depth++;
    if (body[at].text === ")" && --depth === 0) return at;
  }
  throw new SourceError(keyword, "__VA_OPT__ needs an operand in parentheses");
}
