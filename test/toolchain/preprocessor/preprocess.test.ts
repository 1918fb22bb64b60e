import { readdirSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Lexer } from "../../../src/toolchain/cc/preprocessor/lexer.ts";
import {
  preprocess,
  preprocessSpaced,
  type PreprocessOptions,
} from "../../../src/toolchain/cc/preprocessor/preprocess.ts";
import { printTokens } from "../../../src/toolchain/cc/preprocessor/print.ts";
import type { Token } from "../../../src/toolchain/cc/token.ts";
import { locate, readSource, SourceError, SourceFile } from "../../../src/toolchain/source.ts";
import { packagePath } from "../../../support/files.ts";
import { workspace } from "../../support/tadb.ts";

const CASES = packagePath("test/toolchain/preprocessor/cases");

const spellings = (tokens: Token[]) => tokens.slice(0, -1).map(({ text }) => text);
const tokensOf = (text: string, options?: PreprocessOptions) =>
  preprocess(new SourceFile("t.c", text), options);
const expand = (text: string, options?: PreprocessOptions) => spellings(tokensOf(text, options)).join(" ");
const places = (tokens: Token[]) =>
  tokens.slice(0, -1).map((token) => Object.values(locate(token)).join(":"));

function lex(file: SourceFile) {
  const lexer = new Lexer(file);
  const texts = [];
  for (let token = lexer.next(); token.kind !== "end"; token = lexer.next()) texts.push(token.text);
  return texts;
}

// NAME.out is from `gcc -E -P -undef -w NAME.c`, run in that folder.
test.each(readdirSync(CASES).filter((name) => name.endsWith(".c")))(
  "%s gives the tokens that gcc gives",
  (name) => {
    const tokens = spellings(preprocess(readSource(`${CASES}/${name}`))).map((text) =>
      text.replace(`${CASES}/`, ""),
    );
    expect(tokens).toEqual(lex(readSource(`${CASES}/${name.replace(/c$/, "out")}`)));
  },
);

test("tokens know their kinds", () => {
  expect(tokensOf(`int 1.e+5f L'x' u8"s" ->* @`).map(({ kind }) => kind)).toEqual([
    "identifier",
    "number",
    "character",
    "string",
    "punctuator",
    "punctuator",
    "other",
    "end",
  ]);
});

test("positions survive continuation lines, macros and #line", () => {
  const text = '#define M(x) [x\\\n]\na \\\n  b M( c)\n#line 40 "u.c"\n d';
  expect(places(tokensOf(text))).toEqual(["t.c:3:1", "t.c:4:3", "t.c:4:5", "t.c:4:8", "t.c:4:5", "u.c:40:2"]);
});

test("trigraphs are translated only on request, digraphs always", () => {
  expect(expand('"??(" <: %>')).toBe('"??(" [ }');
  expect(expand('??=define A "??(" ??/\n1\nA', { trigraphs: true })).toBe('"[" 1');
});

test("macros from options apply in order, after the predefined ones", () => {
  const macros = [
    { kind: "define", name: "F(x)", value: "x+x" },
    { kind: "undefine", name: "__convex__" },
  ] as const;
  expect(
    expand("F(__tadb__) __convex__ __IEEE_FLOAT__ __NATIVE_FLOAT__", { macros, floatMode: "native" }),
  ).toBe("1 + 1 __convex__ __IEEE_FLOAT__ 1");
  expect(expand("__DATE__ __TIME__", { now: new Date(1989, 2, 4, 5, 6, 7) })).toBe(
    '"Mar  4 1989" "05:06:07"',
  );
});

test("-I folders come before our headers, and #include_next goes on from there", () => {
  const { path } = workspace({ "inc/limits.h": "#include_next <limits.h>\nmine" });
  expect(expand("#include <limits.h>\nCHAR_BIT", { includePaths: [path("inc")] })).toBe("mine 8");
});

