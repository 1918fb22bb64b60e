// C's strings and characters: reading them, and showing them as gdb does.
import { isUtf8 } from "node:buffer";
import { fromBigEndian } from "../../../../support/bytes.ts";
import { UserError } from "../../../../support/errors.ts";
import { plain, sizeOf, type Type } from "../../../program/types.ts";
import { bytesOf, fromInteger, integerOf, type Value } from "../value.ts";
import { MemoryError, type View } from "../view.ts";
import { INT } from "./types.ts";

export const MOST_ELEMENTS = 200;
/** Longer runs of one value are counted. */
export const LONGEST_RUN = 10;

const ESCAPES: Readonly<Record<number, string>> = {
  7: "a",
  8: "b",
  9: "t",
  10: "n",
  11: "v",
  12: "f",
  13: "r",
};
const WIDE_PREFIXES: ReadonlyMap<string, string> = new Map(
  Object.entries({ wchar_t: "L", char16_t: "u", char32_t: "U" }),
);
const VISIBLE = /^[\p{L}\p{M}\p{N}\p{P}\p{S}\p{Zs}]$/u;

/** What goes before a literal of this character type; undefined for any other type. */
export function literalPrefix(type: Type): string | undefined {
  for (; type.kind === "typedef" || type.kind === "qualified"; type = type.target)
    if (type.kind === "typedef" && WIDE_PREFIXES.has(type.name)) return WIDE_PREFIXES.get(type.name);
  return type.kind === "character" ? "" : undefined;
}

/** `limit` is the first code that is not a character by itself. */
function escaped(code: number, quote: string, limit: number): string {
  if (code in ESCAPES) return `\\${ESCAPES[code]}`;
  const character = code < limit ? String.fromCodePoint(code) : "";
  if (character === quote || character === "\\") return `\\${character}`;
  if (VISIBLE.test(character)) return character;
  return code > 0o777 ? `\\x${code.toString(16)}` : `\\${code.toString(8).padStart(3, "0")}`;
}

const limitFor = (prefix: string): number => (prefix === "" ? 0x80 : 0x110000);

export function characterLiteral(code: number, prefix: string): string {
  return `${prefix}'${escaped(code, "'", limitFor(prefix))}'`;
}

/** Bytes that make a visible character in UTF-8 are shown as that. */
function stringLiteral(codes: readonly number[], prefix: string, quote: string): string {
  let text = "";
  for (let at = 0; at < codes.length; at++) {
    const length = prefix === "" ? Math.clz32(~codes[at] << 24) : 0;
    const bytes = Buffer.from(codes.slice(at, at + length));
    if (length > 1 && isUtf8(bytes) && VISIBLE.test(bytes.toString())) {
      text += bytes.toString();
      at += length - 1;
    } else text += escaped(codes[at], quote, limitFor(prefix));
  }
  return prefix + quote + text + quote;
}

export interface Run {
  readonly code: number;
  readonly length: number;
}

/** `"ab", 'c' <repeats 20 times>`, and `...` if there is more than is shown. */
export function quoted(
  runs: Iterable<Run>,
  prefix: string,
  isCut: boolean = false,
  quote: string = '"',
): string {
  const pieces: (string | number[])[] = [];
  let shown = 0;
  for (const { code, length } of runs) {
    if (shown >= MOST_ELEMENTS) {
      isCut = true;
      break;
    }
    shown += length;
    const last = pieces.at(-1);
    if (length > LONGEST_RUN) pieces.push(`${characterLiteral(code, prefix)} <repeats ${length} times>`);
    else if (Array.isArray(last)) last.push(...Array<number>(length).fill(code));
    else pieces.push(Array<number>(length).fill(code));
  }
  const texts = pieces.map((piece) => (Array.isArray(piece) ? stringLiteral(piece, prefix, quote) : piece));
  return (texts.join(", ") || prefix + quote + quote) + (isCut ? "..." : "");
}

/** The characters from an address up to the first zero. */
function* codesAt(view: View, address: number, size: number): Generator<number> {
  for (; ; address += size) {
    const code = Number(fromBigEndian(view.read(address, size)));
    if (code === 0) return;
    yield code;
  }
}

export function stringAt(view: View, address: number, character: Type): string {
  const runs: { code: number; length: number }[] = [];
  const prefix = literalPrefix(character) ?? "";
  let count = 0;
  try {
    for (const code of codesAt(view, address, sizeOf(character) ?? 1)) {
      if (++count > MOST_ELEMENTS) break;
      const last = runs.at(-1);
      if (last?.code === code) last.length++;
      else runs.push({ code, length: 1 });
    }
  } catch (error) {
    if (!(error instanceof MemoryError)) throw error;
    return `${count > 0 ? quoted(runs, prefix) : ""}<error: ${error.message}>`;
  }
  return quoted(runs, prefix, count > MOST_ELEMENTS);
}

function textOf(value: Value): string {
  const type = plain(value.type);
  const { home, view } = value;
  if (type.kind === "array" && home.kind === "held")
    return Buffer.from(bytesOf(value)).toString("latin1").split("\0")[0];
  if (type.kind !== "array" && type.kind !== "pointer") throw new UserError("an argument is not a string");
  const address = type.kind === "array" && home.kind === "memory" ? home.address : Number(integerOf(value));
  return Buffer.from([...codesAt(view, address, 1)]).toString("latin1");
}

/** With the number of their arguments. */
const FUNCTIONS: ReadonlyMap<string, [number, (texts: string[]) => number]> = new Map([
  ["$_streq", [2, ([one, other]) => Number(one === other)]],
  ["$_strlen", [1, ([text]) => text.length]],
]);

export function stringFunction(name: string): ((view: View, values: Value[]) => Value) | undefined {
  const [count, compute] = FUNCTIONS.get(name) ?? [];
  if (!compute) return undefined;
  return (view, values) => {
    if (values.length !== count)
      throw new UserError(`${name} takes ${count === 1 ? "a string" : "two strings"}`);
    return fromInteger(view, INT, BigInt(compute(values.map(textOf))));
  };
}
