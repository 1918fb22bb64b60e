import { CELL } from "../../journal/state/registers.ts";
import type { Formula, Operand, Step, VectorPart } from "../../journal/stream/template.ts";
import type { VectorEffect } from "../vector/unit.ts";
import type { Value } from "./values.ts";

/** The keys that a vector instruction adds to its step. `formula` must not need the stream. */
export function vectorTemplate(effect: VectorEffect, formula: (value: Value) => Formula): Partial<Step> {
  const { mask, move, result, operands = [], cells = [], scalars = [], raises } = effect;
  const inputs = [
    ...operands.flatMap((source) => ("cell" in source ? [source.cell, source.cell + 1] : [])),
    ...cells,
  ].map((cell): Operand => ["cell", cell]);
  const sources = operands.flatMap((source) => ("register" in source ? [source.register] : []));
  const vector: VectorPart = {
    ...(mask !== undefined && { mask }),
    ...(move && { move: { ...move, address: formula(move.address) } }),
    ...(result && {
      result: {
        register: result.register,
        size: result.size,
        ...(result.prediction && { prediction: result.prediction }),
        ...(result.first && { first: formula(result.first) }),
      },
    }),
    ...(sources.length > 0 && { sources }),
    ...(inputs.length > 0 && { inputs }),
  };
  const written = raises ? [...scalars, { cell: CELL.psw, size: 4 }] : scalars;
  if (written.length === 0) return { vector };
  return {
    vector,
    stream: written.map(({ cell }) => (cell === CELL.psw ? [["cell", cell], ...inputs] : inputs)),
    writes: written.map(({ cell, size }, n) => ({ cell, size, value: ["stream", n] })),
  };
}
