// Values as gdb shows them.
import { fromBigEndian } from "../../../../support/bytes.ts";
import { type ArrayType, isRecord, plain, type RecordType, sizeOf } from "../../../program/types.ts";
import type { FormatLetter, FormatOptions } from "../language.ts";
import { runLength } from "../runs.ts";
import { bytesOf, partOf, placeOf, type Value } from "../value.ts";
import { addressText, scalarText } from "./scalars.ts";
import { literalPrefix, LONGEST_RUN, MOST_ELEMENTS, quoted, type Run, stringAt } from "./strings.ts";
import { typeName } from "./types.ts";

const DEEPEST = 20;
/** Of a whole value, however its arrays nest. */
const MOST_PARTS = 5000;

/** One terminating zero is not shown. */
function* characterRuns(array: Value, size: number, count: number): Generator<Run> {
  const codeAt = (index: number): number => Number(fromBigEndian(bytesOf(array, index * size, size)));
  codeAt(0);
  const end = codeAt(count - 1) === 0 ? count - 1 : count;
  for (let index = 0; index < end;) {
    const length = runLength(array, size, index, end);
    yield { code: codeAt(index), length };
    index += length;
  }
}

class Formatter {
  readonly #letter: FormatLetter | undefined;
  #partsLeft = MOST_PARTS;

  constructor(letter: FormatLetter | undefined) {
    this.#letter = letter;
  }

  text(value: Value, depth: number): string {
    const type = plain(value.type);
    this.#partsLeft--;
    if (type.kind === "void") return "void";
    if (type.kind === "function")
      return `{${typeName(type)}} ${addressText(value.view, placeOf(value)!.address)}`;
    if (type.kind === "array") return this.#array(value, type, depth);
    return isRecord(type) ? this.#record(value, type, depth) : scalarText(value, this.#letter);
  }

  #record(value: Value, { members }: RecordType, depth: number): string {
    if (!members) return "<incomplete type>";
    if (members.length === 0) return "{<No data fields>}";
    if (depth >= DEEPEST || this.#partsLeft <= 0) return "{...}";
    const texts = members.map(({ name, type, offset, bits }) => {
      const text = this.text(partOf(value, type, offset, bits), depth + 1);
      return name === undefined ? text : `${name} = ${text}`;
    });
    return `{${texts.join(", ")}}`;
  }

  #array(value: Value, { element, count }: ArrayType, depth: number): string {
    const stride = sizeOf(element) ?? 0;
    const prefix = (this.#letter ?? "s") === "s" ? literalPrefix(element) : undefined;
    if (typeof count !== "number" || count === 0) {
      const address = placeOf(value)?.address;
      if (!address) return "{}";
      const text = prefix === undefined ? "" : ` ${stringAt(value.view, address, element)}`;
      return addressText(value.view, address) + text;
    }
    if (prefix !== undefined) return quoted(characterRuns(value, stride, count), prefix);
    if (depth >= DEEPEST) return "{...}";
    const texts: string[] = [];
    let index = 0;
    for (let shown = 0; index < count && shown < MOST_ELEMENTS && this.#partsLeft > 0;) {
      const text = this.text(partOf(value, element, index * stride), depth + 1);
      const run = runLength(value, stride, index, count);
      const isCounted = run > LONGEST_RUN;
      texts.push(isCounted ? `${text} <repeats ${run} times>` : text);
      index += isCounted ? run : 1;
      shown += isCounted ? LONGEST_RUN : 1;
    }
    return `{${texts.join(", ")}${index < count ? "..." : ""}}`;
  }
}

export function format(value: Value, { letter, typed, brief }: FormatOptions): string {
  const type = plain(value.type);
  if (brief && (isRecord(type) || type.kind === "array")) return "...";
  const text = new Formatter(letter).text(value, 0);
  if (!typed || letter !== undefined || type.kind !== "pointer") return text;
  // A plain `char *` is known by its string.
  let target = value.type.kind === "typedef" ? undefined : type.target;
  while (target?.kind === "qualified") target = target.target;
  return target?.kind === "character" && target.name === "char" ? text : `(${typeName(value.type)}) ${text}`;
}
