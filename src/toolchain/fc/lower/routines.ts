import type { Routine, Site } from "../../ir/ir.ts";
import type { Context } from "./context.ts";

/** The routine whose code a context has collected. `start` is the site of its prologue. */
export function finishRoutine(context: Context, start: Site, exported: boolean): Routine {
  const { entry } = context;
  const routine: Routine = {
    name: entry.symbol,
    exported,
    position: start,
    end: context.site,
    parameters: context.storage.parameters,
    locals: context.locals,
    resultBlockSize: entry.result?.type.kind === "complex" ? entry.result.type.size : undefined,
    body: context.body,
  };
  return { ...routine, debug: context.module.debug?.describe(context, routine) };
}
