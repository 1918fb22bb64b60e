import { locate, SourceFile, toSourceText } from "../../source.ts";
import type { TokenKind } from "../token.ts";
import type { Macro, MacroTable } from "./macro.ts";
import type { MacroOption, PreprocessOptions } from "./options.ts";
import { escapeQuotes, makeToken, type PpToken } from "./pp-token.ts";

const TARGET: Readonly<Record<string, string | number>> = {
  __STDC__: 1,
  __STDC_HOSTED__: 1,
  __convex__: 1,
  __tadb__: 1,
  __unix__: 1,
  __ILP32__: 1,
  __BIG_ENDIAN__: 1,
  __ORDER_LITTLE_ENDIAN__: 1234,
  __ORDER_BIG_ENDIAN__: 4321,
  __BYTE_ORDER__: "__ORDER_BIG_ENDIAN__",
  __CHAR_BIT__: 8,
  __SCHAR_MAX__: 127,
  __SHRT_MAX__: 32767,
  __INT_MAX__: 2147483647,
  __LONG_MAX__: "2147483647L",
  __LONG_LONG_MAX__: "9223372036854775807LL",
  __SIZEOF_SHORT__: 2,
  __SIZEOF_INT__: 4,
  __SIZEOF_LONG__: 4,
  __SIZEOF_LONG_LONG__: 8,
  __SIZEOF_POINTER__: 4,
  __SIZEOF_SIZE_T__: 4,
  __SIZEOF_FLOAT__: 4,
  __SIZEOF_DOUBLE__: 8,
  __SIZEOF_LONG_DOUBLE__: 8,
  __SIZE_TYPE__: "unsigned int",
  __PTRDIFF_TYPE__: "int",
  __WCHAR_TYPE__: "int",
};

function directiveFor(option: MacroOption): string {
  const line = option.kind === "define" ? `#define ${option.name} ${option.value}` : `#undef ${option.name}`;
  return `${toSourceText(line).replaceAll("\n", " ")}\n\n`;
}

/** The directives that are read before the first line of a program. */
export function preamble({ floatMode, macros = [] }: PreprocessOptions): SourceFile {
  const target = { ...TARGET, [floatMode === "native" ? "__NATIVE_FLOAT__" : "__IEEE_FLOAT__"]: 1 };
  const lines = Object.entries(target).map(([name, value]) => `#define ${name} ${value}\n`);
  return new SourceFile("<command line>", [...lines, "#line 1\n", ...macros.map(directiveFor)].join(""));
}

function computed(kind: TokenKind, text: (use: PpToken) => string): Macro {
  return { kind: "computed", compute: (use) => makeToken(kind, text(use), use, use.spaced) };
}

export function quoteName(name: string): string {
  return `"${escapeQuotes(toSourceText(name)).replaceAll("\n", "\\n")}"`;
}

export function computedMacros(main: SourceFile, { now = new Date() }: PreprocessOptions): MacroTable {
  const [, month, day, year, time] = now.toString().split(" ");
  let counter = 0;
  return new Map([
    ["__FILE__", computed("string", (use) => quoteName(locate(use).name))],
    ["__LINE__", computed("number", (use) => String(locate(use).line))],
    ["__DATE__", computed("string", () => `"${month} ${day.replace(/^0/, " ")} ${year}"`)],
    ["__TIME__", computed("string", () => `"${time}"`)],
    ["__COUNTER__", computed("number", () => String(counter++))],
    ["__BASE_FILE__", computed("string", () => quoteName(main.name))],
  ]);
}
