// An editor's buttons, as motions of a session.
import { statementsOf } from "../debugger/lines/statements.ts";
import type { Direction, LineDepth, Session, Stop } from "../debugger/session.ts";
import { scopeOf } from "../debugger/values/index.ts";
import { frameNumbered, innermostUserFrame } from "../program/backtrace.ts";
import { programOf } from "../program/program.ts";

export type Button = "continue" | "reverseContinue" | "next" | "stepIn" | "stepOut" | "stepBack";

export interface Move {
  readonly button: Button;
  readonly byInstruction: boolean;
  readonly backDepth: LineDepth;
}

export const directionOf = (button: Button): Direction =>
  button === "reverseContinue" || button === "stepBack" ? "backward" : "forward";

function hasLines({ executable }: Session): boolean {
  return statementsOf(programOf(executable!.bytes, executable!.name)).addresses.size > 0;
}

/** To the first line, from the start of a whole run. The start-up code before it has nothing to show. */
export async function enter(session: Session): Promise<Stop> {
  const stop = await session.goTo(session.startTime);
  return session.startTime === 0 && hasLines(session) ? session.stepLine("forward", "into") : stop;
}

/** Going back by lines ends at the first line. */
async function backTo(session: Session, motion: () => Promise<Stop>): Promise<Stop> {
  const from = session.state!.time;
  const stop = await motion();
  if (stop.reason.kind !== "start" || session.startTime > 0 || from === 0 || !hasLines(session)) return stop;
  const first = await session.stepLine("forward", "into");
  const isPlain = first.reason.kind === "arrived" && session.state!.time <= from;
  return { ...(isPlain ? first : await session.goTo(0)), reason: stop.reason };
}

/** From inside the library, to the user's call of it. */
async function leave(session: Session, byLine: boolean): Promise<Stop> {
  const { state, thread } = scopeOf(session);
  const isInLibrary = (): boolean => frameNumbered(session.state!, session.currentThread!, 0).isLibrary;
  const hasCaller = (): boolean => innermostUserFrame(session.state!, session.currentThread!) > 0;
  if (byLine && isInLibrary() && innermostUserFrame(state, thread) === 0)
    return session.stepLine("forward", "over");
  for (;;) {
    const stop = await session.stepOut("forward");
    const isPlain = stop.reason.kind === "arrived" && !stop.threads.some(({ atBreakpoint }) => atBreakpoint);
    if (!byLine || !isPlain || session.currentThread?.id !== thread.id || !isInLibrary()) return stop;
    if (!hasCaller()) return session.stepLine("forward", "over");
  }
}

/** A program with no lines is stepped by instructions. */
export function perform(session: Session, { button, byInstruction, backDepth }: Move): Promise<Stop> {
  const byLine = !byInstruction && hasLines(session);
  switch (button) {
    case "continue":
      return session.continue("forward", "job");
    case "reverseContinue":
      return backTo(session, () => session.continue("backward", "job"));
    case "next":
      return byLine ? session.stepLine("forward", "over") : session.stepOver("forward");
    case "stepIn":
      return byLine ? session.stepLine("forward", "into") : session.stepThread("forward");
    case "stepOut":
      return leave(session, byLine);
    case "stepBack":
      return byLine
        ? backTo(session, () => session.stepLine("backward", backDepth))
        : session.stepThread("backward");
  }
}
