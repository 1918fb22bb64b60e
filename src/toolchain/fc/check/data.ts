/** DATA statements: pairs the things named with the values given. */
import { type Position, SourceError } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import type { Context, InitialValue } from "./context.ts";
import { coerce, rawBytes } from "./conversions.ts";
import { claimOwnMemory } from "./declarations.ts";
import {
  checkConstantInteger,
  checkExpression,
  checkPlace,
  isWholeArray,
  requireConstant,
} from "./expressions.ts";
import type { Place, Type } from "./tree.ts";
import {
  type Constant,
  elementCount,
  fixedBounds,
  integerConstant,
  integerValue,
  stringConstant,
} from "./types.ts";

type Target = Omit<InitialValue, "value"> & { readonly position: Position };

/** Rounds that set nothing would otherwise go on unchecked. */
const MAX_ROUNDS = 2 ** 24;

export function checkData(
  context: Context,
  items: readonly syntax.ListItem[],
  written: readonly syntax.DataValue[],
): void {
  const values = written
    .map(({ repeat, value }) => ({
      left: repeat ? checkRepeat(context, repeat) : 1,
      source: value,
      checked: requireConstant(checkExpression(context, value), value.position, "a value in DATA"),
    }))
    .filter(({ left }) => left > 0);
  let next = 0;
  forEachTarget(context, items, { rounds: 0 }, ({ variable, offset, size, count, position }) => {
    for (let done = 0; done < count;) {
      const run = values.at(next);
      if (!run && done > 0)
        return context.warn(
          position,
          `DATA sets only ${done} of the ${count} elements of '${variable.name}'`,
        );
      if (!run) throw new SourceError(position, `DATA has no value left for '${variable.name}'`);
      const taken = Math.min(run.left, count - done);
      const value = initialValue(context, run.source, run.checked, variable.type, size);
      context.initialValues.push({ variable, offset: offset + done * size, size, count: taken, value });
      done += taken;
      run.left -= taken;
      if (run.left === 0) next++;
    }
  });
  if (next < values.length) context.warn(values[next].source.position, "DATA has more values than variables");
}

function checkRepeat(context: Context, repeat: syntax.Expression): number {
  const count = checkConstantInteger(context, repeat, "a repeat count");
  if (count < 0) throw new SourceError(repeat.position, "a repeat count cannot be negative");
  return count;
}

function initialValue(
  context: Context,
  written: syntax.Expression,
  value: Constant,
  type: Type,
  size: number,
): Constant {
  if (type.kind === "character" && typeof value.value === "string") return value;
  const bytes = rawBytes(written, value, size);
  if (bytes !== undefined) return stringConstant(bytes);
  const converted = coerce(context, written, value, type);
  if (converted.kind !== "constant")
    throw new SourceError(written.position, "the number is too large for its variable");
  return converted;
}

function forEachTarget(
  context: Context,
  items: readonly syntax.ListItem[],
  tally: { rounds: number },
  visit: (target: Target) => void,
): void {
  for (const item of items) {
    if (item.kind !== "implied-loop") {
      visit(checkTarget(context, item));
      continue;
    }
    const bound = (value: syntax.Expression): number =>
      checkConstantInteger(context, value, "a loop's bound in DATA");
    const [first, last, step] = [bound(item.first), bound(item.last), item.step ? bound(item.step) : 1];
    if (step === 0) throw new SourceError(item.position, "a loop's step cannot be zero");
    const bindings = new Map(context.bindings);
    context.withBindings(bindings, () => {
      for (let index = first; step > 0 ? index <= last : index >= last; index += step) {
        if (++tally.rounds > MAX_ROUNDS)
          throw new SourceError(item.position, `the loops of this DATA run more than ${MAX_ROUNDS} times`);
        bindings.set(item.variable.text, integerConstant(index));
        forEachTarget(context, item.items, tally, visit);
      }
    });
  }
}

function checkTarget(context: Context, item: syntax.Expression): Target {
  const { position } = item;
  if (item.kind === "reference") claimOwnMemory(context, item.name, "set by DATA");
  const place = checkPlace(context, item);
  const { variable, type } = place;
  const offset = offsetOf(place, position, "DATA");
  return {
    variable,
    position,
    offset,
    size: type.size ?? 0,
    count: isWholeArray(place) ? elementCount(variable) : 1,
  };
}

/** Of an element or substring within its variable. In an EQUIVALENCE, the element may lie outside the array. */
export function offsetOf(place: Place, position: Position, statement: "DATA" | "EQUIVALENCE"): number {
  const { variable, subscripts = [], substring } = place;
  const length = variable.type.size ?? 0;
  const notConstant = (): never => {
    throw new SourceError(position, `subscripts and substring bounds in ${statement} must be constants`);
  };
  let [offset, stride] = [0, length];
  for (const [index, { lower, extent }] of fixedBounds(variable).slice(0, subscripts.length).entries()) {
    const subscript = integerValue(subscripts[index]) ?? notConstant();
    if (statement === "DATA" && (subscript < lower || subscript >= lower + extent))
      throw new SourceError(
        position,
        `subscript ${subscript} is outside the bounds ${lower}:${lower + extent - 1} of '${variable.name}'`,
      );
    offset += (subscript - lower) * stride;
    stride *= extent;
  }
  if (!substring) return offset;
  const first = substring.first ? (integerValue(substring.first) ?? notConstant()) : 1;
  if (first < 1 || first - 1 + (place.type.size ?? notConstant()) > length)
    throw new SourceError(position, `the substring reaches outside '${variable.name}'`);
  return offset + first - 1;
}
