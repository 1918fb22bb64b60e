/** Expressions that name, read the address of, or change an object. */
import { atomicAssignment, atomicUpdate } from "./atomics.ts";
import { SourceError, type Position } from "../../source.ts";
import type { ArithmeticOperator } from "../syntax/tree.ts";
import { describe } from "../types/describe.ts";
import { isComplete, membersOf } from "../types/layout.ts";
import { pointerTo, qualified, unqualified, type Type } from "../types/types.ts";
import type { Context } from "./context.ts";
import { assignable } from "./conversions.ts";
import { addressed } from "./fold.ts";
import { planArithmetic } from "./operators.ts";
import type { Expression } from "./tree.ts";

function isLvalue(expression: Expression): boolean {
  const { kind } = expression;
  if (expression.kind === "member") return isLvalue(expression.record);
  return kind === "variable" || kind === "dereference" || kind === "string" || kind === "compound-literal";
}

export function dereference(operand: Expression, position: Position): Expression {
  if (operand.type.kind !== "pointer")
    throw new SourceError(position, `${describe(operand.type)} is not a pointer`);
  return { kind: "dereference", type: operand.type.target, position, operand };
}

export function addressOf(operand: Expression, position: Position): Expression {
  if (!isLvalue(operand)) throw new SourceError(position, "'&' needs an lvalue");
  if (operand.kind === "member" && operand.bitField)
    throw new SourceError(position, "a bit-field has no address");
  if (operand.kind === "variable" && operand.variable.isRegister) {
    throw new SourceError(position, `the register variable '${operand.variable.name}' has no address`);
  }
  return addressed(operand, pointerTo(operand.type), position);
}

/** The indexes of the members that lead to `name`. */
export function pathToMember(type: Type, name: string, position: Position): readonly number[] {
  if (type.kind !== "record")
    throw new SourceError(position, `${describe(type)} is not a structure or union`);
  if (!isComplete(type)) throw new SourceError(position, `use of the incomplete type ${describe(type)}`);
  const path = type.definition.layout?.paths.get(name);
  if (!path) throw new SourceError(position, `${describe(type)} has no member '${name}'`);
  return path;
}

export function selectMember(record: Expression, name: string, position: Position): Expression {
  for (const index of pathToMember(record.type, name, position)) {
    if (record.type.kind !== "record") break;
    const { type, offset, bitField } = membersOf(record.type)[index];
    record = {
      kind: "member",
      type: qualified(type, { ...record.type, atomic: false }),
      position,
      record,
      offset,
      bitField,
    };
  }
  return record;
}

/** One type may be that of many members at each level, so it is looked at once. */
function isReadOnly(type: Type, seen: Set<object> = new Set()): boolean {
  if (type.kind === "array") return isReadOnly(type.element, seen);
  if (type.const) return true;
  if (type.kind !== "record" || seen.has(type.definition)) return false;
  seen.add(type.definition);
  return membersOf(type).some((member) => isReadOnly(member.type, seen));
}

function requireModifiable(target: Expression, position: Position): void {
  const { type } = target;
  if (!isLvalue(target)) throw new SourceError(position, "the target of an assignment must be an lvalue");
  if (type.kind === "array" || !isComplete(type))
    throw new SourceError(position, `cannot assign to ${describe(type)}`);
  if (isReadOnly(type)) {
    const what = target.kind === "variable" ? `variable '${target.variable.name}'` : "location";
    throw new SourceError(position, `assignment to the read-only ${what}`);
  }
}

export function assign(
  context: Context,
  target: Expression,
  source: Expression,
  position: Position,
): Expression {
  requireModifiable(target, position);
  const value = assignable(context, source, target.type, "assignment");
  if (target.type.atomic) return atomicAssignment(target, value, position);
  return { kind: "assign", type: unqualified(target.type), position, target, value };
}

export function update(
  operator: ArithmeticOperator,
  target: Expression,
  operand: Expression,
  yieldsOld: boolean,
  position: Position,
): Expression {
  requireModifiable(target, position);
  const plan = planArithmetic(operator, target, operand, position);
  if (target.type.atomic) return atomicUpdate(target, plan, yieldsOld, position);
  return { kind: "update", type: unqualified(target.type), position, target, yieldsOld, ...plan };
}
