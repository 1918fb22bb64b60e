/** Copies and clears runs of bytes inline. The machine takes unaligned addresses. */
import type { Emitter } from "./emitter.ts";
import { at, displaced, type Memory, type Register } from "./instructions.ts";

const LONGEST_UNROLLED = 128;
const BYTES_PER_ROUND = 32;
const PIECES = [
  [8, "l"],
  [4, "w"],
  [2, "h"],
  [1, "b"],
] as const;

export function copyBlock(emitter: Emitter, to: Memory, from: Memory, size: number): void {
  forEachPiece(emitter, [to, from], size, (suffix, [target, source]) => {
    emitter.perform(`st.${suffix}`, emitter.define(`ld.${suffix}`, source, "s"), target);
  });
}

export function clearBlock(emitter: Emitter, to: Memory, size: number): void {
  const zero = emitter.define("ld.l", "#0", "s");
  forEachPiece(emitter, [to], size, (suffix, [target]) => emitter.perform(`st.${suffix}`, zero, target));
  emitter.emit("note", "", zero);
}

/** Walks through several blocks in step, in a loop if they are long. */
function forEachPiece(
  emitter: Emitter,
  blocks: readonly Memory[],
  size: number,
  visit: (suffix: string, places: Memory[]) => void,
): void {
  const unrolled = (starts: readonly Memory[], length: number): void => {
    let done = 0;
    for (const [bytes, suffix] of PIECES) {
      for (; length - done >= bytes; done += bytes) {
        const places = starts.map((start) => displaced(start, done));
        visit(suffix, places);
      }
    }
  };
  if (size <= LONGEST_UNROLLED) return unrolled(blocks, size);

  const rest = size % BYTES_PER_ROUND;
  const cursors: Register[] = blocks.map((block) => emitter.define("ldea", block, "a"));
  const places = cursors.map((cursor) => at(cursor));
  const end = emitter.define("ldea", at(cursors[0], size - rest), "a");
  const again = emitter.module.newLabel();
  emitter.place(again);
  unrolled(places, BYTES_PER_ROUND);
  for (const cursor of cursors) emitter.update("add.w", `#${BYTES_PER_ROUND}`, cursor);
  emitter.perform("eq.w", end, cursors[0]);
  emitter.branchOnFlag("a", false, again);
  emitter.emit("note", "", end, ...cursors);
  unrolled(places, rest);
}
