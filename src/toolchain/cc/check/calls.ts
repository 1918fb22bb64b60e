import { SourceError, type Position } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import { describe } from "../types/describe.ts";
import { isComplete, membersOf } from "../types/layout.ts";
import { INT, isArithmetic, isScalar, unqualified, type FunctionType, type Type } from "../types/types.ts";
import { BuiltinCall, type Builtin } from "./builtins/call.ts";
import { BUILTINS } from "./builtins/table.ts";
import type { Binding, Context } from "./context.ts";
import { assignable, decayed, promote, promoteArgument } from "./conversions.ts";
import { checkExpression, checkValue } from "./expressions.ts";
import { libraryPrototype, returnsInt } from "./library.ts";
import { asUnion } from "./operators.ts";
import { Steps } from "./steps.ts";
import type { Expression, Variable } from "./tree.ts";

const IMPLICIT_TYPE: FunctionType = { kind: "function", result: INT, variadic: false };

export function checkCall(context: Context, call: syntax.ExpressionOf<"call">): Expression {
  const { callee, position } = call;
  const name = callee.kind === "name" ? callee.name : undefined;
  const binding = name === undefined ? undefined : context.lookUp(name);
  const undeclared = binding ? undefined : name;
  const builtin = name === undefined ? undefined : findBuiltin(name, binding);
  if (builtin) {
    const operands = call.arguments.map((argument) => checkExpression(context, argument));
    if (operands.length < builtin.arity) throw wrongCount(call, false);
    if (operands.length > builtin.arity && !builtin.variadic) throw wrongCount(call, true);
    const expansion = new BuiltinCall(context, operands, position);
    return expansion.yield(builtin.expand(expansion));
  }
  const allocations = context.function?.allocations;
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
    return promote(passedAs(context, value, parameter.type, `passing argument ${index + 1}`));
  });
  // `alloca` must not move the stack between two arguments.
  const steps = new Steps(position);
  const operands = [pointer, ...passed];
  const [target, ...held] =
    allocations === context.function?.allocations ? operands : operands.map((each) => steps.hold(each));
  return steps.yield({
    kind: "call",
    type: unqualified(type.result),
    position,
    callee: target,
    arguments: held,
  });
}

/** No library can have `alloca` or a `__builtin_`, so a declaration of one changes nothing. */
function findBuiltin(name: string, binding: Binding | undefined): Builtin | undefined {
  const fullName = name === "alloca" ? "__builtin_alloca" : name.replace(/^(__sync_\w+)_[1248]$/, "$1");
  const isOnlyDeclared = binding?.kind === "variable" && binding.variable.status === "declared";
  return !binding || (isOnlyDeclared && fullName.startsWith("__builtin_"))
    ? BUILTINS.get(fullName)
    : undefined;
}

function passedAs(context: Context, value: Expression, type: Type, action: string): Expression {
  if (type.kind !== "record" || !type.definition.transparent || value.type.kind === "record")
    return assignable(context, value, type, action);
  return asUnion(value, type) ?? assignable(context, value, membersOf(type).at(0)?.type ?? type, action);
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
