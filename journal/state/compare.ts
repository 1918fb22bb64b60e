import { isSameValue } from "../../support/same-value.ts";
import type { Blob, MachineState } from "./machine-state.ts";
import { PAGE_SIZE, TABLE_NAMES, ZERO_PAGE } from "./tables.ts";

/** Compares states, remembering the pages that it has found equal. */
export class StateComparer {
  readonly #equal = new WeakMap<Blob, Blob | undefined>();

  /** The first part in which two states differ, in words; undefined if none does. */
  difference(a: MachineState, b: MachineState): string | undefined {
    for (const part of ["time", ...TABLE_NAMES, "contexts", "comm"] as const)
      if (!isSameValue(a[part], b[part])) return part;
    if (!isSameValue(Object.keys(a.programs).sort(), Object.keys(b.programs).sort())) return "programs";
    for (const [one, other] of [
      [a, b],
      [b, a],
    ])
      for (const [store, table] of Object.entries(one.stores))
        for (const [number, page] of table)
          if (!this.#isSamePage(page, other.stores[Number(store)]?.get(number)))
            return `the page at 0x${(number * PAGE_SIZE).toString(16)}`;
    return undefined;
  }

  #isSamePage(page: Blob, other: Blob | undefined): boolean {
    if (other !== undefined && (this.#equal.get(page) === other || this.#equal.get(other) === page))
      return true;
    const isSame = isSameValue(page.bytes(), other?.bytes() ?? ZERO_PAGE);
    if (isSame) this.#equal.set(page, other);
    return isSame;
  }
}
