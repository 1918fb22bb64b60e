import { SourceError, type Position } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import { describe } from "../types/describe.ts";
import { isComplete } from "../types/layout.ts";
import { INT, isArithmetic, isScalar, unqualified, type FunctionType } from "../types/types.ts";
import { BuiltinCall } from "./builtins/call.ts";
import { BUILTINS } from "./builtins/table.ts";
import type { Context } from "./context.ts";
import { assignable, decayed, promote, promoteArgument } from "./conversions.ts";
import { checkExpression, checkValue } from "./expressions.ts";
import { libraryPrototype, returnsInt } from "./library.ts";
import type { Expression, Variable } from "./tree.ts";

const IMPLICIT_TYPE: FunctionType = { kind: "function", result: INT, variadic: false };

export function checkCall(context: Context, call: syntax.ExpressionOf<"call">): Expression {
  const { callee, position } = call;
  const undeclared = callee.kind === "name" && !context.lookUp(callee.name) ? callee.name : undefined;
  const builtin = undeclared === undefined ? undefined : BUILTINS.get(undeclared);
  if (builtin) {
    const operands = call.arguments.map((argument) => checkExpression(context, argument));
    if (operands.length < builtin.arity) throw wrongCount(call, false);
    if (operands.length > builtin.arity && !builtin.variadic) throw wrongCount(call, true);
    const expansion = new BuiltinCall(context, operands, position);
    return expansion.yield(builtin.expand(expansion));
  }
  const values = call.arguments.map((argument) => checkValue(context, argument));
  const pointer =
    undeclared === undefined
      ? checkValue(context, callee)
      : declareImplicitly(context, undeclared, values, position);
  const type = pointer.type.kind === "pointer" ? pointer.type.target : undefined;
  if (type?.kind !== "function")
    throw new SourceError(position, `${describe(pointer.type)} is not a function`);
  if (type.result.kind === "record" && !isComplete(type.result)) {
    throw new SourceError(position, `the result has the incomplete type ${describe(type.result)}`);
  }
  const { parameters } = type;
  if (parameters && values.length < parameters.length) throw wrongCount(call, false);
  if (parameters && values.length > parameters.length && !type.variadic) throw wrongCount(call, true);
  const passed = values.map((value, index) => {
    const parameter = parameters?.at(index);
    if (!parameter) return promoteArgument(value);
    return promote(assignable(context, value, parameter.type, `passing argument ${index + 1}`));
  });
  return { kind: "call", type: unqualified(type.result), position, callee: pointer, arguments: passed };
}

function wrongCount({ callee, position }: syntax.ExpressionOf<"call">, tooMany: boolean): SourceError {
  const name = callee.kind === "name" ? `'${callee.name}'` : "the function";
  return new SourceError(position, `too ${tooMany ? "many" : "few"} arguments to ${name}`);
}

function declareImplicitly(
  context: Context,
  written: string,
  values: readonly Expression[],
  position: Position,
): Expression {
  const name = written.replace(/^__builtin_/, "");
  const library = libraryPrototype(name);
  if (name !== written && !library && !context.linked.has(name) && !returnsInt(name))
    throw new SourceError(position, `'${written}' is not supported`);
  if (name === written && !context.implicit.has(name)) {
    context.warn(position, `implicit declaration of the function '${name}'`);
  }
  const earlier = context.linked.get(name)?.type;
  const type =
    earlier?.kind === "function" ? earlier : library && accepts(library, values) ? library : IMPLICIT_TYPE;
  context.implicit.set(name, type);
  const variable: Variable = {
    name,
    position,
    type,
    duration: "static",
    linkage: "external",
    status: "declared",
  };
  // Like gcc, we let the rest of the block take the function's address.
  if (type === IMPLICIT_TYPE && !context.atFileScope)
    context.scope.names.set(name, { kind: "variable", variable });
  return decayed({ kind: "variable", type, position, variable });
}

/** A program may have a function of its own by a library's name. */
function accepts({ parameters = [] }: FunctionType, values: readonly Expression[]): boolean {
  return (
    parameters.length === values.length &&
    values.every(({ type }, index) =>
      isArithmetic(parameters[index].type) ? isArithmetic(type) : isScalar(type) && type.kind !== "floating",
    )
  );
}
