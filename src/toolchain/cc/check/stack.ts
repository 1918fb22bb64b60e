/** Memory that is taken from the stack at run time: `alloca` and variable-length arrays. */
import type { Position } from "../../source.ts";
import { hasVariableSize, sizeOf } from "../types/layout.ts";
import { pointerTo, SIZE_T, VOID, type Type } from "../types/types.ts";
import { binary, converted, integerConstant } from "./fold.ts";
import { Steps } from "./steps.ts";
import type { Expression } from "./tree.ts";

export const ADDRESS = pointerTo(VOID);

export function sizeExpression(type: Type, position: Position): Expression {
  if (type.kind !== "array" || !hasVariableSize(type)) return integerConstant(sizeOf(type), SIZE_T, position);
  const length = type.variableLength ?? integerConstant(type.length ?? 0, SIZE_T, position);
  return binary("mul", length, sizeExpression(type.element, position), position);
}

export function machinePointer(pointer: "stack" | "frame", position: Position): Expression {
  return { kind: "machine-pointer", type: ADDRESS, position, pointer };
}

export function stackSetTo(operand: Expression): Expression {
  return { kind: "set-stack", type: VOID, position: operand.position, operand };
}

/** Lowers the stack pointer, and yields it. */
export function allocation(size: Expression, alignment: number, position: Position): Expression {
  const steps = new Steps(position);
  const bytes = steps.hold(size);
  const lowered = binary("sub", converted(machinePointer("stack", position), SIZE_T), bytes, position);
  steps.run(
    stackSetTo(binary("and", lowered, integerConstant(-Math.max(alignment, 4), SIZE_T, position), position)),
  );
  return steps.yield(machinePointer("stack", position));
}
