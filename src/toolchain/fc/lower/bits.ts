/** The intrinsics that treat an INTEGER as bits. */
import * as ir from "../../ir/expressions.ts";
import { SIZE_OF, type Expression as Value } from "../../ir/ir.ts";
import type { Intrinsic } from "../check/tree.ts";
import type { Context } from "./context.ts";
import { widened, word } from "./scalars.ts";

/** Undefined for any other intrinsic. The result may be wider than the arguments. */
export function lowerBitIntrinsic(
  context: Context,
  name: Intrinsic,
  values: readonly Value[],
): Value | undefined {
  const [x, y, z] = values;
  const bits = widened(x, false);
  const one = ir.integer(bits.type, 1);
  switch (name) {
    case "iand":
      return ir.binary("and", x, y);
    case "ior":
      return ir.binary("or", x, y);
    case "ieor":
      return ir.binary("xor", x, y);
    case "not":
      return complement(x);
    case "ishft":
      return shifted(bits, y);
    case "ibset":
      return ir.binary("or", bits, shifted(one, y));
    case "ibclr":
      return ir.binary("and", bits, complement(shifted(one, y)));
    case "btest":
      return ir.test(ir.isNonZero(ir.binary("and", bits, shifted(one, y))));
    case "ibits":
      return ir.binary("and", ir.binary("shr", bits, y), complement(shifted(ir.integer(bits.type, -1), z)));
    case "ishftc": {
      const width = values.at(2) ?? word(SIZE_OF[x.type] * 8);
      return context.callRuntime("rotate", [ir.convert("i64", x, false), y, width], "i64");
    }
    default:
      return undefined;
  }
}

function complement(operand: Value): Value {
  if (operand.kind === "integer") return ir.integer(operand.type, ~operand.value);
  return { kind: "complement", type: operand.type, operand };
}

/** The machine's own shift goes right for a negative count, and gives 0 for one of the whole width. */
function shifted(value: Value, count: Value): Value {
  if (count.kind !== "integer") return ir.binary("shl", value, count);
  const distance = Math.abs(Number(count.value));
  if (distance >= SIZE_OF[value.type] * 8) return ir.zero(value.type);
  return ir.binary(count.value < 0n ? "shr" : "shl", value, word(distance));
}
