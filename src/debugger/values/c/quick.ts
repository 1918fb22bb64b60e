// A condition may be tested a million times at one address. There its names and types never change, so it is
// turned into closures. The evaluator gives every type, and works out whatever part is unusual.
import { decodeFloat, type FloatSize } from "../../../../engine/float/format.ts";
import { plain, sizeOf, type Type } from "../../../program/types.ts";
import type { Expression, ExpressionOf } from "../../../toolchain/cc/syntax/tree.ts";
import { fromSourceText } from "../../../toolchain/source.ts";
import type { Probe, QuickTest } from "../language.ts";
import { type Address, variableAddress } from "../quick-addresses.ts";
import { floatOf, integerOf, isTrue, placeOf, sizeOfValue, type Value } from "../value.ts";
import type { View } from "../view.ts";
import { commonType, decayed, promotedType } from "./conversions.ts";
import { Evaluator } from "./evaluator.ts";
import { meaningOf } from "./names.ts";
import { COMPARISONS, ON_FLOATS, ON_INTEGERS, type Operator, sizeOfType } from "./operators.ts";
import { isArithmetic, isInteger, UNSIGNED } from "./types.ts";

/** A float is a number; an integer, or the address that a pointer or an array stands for, is a bigint. */
type Scalar = (probe: Probe) => bigint | number;

const isFloat = (type: Type): boolean => plain(type).kind === "float";
const isSigned = (type: Type): boolean =>
  "signed" in plain(type) && (plain(type) as { signed: boolean }).signed;
const scalarOf = (value: Value): bigint | number =>
  isFloat(value.type) ? floatOf(value) : integerOf(decayed(value));
const evaluated = (node: Expression, probe: Probe): Value => new Evaluator(probe.view()).evaluate(node);

function wrapper(type: Type, width: number = 8 * sizeOf(type)!): (integer: bigint) => bigint {
  return isSigned(type)
    ? (integer) => BigInt.asIntN(width, integer)
    : (integer) => BigInt.asUintN(width, integer);
}

/** Whether the distance between some elements is only known in a call. */
function hasVariableStride(type: Type, isElement: boolean = false): boolean {
  const inner = plain(type);
  if (inner.kind === "pointer") return hasVariableStride(inner.target, true);
  return (
    inner.kind === "array" &&
    ((isElement && typeof inner.count === "object") || hasVariableStride(inner.element, true))
  );
}

class Compiler {
  readonly #view: View;
  readonly #strides: boolean;

  constructor(view: View) {
    this.#view = view.dry;
    this.#strides = !view.program.scopes.variablesAt(view.site).some(({ type }) => hasVariableStride(type));
  }

  test(node: Expression): QuickTest {
    const scalar = this.#scalar(node);
    isTrue(this.#shape(node));
    return (probe) => {
      const value = scalar(probe);
      return value !== 0n && value !== 0;
    };
  }

  /** Its type, with no memory read. */
  #shape(node: Expression): Value {
    return new Evaluator(this.#view).evaluate(node);
  }

  #scalar(node: Expression): Scalar {
    const shape = this.#shape(node);
    const address = shape.home.kind === "memory" ? this.#address(node) : undefined;
    const quick = address ? this.#load(shape, address) : this.#computed(node, shape);
    return quick ?? ((probe) => scalarOf(evaluated(node, probe)));
  }

  #load(shape: Value, address: Address): Scalar | undefined {
    const { type, bits } = shape;
    const [{ kind }, size, { isIeee }] = [plain(type), sizeOfValue(shape), this.#view];
    if (kind === "array" || kind === "function") return (probe) => BigInt(address(probe));
    if (kind === "float")
      return (probe) => decodeFloat(probe.load(address(probe), size), size as FloatSize, isIeee);
    if (kind !== "pointer" && !isInteger(type)) return undefined;
    const [wrap, shift] = [wrapper(type, bits?.width), BigInt(bits?.shift ?? 0)];
    return (probe) => wrap(probe.load(address(probe), size) >> shift);
  }

