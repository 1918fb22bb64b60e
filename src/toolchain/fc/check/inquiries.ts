/** EPSILON and its kin. They are of Fortran 90, but fixed-form libraries such as LAPACK have come to use them. */
import type { FloatMode } from "../../codegen/floats.ts";
import type { Expression, Type } from "./tree.ts";
import { constant, integerConstant } from "./types.ts";

/** A number is a fraction from 1/2 to 1 with this many bits, times a power of two within these bounds. */
interface Model {
  readonly digits: number;
  readonly least: number;
  readonly greatest: number;
}

const MODELS: Readonly<Record<FloatMode, Readonly<Record<4 | 8, Model>>>> = {
  ieee: { 4: { digits: 24, least: -125, greatest: 128 }, 8: { digits: 53, least: -1021, greatest: 1024 } },
  native: { 4: { digits: 24, least: -127, greatest: 127 }, 8: { digits: 53, least: -1023, greatest: 1023 } },
};

const OF_REALS: ReadonlyMap<string, (model: Model, type: Type) => Expression> = new Map(
  Object.entries({
    epsilon: ({ digits }: Model, type: Type) => constant(type, 2 ** (1 - digits)),
    tiny: ({ least }: Model, type: Type) => constant(type, 2 ** (least - 1)),
    huge: ({ digits, greatest }: Model, type: Type) =>
      constant(type, (2 - 2 ** (1 - digits)) * 2 ** (greatest - 1)),
    digits: ({ digits }: Model) => integerConstant(digits),
    radix: () => integerConstant(2),
    minexponent: ({ least }: Model) => integerConstant(least),
    maxexponent: ({ greatest }: Model) => integerConstant(greatest),
  }),
);

export function isInquiry(name: string): boolean {
  return OF_REALS.has(name);
}

/** Gives the constant, or what is wrong, as the rest of a sentence that starts with the name. */
export function applyInquiry(
  name: string,
  values: readonly Expression[],
  mode: FloatMode,
): Expression | string {
  const type = values.length === 1 ? values[0].type : undefined;
  if (type?.kind === "real") return OF_REALS.get(name)!(MODELS[mode][type.size], type);
  if (type?.kind === "integer" && name === "huge")
    return constant(type, (1n << BigInt(8 * type.size - 1)) - 1n);
  return "takes one REAL argument";
}
