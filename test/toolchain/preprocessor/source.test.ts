import { expect, test } from "vitest";
import { characterValue, decodeCharacters, parseInteger } from "../../../src/toolchain/cc/literals.ts";
import { preprocess } from "../../../src/toolchain/cc/preprocessor/preprocess.ts";
import { decodeSource, SourceError, SourceFile, toSourceText } from "../../../src/toolchain/source.ts";

const token = (text: string) => preprocess(new SourceFile("t.c", toSourceText(text)))[0];

test("byte-order marks, UTF-16 and CRLF give the text of a clean file", () => {
  const saved = "\ufeffé\r\nb\rc";
  for (const bytes of [
    Buffer.from(saved),
    Buffer.from(saved, "utf16le"),
    Buffer.from(saved, "utf16le").swap16(),
  ]) {
    expect(decodeSource("t.c", bytes).text).toBe("\xc3\xa9\nb\nc");
  }
});

test("an error shows its line, with the caret under the place despite tabs and UTF-8", () => {
  const file = new SourceFile("t.c", toSourceText('one\n\t"é" x\nthree'));
  expect(new SourceError({ file, offset: file.text.indexOf("x") }, "bad").message).toBe(
    't.c:2:6: error: bad\n\t"é" x\n\t    ^',
  );
});

test("integer constants", () => {
  expect(parseInteger(token("0"))).toEqual({ value: 0n, radix: 10, suffix: "" });
  expect(parseInteger(token("017Lu"))).toEqual({ value: 15n, radix: 8, suffix: "ul" });
  expect(parseInteger(token("0XfffffffffffffffeLL"))).toEqual({
    value: 2n ** 64n - 2n,
    radix: 16,
    suffix: "ll",
  });
  for (const text of ["1.", ".5", "09.5", "1e3", "0x1p3"]) expect(parseInteger(token(text))).toBeUndefined();
  for (const text of ["08", "1lL", "1x", "0x", "18446744073709551616"])
    expect(() => parseInteger(token(text))).toThrow(SourceError);
});

test("escapes and wide literals", () => {
  expect(decodeCharacters(token(String.raw`"\a\0\1012\x41\"é\u00e9"`))).toEqual([
    7, 0, 65, 50, 65, 34, 0xc3, 0xa9, 0xc3, 0xa9,
  ]);
  expect(decodeCharacters(token(String.raw`L"é\x1234😀"`))).toEqual([0xe9, 0x1234, 0x1f600]);
  expect(decodeCharacters(token('u"😀"'))).toEqual([0xd83d, 0xde00]);
  expect(["'a'", String.raw`'\377'`, "'ab'"].map((text) => characterValue(token(text)))).toEqual([
    97, -1, 0x6162,
  ]);
});
