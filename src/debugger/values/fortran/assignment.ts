import { UserError } from "../../../../support/errors.ts";
import { shapeOf } from "../../../program/shapes.ts";
import { sizeOf } from "../../../program/types.ts";
import type { Writer } from "../language.ts";
import { store } from "../store.ts";
import { bytesOf, type Value } from "../value.ts";
import { convert } from "./scalars.ts";
import { typeName } from "./types.ts";

/** One value fills all of an array. */
export function assign(writer: Writer, target: Value, source: Value): Value {
  const { dimensions, element } = shapeOf(target.type);
  if (target.home.kind === "held" && dimensions.length > 0)
    throw new UserError("cannot assign to a section whose elements are not next to each other");
  if (target.home.kind === "held" && !target.home.register)
    throw new UserError("only a variable or a part of one can be assigned");
  return store(writer, target, () => {
    const size = sizeOf(target.type);
    if (size === undefined) throw new UserError(`cannot assign to all of ${typeName(target.type)}`);
    const bytes = bytesOf(convert(source, element));
    return size === bytes.length ? bytes : Buffer.alloc(bytesOf(target).length, bytes);
  });
}
