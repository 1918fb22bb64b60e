// A condition may be tested a million times at one address, so it is turned into closures. The evaluator gives
// every type, and works out whatever part is unusual.
import { decodeFloat, type FloatSize } from "../../../../engine/float/format.ts";
import { levelsOf } from "../../../program/shapes.ts";
import { type Bound, plain, sizeOf, type Type } from "../../../program/types.ts";
import type { Variable } from "../../../program/unit.ts";
import type { Expression } from "../../../toolchain/fc/syntax/tree.ts";
import type { Probe, QuickTest } from "../language.ts";
import { type Address, variableAddress } from "../quick-addresses.ts";
import { isTrue } from "../value.ts";
import type { View } from "../view.ts";
import { Evaluator, intrinsicArguments } from "./evaluator.ts";
import { intrinsic, isIntrinsic } from "./intrinsics.ts";
import { constantNamed, variableNamed } from "./names.ts";
import { binary, type Operation, unary } from "./operators.ts";
import type { Designator, Group } from "./parse.ts";
import { type Scalar, scalarOf } from "./scalars.ts";
import { sortOf } from "./types.ts";

type Reader = (probe: Probe) => Scalar;

function always(scalar: Scalar): Reader {
  return () => scalar;
}

function boundReader(bound: Bound, { unit }: Variable): ((probe: Probe) => number) | undefined {
  if (typeof bound === "number") return () => bound;
  const address = variableAddress({ location: bound, unit });
  return address && ((probe) => Number(probe.load(address(probe), 4)) | 0);
}

class Compiler {
  readonly #view: View;

  constructor(view: View) {
    this.#view = view;
  }

  test(node: Expression): QuickTest {
    isTrue(new Evaluator(this.#view.dry).evaluate(node));
    const read = this.#reader(node);
    return (probe) => {
      const value = read(probe);
      return value !== false && value !== 0n && value !== 0;
    };
  }

  #typeOf(node: Expression): Type {
    return new Evaluator(this.#view.dry).evaluate(node).type;
  }

  #reader(node: Expression): Reader {
    return this.#quick(node) ?? ((probe) => scalarOf(new Evaluator(probe.view()).evaluate(node)));
  }

  #quick(node: Expression): Reader | undefined {
    switch (node.kind) {
      case "parenthesized":
        return this.#reader(node.operand);
      case "negate":
      case "plus":
      case "not":
        return this.#applied(unary(node.kind, this.#typeOf(node.operand)), [node.operand]);
      case "binary": {
        const { operator, left, right } = node;
        if (operator !== "and" && operator !== "or")
          return this.#applied(binary(operator, this.#typeOf(left), this.#typeOf(right)), [left, right]);
        const [first, second] = [this.#reader(left), this.#reader(right)];
        return operator === "and"
          ? (probe) => first(probe) && second(probe)
          : (probe) => first(probe) || second(probe);
      }
      case "reference":
        return this.#designated(node as Designator);
      case "complex":
        return undefined;
      default:
        return always(scalarOf(new Evaluator(this.#view).evaluate(node)));
    }
  }

  #applied({ apply }: Operation, operands: readonly Expression[]): Reader {
    const readers = operands.map((each) => this.#reader(each));
    const [first, second] = readers;
    if (readers.length === 2) return (probe) => apply(first(probe), second(probe));
    return (probe) => apply(...readers.map((read) => read(probe)));
  }

  #designated(node: Designator): Reader | undefined {
    const name = node.name.text;
    const list = intrinsicArguments(this.#view, node);
    if (list && isIntrinsic(name))
      return this.#applied(
        intrinsic(
          name,
          list.map((each) => this.#typeOf(each)),
        ),
        list,
      );
    const constant = node.groups.length === 0 && constantNamed(this.#view, name);
    if (constant) return always(scalarOf(constant));
    const variable = variableNamed(this.#view, name);
    const type = plain(this.#typeOf(node));
    if (!variable || !("signed" in type) || type.kind === "complex") return undefined;
    const address =
      node.groups.length === 0 ? variableAddress(variable) : this.#element(variable, node.groups[0]);
    const [{ size }, { isIeee }, sort] = [type, this.#view, sortOf(type)];
    if (!address || node.groups.length > 1) return undefined;
    if (sort === "real")
      return (probe) => decodeFloat(probe.load(address(probe), size), size as FloatSize, isIeee);
    if (sort === "logical") return (probe) => probe.load(address(probe), size) !== 0n;
    return (probe) => BigInt.asIntN(8 * size, probe.load(address(probe), size));
  }

  /** It throws if a subscript is out of bounds. */
  #element(variable: Variable, group: Group | string): Address | undefined {
    if (typeof group === "string" || variable.type.kind !== "array") return undefined;
    const levels = levelsOf(variable.type);
    const [base, size] = [variableAddress(variable), sizeOf(levels[0].element)];
    const dimensions = levels.flatMap(({ lower = 0, count = Infinity }, index) => {
      const [lowerOf, countOf] = [boundReader(lower, variable), boundReader(count, variable)];
      const node = group[index];
      return lowerOf && countOf && node.kind !== "range"
        ? { lowerOf, countOf, subscript: this.#reader(node) }
        : [];
    });
    if (!base || size === undefined || dimensions.length < levels.length) return undefined;
    return (probe) => {
      let [address, stride] = [base(probe), size];
      for (const { lowerOf, countOf, subscript } of dimensions) {
        const [index, count] = [Math.trunc(Number(subscript(probe))) - lowerOf(probe), countOf(probe)];
        if (!(index >= 0 && index < count)) throw new RangeError("bad subscript");
        address += index * stride;
        stride *= count;
      }
      return address;
    };
  }
}

export function quickTest(tree: Expression, view: View): QuickTest {
  return new Compiler(view).test(tree);
}
