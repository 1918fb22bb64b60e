// Numbers, enumerations and pointers as gdb shows them.
import { hex } from "../../../../support/text.ts";
import { symbolicAddress } from "../../../program/variable-names.ts";
import { type EnumType, plain } from "../../../program/types.ts";
import type { FormatLetter } from "../language.ts";
import { floatOf, integerOf, sizeOfValue, type Value } from "../value.ts";
import type { View } from "../view.ts";
import { characterLiteral, literalPrefix, stringAt } from "./strings.ts";

/** C's `%.9g` or `%.17g`, which tell all floats apart. */
function floatText(value: Value): string {
  const number = floatOf(value);
  const size = sizeOfValue(value);
  const bits = integerOf(value);
  if (Number.isNaN(number) && !value.view.isIeee) return "<reserved operand>";
  const sign = bits >> BigInt(8 * size - 1) ? "-" : "";
  if (Number.isNaN(number)) return `${sign}nan(0x${BigInt.asUintN(size === 4 ? 23 : 52, bits).toString(16)})`;
  if (!Number.isFinite(number)) return `${sign}inf`;
  const precision = size === 4 ? 9 : 17;
  const [digits, exponent] = significantDigits(Math.abs(number), precision);
  const pointed = (text: string, whole: number): string =>
    `${text.slice(0, whole)}.${text.slice(whole)}`.replace(/\.?0*$/, "");
  if (exponent < -4 || exponent >= precision)
    return `${sign}${pointed(digits, 1)}e${exponent < 0 ? "-" : "+"}${`${Math.abs(exponent)}`.padStart(2, "0")}`;
  return sign + (exponent < 0 ? pointed("0".repeat(-exponent) + digits, 1) : pointed(digits, exponent + 1));
}

/** JavaScript rounds a tie up, and C to even. */
function significantDigits(number: number, precision: number): [string, number] {
  const exact = number.toExponential(100);
  const isEvenTie = /^[02468]50*e/.test(exact.slice(precision));
  const [digits, exponent] = (isEvenTie ? exact : number.toExponential(precision - 1)).split("e");
  return [digits.replace(".", "").slice(0, precision), Number(exponent)];
}

/** If every enumerator is one bit or none, other values are shown as sets of them. */
function enumText({ enumerators }: EnumType, integer: bigint): string {
  const all = enumerators.map(({ name, value }) => ({ name, value: BigInt(value) }));
  const exact = all.find(({ value }) => value === integer);
  if (exact) return exact.name;
  if (integer <= 0n || all.some(({ value }) => value < 0n || (value & (value - 1n)) !== 0n))
    return `${integer}`;
  const names: string[] = [];
  for (const { name, value } of all) {
    if ((integer & value) !== 0n) names.push(name);
    integer &= ~value;
  }
  if (integer !== 0n) names.push(`unknown: 0x${integer.toString(16)}`);
  return `(${names.join(" | ")})`;
}

export function addressText({ program }: View, address: number): string {
  const name = symbolicAddress(program, address);
  return `0x${hex(address)}${name === undefined ? "" : ` <${name}>`}`;
}

function letteredText(value: Value, letter: Exclude<FormatLetter, "f" | "s">): string {
  const type = plain(value.type);
  const width = 8 * sizeOfValue(value);
  // The other letters show the bits of a float.
  const number = type.kind === "float" && "duc".includes(letter) ? floatOf(value) : NaN;
  const integer = Number.isFinite(number) ? BigInt(Math.trunc(number)) : integerOf(value);
  const unsigned = BigInt.asUintN(width, integer);
  switch (letter) {
    case "x":
    case "z":
      return `0x${unsigned.toString(16).padStart(letter === "z" ? width / 4 : 1, "0")}`;
    case "o":
      return unsigned === 0n ? "0" : `0${unsigned.toString(8)}`;
    case "t":
      return unsigned.toString(2);
    case "d":
      return `${BigInt.asIntN(width, integer)}`;
    case "u":
      return `${unsigned}`;
    case "a":
      return addressText(value.view, Number(BigInt.asUintN(32, integer)));
    case "c": {
      const byte = "signed" in type && type.signed ? BigInt.asIntN(8, integer) : BigInt.asUintN(8, integer);
      return `${byte} ${characterLiteral(Number(byte & 0xffn), "")}`;
    }
  }
}

export function scalarText(value: Value, letter: FormatLetter | undefined): string {
  if (letter !== undefined && letter !== "f" && letter !== "s") return letteredText(value, letter);
  const type = plain(value.type);
  if (type.kind === "float") return floatText(value);
  const integer = integerOf(value);
  if (letter === "f") return `${integer}`;
  if (type.kind === "enum") return enumText(type, integer);
  if (type.kind === "boolean" && (integer === 0n || integer === 1n)) return `${integer === 1n}`;
  if (type.kind === "pointer") {
    const { view } = value;
    const address = Number(integer);
    if (address === 0 || literalPrefix(type.target) === undefined) return addressText(view, address);
    // Literals lie in the text, where the nearest symbol says nothing about them.
    const isLiteral = view.program.sectionAt(address)?.type === "text";
    return `${isLiteral ? `0x${hex(address)}` : addressText(view, address)} ${stringAt(view, address, type.target)}`;
  }
  const prefix = literalPrefix(value.type);
  if (prefix === undefined) return `${integer}`;
  return `${integer} ${characterLiteral(Number(BigInt.asUintN(8 * sizeOfValue(value), integer)), prefix)}`;
}
