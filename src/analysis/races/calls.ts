import { SHORT_FRAME } from "../../../engine/isa/frames.ts";
import { type Callee, Heed, IN_LIBRARY, Product } from "./code.ts";

const enum Saved {
  Fp,
  Blamed,
  Heed,
  EntryFp,
  Product,
  Size,
}

/**
 * A thread's open calls, as far as they decide whom libc's accesses are blamed on. Addresses are signed, which
 * keeps them unboxed. All of user space is then negative, and 0 lies above it.
 */
export class Calls {
  /** The user's innermost call: its site, its frame, and how libc is treated under it. */
  blamed = 0;
  entryFp = 0;
  heed = Heed.Nothing;
  product = Product.Nothing;
  /** The thread's stack, if known, and the lowest address of it that may have a history. */
  stackStart = 0;
  stackEnd = 0;
  lowest = 0;
  /** For each call, its fp and the fields as they were before it. */
  #saved = new Int32Array(8 * Saved.Size);
  #top = 0;

  setStack(start: number, end: number): void {
    this.stackStart = start | 0;
    this.stackEnd = this.lowest = end | 0;
  }

  copy(): Calls {
    const copy = Object.assign(new Calls(), this);
    copy.#saved = this.#saved.slice();
    copy.#top = this.#top;
    return copy;
  }

  /** Whether an access by libc counts as its caller's. Those to its own frames do not. */
  heeds(address: number, isWrite: boolean): boolean {
    if (this.heed === Heed.Nothing || (this.heed === Heed.Reads && isWrite)) return false;
    return address >= this.entryFp || address < this.stackStart || this.entryFp >= this.stackEnd;
  }

  enter(site: number, fp: number, callee: Callee): void {
    // `longjmp` leaves calls without returning.
    this.leave(fp + 1);
    if (this.#top === this.#saved.length) {
      const saved = new Int32Array(2 * this.#top);
      saved.set(this.#saved);
      this.#saved = saved;
    }
    const [saved, at] = [this.#saved, this.#top];
    saved[at + Saved.Fp] = fp;
    saved[at + Saved.Blamed] = this.blamed;
    saved[at + Saved.Heed] = this.heed;
    saved[at + Saved.EntryFp] = this.entryFp;
    saved[at + Saved.Product] = this.product;
    this.#top += Saved.Size;
    if (fp < this.lowest && fp >= this.stackStart) this.lowest = fp;
    if (site !== IN_LIBRARY) {
      this.blamed = site;
      this.entryFp = fp;
      this.heed = callee.heed;
      this.product = callee.product;
    } else if (callee.heed < this.heed) this.heed = callee.heed;
  }

  /** Closes the calls whose frames lie below `fp`. Gives the end of the stack that they used, or 0. */
  leave(fp: number): number {
    const saved = this.#saved;
    let at = this.#top;
    while (at > 0 && saved[at - Saved.Size + Saved.Fp] < fp) at -= Saved.Size;
    if (at === this.#top) return 0;
    this.#top = at;
    this.blamed = saved[at + Saved.Blamed];
    this.heed = saved[at + Saved.Heed];
    this.entryFp = saved[at + Saved.EntryFp];
    this.product = saved[at + Saved.Product];
    return saved[at + Saved.Fp] + SHORT_FRAME.size;
  }
}
