import type { ProgramSection } from "../../../engine/formats/soff.ts";
import type { AssemblySymbol, Expression, Fail, Fragment, Operator } from "./model.ts";

/** `addend` bytes from `base`; a plain number if there is no base. */
export interface Value<Base> {
  base: Base | AssemblySymbol | undefined;
  addend: bigint;
}

const DEEPEST = 2000;

function shiftLeft(value: bigint, count: bigint): bigint {
  return value << (count > 64n ? 64n : count < -64n ? -64n : count);
}

const OPERATIONS: Readonly<Record<Operator, (x: bigint, y: bigint) => bigint | boolean>> = {
  "*": (x, y) => x * y,
  "/": (x, y) => x / y,
  "%": (x, y) => x % y,
  "+": (x, y) => x + y,
  "-": (x, y) => x - y,
  "<<": shiftLeft,
  ">>": (x, y) => shiftLeft(x, -y),
  "<": (x, y) => x < y,
  "<=": (x, y) => x <= y,
  ">": (x, y) => x > y,
  ">=": (x, y) => x >= y,
  "==": (x, y) => x === y,
  "!=": (x, y) => x !== y,
  "&": (x, y) => x & y,
  "^": (x, y) => x ^ y,
  "|": (x, y) => x | y,
  "&&": (x, y) => x !== 0n && y !== 0n,
  "||": (x, y) => x !== 0n || y !== 0n,
};

/** C's operators on signed 64-bit integers. */
export function operate(operator: Operator, x: bigint, y: bigint, fail: Fail, at: number): bigint {
  if (y === 0n && (operator === "/" || operator === "%")) fail("division by zero", at);
  return BigInt.asIntN(64, BigInt(OPERATIONS[operator](x, y)));
}

/** Reduces expressions to a base and an addend; `locate` says what is known so far of a fragment's place. */
export class Evaluator<Base> {
  readonly #locate: (fragment: Fragment, offset: number) => Value<Base>;
  readonly #fail: Fail;
  readonly #equates: Map<AssemblySymbol, Value<Base> | undefined | "in progress"> = new Map();

  constructor(locate: (fragment: Fragment, offset: number) => Value<Base>, fail: Fail) {
    this.#locate = locate;
    this.#fail = fail;
  }

  /** Undefined if the expression does not reduce. */
  evaluate(expression: Expression, at: number, depth: number = 0): Value<Base> | undefined {
    if (typeof expression === "bigint") return { base: undefined, addend: expression };
    if (depth > DEEPEST) this.#fail(`the expression nests more than ${DEEPEST} deep`, at);
    if (expression.kind === "place") return this.#locate(expression.fragment, expression.offset);
    if (expression.kind === "symbol") {
      // Another file may replace a weak definition, so only the linker knows its address.
      return expression.weak ? { base: expression, addend: 0n } : this.definitionOf(expression, at, depth);
    }
    const { operator } = expression;
    const left = this.evaluate(expression.left, at, depth + 1);
    const right = this.evaluate(expression.right, at, depth + 1);
    if (left === undefined || right === undefined) return undefined;
    let base: Value<Base>["base"];
    if (operator === "+" && (left.base === undefined || right.base === undefined))
      base = left.base ?? right.base;
    else if (operator === "-" && right.base === undefined) base = left.base;
    else if (operator === "-" ? left.base !== right.base : (left.base ?? right.base) !== undefined)
      return undefined;
    return { base, addend: operate(operator, left.addend, right.addend, this.#fail, at) };
  }

  definitionOf(symbol: AssemblySymbol, at: number, depth: number = 0): Value<Base> | undefined {
    const { definition } = symbol;
    if (definition === undefined || definition.kind === "common") return { base: symbol, addend: 0n };
    if (definition.kind === "place") return this.#locate(definition.fragment, definition.offset);
    if (!this.#equates.has(symbol)) {
      this.#equates.set(symbol, "in progress");
      this.#equates.set(symbol, this.evaluate(definition.value, at, depth + 1));
    }
    const value = this.#equates.get(symbol);
    return value === "in progress"
      ? this.#fail(`'${symbol.name}' is defined in terms of itself`, symbol.at)
      : value;
  }
}

/** For use before layout, when distances are known only within a fragment. */
export function fragmentEvaluator(fail: Fail): Evaluator<Fragment> {
  return new Evaluator((fragment, offset) => ({ base: fragment, addend: BigInt(offset) }), fail);
}

/** For use after layout: the addend is an address in the object. */
export function sectionEvaluator(fail: Fail): Evaluator<ProgramSection> {
  return new Evaluator<ProgramSection>(
    (fragment, offset) => ({ base: fragment.section, addend: BigInt(fragment.address + offset) }),
    fail,
  );
}
