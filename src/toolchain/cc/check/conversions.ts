/** The conversions that C applies without a cast. */
import { atomicRead } from "./atomics.ts";
import { SourceError } from "../../source.ts";
import { describe } from "../types/describe.ts";
import { isComplete } from "../types/layout.ts";
import { areCompatibleUnqualified, defaultPromoted, promoted } from "../types/relations.ts";
import { INT, isArithmetic, isBool, isScalar, pointerTo, UNSIGNED, unqualified } from "../types/types.ts";
import type { BitField, PointerType, Type } from "../types/types.ts";
import type { Context } from "./context.ts";
import { addressed, coerced } from "./fold.ts";
import type { Expression } from "./tree.ts";

/** The operand as a value: arrays and functions become pointers, and atomic objects are read. */
export function decayed(operand: Expression): Expression {
  const { type, position } = operand;
  if (type.kind === "array") return addressed(operand, pointerTo(type.element), position);
  if (type.kind === "function") return addressed(operand, pointerTo(type), position);
  if (type.kind === "record" && !isComplete(type)) {
    throw new SourceError(position, `use of the incomplete type ${describe(type)}`);
  }
  return type.atomic ? atomicRead(operand) : operand;
}

/** The bit-field that the expression reads, or whose new value it yields. */
function bitFieldOf(expression: Expression): BitField | undefined {
  if (expression.kind === "member") return expression.bitField;
  if (expression.kind === "assign" || expression.kind === "update") return bitFieldOf(expression.target);
  return expression.kind === "sequence"
    ? bitFieldOf(expression.operands[expression.operands.length - 1])
    : undefined;
}

export function promotedTypeOf(operand: Expression): Type {
  const { type } = operand;
  const width = bitFieldOf(operand)?.width;
  if (type.kind !== "integer" || width === undefined || width > 32) return promoted(type);
  return width < 32 || type.signed ? INT : UNSIGNED;
}

export function promote(operand: Expression): Expression {
  return isArithmetic(operand.type) ? coerced(operand, promotedTypeOf(operand)) : operand;
}

export function promoteArgument(operand: Expression): Expression {
  rejectVoid(operand);
  return operand.type.kind === "floating"
    ? coerced(operand, defaultPromoted(operand.type))
    : promote(operand);
}

function rejectVoid({ type, position }: Expression): void {
  if (type.kind === "void") throw new SourceError(position, "a void expression has no value");
}

export function requireScalar(operand: Expression): Expression {
  rejectVoid(operand);
  if (isScalar(operand.type)) return operand;
  throw new SourceError(operand.position, `${describe(operand.type)} is used where a scalar is required`);
}

export function isNullPointer(expression: Expression): boolean {
  const { type } = expression;
  const isPlain = type.kind === "integer" || (type.kind === "pointer" && type.target.kind === "void");
  return isPlain && expression.kind === "integer" && expression.value === 0n;
}

/** Whether the pointers may be mixed without a warning. Like gcc, we pass over the sign of the target. */
export function pointersAgree({ target: one }: PointerType, { target: other }: PointerType): boolean {
  if (one.kind === "void" || other.kind === "void") return true;
  if (one.kind === "integer" && other.kind === "integer") return one.rank === other.rank;
  if (one.kind === "array" && other.kind === "array") {
    return (
      pointersAgree(pointerTo(one.element), pointerTo(other.element)) &&
      (one.length ?? other.length) === (other.length ?? one.length)
    );
  }
  return areCompatibleUnqualified(one, other);
}

/** Converts as by assignment. `action` names the occasion in messages. */
export function assignable(context: Context, value: Expression, target: Type, action: string): Expression {
  rejectVoid(value);
  const { type: source, position } = value;
  const types = (): string => `${describe(source)} to ${describe(target)}`;
  if (target.kind === "record" && areCompatibleUnqualified(target, source)) return value;
  if (target.kind === "pointer" && source.kind === "pointer") {
    if (!pointersAgree(target, source)) context.warn(position, `${action} converts the pointer ${types()}`);
    else if (source.target.const && !target.target.const)
      context.warn(position, `${action} discards 'const'`);
  } else if (target.kind === "pointer" && source.kind === "integer") {
    if (!isNullPointer(value))
      context.warn(position, `${action} makes a pointer from an integer without a cast`);
  } else if (target.kind === "integer" && source.kind === "pointer") {
    if (!isBool(target)) context.warn(position, `${action} makes an integer from a pointer without a cast`);
  } else if (!isArithmetic(target) || !isArithmetic(source)) {
    throw new SourceError(position, `${action} cannot convert ${types()}`);
  }
  return coerced(value, unqualified(target));
}
