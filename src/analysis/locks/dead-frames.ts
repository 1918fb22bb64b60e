import { ADDRESS, Row, rowOfTag, TAG } from "../../../journal/fold/trace.ts";

/** Beyond this, two frames are taken to lie on different stacks. */
const LARGEST_FRAME = 1 << 16;

/** Follows one thread's calls, to tell when its local variables end. */
export class DeadFrames {
  /** The addresses that the last return gave up. */
  start = 0;
  end = 0;
  #fp = 0;

  /** Takes a `Call` or `Return` row. True if it ends the locals of a routine that has made calls. */
  follow(words: Int32Array, at: number): boolean {
    const [left, fp] = [this.#fp, words[at + ADDRESS] >>> 0];
    this.#fp = fp;
    if (rowOfTag(words[at + TAG]) === Row.Call || fp === left) return false;
    // Its locals lie between its own frame and that of its last callee.
    this.start = this.end;
    this.end = left;
    return this.start < left && left - this.start <= LARGEST_FRAME;
  }
}
