import { UserError } from "../../../support/errors.ts";
import { hex } from "../../../support/text.ts";
import { type Frame, framesFrom, framesOf } from "../../program/frames.ts";
import type { Context } from "../context.ts";
import type { Names } from "../names.ts";
import { type Command, verbGroup } from "../verb.ts";

function frameLine({ pc, args, returnAddress, ap }: Frame, names: Names): string {
  const routine = pc === undefined ? "?" : names.routine(pc);
  const shown = args?.map((word) => hex(word)).join(",") ?? "?";
  return `${routine}(${shown}) from ${names.inRoutine(returnAddress)} [ap = ${hex(ap, 8)}]`;
}

async function backtrace(context: Context, { address, count = Infinity }: Command): Promise<void> {
  const { state, thread } = context.process();
  const frames =
    address === undefined ? framesOf(state, thread) : framesFrom(state, thread, context.dotAddress);
  let shown = 0;
  for (const frame of frames) {
    if (shown++ === count) return;
    await context.breathe();
    context.out.line(frameLine(frame, context.names));
  }
  if (shown === 0 && address !== undefined) throw new UserError("no frame there");
}

export const STACK_VERBS = verbGroup("The stack", [
  {
    name: "$c",
    usage: "[frame][,n]$c",
    help: "show the n innermost calls, with their arguments",
    run: backtrace,
  },
]);
