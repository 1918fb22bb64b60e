import { UserError } from "../../../../support/errors.ts";
import { levelsOf } from "../../../program/shapes.ts";
import { plain } from "../../../program/types.ts";
import type { Expression } from "../../../toolchain/fc/syntax/tree.ts";
import { pointee } from "../c/conversions.ts";
import { member } from "../c/evaluator.ts";
import { fromFloat, fromInteger, held, type Value } from "../value.ts";
import type { View } from "../view.ts";
import { inquire, INQUIRIES, type Range, subscripted, substring } from "./arrays.ts";
import { intrinsic, isIntrinsic } from "./intrinsics.ts";
import { valueOfName, variableNamed } from "./names.ts";
import { binary, type Operation, unary } from "./operators.ts";
import type { Designator, Group } from "./parse.ts";
import { converterTo, fromScalar, scalarOf } from "./scalars.ts";
import { DOUBLE, INTEGER, LOGICAL, precisionOf, REAL, sortOf, typeName, typeOf } from "./types.ts";

/** The arguments, if `node` calls an intrinsic function. As in the program, a variable hides one. */
export function intrinsicArguments(view: View, { name, groups }: Designator): Expression[] | undefined {
  const [group] = groups;
  const isKnown = isIntrinsic(name.text) || INQUIRIES.has(name.text);
  if (!isKnown || groups.length !== 1 || typeof group === "string" || variableNamed(view, name.text))
    return undefined;
  if (view.program.scopes.fortranRoutinesNamed(name.text).length > 0) return undefined;
  const list = group.filter((each) => each.kind !== "range");
  return list.length === group.length ? list : undefined;
}

/** A pointer of C's stands for an array that starts at 0, and a dummy procedure for its routine. */
function pointedAt(pointer: Value): Value {
  const first = pointee(pointer);
  return first.type.kind === "function" ? first : { ...first, type: { kind: "array", element: first.type } };
}

/** Walks the compiler's syntax tree. */
export class Evaluator {
  readonly #view: View;

  constructor(view: View) {
    this.#view = view;
  }

  evaluate(node: Expression): Value {
    const view = this.#view;
    switch (node.kind) {
      case "integer":
      case "bits":
        if (node.value >= 1n << (node.kind === "bits" ? 64n : 63n))
          throw new UserError(`${node.value} is too large for an integer`);
        return fromInteger(
          view,
          node.value < 1n << (node.kind === "bits" ? 32n : 31n) ? INTEGER : typeOf("integer", 8),
          node.value,
        );
      case "real":
        return fromFloat(view, node.isDouble ? DOUBLE : REAL, Number(node.digits));
      case "logical":
      case "string":
        return fromScalar(view, LOGICAL, node.value);
      case "complex": {
        const parts = [this.evaluate(node.real), this.evaluate(node.imaginary)];
        const name = parts.some(({ type }) => sortOf(type) === "real" && precisionOf(type) === 8)
          ? "dcmplx"
          : "cmplx";
        return this.#call(name, parts);
      }
      case "reference":
        return this.#designated(node as Designator);
      case "parenthesized":
        return this.evaluate(node.operand);
      case "binary": {
        const left = this.evaluate(node.left);
        // So `i .le. n .and. a(i) .gt. 0` keeps within bounds.
        const isLazy = (node.operator === "and" || node.operator === "or") && sortOf(left.type) === "logical";
        if (isLazy && !view.isDry && scalarOf(left) === (node.operator === "or"))
          return fromScalar(view, LOGICAL, node.operator === "or");
        const right = this.evaluate(node.right);
        return this.#apply(binary(node.operator, left.type, right.type), [left, right]);
      }
      default: {
        const operand = this.evaluate(node.operand);
        return this.#apply(unary(node.kind, operand.type), [operand]);
      }
    }
  }

  #apply({ type, apply }: Operation, operands: readonly Value[]): Value {
    const view = this.#view;
    if (view.isDry) return held(view, type, new Uint8Array(16).subarray(0, "size" in type ? type.size : 0));
    return fromScalar(view, type, apply(...operands.map(scalarOf)));
  }

  #call(name: string, values: readonly Value[]): Value {
    if (INQUIRIES.has(name)) return inquire(name, values);
    return this.#apply(
      intrinsic(
        name,
        values.map(({ type }) => type),
      ),
      values,
    );
  }

  #designated(node: Designator): Value {
    const name = node.name.text;
    const list = intrinsicArguments(this.#view, node);
    if (list)
      return this.#call(
        name,
        list.map((each) => this.evaluate(each)),
      );
    return node.groups.reduce(
      (whole, group) => this.#part(name, whole, group),
      valueOfName(this.#view, name),
    );
  }

  #part(name: string, whole: Value, group: Group | string): Value {
    if (typeof group === "string") return member(whole, group);
    if (plain(whole.type).kind === "pointer") whole = pointedAt(whole);
    const { kind } = plain(whole.type);
    if (kind === "function")
      throw new UserError("the program's functions cannot be called from an expression");
    if (kind !== "array")
      throw new UserError(`cannot subscript ${name}: ${typeName(whole.type)} is not an array`);
    const subscripts = group.map((each): number | Range => {
      if (each.kind !== "range") return this.#subscript(each);
      const [first, last, step] = [each.first, each.last, each.step].map(
        (end) => end && this.#subscript(end),
      );
      return { first, last, step };
    });
    if (levelsOf(whole.type).length > 0) return subscripted(name, whole, subscripts);
    const [range] = subscripts;
    if (subscripts.length !== 1 || typeof range === "number" || range.step !== undefined)
      throw new UserError(`${name} is a string: a part of it is written ${name}(first:last)`);
    return substring(name, whole, range);
  }

  /** Old compilers take a REAL too. */
  #subscript(node: Expression): number {
    const value = this.evaluate(node);
    const sort = sortOf(value.type);
    if (sort !== "integer" && sort !== "real")
      throw new UserError(`a subscript cannot be ${typeName(value.type)}`);
    return Number(converterTo(typeOf("integer", 8))(scalarOf(value)));
  }
}
