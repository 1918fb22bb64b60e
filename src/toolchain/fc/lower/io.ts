/** An I/O statement becomes a row of calls, which sysroot/libc/fortran/io.h describes. */
import * as ir from "../../ir/expressions.ts";
import type { Expression as Value } from "../../ir/ir.ts";
import { locate, toSourceText } from "../../source.ts";
import type { Expression, Io, IoItem, Place, Type, Variable } from "../check/tree.ts";
import type { Context, Text } from "./context.ts";
import { product } from "./places.ts";
import { word } from "./scalars.ts";

const HANDLES = { end: 1, error: 2 };
const LIST_DIRECTED = -1;
const UNFORMATTED = -2;
const END_OF_FILE = -1;
const STANDARD_UNITS = { read: 5, write: 6 };
/** For a format whose end only its closing parenthesis shows. */
const UNKNOWN_LENGTH = 0x7fff;

const TYPE_CODES: Readonly<Record<Type["kind"], string>> = {
  integer: "i",
  real: "r",
  complex: "c",
  logical: "l",
  character: "a",
};

export function lowerIo(context: Context, io: Io): void {
  const { endLabel, errorLabel } = io;
  const status = context.withScratch(() => {
    begin(context, io);
    if (io.verb === "read" || io.verb === "write") transfer(context, io);
    else context.callRuntime(`io_${io.verb}`, []);
    return context.callRuntime("io_end", [], "i32");
  });
  const isAtEnd = ir.compare("eq", status, word(END_OF_FILE));
  if (endLabel !== undefined) context.branch(isAtEnd, context.label(endLabel));
  if (errorLabel === undefined) return;
  const onward = context.newLabel();
  if (endLabel === undefined) context.branch(isAtEnd, onward);
  context.branch(ir.isNonZero(status), context.label(errorLabel));
  context.place(onward);
}

function handlersOf({ specifiers, endLabel, errorLabel }: Io): number {
  if (specifiers.has("iostat")) return HANDLES.end | HANDLES.error;
  return (endLabel === undefined ? 0 : HANDLES.end) | (errorLabel === undefined ? 0 : HANDLES.error);
}

function cString(context: Context, text: string): Value {
  return context.module.text(`${text}\0`);
}

/** The address and size of a value, or of an array's first element. */
function bytesOf(context: Context, expression: Expression): Text {
  const { type } = expression;
  if (type.kind === "character") return context.string(expression);
  return { address: context.address(expression), length: word(type.size) };
}

function codeOf(type: Type): Value {
  return word(TYPE_CODES[type.kind].charCodeAt(0));
}

function countOf(context: Context, expression: Expression): Value {
  return expression.kind === "place" ? context.count(expression) : word(1);
}

function begin(context: Context, io: Io): void {
  const { name, line } = locate(context.position);
  const internal = io.unit?.type.kind === "character" ? io.unit : undefined;
  const standard = word(io.verb === "read" ? STANDARD_UNITS.read : STANDARD_UNITS.write);
  const number = io.unit && !internal ? context.value(io.unit) : standard;
  context.callRuntime("io_begin", [
    cString(context, toSourceText(name)),
    word(line),
    word(handlersOf(io)),
    number,
  ]);
  if (internal) {
    const { address, length } = context.string(internal);
    context.callRuntime("io_internal", [address, length, countOf(context, internal)]);
  }
  for (const [keyword, value] of io.specifiers) {
    const { address, length } = bytesOf(context, value);
    context.callRuntime("io_specify", [cString(context, keyword), address, length]);
  }
}

function transfer(context: Context, { verb, format, items }: Io): void {
  if (format?.kind === "namelist") {
    for (const item of items) if (item.kind === "place") describeMember(context, item);
    return context.callRuntime(`io_${verb}_group`, [cString(context, format.group.toUpperCase())]);
  }
  const { address, length } = formatOf(context, format);
  context.callRuntime(`io_${verb}`, [address, length]);
  lowerItems(context, items);
}

function describeMember(context: Context, member: Place): void {
  const { variable, type } = member;
  const { address, length } = bytesOf(context, member);
  context.callRuntime("io_member", [
    cString(context, variable.name.toUpperCase()),
    codeOf(type),
    address,
    length,
  ]);
  for (const { lower, count = word(0) } of context.storage.extents.get(variable) ?? [])
    context.callRuntime("io_dimension", [lower, count]);
}

function constantText(context: Context, text: string): Text {
  return { address: context.module.text(text), length: word(text.length) };
}

function formatOf(context: Context, format: Exclude<Io["format"], { kind: "namelist" }>): Text {
  switch (format?.kind) {
    case undefined:
      return { address: word(0), length: word(UNFORMATTED) };
    case "list":
      return { address: word(0), length: word(LIST_DIRECTED) };
    case "label":
      return constantText(context, context.unit.formats.get(format.label) ?? "");
    case "assigned":
      return assignedFormat(context, format.variable);
    case "text": {
      const { text } = format;
      const { address, length } = bytesOf(context, text);
      const isOpenEnded =
        text.kind === "place" &&
        (text.subscripts
          ? text.type.kind !== "character"
          : text.variable.dimensions.some(({ upper }) => !upper));
      return {
        address,
        length: isOpenEnded ? word(UNKNOWN_LENGTH) : product(length, countOf(context, text)),
      };
    }
  }
}

/** A null address tells the library that the variable holds no FORMAT's label. */
function assignedFormat(context: Context, variable: Variable): Text {
  const label = context.pin(context.value({ kind: "place", type: variable.type, variable }));
  const [address, length] = [context.newTemporary("i32"), context.newTemporary("i32")];
  const found = context.newLabel();
  for (const [number, source] of context.unit.formats) {
    const text = constantText(context, source);
    context.set(address, text.address);
    context.set(length, text.length);
    context.branch(ir.compare("eq", label, ir.integer(label.type, number)), found);
  }
  context.set(address, word(0));
  context.set(length, word(0));
  context.place(found);
  return { address, length };
}

/** After a failure, loops run on with nothing to do, as gfortran's do. */
function lowerItems(context: Context, items: readonly IoItem[]): void {
  for (const item of items) {
    if (item.kind === "implied-loop") {
      context.countedLoop(item.control, () => lowerItems(context, item.items));
      continue;
    }
    context.withScratch(() => {
      const { address, length } = bytesOf(context, item);
      context.callRuntime("io_items", [codeOf(item.type), address, length, countOf(context, item)]);
    });
  }
}
