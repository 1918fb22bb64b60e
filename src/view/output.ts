import { UserError } from "../../support/errors.ts";
import { lastAtMost } from "../../support/search.ts";
import { PrintingCalls } from "../analysis/output-calls.ts";
import { unflushedOutput } from "../analysis/output-unflushed.ts";
import { linesOf, type OutputSpot, outputOf } from "../analysis/output.ts";
import type { Session } from "../debugger/session.ts";
import type { Journal } from "./navigator.ts";
import type { Output, Position } from "./protocol.ts";

export type PrintedLine = OutputSpot & Output["lines"][number];

const LINES_BEFORE = 200;
const LINES_AFTER = 50;
const LONGEST_LINE = 1000;
/** Up to so many lines are dated by the calls that printed them. More go by when they left their buffer. */
const MOST_TRACED = 300;

/** In order of time. */
export function printedLines(journal: Journal): PrintedLine[] {
  const lines = linesOf([...[...outputOf(journal)].flat(), ...unflushedOutput(journal)]);
  const calls = lines.length <= MOST_TRACED ? new PrintingCalls(journal) : undefined;
  return lines
    .map(({ piece, offset, bytes }) => ({
      piece,
      offset,
      time: calls?.of({ piece, offset }).state.time ?? piece.time,
      isError: piece.stream === 2,
      text: Buffer.from(bytes.subarray(0, LONGEST_LINE))
        .toString()
        .replace(/\r?\n$/, ""),
    }))
    .sort((one, other) => one.time - other.time);
}

export function outputAround(all: readonly PrintedLine[], time: number): Output {
  const printed = lastAtMost(all, time - 1, (line) => line.time) + 1;
  const earlier = Math.max(printed - LINES_BEFORE, 0);
  const lines = all
    .slice(earlier, printed + LINES_AFTER)
    .map(({ time, isError, text }) => ({ time, isError, text }));
  return { earlier, later: all.length - earlier - lines.length, lines };
}

/** The call that printed a line. */
export function printerOf(
  recording: NonNullable<Session["recording"]>,
  all: readonly PrintedLine[] | undefined,
  index: number,
): Position {
  const line = all?.at(index);
  const journal = line && recording.stretchAt(line.piece.time);
  if (!line || !journal) throw new UserError("no such line of output");
  const { state, thread } = new PrintingCalls(journal).of(line);
  return { time: state.time, thread: thread.id };
}
