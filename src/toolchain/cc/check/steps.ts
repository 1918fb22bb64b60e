/** The means to express a construct as a series of simpler ones. */
import type { Position } from "../../source.ts";
import { pointerTo, unqualified, VOID, type FunctionType, type Type } from "../types/types.ts";
import { addressed, converted, truthConstant } from "./fold.ts";
import type { Expression, ExpressionOf, Statement, Variable } from "./tree.ts";

/** An automatic object that the program cannot name. */
export function unnamedVariable(type: Type, position: Position): ExpressionOf<"variable"> {
  const variable: Variable = {
    position,
    type: unqualified(type),
    duration: "automatic",
    linkage: "none",
    status: "defined",
  };
  return { kind: "variable", type: variable.type, position, variable };
}

/** An assignment whose types are known to agree. */
export function stored(target: Expression, value: Expression): Expression {
  return { kind: "assign", type: target.type, position: value.position, target, value };
}

export function effect(expression: Expression): Statement {
  return { kind: "expression", position: expression.position, expression };
}

export function nothing(position: Position): Expression {
  return converted(truthConstant(false, position), VOID);
}

export function pointerToPlace(place: Expression): Expression {
  return addressed(place, pointerTo(place.type), place.position);
}

/** Calls a function of the C library, whatever the program has declared. The values are promoted already. */
export function libraryCall(
  name: string,
  result: Type,
  values: readonly Expression[],
  position: Position,
): Expression {
  const type: FunctionType = { kind: "function", result, variadic: false };
  const variable: Variable = {
    name,
    position,
    type,
    duration: "static",
    linkage: "external",
    status: "declared",
  };
  const callee = pointerToPlace({ kind: "variable", type, position, variable });
  return { kind: "call", type: result, position, callee, arguments: values };
}

/** Statements that lead up to a value. */
export class Steps {
  readonly position: Position;
  readonly #body: Statement[] = [];

  constructor(position: Position) {
    this.position = position;
  }

  add(statement: Statement): void {
    this.#body.push(statement);
  }

  run(expression: Expression): void {
    this.add({ kind: "expression", position: this.position, expression });
  }

  /** Evaluates `value` now, into an object of its own. */
  copy(value: Expression): Expression {
    const place = unnamedVariable(value.type, this.position);
    this.run(stored(place, value));
    return place;
  }

  /** Evaluates `value` now. The result may be used any number of times, and a constant stays one. */
  hold(value: Expression): Expression {
    const isFixed =
      value.kind === "integer" ||
      value.kind === "float" ||
      (value.kind === "address" && value.operand.kind === "variable");
    return isFixed ? value : this.copy(value);
  }

  repeatWhile(test: Expression): void {
    const { position } = this;
    const body = effect(nothing(position));
    this.add({
      kind: "loop",
      position,
      testsFirst: false,
      test,
      body,
      next: { position },
      exit: { position },
    });
  }

  yield(result: Expression): Expression {
    if (this.#body.length === 0) return result;
    const { position } = this;
    const body: Statement = { kind: "block", position, variables: [], body: this.#body };
    return { kind: "statements", type: unqualified(result.type), position, body, result };
  }
}
