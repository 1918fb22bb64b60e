/** Variables and statements that the source does not have. */
import type { Position } from "../../source.ts";
import type { Expression, Place, Statement, Type, Variable } from "../check/tree.ts";
import { INTEGER } from "../check/types.ts";
import type { Context } from "../lower/context.ts";
import { placeOf } from "./walk.ts";

export function wordConstant(value: number): Expression {
  return { kind: "constant", type: INTEGER, value: BigInt(value) };
}

/** In the frame of each routine that mentions it. With a `count`, it is an array that starts at 0. */
export function hiddenVariable(type: Type, position: Position, count?: number): Variable {
  const block = {
    kind: "automatic",
    symbol: "",
    size: (type.size ?? 0) * (count ?? 1),
    alignment: 4,
  } as const;
  const dimensions = count === undefined ? [] : [{ lower: wordConstant(0), upper: wordConstant(count - 1) }];
  return { name: "", position, type, dimensions, home: { kind: "block", block, offset: 0 }, isHidden: true };
}

export function assignment(target: Place, value: Expression, position: Position): Statement {
  return { kind: "assignment", target, value, position };
}

/** Evaluates an INTEGER expression now. */
export function hold(context: Context, value: Expression): Place {
  const place = placeOf(hiddenVariable(value.type, context.position));
  context.store(context.address(place), context.value(value));
  return place;
}
