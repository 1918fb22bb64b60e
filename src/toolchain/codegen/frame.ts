import type { Location } from "../../../engine/formats/debug-types.ts";
import { alignUp } from "../../../support/numbers.ts";
import { argumentLayout, type Routine, type Slot } from "../ir/ir.ts";
import { AP, at, FP, type Memory } from "./instructions.ts";

/** Where a routine's slots are: parameters upward from ap, all else downward from fp. */
export class Frame {
  readonly #places = new Map<Slot, Memory>();
  #depth = 0;

  constructor(routine: Routine) {
    let offset = 0;
    for (const parameter of routine.parameters) {
      const { bytes, padding } = argumentLayout(parameter.size);
      this.#places.set(parameter, at(AP, offset + padding));
      offset += bytes;
    }
    for (const slot of routine.locals) this.#places.set(slot, this.reserve(slot.size, slot.alignment));
  }

  get size(): number {
    return alignUp(this.#depth, 4);
  }

  reserve(size: number, alignment = 4): Memory {
    this.#depth = alignUp(this.#depth + size, alignment);
    return at(FP, -this.#depth);
  }

  placeOf(slot: Slot): Memory {
    const place = this.#places.get(slot);
    if (!place) throw new Error("a slot is used outside its routine");
    return place;
  }

  /** The same for debug data. */
  locationOf(slot: Slot): Location & { kind: "frame" } {
    const { base, offset } = this.placeOf(slot);
    return { kind: "frame", base: base === AP ? "ap" : "fp", offset };
  }
}
