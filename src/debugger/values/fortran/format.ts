// Values as gdb shows them in FORTRAN.
import { shapeOf } from "../../../program/shapes.ts";
import { type ArrayType, isRecord, plain, sizeOf } from "../../../program/types.ts";
import { format as formatInC } from "../c/format.ts";
import { addressText, scalarText } from "../c/scalars.ts";
import { LONGEST_RUN, MOST_ELEMENTS, quoted, type Run } from "../c/strings.ts";
import type { FormatLetter, FormatOptions } from "../language.ts";
import { runLength } from "../runs.ts";
import { bytesOf, integerOf, partOf, placeOf, type Value } from "../value.ts";
import { partsOf } from "./scalars.ts";
import { isFortranType, typeName } from "./types.ts";

function* characterRuns(text: Value, count: number): Generator<Run> {
  for (let index = 0; index < count;) {
    const [code] = bytesOf(text, index, 1);
    const length = runLength(text, 1, index, count);
    yield { code, length };
    index += length;
  }
}

class Formatter {
  readonly #letter: FormatLetter | undefined;
  #elementsLeft = MOST_ELEMENTS;

  constructor(letter: FormatLetter | undefined) {
    this.#letter = letter;
  }

  text(value: Value): string {
    const type = plain(value.type);
    if (type.kind === "array" && !type.string) return this.#array(value, type);
    this.#elementsLeft--;
    if (type.kind === "array") return quoted(characterRuns(value, sizeOf(type) ?? 0), "", false, "'");
    if (type.kind === "complex")
      return `(${partsOf(value)
        .map((part) => scalarText(part, this.#letter))
        .join(",")})`;
    if (type.kind === "boolean" && (this.#letter ?? "s") === "s")
      return integerOf(value) === 0n ? ".FALSE." : ".TRUE.";
    return scalarText(value, this.#letter);
  }

  /** Of an assumed-size array, only the first element or column is sure to be there. */
  #array(value: Value, { element, count, columnMajor }: ArrayType): string {
    const stride = sizeOf(element) ?? 0;
    const known = typeof count === "number" ? count : 1;
    const texts: string[] = [];
    let index = 0;
    while (index < known && this.#elementsLeft > 0) {
      texts.push(this.text(partOf(value, element, index * stride)));
      const run = runLength(value, stride, index, known);
      index += run > LONGEST_RUN ? run : 1;
      if (run <= LONGEST_RUN) continue;
      texts.push(`<repeats ${run} times>`);
      this.#elementsLeft -= LONGEST_RUN - 1;
    }
    if (index !== count) texts.push("...");
    return `(${texts.join(columnMajor ? " " : ", ")})`;
  }
}

export function format(value: Value, options: FormatOptions): string {
  const type = plain(value.type);
  if (type.kind === "function")
    return `{${typeName(type)}} ${addressText(value.view, placeOf(value)!.address)}`;
  const isOfC = isRecord(type) || type.kind === "pointer" || (type.kind === "array" && !isFortranType(type));
  if (isOfC) return formatInC(value, options);
  if (options.brief && shapeOf(type).dimensions.length > 0) return "...";
  return new Formatter(options.letter).text(value);
}
