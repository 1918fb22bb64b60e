import type { Lanes } from "../state/lanes.ts";
import type { Prediction } from "./template.ts";

// Computed floats do not compress, so a row that plain IEEE 754 arithmetic gives is left out of the stream.

/** In place of a count of elements: the row is as predicted, from floats read as they are or as a quarter. */
export const AS_PREDICTED = 255;
export const AS_PREDICTED_IN_QUARTERS = 254;

/** Fills the lanes' `values`. */
export function predict(lanes: Lanes, { operation, operands }: Prediction, size: number, code: number): void {
  const { rows } = lanes;
  lanes.gather(operands[0], rows.x);
  lanes.gather(operands[1], rows.y);
  rows.calculate(operation, size, code === AS_PREDICTED_IN_QUARTERS, lanes.count);
}
