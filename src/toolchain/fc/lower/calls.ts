/** Calls of the user's procedures. check/tree.ts gives the convention. */
import * as ir from "../../ir/expressions.ts";
import { SIZE_OF, type Expression as Value } from "../../ir/ir.ts";
import type { Argument, Expression, Procedure } from "../check/tree.ts";
import { lowerComplex, storeComplex } from "./complex.ts";
import type { Context, Text } from "./context.ts";
import type { ExpressionOf } from "./expressions.ts";
import { elementAddress } from "./places.ts";
import { scalarTypeOf, word } from "./scalars.ts";

interface Call {
  readonly callee: Procedure;
  readonly arguments: readonly Argument[];
}

export function lowerAddress(context: Context, expression: Expression): Value {
  const { type } = expression;
  if (type.kind === "character") return context.string(expression).address;
  if (expression.kind === "place") return elementAddress(context, expression);
  if (expression.kind === "constant") return ir.symbol(context.module.constant(type, expression.value));
  const address = ir.slotAddress(context.newSlot(type.size, 4));
  if (type.kind === "complex") storeComplex(context, address, lowerComplex(context, expression));
  else context.store(address, context.value(expression));
  return address;
}

function lowerArguments(context: Context, call: Call): Value[] {
  const lengths: Value[] = [];
  const values = call.arguments.flatMap((argument) => {
    if (argument.kind === "procedure") return context.storage.addressOfProcedure(argument.procedure);
    if (argument.kind === "by-value") return byValue(context, argument.operand);
    if (argument.kind === "by-reference") return context.address(argument.operand);
    const expression = argument as Expression;
    if (expression.type.kind !== "character") return context.address(expression);
    const { address, length } = context.string(expression);
    lengths.push(length);
    return address;
  });
  return [...values, ...lengths];
}

function byValue(context: Context, operand: Expression): Value[] {
  if (operand.type.kind === "character") return [ir.load("i8", context.address(operand))];
  if (operand.type.kind !== "complex") return [context.value(operand)];
  const { real, imaginary } = lowerComplex(context, operand);
  return [real, imaginary];
}

/** Returns the number of the alternate return that was taken. */
export function callSubroutine(context: Context, call: Call, hasAlternates: boolean): Value | undefined {
  const result = hasAlternates ? context.newTemporary("i32") : undefined;
  context.withScratch(() =>
    context.call(context.storage.addressOfProcedure(call.callee), lowerArguments(context, call), { result }),
  );
  return result;
}

export function callFunction(context: Context, call: ExpressionOf<"call">): Value {
  const target = context.storage.addressOfProcedure(call.callee);
  return context.withScratch(() =>
    context.callFor(scalarTypeOf(call.type), target, lowerArguments(context, call)),
  );
}

/** Returns the address of the result. */
export function callComplexFunction(context: Context, call: ExpressionOf<"call">): Value {
  const resultBlock = context.newSlot(2 * SIZE_OF[scalarTypeOf(call.type)], 4);
  const target = context.storage.addressOfProcedure(call.callee);
  context.withScratch(() => context.call(target, lowerArguments(context, call), { resultBlock }));
  return ir.slotAddress(resultBlock);
}

/** What a dummy function of length `(*)` is given room for, since its caller does not pass the length. */
const UNKNOWN_RESULT_LENGTH = 256;

export function callCharacterFunction(context: Context, call: ExpressionOf<"call">): Text {
  const size = call.type.size ?? UNKNOWN_RESULT_LENGTH;
  const [address, length] = [ir.slotAddress(context.newSlot(size, 4)), word(size)];
  const target = context.storage.addressOfProcedure(call.callee);
  context.withScratch(() => context.call(target, [address, length, ...lowerArguments(context, call)]));
  return { address, length };
}
