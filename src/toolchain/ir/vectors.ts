/** Work for the vector unit: straight-line steps on up to 128 elements at once. */
import type { Expression, ScalarType, Site } from "./ir.ts";

export const STRIP_LENGTH = 128;

/** It is the result of one step, and lasts for one strip. */
export interface Vector {
  readonly kind: "vector";
  readonly type: ScalarType;
}

/** A scalar stands for the same value in every element. */
export type VectorOperand = Vector | Expression;

/** A bit for each element. Like a vector, it is the result of one step. */
export interface Mask {
  readonly kind: "mask";
}

/** The elements whose bit in `mask` equals `when`. */
export interface Choice {
  readonly mask: Mask;
  readonly when: boolean;
}

/** The stride is in bytes. */
export interface Row {
  readonly address: Expression;
  readonly stride: Expression;
}

export type VectorOperator = "add" | "sub" | "mul" | "div" | "and" | "or" | "xor";
export type Reduction = "sum" | "prod" | "max" | "min";

interface Pair {
  readonly left: VectorOperand;
  readonly right: VectorOperand;
}

export type VectorOperation =
  | { readonly kind: "load"; readonly result: Vector; readonly from: Row }
  | { readonly kind: "gather"; readonly result: Vector; readonly addresses: Vector }
  | { readonly kind: "store"; readonly value: VectorOperand; readonly to: Row }
  /** 0, 1, 2 and so on, as `i32`. */
  | { readonly kind: "count"; readonly result: Vector }
  | { readonly kind: "negate" | "sqrt" | "convert"; readonly result: Vector; readonly operand: VectorOperand }
  | (Pair & { readonly kind: "binary"; readonly operator: VectorOperator; readonly result: Vector })
  | (Pair & { readonly kind: "compare"; readonly relation: "eq" | "lt" | "le"; readonly result: Mask })
  | {
      readonly kind: "logic";
      readonly operator: "and" | "or" | "xor";
      readonly result: Mask;
      readonly choices: readonly [Choice, Choice];
    }
  /** `left` for the chosen elements, and `right` for the others. */
  | (Pair & { readonly kind: "select"; readonly choice: Choice; readonly result: Vector })
  /** Combines the scalar at `address` with each element in turn. */
  | {
      readonly kind: "reduce";
      readonly operator: Reduction;
      readonly value: VectorOperand;
      readonly address: Expression;
    }
  /** Stores the last element that takes part, if any does. */
  | { readonly kind: "store-last"; readonly value: VectorOperand; readonly address: Expression };

/** With `only`, the other elements do not take part: they cannot fault, and their results are undefined. */
export type VectorStep = VectorOperation & { readonly position: Site; readonly only?: Choice };

/** Like a call, it may destroy any scalar register, but no temporary is saved for it: none may be live. */
export interface Strip {
  readonly kind: "strip";
  /** From 1 to `STRIP_LENGTH`. */
  readonly length: Expression;
  readonly steps: readonly VectorStep[];
}
