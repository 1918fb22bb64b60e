/** CHARACTER expressions. */
import * as ir from "../../ir/expressions.ts";
import type { Expression as Value } from "../../ir/ir.ts";
import type { Expression, Place } from "../check/tree.ts";
import { callCharacterFunction } from "./calls.ts";
import type { Context, Text } from "./context.ts";
import { bind, type ExpressionOf } from "./expressions.ts";
import { elementAddress, span } from "./places.ts";
import { notBelowZero, word } from "./scalars.ts";

/** A constant is padded at compile time, and copied in line, up to this length. */
const LONGEST_IN_LINE = 32;
const WHOLE_LOADS: Readonly<Record<number, "i8" | "i16" | "i32" | "i64" | undefined>> = {
  1: "i8",
  2: "i16",
  4: "i32",
  8: "i64",
};

export function lowerString(context: Context, expression: Expression): Text {
  switch (expression.kind) {
    case "place":
      return lowerSubstring(context, expression);
    case "constant":
      return constantText(context, String(expression.value));
    case "copy":
      return concatenate(context, [expression.operand]);
    case "concatenate":
      return concatenate(context, expression.parts);
    case "intrinsic": {
      const address = ir.slotAddress(context.newSlot(1, 1));
      context.store(address, firstCharacter(context, expression));
      return { address, length: word(1) };
    }
    case "call":
      return callCharacterFunction(context, expression);
    case "let":
      return lowerStatementFunction(context, expression);
    case "convert":
      return fitted(context, expression.operand, expression.type.size);
    default:
      throw new Error(`a ${expression.kind} has no CHARACTER value`);
  }
}

function lowerStatementFunction(context: Context, expression: ExpressionOf<"let">): Text {
  return fitted(context, bind(context, expression), expression.type.size);
}

/** Cut or padded to `size`. */
function fitted(context: Context, expression: Expression, size: number | undefined): Text {
  const text = lowerString(context, expression);
  if (size === undefined || size === knownLength(text)) return text;
  const result = { address: ir.slotAddress(context.newSlot(size, 4)), length: word(size) };
  copyText(context, result, text);
  return result;
}

function constantText(context: Context, characters: string): Text {
  return { address: context.module.text(characters), length: word(characters.length) };
}

function knownLength({ length }: Text): number | undefined {
  return length.kind === "integer" ? Number(length.value) : undefined;
}

function lowerSubstring(context: Context, place: Place): Text {
  const start = elementAddress(context, place);
  const size = context.storage.sizeOf(place.variable);
  if (!place.substring) return { address: start, length: size };
  const { first, last } = place.substring;
  const from = first ? context.pin(context.value(first)) : word(1);
  const address = ir.binary("add", start, ir.offsetBy(from, -1));
  if (place.type.size !== undefined) return { address, length: word(place.type.size) };
  if (first && last && isSameVariable(first, last)) return { address, length: word(1) };
  return { address, length: notBelowZero(context, span(from, last ? context.value(last) : size)) };
}

/** As in `S(I:I)`. */
function isSameVariable(one: Expression, other: Expression): boolean {
  return one.kind === "place" && other.kind === "place" && one.variable === other.variable && !one.subscripts;
}

function concatenate(context: Context, parts: readonly Expression[]): Text {
  const texts = parts.map((part) => lowerString(context, part));
  const length = context.pin(texts.reduce((sum, text) => ir.binary("add", sum, text.length), word(0)));
  const address =
    length.kind === "integer"
      ? ir.slotAddress(context.newSlot(Number(length.value), 4))
      : context.allocateScratch(length);
  let next = address;
  for (const text of texts) {
    next = context.pinAddress(next);
    const size = knownLength(text);
    if (size !== undefined && size <= LONGEST_IN_LINE)
      context.emit({ kind: "copy", to: next, from: text.address, size });
    else copyText(context, { address: next, length: text.length }, text);
    next = ir.binary("add", next, text.length);
  }
  return { address, length };
}

export function assignString(context: Context, target: Place, value: Expression): void {
  if (value.kind === "constant") {
    const to = lowerString(context, target);
    const size = knownLength(to);
    if (size === undefined || size > LONGEST_IN_LINE)
      return copyText(context, to, lowerString(context, value));
    const from = context.module.text(String(value.value).padEnd(size).slice(0, size));
    return context.emit({ kind: "copy", to: to.address, from, size });
  }
  const from = lowerString(context, value);
  copyText(context, lowerString(context, target), from);
}

/** Pads with blanks. The two may overlap. */
function copyText(context: Context, to: Text, from: Text): void {
  const size = knownLength(to) ?? 0;
  const type = WHOLE_LOADS[size];
  if (type && (knownLength(from) ?? 0) >= size) context.store(to.address, ir.load(type, from.address));
  else context.callRuntime("copy_string", [to.address, to.length, from.address, from.length]);
}

/** As an `i8`. */
export function firstCharacter(context: Context, expression: Expression): Value {
  if (expression.kind === "constant")
    return ir.integer("i8", String(expression.value).padEnd(1).charCodeAt(0));
  if (expression.kind === "intrinsic") return ir.convert("i8", context.value(expression.arguments[0]), true);
  return context.pin(ir.load("i8", lowerString(context, expression).address));
}

/** Two integers that compare as the strings do. */
export function comparedStrings(context: Context, left: Expression, right: Expression): [Value, Value] {
  const [one, other] = [lowerString(context, left), lowerString(context, right)];
  if (knownLength(one) !== 1 || knownLength(other) !== 1) {
    const values = [one.address, one.length, other.address, other.length];
    return [context.callRuntime("compare_strings", values, "i32"), word(0)];
  }
  const code = (expression: Expression, { address }: Text): Value =>
    context.pin(
      ir.convert(
        "i32",
        expression.kind === "constant" ? firstCharacter(context, expression) : ir.load("i8", address),
        false,
      ),
    );
  return [code(left, one), code(right, other)];
}
