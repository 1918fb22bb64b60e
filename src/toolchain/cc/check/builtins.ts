/** The `__builtin_` forms, each expressed in ordinary typed expressions. */
import { argumentLayout } from "../../ir/ir.ts";
import { SourceError, type Position } from "../../source.ts";
import { describe } from "../types/describe.ts";
import { isComplete, sizeOf } from "../types/layout.ts";
import { areCompatibleUnqualified, defaultPromoted } from "../types/relations.ts";
import { DOUBLE, FLOAT, INT, LONG, pointerTo, VA_LIST, VOID, type Type } from "../types/types.ts";
import type { Context } from "./context.ts";
import { decayed } from "./conversions.ts";
import { binary, converted, floatConstant, integerConstant, truthConstant, truthOf } from "./fold.ts";
import { applyCast } from "./operators.ts";
import { assign, dereference, update } from "./places.ts";
import type { Expression } from "./tree.ts";

export interface Builtin {
  readonly arity: number;
  /** The operands have not decayed. */
  readonly expand: (operands: readonly Expression[], position: Position, context: Context) => Expression;
}

function requireList(list: Expression): Expression {
  if (areCompatibleUnqualified(list.type, VA_LIST)) return list;
  throw new SourceError(list.position, `${describe(list.type)} is not a va_list`);
}

function startList([list]: readonly Expression[], position: Position, context: Context): Expression {
  if (!context.enclosingFunction(position, "va_start").variadic) {
    throw new SourceError(position, "va_start is used in a function with fixed parameters");
  }
  const start: Expression = { kind: "variadic-arguments", type: VA_LIST, position };
  return converted(assign(context, requireList(list), start, position), VOID);
}

function copyList([to, from]: readonly Expression[], position: Position, context: Context): Expression {
  return converted(assign(context, requireList(to), requireList(from), position), VOID);
}

function constant(value: number, type: Type, arity = 0): Builtin {
  return { arity, expand: (_, position) => floatConstant(value, type, position) };
}

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries<Builtin>({
    __builtin_va_start: { arity: 2, expand: startList },
    __builtin_va_copy: { arity: 2, expand: copyList },
    __builtin_va_end: { arity: 1, expand: (_, position) => converted(truthConstant(false, position), VOID) },
    __builtin_expect: { arity: 2, expand: ([value], position) => applyCast(decayed(value), LONG, position) },
    __builtin_constant_p: {
      arity: 1,
      expand: ([value], position) => truthConstant(truthOf(value) !== undefined, position),
    },
    __builtin_huge_val: constant(Infinity, DOUBLE),
    __builtin_huge_valf: constant(Infinity, FLOAT),
    __builtin_inf: constant(Infinity, DOUBLE),
    __builtin_inff: constant(Infinity, FLOAT),
    __builtin_nan: constant(NaN, DOUBLE, 1),
    __builtin_nanf: constant(NaN, FLOAT, 1),
  }),
);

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
