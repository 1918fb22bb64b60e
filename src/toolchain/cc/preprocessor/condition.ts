import { SourceError } from "../../source.ts";
import { characterValue, parseInteger } from "../literals.ts";
import type { Expander } from "./expander.ts";
import { FEATURE_TESTS } from "./features.ts";
import { MAX_NESTING } from "./limits.ts";
import { describe, type PpToken } from "./pp-token.ts";

export interface ConditionScope {
  readonly isDefined: (name: string) => boolean;
  readonly hasInclude: (operand: readonly PpToken[], keyword: PpToken) => boolean;
}

interface Value {
  readonly number: bigint;
  readonly unsigned: boolean;
}

const PRECEDENCE = new Map(
  [",", "?", "||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"].flatMap((row, level) =>
    row.split(" ").map((operator) => [operator, level] as const),
  ),
);

const ARITHMETIC: Readonly<Record<string, (a: bigint, b: bigint) => bigint | boolean>> = {
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "&": (a, b) => a & b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (b === 0n ? 0n : a / b),
  "%": (a, b) => (b === 0n ? 0n : a % b),
};

/** `__has_include` and its kin, which count as defined. */
export function isQuestion(name: string): boolean {
  return name === "__has_include" || name === "__has_include_next" || FEATURE_TESTS.has(name);
}

function wrap(number: bigint, unsigned: boolean): Value {
  return { number: unsigned ? BigInt.asUintN(64, number) : BigInt.asIntN(64, number), unsigned };
}

function truth(holds: boolean): Value {
  return { number: holds ? 1n : 0n, unsigned: false };
}

function apply(operator: string, left: Value, right: Value): Value {
  if (operator === ",") return right;
  if (operator === "<<" || operator === ">>") {
    const count = operator === "<<" ? right.number : -right.number;
    return wrap(left.number << (count > 64n ? 64n : count < -64n ? -64n : count), left.unsigned);
  }
  const unsigned = left.unsigned || right.unsigned;
  const result = ARITHMETIC[operator](
    wrap(left.number, unsigned).number,
    wrap(right.number, unsigned).number,
  );
  return typeof result === "boolean" ? truth(result) : wrap(result, unsigned);
}

/** `live` is false in operands that short-circuiting skips, where dividing by zero is allowed. */
class ConditionParser {
  readonly #tokens: Expander;
  readonly #scope: ConditionScope;
  #token: PpToken;
  #depth = 0;

  constructor(tokens: Expander, scope: ConditionScope) {
    this.#tokens = tokens;
    this.#scope = scope;
    this.#token = tokens.next();
  }

  parse(): boolean {
    const value = this.#binary(0, true);
    if (this.#token.kind !== "end") this.#fail("an operator");
    return value.number !== 0n;
  }

  #fail(expected: string): never {
    throw new SourceError(this.#token, `expected ${expected} in #if, found ${describe(this.#token)}`);
  }

  #advance(expand: boolean = true): PpToken {
    const token = this.#token;
    this.#token = expand ? this.#tokens.next() : this.#tokens.nextUnexpanded();
    return token;
  }

  #expect(text: string): void {
    if (this.#token.text !== text) this.#fail(`"${text}"`);
    this.#advance();
  }

  #nested(parse: () => Value): Value {
    if (++this.#depth > MAX_NESTING)
      throw new SourceError(this.#token, `#if is nested more than ${MAX_NESTING} deep`);
    const value = parse();
    this.#depth--;
    return value;
  }

  #binary(minimum: number, live: boolean): Value {
    let left = this.#unary(live);
    for (;;) {
      const level = PRECEDENCE.get(this.#token.text);
      if (level === undefined || level < minimum) return left;
      const operator = this.#advance();
      const known = left;
      left = this.#nested(() => this.#operate(operator, level, known, live));
    }
  }

  #operate(operator: PpToken, level: number, left: Value, live: boolean): Value {
    const holds = left.number !== 0n;
    if (operator.text === "?") {
      const yes = this.#binary(0, live && holds);
      this.#expect(":");
      const no = this.#binary(level, live && !holds);
      return wrap((holds ? yes : no).number, yes.unsigned || no.unsigned);
    }
    if (operator.text === "&&" || operator.text === "||") {
      const decided = holds === (operator.text === "||");
      const right = this.#binary(level + 1, live && !decided);
      return truth(decided ? holds : right.number !== 0n);
    }
    const right = this.#binary(level + 1, live);
    if (live && right.number === 0n && "/%".includes(operator.text))
      throw new SourceError(operator, "division by zero in #if");
    return apply(operator.text, left, right);
  }

  #unary(live: boolean): Value {
    if (this.#token.kind !== "punctuator") return this.#primary();
    if (!/^[-+~!(]$/.test(this.#token.text)) this.#fail("a value");
    const operator = this.#advance().text;
    const { number, unsigned } = this.#nested(() =>
      operator === "(" ? this.#binary(0, live) : this.#unary(live),
    );
    if (operator === "(") this.#expect(")");
    if (operator === "!") return truth(number === 0n);
    return wrap(operator === "-" ? -number : operator === "~" ? ~number : number, unsigned);
  }

  #primary(): Value {
    const { kind, text } = this.#token;
    if (text === "defined") return this.#defined();
    if (isQuestion(text)) return this.#question();
    if (kind === "character") return wrap(BigInt(characterValue(this.#advance())), /^[uU]/.test(text));
    if (kind === "identifier") {
      const name = this.#advance();
      if (this.#token.text === "(") throw new SourceError(name, `"${text}" is not a function-like macro`);
      return truth(false);
    }
    const literal = kind === "number" ? parseInteger(this.#token) : undefined;
    if (literal === undefined) this.#fail("an integer");
    this.#advance();
    return wrap(literal.value, literal.suffix.startsWith("u") || literal.value >> 63n !== 0n);
  }

  #defined(): Value {
    this.#advance(false);
    const enclosed = this.#token.text === "(";
    if (enclosed) this.#advance(false);
    if (this.#token.kind !== "identifier") this.#fail('a name after "defined"');
    const name = this.#advance();
    if (enclosed) this.#expect(")");
    return truth(this.#scope.isDefined(name.text));
  }

  #question(): Value {
    const keyword = this.#advance();
    this.#expect("(");
    const operand: PpToken[] = [];
    while (this.#token.text !== ")" && this.#token.kind !== "end") operand.push(this.#advance(false));
    this.#expect(")");
    const test = FEATURE_TESTS.get(keyword.text);
    return truth(test ? test(operand.at(-1)?.text ?? "") : this.#scope.hasInclude(operand, keyword));
  }
}

/** Evaluates the expression of an `#if` in 64 bits. */
export function evaluateCondition(tokens: Expander, scope: ConditionScope): boolean {
  return new ConditionParser(tokens, scope).parse();
}