test("a changed definition and #warning warn; the same definition does not", () => {
  const messages: string[] = [];
  expand("#define A (1 + 2)\n#define A  (1  + 2)\n#define A (1+2)\n#warning mind it", {
    warn: ({ message }) => messages.push(message),
  });
  expect(messages).toEqual(['macro "A" is redefined', "#warning mind it"]);
});

describe("errors name the place", () => {
  const doubling = Array.from({ length: 40 }, (_, n) => `#define M${n + 1} M${n} M${n}\n`).join("");
  test.each([
    ["#error it's wrong", "1:2: error: #error it's wrong"],
    ["\n#include <none.h>", "2:10: error: cannot find the header none.h"],
    ["#include", '1:2: error: expected "FILE" or <FILE>'],
    ["#if 1\n", "1:2: error: unterminated #if"],
    ["#ifdef A\n", "1:2: error: unterminated #ifdef"],
    ["#endif", "1:2: error: #endif without #if"],
    ["#if 0\n#else\n#elif 1\n#endif", "3:2: error: #elif after #else"],
    ["#if 1 +\n#endif", "1:8: error: expected an integer in #if, found the end of the line"],
    ["#if 1 / 0\n#endif", "1:7: error: division by zero in #if"],
    ["#if 1.5\n#endif", '1:5: error: expected an integer in #if, found "1.5"'],
    ["#define 1", '1:9: error: expected a macro name, found "1"'],
    ["#define F(a, a)", '1:14: error: duplicate macro parameter "a"'],
    ["#define F(a) #b", '1:14: error: "#" is not followed by a macro parameter'],
    ["#define F(a) a\nF(1, 2)", '2:1: error: macro "F" takes 1 argument, but is given 2'],
    ["#define F(a) a\nF(1", '2:1: error: unterminated call of macro "F"'],
    ["#define F(a) a##+\nF(x)", '2:1: error: pasting "x" and "+" does not give a token'],
    ["#frob", "1:2: error: unknown directive #frob"],
    ["a /* b", "1:3: error: unterminated comment"],
    ['a "b', '1:3: error: missing closing "'],
    [`#define M0\n${doubling}M40`, "42:1: error: macros expand to more than 10000000 tokens"],
    [
      `#define F(a) a\n${"F(".repeat(900)}${")".repeat(900)}`,
      "2:1001: error: macro calls are nested more than 500 deep",
    ],
    [`#if ${"(".repeat(9000)}`, "1:506: error: #if is nested more than 500 deep"],
  ])("%#", (text, message) => {
    expect(() => expand(text)).toThrow(`t.c:${message}\n`);
  });

  test("an include loop", () => {
    const { path } = workspace({ "loop.c": '#include "loop.c"' });
    expect(() => preprocess(readSource(path("loop.c")))).toThrow("#include is nested more than 200 deep");
  });
});

describe("on random text", () => {
  const pieces =
    String.raw`a b F G E L 1 1e 0x . + - > < = : / * & ( ( ) ) , # ## "s" 'c' ... defined __VA_ARGS__`.split(
      " ",
    );
  const lines = [
    "\n",
    "\n#define a ",
    "\n#define F(a,...) ",
    "\n#if ",
    "\n#else\n",
    "\n#endif\n",
    "\\\n",
    " ",
    " ",
  ];
  const text = fc
    .array(fc.constantFrom(...pieces, ...lines), { maxLength: 30 })
    .map((parts) => `#define E\n#define G(x) x\n${parts.join("")}`);

  test("the only failure is a SourceError, and what -E prints reads back as the same tokens", () => {
    const property = fc.property(text, (source) => {
      let tokens;
      try {
        tokens = preprocessSpaced(new SourceFile("t.c", source));
      } catch (error) {
        return void expect(error).toBeInstanceOf(SourceError);
      }
      expect(lex(new SourceFile("", printTokens(tokens, false)))).toEqual(spellings(tokens));
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
