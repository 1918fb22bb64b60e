// Rewrites the C library's character tables from the Unicode data in this Node.
import { packagePath, writeBytes } from "../support/files.ts";

const CODES = Array.from({ length: 0x110000 - 0x80 }, (_, index) => 0x80 + index);
const PER_LINE = 10;

function table(name: string, numbers: readonly number[]): string {
  const words = numbers.map((number) => `0x${number.toString(16).padStart(5, "0")},`);
  const lines = Array.from({ length: Math.ceil(words.length / PER_LINE) }, (_, line) =>
    words.slice(line * PER_LINE, (line + 1) * PER_LINE).join(" "),
  );
  return `static const int ${name}[] = {\n    ${lines.join("\n    ")}\n};\n`;
}

/** The codes at which membership flips. */
function edges(pattern: RegExp): number[] {
  const isMember = (code: number): boolean => code >= 0x80 && pattern.test(String.fromCodePoint(code));
  return CODES.filter((code) => isMember(code) !== isMember(code - 1));
}

/** Runs of first, last, stride and what the first becomes. */
function runs(convert: (text: string) => string): number[] {
  const found: number[][] = [];
  for (const code of CODES) {
    const [target, ...more] = Array.from(convert(String.fromCodePoint(code)), (one) => one.codePointAt(0)!);
    if (target === code || more.length > 0) continue;
    const run = found.at(-1);
    const step = run === undefined ? 0 : code - run[1];
    if (run && target - code === run[3] - run[0] && step <= 2 && (run[0] === run[1] || step === run[2])) {
      run.splice(1, 2, code, step);
    } else found.push([code, code, 1, target]);
  }
  return found.flat();
}

const TABLES = {
  letters: table("LETTERS", edges(/[\p{Alphabetic}\p{Nd}]/u)),
  marks: table("MARKS", edges(/[\p{Mn}\p{Me}\p{Cf}]/u)),
  pictures: table("PICTURES", edges(/\p{Emoji_Presentation}/u)),
  cases: [
    table(
      "TO_LOWER",
      runs((text) => text.toLowerCase()),
    ),
    table(
      "TO_UPPER",
      runs((text) => text.toUpperCase()),
    ),
  ].join("\n"),
};
const HEADING = `/* Made by scripts/unicode-tables.ts from Unicode ${process.versions.unicode}. */\n/* clang-format off */\n`;
for (const [name, text] of Object.entries(TABLES)) {
  writeBytes(packagePath(`sysroot/libc/wide/unicode-${name}.h`), HEADING + text);
}
