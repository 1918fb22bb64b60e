/** The forms behind <stdarg.h>. */
import { argumentLayout } from "../../../ir/ir.ts";
import { SourceError, type Position } from "../../../source.ts";
import { describe } from "../../types/describe.ts";
import { isComplete, sizeOf } from "../../types/layout.ts";
import { areCompatibleUnqualified, defaultPromoted } from "../../types/relations.ts";
import { INT, pointerTo, VA_LIST, VOID, type Type } from "../../types/types.ts";
import { binary, converted, integerConstant } from "../fold.ts";
import { assign, dereference, update } from "../places.ts";
import { nothing } from "../steps.ts";
import type { Expression } from "../tree.ts";
import type { BuiltinCall, BuiltinTable } from "./call.ts";

function requireList(list: Expression): Expression {
  if (areCompatibleUnqualified(list.type, VA_LIST)) return list;
  throw new SourceError(list.position, `${describe(list.type)} is not a va_list`);
}

function startList({ operands: [list], position, context }: BuiltinCall): Expression {
  if (!context.enclosingFunction(position, "va_start").variadic) {
    throw new SourceError(position, "va_start is used in a function with fixed parameters");
  }
  const start: Expression = { kind: "variadic-arguments", type: VA_LIST, position };
  return converted(assign(context, requireList(list), start, position), VOID);
}

function copyList({ operands: [to, from], position, context }: BuiltinCall): Expression {
  return converted(assign(context, requireList(to), requireList(from), position), VOID);
}

export const VARIADIC_BUILTINS: BuiltinTable = [
  ["__builtin_va_start", { arity: 2, expand: startList }],
  ["__builtin_va_copy", { arity: 2, expand: copyList }],
  ["__builtin_va_end", { arity: 1, expand: ({ position }) => nothing(position) }],
];

/** `va_arg`. A type that arguments are promoted from is read as what it became. */
export function nextArgument(list: Expression, type: Type, position: Position): Expression {
  if (!isComplete(type) || type.kind === "array") {
    throw new SourceError(position, `an argument cannot have the type ${describe(type)}`);
  }
  const passedAs = defaultPromoted(type);
  const { bytes, padding } = argumentLayout(sizeOf(passedAs));
  const start = update("+", requireList(list), integerConstant(bytes, INT, position), true, position);
  const address = binary("add", start, integerConstant(padding, INT, position), position);
  return converted(dereference(converted(address, pointerTo(passedAs)), position), type);
}
