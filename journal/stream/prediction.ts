import type { Lanes } from "../state/lanes.ts";
import { WORDS_PER_VECTOR } from "../state/vectors.ts";
import type { Prediction } from "./template.ts";

// Computed floats do not compress, so a row that plain IEEE 754 arithmetic gives is left out of the stream.

/** In place of a count of elements: the row is as predicted, from floats read as they are or as a quarter. */
export const AS_PREDICTED = 255;
export const AS_PREDICTED_IN_QUARTERS = 254;

const [X, Y] = [0, 1].map(() => new Int32Array(WORDS_PER_VECTOR));
const DOUBLES = [X, Y].map(({ buffer }) => new Float64Array(buffer));
const SINGLES = [X, Y].map(({ buffer }) => new Float32Array(buffer));

/** Fills the lanes' `values`. */
export function predict(lanes: Lanes, { operation, operands }: Prediction, size: number, code: number): void {
  lanes.gather(operands[0], X);
  lanes.gather(operands[1], Y);
  const [x, y] = size === 8 ? DOUBLES : SINGLES;
  const step = 8 / size;
  const scale = code === AS_PREDICTED ? 1 : 4;
  const kind = ["add", "sub", "mul", "div"].indexOf(operation);
  for (let at = 0, end = step * lanes.count; at < end; at += step) {
    const a = x[at] / scale;
    const b = y[at] / scale;
    const value = kind === 0 ? a + b : kind === 1 ? a - b : kind === 2 ? a * b : a / b;
    x[at] = value === 0 && scale !== 1 ? 0 : value * scale;
  }
  lanes.values.set(X);
}
