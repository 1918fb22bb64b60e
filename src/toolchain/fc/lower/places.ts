/** Addresses of array elements, and the bounds that they are computed from. */
import { binary, offsetBy } from "../../ir/expressions.ts";
import type { Expression as Value } from "../../ir/ir.ts";
import type { Place, Variable } from "../check/tree.ts";
import type { Context } from "./context.ts";
import { notBelowZero, word } from "./scalars.ts";
import type { Extent } from "./storage.ts";

/** Computes an array's bounds, so that later changes to what they name do not move its elements. */
export function fixExtents(context: Context, variable: Variable): void {
  const extents: Extent[] = [];
  for (const dimension of variable.dimensions) {
    const inner = extents.at(-1);
    const stride = inner
      ? context.keep(product(inner.stride, inner.count ?? word(0)))
      : context.storage.sizeOf(variable);
    const lower = context.keep(context.value(dimension.lower));
    const count = dimension.upper && context.keep(span(lower, context.value(dimension.upper)));
    extents.push({ lower, count, stride });
  }
  context.storage.extents.set(variable, extents);
}

/** How many integers there are from `first` to `last`; negative if they are far out of order. */
export function span(first: Value, last: Value): Value {
  return offsetBy(binary("sub", last, first), 1);
}

export function product(left: Value, right: Value): Value {
  const isZero = [left, right].some((factor) => factor.kind === "integer" && factor.value === 0n);
  return isZero ? word(0) : binary("mul", left, right);
}

/** Without regard to a substring. */
export function elementAddress(context: Context, { variable, subscripts = [] }: Place): Value {
  const extents = context.storage.extents.get(variable);
  const start = context.storage.addressOf(variable);
  // An array that only another entry is given has no bounds.
  if (!extents) return start;
  return subscripts.reduce((address, subscript, index) => {
    const { lower, stride } = extents[index];
    return binary("add", address, product(binary("sub", context.value(subscript), lower), stride));
  }, start);
}

export function elementCount(context: Context, { variable, subscripts }: Place): Value {
  const extents = (subscripts ? undefined : context.storage.extents.get(variable)) ?? [];
  return extents.reduce(
    (total, { count = word(0) }) => product(total, notBelowZero(context, count)),
    word(1),
  );
}
