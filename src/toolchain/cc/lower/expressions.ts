/**
 * Lowers expressions. Side effects are emitted as statements at once; what is returned is the rest of
 * the computation, whose loads happen where it is used. The value of a structure is its address.
 */
import * as ir from "../../ir/expressions.ts";
import { argumentLayout, SIZE_OF, type Expression as Value } from "../../ir/ir.ts";
import type { Expression, ExpressionOf } from "../check/tree.ts";
import { alignmentOf, sizeOf } from "../types/layout.ts";
import { promoted } from "../types/relations.ts";
import { isScalar } from "../types/types.ts";
import { lowerBranch, lowerChoice, lowerCondition } from "./conditions.ts";
import type { FunctionBuilder } from "./function-builder.ts";
import { lowerInitializer } from "./initializers.ts";
import { asStored, read, write, type Place } from "./places.ts";
import { convertScalar, scalarTypeOf } from "./scalars.ts";
import { lowerStatement } from "./statements.ts";

/** Stands for the value of an expression that has none, or whose value nobody wants. */
const NOTHING = ir.integer("i32", 0);

/** A chain of operators is cut after this many, which bounds the depth of the trees. */
const LONGEST_CHAIN = 64;

export function lowerValue(builder: FunctionBuilder, expression: Expression): Value {
  const type = scalarTypeOf(expression.type);
  switch (expression.kind) {
    case "integer":
      return ir.integer(type, expression.value);
    case "float":
      return { kind: "float", type, value: expression.value };
    case "string":
    case "variable":
    case "compound-literal":
    case "member":
    case "dereference": {
      const place = lowerPlace(builder, expression);
      return isScalar(expression.type) ? read(place) : place.address;
    }
    case "address":
      return lowerPlace(builder, expression.operand).address;
    case "convert":
      if (expression.type.kind === "void") return lowerEffect(builder, expression.operand);
      return convertScalar(lowerValue(builder, expression.operand), expression.operand.type, expression.type);
    case "negate":
    case "complement":
      return { kind: expression.kind, type, operand: lowerValue(builder, expression.operand) };
    case "binary":
      return lowerChain(builder, expression);
    case "compare":
    case "not":
      return ir.test(lowerCondition(builder, expression));
    case "all":
    case "any": {
      const result = builder.newTemporary(type);
      lowerChoice(builder, expression, (truth) => builder.set(result, ir.integer(type, Number(truth))));
      return result;
    }
    case "conditional": {
      if (expression.type.kind === "void") return lowerEffect(builder, expression);
      const { test, then, otherwise } = expression;
      const result = builder.newTemporary(type);
      lowerChoice(builder, test, (truth) =>
        builder.set(result, lowerValue(builder, truth ? then : otherwise)),
      );
      return result;
    }
    case "sequence":
      return lowerValue(builder, lowerAllButLast(builder, expression));
    case "assign":
      return lowerAssignment(builder, expression, true);
    case "update":
      return lowerUpdate(builder, expression, true);
    case "call":
      return lowerCall(builder, expression, true);
    case "statements": {
      const { position } = builder;
      lowerStatement(builder, expression.body);
      builder.position = position;
      return expression.result ? builder.pin(lowerValue(builder, expression.result)) : NOTHING;
    }
    case "label-address":
      return ir.symbol(builder.symbols.ofAddress(expression));
    case "machine-pointer": {
      const result = builder.newTemporary(type);
      builder.emit({ kind: "read-pointer", pointer: expression.pointer, result });
      return result;
    }
    case "set-stack":
      builder.emit({ kind: "set-stack", value: lowerValue(builder, expression.operand) });
      return NOTHING;
    case "variadic-arguments":
      return builder.variadicArguments();
  }
}

/** Evaluates an expression whose value is not wanted. */
export function lowerEffect(builder: FunctionBuilder, expression: Expression): Value {
  switch (expression.kind) {
    case "assign":
      return lowerAssignment(builder, expression, false);
    case "update":
      return lowerUpdate(builder, expression, false);
    case "call":
      return lowerCall(builder, expression, false);
    case "convert":
      return lowerEffect(builder, expression.operand);
    case "sequence":
      return lowerEffect(builder, lowerAllButLast(builder, expression));
    case "conditional": {
      const { test, then, otherwise } = expression;
      lowerChoice(builder, test, (truth) => lowerEffect(builder, truth ? then : otherwise));
      return NOTHING;
    }
    case "all":
    case "any": {
      const { operands, kind } = expression;
      const done = builder.newLabel();
      for (const operand of operands.slice(0, -1)) lowerBranch(builder, operand, kind === "any", done);
      lowerEffect(builder, operands[operands.length - 1]);
      builder.place(done);
      return NOTHING;
    }
    default:
      builder.pin(lowerValue(builder, expression));
      return NOTHING;
  }
}

