import { type MachineState, readMemory } from "../../../journal/state/machine-state.ts";
import { cellValue, commRegister, REGISTER_CELLS } from "../../../journal/state/registers.ts";
import type { Thread } from "../../../journal/state/tables.ts";
import { vectorElement } from "../../../journal/state/vectors.ts";
import { toBigEndian } from "../../../support/bytes.ts";

export interface MemoryPlace {
  readonly kind: "memory";
  readonly address: number;
  readonly size: number;
}

export type RegisterPlace =
  /** 4 or 8 bytes, from `cell` on. */
  | { readonly kind: "register"; readonly cell: number; readonly size: number }
  /** Of a v register. */
  | { readonly kind: "element"; readonly register: number; readonly element: number }
  | { readonly kind: "comm"; readonly index: number };

/** Something that can be written, as some thread sees it. */
export type Place = MemoryPlace | RegisterPlace;

/** Big-endian. A communication register has its lock bit as a ninth byte. Undefined for unmapped memory. */
export function readPlace(state: MachineState, thread: Thread, place: Place): Uint8Array | undefined {
  const { cells = new Int32Array(REGISTER_CELLS), vectors } = state.contexts[thread.id] ?? {};
  switch (place.kind) {
    case "memory":
      return readMemory(state, thread, place.address, place.size);
    case "register":
      return toBigEndian(cellValue(cells, place.cell, place.size > 4 ? 2 : 1), place.size);
    case "element":
      return toBigEndian(vectorElement(vectors, place.register, place.element), 8);
    case "comm": {
      const { value, locked } = commRegister(state.comm[thread.job], place.index);
      return toBigEndian((value << 8n) | BigInt(locked), 9);
    }
  }
}
