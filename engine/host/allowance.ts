import { CallFailure } from "../kernel/errno.ts";

/** The host's answer when the guest has written all that it may. It is 4.3BSD's EDQUOT, but no guest sees it. */
export const OVER_ALLOWANCE = 69;
/** What a new name in a folder counts for. */
export const ENTRY_BYTES = 4096;

type Outlet = 1 | 2 | "files";

/** How much a guest may still write. Each stream has the whole limit, and all files share it once more. */
export class Allowance {
  readonly #left: Record<Outlet, number>;

  constructor(from: number | Allowance) {
    this.#left = typeof from === "number" ? { 1: from, 2: from, files: from } : { ...from.#left };
  }

  /** False, with nothing spent, if that is too much. */
  trySpend(outlet: Outlet, bytes: number): boolean {
    if (bytes > this.#left[outlet]) return false;
    this.#left[outlet] -= bytes;
    return true;
  }

  spend(outlet: Outlet, bytes: number): void {
    if (!this.trySpend(outlet, bytes)) throw new CallFailure(OVER_ALLOWANCE);
  }
}
