import { UserError } from "../../support/errors.ts";
import type { Machine } from "../state/machine.ts";
import { VECTOR_ELEMENTS, vectorElement } from "../state/vectors.ts";
import { readElements } from "../stream/elements.ts";
import { AS_PREDICTED_IN_QUARTERS, predict } from "../stream/prediction.ts";
import type { VectorPart } from "../stream/template.ts";
import type { Effect } from "./occurrences.ts";

/** `word` is what the part's formula came to. Gives the position after its payload. */
export function playVectorPart(
  { lanes }: Machine,
  { mask, move, result }: VectorPart,
  word: number,
  stream: DataView,
  position: number,
): number {
  lanes.select(mask);
  if (move !== undefined) {
    lanes.locate(word, move.index);
    lanes.move(move);
  }
  if (result === undefined) return position;
  const count = stream.getUint8(position);
  if (count >= AS_PREDICTED_IN_QUARTERS && result.prediction !== undefined) {
    predict(lanes, result.prediction, result.size, count);
    lanes.place(result.register, result.size);
    return position + 1;
  }
  const fits = result.first === undefined ? count === lanes.count : (word >>> 0) + count <= VECTOR_ELEMENTS;
  if (!fits) throw new UserError("the journal has a vector result of the wrong length");
  if (result.first !== undefined) lanes.span(word, count);
  readElements(stream, position + 1, lanes, result.size);
  lanes.place(result.register, result.size);
  return position + 1 + count * result.size;
}

/** The new contents of `count` elements of a thread's v register. */
export function vectorWrite(vectors: Int32Array, register: number, element: number, count: number): Effect {
  const values = Array.from({ length: count }, (_, n) => vectorElement(vectors, register, element + n));
  return { kind: "register", register: `v${register}`, value: values[0], element, values };
}

/** Of the part that has just been played. Elements that follow one another in memory make one access. */
export function eventsOfVectorPart(machine: Machine, { move, result }: VectorPart): Effect[] {
  const { count, elements, addresses } = machine.lanes;
  const events: Effect[] = [];
  for (let lane = 0; move !== undefined && lane < count;) {
    const address = addresses[lane] >>> 0;
    let size = 0;
    for (; lane < count && addresses[lane] >>> 0 === address + size; lane++) size += move.size;
    if (move.direction === "load") events.push({ kind: "read", address, size });
    else {
      const bytes = machine.memory.read(machine.accessor(machine.system.running), address, size);
      events.push({ kind: "write", address, bytes });
    }
  }
  const written = move?.direction === "load" ? move.register : result?.register;
  if (written !== undefined && count > 0)
    events.push(
      vectorWrite(machine.vectorsOf(), written, elements[0], elements[count - 1] - elements[0] + 1),
    );
  return events;
}