  #address(node: Expression): Address | undefined {
    if (node.kind === "name") {
      const meaning = meaningOf(this.#view, fromSourceText(node.name));
      const quick = meaning?.kind === "variable" ? variableAddress(meaning.variable) : undefined;
      return quick ?? ((probe) => placeOf(evaluated(node, probe))!.address);
    }
    if (node.kind === "unary" && node.operator === "*") return asAddress(this.#scalar(node.operand));
    if (node.kind === "index") {
      const element = this.#stepped(node.array, node.index, 1n);
      return element && asAddress(element);
    }
    if (node.kind !== "member") return undefined;
    const record = this.#shape(node.record);
    const isPointer = ["pointer", "array"].includes(plain(record.type).kind);
    const base = isPointer ? asAddress(this.#scalar(node.record)) : this.#address(node.record);
    const origin = isPointer ? Number(scalarOf(record)) : placeOf(record)!.address;
    const offset = placeOf(this.#shape(node))!.address - origin;
    return base && ((probe) => (base(probe) + offset) >>> 0);
  }

  #computed(node: Expression, shape: Value): Scalar | undefined {
    const isNamedConstant =
      node.kind === "name" && !/\$|::/.test(node.name) && shape.home.kind === "held" && !shape.home.register;
    if (node.kind === "number" || node.kind === "character" || isNamedConstant) {
      const constant = scalarOf(shape);
      return () => constant;
    }
    if (node.kind === "cast") return this.#converted(node.operand, shape.type);
    if (node.kind === "binary") return this.#binary(node, shape.type);
    if (node.kind !== "unary") return undefined;
    if (node.operator === "!") {
      const test = this.test(node.operand);
      return (probe) => (test(probe) ? 0n : 1n);
    }
    if (node.operator === "&") {
      const address = this.#address(node.operand);
      return address && ((probe) => BigInt(address(probe)));
    }
    if (node.operator !== "-" && node.operator !== "~") return undefined;
    const operand = this.#scalar(node.operand);
    if (isFloat(shape.type)) return (probe) => -operand(probe);
    const [wrap, less] = [wrapper(shape.type), node.operator === "~" ? 1n : 0n];
    return (probe) => wrap(-(operand(probe) as bigint) - less);
  }

  /** Undefined where a float would have to be cut or rounded. */
  #converted(node: Expression, type: Type): Scalar | undefined {
    const from = this.#shape(node).type;
    const scalar = this.#scalar(node);
    const { kind } = plain(type);
    if (isFloat(from)) return kind === "float" && sizeOf(from)! <= sizeOf(type)! ? scalar : undefined;
    if (kind === "float" && sizeOf(type) === 8) return (probe) => Number(scalar(probe));
    if (kind === "float")
      return sizeOf(from)! <= 4 ? (probe) => Math.fround(Number(scalar(probe))) : undefined;
    if (kind !== "integer" && kind !== "pointer") return undefined;
    const wrap = wrapper(type);
    return (probe) => wrap(scalar(probe) as bigint);
  }

  /** A pointer, moved by some elements. */
  #stepped(pointer: Expression, count: Expression, sign: bigint): Scalar | undefined {
    const base = this.#shape(pointer);
    if (!this.#strides || isArithmetic(base.type) || !isInteger(this.#shape(count).type)) return undefined;
    if (plain(base.type).kind === "array" && base.home.kind !== "memory") return undefined;
    const { target } = plain(decayed(base).type) as Type & { kind: "pointer" };
    const stride = sign * BigInt(sizeOfType(this.#view, target));
    const [start, steps] = [this.#scalar(pointer), this.#scalar(count)];
    if (stride === 0n) return undefined;
    return (probe) => BigInt.asUintN(32, (start(probe) as bigint) + stride * (steps(probe) as bigint));
  }

  #binary({ operator, left, right }: ExpressionOf<"binary">, result: Type): Scalar | undefined {
    if (operator === "&&" || operator === "||") {
      const [first, second] = [this.test(left), this.test(right)];
      if (operator === "&&") return (probe) => (first(probe) && second(probe) ? 1n : 0n);
      return (probe) => (first(probe) || second(probe) ? 1n : 0n);
    }
    const compare = COMPARISONS[operator as Operator];
    const operate = ON_INTEGERS[operator as Operator];
    if (!compare && !operate) return undefined;
    const [one, other] = [this.#shape(left), this.#shape(right)];
    const onNumbers = isArithmetic(one.type) && isArithmetic(other.type);
    if (!onNumbers && !compare) return this.#stepped(left, right, operator === "-" ? -1n : 1n);
    const isShift = operator === "<<" || operator === ">>";
    const type = !onNumbers ? UNSIGNED : isShift ? promotedType(one) : commonType(one, other);
    const [a, b] = [
      this.#converted(left, type),
      isShift ? this.#scalar(right) : this.#converted(right, type),
    ];
    if (!a || !b) return undefined;
    if (compare) return (probe) => (compare(a(probe), b(probe)) ? 1n : 0n);
    if (isFloat(type)) {
      const onFloats = type.size === 8 && this.#view.isIeee ? ON_FLOATS[operator as Operator] : undefined;
      return onFloats && ((probe) => onFloats(a(probe) as number, b(probe) as number));
    }
    const [wrap, width] = [wrapper(result), BigInt(8 * type.size)];
    return (probe) => {
      const [x, y] = [a(probe) as bigint, b(probe) as bigint];
      if (isShift && (y < 0n || y >= width)) throw new RangeError("bad shift");
      return wrap(operate!(x, y));
    };
  }
}

function asAddress(pointer: Scalar): Address {
  return (probe) => Number(pointer(probe));
}

export function quickTest(tree: Expression, view: View): QuickTest {
  return new Compiler(view).test(tree);
}
