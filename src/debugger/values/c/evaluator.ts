import { UserError } from "../../../../support/errors.ts";
import { isRecord, plain, type Type } from "../../../program/types.ts";
import { basicType } from "../../../toolchain/cc/check/declarators.ts";
import { checkCharacter, checkNumber, checkString } from "../../../toolchain/cc/check/literals.ts";
import type { Expression as Checked } from "../../../toolchain/cc/check/tree.ts";
import type * as syntax from "../../../toolchain/cc/syntax/tree.ts";
import { fromSourceText } from "../../../toolchain/source.ts";
import { membersOf } from "../children.ts";
import type { Writer } from "../language.ts";
import { completed, fromFloat, fromInteger, held, inMemory, integerOf, isTrue, partOf } from "../value.ts";
import type { Value } from "../value.ts";
import { typeInFrame } from "../variables.ts";
import { View } from "../view.ts";
import { assign } from "./assignment.ts";
import { addressOf, commonType, convert, decayed, pointee } from "./conversions.ts";
import { meaningOf, UNDESCRIBED, valueOfName } from "./names.ts";
import { binary, type Operator, sizeOfType, truth, unary } from "./operators.ts";
import { stringFunction } from "./strings.ts";
import { CHAR, described, INT, isArithmetic, isInteger, pointerTo, typeName, UNSIGNED } from "./types.ts";

type Node<Kind extends syntax.Expression["kind"]> = syntax.ExpressionOf<Kind>;

/** Walks the compiler's syntax tree. After an assignment, it sees the changed state. */
export class Evaluator {
  #view: View;
  readonly #writer: Writer | undefined;

  constructor(view: View, writer?: Writer) {
    this.#view = view;
    this.#writer = writer;
  }