export function lowerAllButLast(
  builder: FunctionBuilder,
  { operands }: { operands: readonly Expression[] },
): Expression {
  for (const operand of operands.slice(0, -1)) lowerEffect(builder, operand);
  return operands[operands.length - 1];
}

function lowerPlace(builder: FunctionBuilder, expression: Expression): Place {
  const { type } = expression;
  switch (expression.kind) {
    case "string":
      return { type, address: ir.symbol(builder.symbols.ofString(expression)) };
    case "variable":
      return { type, address: builder.addressOf(expression.variable) };
    case "compound-literal":
      lowerInitializer(builder, expression.variable, expression.initializer);
      return { type, address: builder.addressOf(expression.variable) };
    case "member": {
      const address = ir.offsetBy(lowerValue(builder, expression.record), expression.offset);
      return { type, address, bitField: expression.bitField };
    }
    default:
      return {
        type,
        address: lowerValue(builder, expression.kind === "dereference" ? expression.operand : expression),
      };
  }
}

function pinPlace(builder: FunctionBuilder, place: Place): Place {
  return { ...place, address: builder.pinAddress(place.address) };
}

function lowerChain(builder: FunctionBuilder, last: ExpressionOf<"binary">): Value {
  const links: ExpressionOf<"binary">[] = [];
  let first: Expression = last;
  for (; first.kind === "binary"; first = first.left) links.push(first);
  let value = lowerValue(builder, first);
  links.reverse().forEach(({ operator, right }, index) => {
    if (index % LONGEST_CHAIN === LONGEST_CHAIN - 1) value = builder.pin(value);
    value = ir.binary(operator, value, lowerValue(builder, right));
  });
  return value;
}

function lowerAssignment(
  builder: FunctionBuilder,
  assignment: ExpressionOf<"assign">,
  isUsed: boolean,
): Value {
  const source = lowerValue(builder, assignment.value);
  const place = lowerPlace(builder, assignment.target);
  if (assignment.type.kind === "record") {
    const to = isUsed ? builder.pinAddress(place.address) : place.address;
    builder.emit({ kind: "copy", to, from: source, size: sizeOf(assignment.type) });
    return to;
  }
  const value = isUsed ? builder.pin(source) : source;
  write(builder, place.bitField ? pinPlace(builder, place) : place, value);
  return asStored(place, value);
}

function lowerUpdate(builder: FunctionBuilder, update: ExpressionOf<"update">, isUsed: boolean): Value {
  const { type, workingType, yieldsOld } = update;
  const operand = lowerValue(builder, update.operand);
  const place = pinPlace(builder, lowerPlace(builder, update.target));
  const before = isUsed && yieldsOld ? builder.pin(read(place)) : read(place);
  const result = ir.binary(update.operator, convertScalar(before, type, workingType), operand);
  const narrowed = convertScalar(result, workingType, type);
  const after = isUsed && !yieldsOld ? builder.pin(narrowed) : narrowed;
  write(builder, place, after);
  return yieldsOld ? before : asStored(place, after);
}

/** In a statement of several lines, a call has the line that it starts on. */
function lowerCall(builder: FunctionBuilder, call: ExpressionOf<"call">, isUsed: boolean): Value {
  const { position } = builder;
  builder.position = call.position;
  const result = emitCall(builder, call, isUsed);
  builder.position = position;
  return result;
}

function emitCall(builder: FunctionBuilder, call: ExpressionOf<"call">, isUsed: boolean): Value {
  let argumentBytes = 0;
  for (const argument of call.arguments.toReversed()) {
    const value = lowerValue(builder, argument);
    const isBlock = argument.type.kind === "record";
    const size = isBlock ? sizeOf(argument.type) : SIZE_OF[value.type];
    builder.emit(isBlock ? { kind: "argument-block", from: value, size } : { kind: "argument", value });
    argumentBytes += argumentLayout(size).bytes;
  }
  const target = lowerValue(builder, call.callee);
  const { type } = call;
  if (type.kind === "record") {
    const resultBlock = builder.newSlot(sizeOf(type), alignmentOf(type));
    builder.emit({ kind: "call", target, argumentBytes, resultBlock });
    return ir.slotAddress(resultBlock);
  }
  const result =
    isUsed && type.kind !== "void" ? builder.newTemporary(scalarTypeOf(promoted(type))) : undefined;
  builder.emit({ kind: "call", target, argumentBytes, result });
  return result ? ir.convert(scalarTypeOf(type), result, true) : NOTHING;
}
