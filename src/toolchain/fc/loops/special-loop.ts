import type { CountedLoop, Statement } from "../check/tree.ts";
import type { Context } from "../lower/context.ts";
import { lowerParallelLoop } from "./parallel-loop.ts";
import { Refusal } from "./refusal.ts";
import { lowerVectorLoop } from "./vector-loop.ts";
import { mentionsIn } from "./walk.ts";

/** Lowers a loop for all processors or for the vector unit. False, with nothing emitted, if it is to be a plain one. */
export function lowerSpecialLoop(context: Context, loop: CountedLoop & Statement): boolean {
  const { module } = context;
  if (loop.hints.parallel) {
    module.reportLoop(loop.position, "parallel");
    lowerParallelLoop(context, loop);
    return true;
  }
  if (!module.options.vectorize) {
    module.reportLoop(loop.position, "not vectorised: that takes -O2");
    return false;
  }
  // It works on an argument that only another ENTRY is given.
  if (!mentionsIn([loop]).every((variable) => context.storage.has(variable))) return false;
  const before = context.body.length;
  try {
    const isTested = lowerVectorLoop(context, loop);
    module.reportLoop(
      loop.position,
      isTested ? "vectorised, if a test at run time finds no overlap" : "vectorised",
    );
    return true;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    context.body.length = before;
    module.reportLoop(loop.position, `not vectorised: ${error.message}`);
    return false;
  }
}
