import { basename } from "node:path";
import { locate, SourceFile, toSourceText } from "../../source.ts";
import type { TokenKind } from "../token.ts";
import type { Macro, MacroTable } from "./macro.ts";
import { DEFAULT_STANDARD, type MacroOption, type PreprocessOptions } from "./options.ts";
import { escapeQuotes, makeToken, type PpToken } from "./pp-token.ts";
import { targetMacros } from "./target-macros.ts";

function directiveFor(option: MacroOption): string {
  const line = option.kind === "define" ? `#define ${option.name} ${option.value}` : `#undef ${option.name}`;
  return `${toSourceText(line).replaceAll("\n", " ")}\n\n`;
}

/** The directives that are read before the first line of a program. */
export function preamble(options: PreprocessOptions): SourceFile {
  const { floatMode = "ieee", standard = DEFAULT_STANDARD, macros = [], forcedIncludes = [] } = options;
  const lines = [
    ...targetMacros(floatMode, standard).map(([name, value]) => `#define ${name} ${value}\n`),
    "#line 1\n",
    ...macros.map(directiveFor),
    ...forcedIncludes.map((path) => `#include "${toSourceText(path)}"\n`),
  ];
  return new SourceFile("<command line>", lines.join(""));
}

function computed(kind: TokenKind, text: (use: PpToken) => string): Macro {
  return { kind: "computed", compute: (use) => makeToken(kind, text(use), use, use.spaced) };
}

export function quoteName(name: string): string {
  return `"${escapeQuotes(toSourceText(name)).replaceAll("\n", "\\n")}"`;
}

export function computedMacros(
  main: SourceFile,
  { now = new Date() }: PreprocessOptions,
  includeLevel: () => number,
): MacroTable {
  const [weekday, month, day, year, time] = now.toString().split(" ");
  let counter = 0;
  return new Map([
    ["__FILE__", computed("string", (use) => quoteName(locate(use).name))],
    ["__LINE__", computed("number", (use) => String(locate(use).line))],
    ["__DATE__", computed("string", () => `"${month} ${day.replace(/^0/, " ")} ${year}"`)],
    ["__TIME__", computed("string", () => `"${time}"`)],
    [
      "__TIMESTAMP__",
      computed("string", () => `"${weekday} ${month} ${day.replace(/^0/, " ")} ${time} ${year}"`),
    ],
    ["__FILE_NAME__", computed("string", (use) => quoteName(basename(locate(use).name)))],
    ["__INCLUDE_LEVEL__", computed("number", () => String(includeLevel()))],
    ["__COUNTER__", computed("number", () => String(counter++))],
    ["__BASE_FILE__", computed("string", () => quoteName(main.name))],
  ]);
}
