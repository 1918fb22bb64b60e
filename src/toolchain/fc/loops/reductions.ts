/** Recognises statements that only accumulate. */
import type { Assignment, Expression, Place, Statement, Variable } from "../check/tree.ts";
import { mentionsIn, partsOf, spellingOf, statementsIn } from "./walk.ts";

export type Accumulator = "sum" | "prod" | "max" | "min" | "and" | "or";

/** It does `target = target OPERATOR term`. */
export interface Accumulation {
  readonly operator: Accumulator;
  readonly target: Place;
  /** It may be more precise than the target. */
  readonly term: Expression;
}

/** Without parentheses, and changes of precision. */
function bare(expression: Expression): Expression {
  const isWrapper =
    expression.kind === "copy" ||
    (expression.kind === "convert" && expression.operand.type.kind === expression.type.kind);
  return isWrapper ? bare(expression.operand) : expression;
}

function operatorOf(expression: Expression): Accumulator | undefined {
  if (expression.kind === "intrinsic")
    return expression.name === "max" || expression.name === "min" ? expression.name : undefined;
  if (expression.kind !== "arithmetic" && expression.kind !== "logic") return undefined;
  const { operator } = expression;
  if (operator === "+" || operator === "-") return "sum";
  if (operator === "*") return "prod";
  return operator === "and" || operator === "or" ? operator : undefined;
}

/** What is left of a chain of one operator, once the target is taken out of it. */
function without(chain: Expression, target: string, operator: Accumulator): Expression | undefined {
  const isTarget = (operand: Expression): boolean => spellingOf(bare(operand)) === target;
  if (operatorOf(chain) !== operator) return undefined;
  if (chain.kind === "intrinsic") {
    const others = chain.arguments.filter((each) => !isTarget(each));
    if (others.length === chain.arguments.length) return undefined;
    return others.length > 1 ? { ...chain, arguments: others } : others.at(0);
  }
  if (chain.kind !== "arithmetic" && chain.kind !== "logic") return undefined;
  const { left, right, type } = chain;
  if (isTarget(left)) return chain.operator === "-" ? { kind: "negate", type, operand: right } : right;
  const rest = without(left, target, operator);
  if (rest) return { ...chain, left: rest };
  return chain.operator !== "-" && isTarget(right) ? left : undefined;
}

function ofAssignment({ target, value }: Assignment): Accumulation | undefined {
  const chain = bare(value);
  const operator = operatorOf(chain);
  const term = operator && without(chain, spellingOf(target), operator);
  return operator && term && { operator, target, term };
}

/** `IF (X .GT. BIG) BIG = X`, and its like. */
function ofTest({ condition, body, otherwise }: Statement & { kind: "if" }): Accumulation | undefined {
  const assignment = body.at(0);
  if (assignment?.kind !== "assignment" || body.length > 1 || otherwise.length > 0) return undefined;
  if (condition.kind !== "compare" || condition.operator === "eq" || condition.operator === "ne")
    return undefined;
  const { target, value: term } = assignment;
  if (target.type.kind === "character" || partsOf(term).some(({ kind }) => kind === "call")) return undefined;
  const sides = [condition.left, condition.right].map(spellingOf);
  if (condition.operator.startsWith("l")) sides.reverse();
  const [greater, less] = sides;
  if (greater === spellingOf(term) && less === spellingOf(target)) return { operator: "max", target, term };
  return less === spellingOf(term) && greater === spellingOf(target)
    ? { operator: "min", target, term }
    : undefined;
}

export function accumulationOf(statement: Statement): Accumulation | undefined {
  if (statement.kind === "if") return ofTest(statement);
  return statement.kind === "assignment" ? ofAssignment(statement) : undefined;
}

/** The scalars that the body mentions only to accumulate into them, each by one operator. */
export function reductionsIn(body: readonly Statement[]): Map<Variable, Accumulator> {
  const accumulations = statementsIn(body).flatMap((statement) => accumulationOf(statement) ?? []);
  const mentions = mentionsIn(body);
  const reductions = new Map<Variable, Accumulator>();
  for (const { target, operator } of accumulations) {
    const { variable } = target;
    const alike = accumulations.filter(
      (each) => each.target.variable === variable && each.operator === operator,
    );
    const isAllItDoes = mentions.filter((each) => each === variable).length === 2 * alike.length;
    if (variable.dimensions.length === 0 && isAllItDoes) reductions.set(variable, operator);
  }
  return reductions;
}