  evaluate(node: syntax.Expression): Value {
    switch (node.kind) {
      case "name":
        return valueOfName(this.#view, fromSourceText(node.name));
      case "number":
        return this.#literal(checkNumber(node.token));
      case "character": {
        // It is an int, but reads better as the character that was typed.
        const value = this.#literal(checkCharacter(node.token));
        const narrow = convert(value, CHAR);
        return node.token.text[0] === "'" && integerOf(narrow) === integerOf(value) ? narrow : value;
      }
      case "string":
        return this.#literal(checkString(node.tokens));
      case "unary":
        return this.#unary(node.operator, this.evaluate(node.operand));
      case "binary":
        return this.#binary(node);
      case "conditional":
        return this.#conditional(node);
      case "cast":
        return this.#cast(this.#type(node.typeName), this.evaluate(node.operand));
      case "sizeof":
        return fromInteger(this.#view, UNSIGNED, BigInt(sizeOfType(this.#view, this.#typeOf(node.operand))));
      case "index":
        return this.#index(this.evaluate(node.array), this.evaluate(node.index));
      case "member":
        return member(this.evaluate(node.record), fromSourceText(node.name));
      case "assign": {
        const source = this.evaluate(node.value);
        return this.#assign(this.evaluate(node.target), node.operator, source);
      }
      case "step": {
        const target = this.evaluate(node.operand);
        const after = this.#assign(target, node.operator, fromInteger(this.#view, INT, 1n));
        return node.postfix ? convert(target, target.type) : after;
      }
      case "call":
        return this.#call(node);
      default:
        throw new UserError(
          `${node.kind.replaceAll("-", " ")} expressions cannot be evaluated in the debugger`,
        );
    }
  }

  #literal(constant: Checked): Value {
    const type = described(constant.type);
    if (constant.kind === "string") return held(this.#view, type, Buffer.from(constant.bytes, "latin1"));
    if (constant.kind === "float") return fromFloat(this.#view, type, constant.value);
    return fromInteger(this.#view, type, constant.kind === "integer" ? constant.value : 0n);
  }

  #unary(operator: syntax.UnaryOperator, operand: Value): Value {
    if (operator === "&") return addressOf(operand);
    if (operator === "!") return truth(this.#view, !isTrue(operand));
    if (operator !== "*") return unary(this.#view, operator, operand);
    const value = plain(operand.type).kind === "array" ? this.#element(operand, 0n) : pointee(operand);
    if (plain(value.type).kind === "void") throw new UserError("cannot dereference void *: cast it first");
    return value;
  }

  #binary(node: Node<"binary">): Value {
    const operator = node.operator as syntax.BinaryOperator | "@";
    const left = this.evaluate(node.left);
    if (operator === "&&" || operator === "||") {
      const isSettled = isTrue(left) === (operator === "||") && !this.#view.isDry;
      const holds = isSettled ? operator === "||" : isTrue(this.evaluate(node.right));
      return truth(this.#view, holds);
    }
    const right = this.evaluate(node.right);
    if (operator === ",") return right;
    return operator === "@" ? repeated(left, right) : binary(this.#view, operator, left, right);
  }

  #conditional({ test, then = test, otherwise }: Node<"conditional">): Value {
    const [taken, passed] = isTrue(this.evaluate(test)) ? [then, otherwise] : [otherwise, then];
    const [value, other] = [this.evaluate(taken), this.#dry(passed)];
    if (isArithmetic(value.type) && isArithmetic(other.type)) {
      const isOneEnum = plain(value.type).kind === "enum" && plain(value.type) === plain(other.type);
      return convert(value, isOneEnum ? value.type : commonType(value, other));
    }
    if (isInteger(value.type) && plain(other.type).kind === "pointer") return convert(value, other.type);
    return value.home.kind === "memory" ? decayed(value) : value;
  }

  #cast(type: Type, operand: Value): Value {
    const { home, view } = operand;
    if (operand.type === UNDESCRIBED && home.kind === "memory") return inMemory(view, type, home.address);
    return convert(operand, type);
  }

  #index(base: Value, index: Value): Value {
    if (isInteger(base.type) && !isArithmetic(index.type)) [base, index] = [index, base];
    const { kind } = plain(base.type);
    if ((kind !== "array" && kind !== "pointer") || !isInteger(index.type))
      throw new UserError(`cannot subscript ${typeName(base.type)} with ${typeName(index.type)}`);
    if (kind === "array") return this.#element(base, integerOf(index));
    return this.#unary("*", binary(this.#view, "+", base, index));
  }

  #element(array: Value, index: bigint): Value {
    const { element } = plain(array.type) as Type & { kind: "array" };
    const offset = BigInt.asIntN(32, index * BigInt(sizeOfType(this.#view, element)));
    return partOf(array, element, this.#view.isDry ? 0 : Number(offset));
  }

  #assign(target: Value, operator: Operator | undefined, operand: Value): Value {
    if (this.#view.isDry && this.#view.scope) return target;
    if (!this.#writer) throw new UserError("cannot assign here; == compares");
    const scope = this.#view.process;
    const value = assign(
      this.#writer,
      target,
      operator ? binary(this.#view, operator, target, operand) : operand,
    );
    this.#view = new View({ ...scope, state: this.#writer.state! });
    return value;
  }

  #call({ callee, arguments: list }: Node<"call">): Value {
    const builtIn = callee.kind === "name" ? stringFunction(callee.name) : undefined;
    if (builtIn)
      return builtIn(
        this.#view,
        list.map((each) => this.evaluate(each)),
      );
    this.evaluate(callee);
    throw new UserError("the program's functions cannot be called from an expression");
  }

  #dry(node: syntax.Expression): Value {
    return new Evaluator(this.#view.dry).evaluate(node);
  }

  #typeOf(operand: syntax.Expression | syntax.TypeName): Type {
    if (operand.kind === "type-name") return this.#type(operand);
    return operand.kind === "character"
      ? described(checkCharacter(operand.token).type)
      : this.#dry(operand).type;
  }

  #type({ specifiers, declarator }: syntax.TypeName): Type {
    const base = qualified(this.#specified(specifiers.type), specifiers.qualifiers);
    return declarator.derivations.reduce((type, derivation) => this.#derived(type, derivation), base);
  }

  #specified(specifier: syntax.TypeSpecifier): Type {
    const view = this.#view;
    switch (specifier.kind) {
      case "basic": {
        const type = basicType(specifier.words);
        if (!type) throw new UserError(`${specifier.words.join(" ")} is not a type`);
        return described(type);
      }
      case "typedef": {
        const meaning = meaningOf(view, fromSourceText(specifier.name));
        if (meaning?.kind !== "typedef") throw new UserError(`unknown type ${specifier.name}`);
        return typeInFrame(view, meaning.type);
      }
      case "typeof":
        return this.#typeOf(specifier.operand);
      default: {
        const { kind, tag = "{...}" } = specifier;
        const type = view.program.scopes.lookUpTag(kind, fromSourceText(tag), view.site);
        if (!type) throw new UserError(`unknown type ${kind} ${fromSourceText(tag)}`);
        return completed(view, type);
      }
    }
  }

  #derived(type: Type, derivation: syntax.Derivation): Type {
    switch (derivation.kind) {
      case "pointer":
        return qualified(pointerTo(type), derivation.qualifiers);
      case "array": {
        const { length } = derivation;
        const count = typeof length === "object" ? countOf(this.evaluate(length)) : undefined;
        return { kind: "array", element: type, count };
      }
      case "prototype": {
        const parameters = derivation.parameters.map((each) => this.#type(each));
        return { kind: "function", result: type, parameters, variadic: derivation.variadic };
      }
      case "old-function":
        return { kind: "function", result: type, variadic: false };
    }
  }
}

function qualified(type: Type, words: readonly syntax.Qualifier[]): Type {
  return words.reduce<Type>(
    (target, word) =>
      word === "restrict"
        ? target
        : { kind: "qualified", qualifier: word === "_Atomic" ? "atomic" : word, target },
    type,
  );
}

/** As in gdb, `.` and `->` each do for the other. */
export function member(base: Value, name: string): Value {
  const { kind } = plain(base.type);
  const record = kind === "pointer" || kind === "array" ? pointee(base) : base;
  const type = plain(record.type);
  if (!isRecord(type))
    throw new UserError(`no member ${name}: ${typeName(record.type)} is not a structure or union`);
  if (!type.members) throw new UserError(`no member ${name}: ${typeName(record.type)} is incomplete`);
  const found = membersOf(record).find((each) => each.name === name);
  if (!found) throw new UserError(`no member ${name} in ${typeName(record.type)}`);
  return found.value;
}

function countOf(value: Value): number {
  const count = isInteger(value.type) ? integerOf(value) : 0n;
  if (count >= 1n && count < 1n << 32n) return Number(count);
  if (value.view.isDry) return 0;
  throw new UserError("a number of elements must be a positive integer");
}

/** `first@count` is the array that starts with `first`. */
function repeated(first: Value, count: Value): Value {
  const { home, view, type, bits } = first;
  if (home.kind !== "memory" || bits) throw new UserError("only an object in memory can stand before @");
  return inMemory(view, { kind: "array", element: type, count: countOf(count) }, home.address);
}
