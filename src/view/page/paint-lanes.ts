// States, calls and locks. Each kind differs in shape or pattern, and not by colour alone.
import type { Instruction, LanePicture, Span, StateSpan } from "../protocol.ts";
import { callRows, inRows, type Lane, ROW } from "./layout.ts";
import type { Pen } from "./pen.ts";

const BAR = ROW - 2;
const TEXT_INSET = 5;
const LOCK_ICON = 11;
const NEARLY_ALL = 0.99;

/** The visible part, never thinner than a pixel. */
function extentOf(pen: Pen, { start, end }: Span): [x: number, width: number] {
  const [left, right] = [Math.max(pen.x(start), -2), Math.min(pen.x(end), pen.width + 2)].map(Math.round);
  return [left, right < 0 || left > pen.width ? 0 : Math.max(right - left, 1)];
}

/** A gap parts it from the next, if it can spare one. */
const parted = (width: number): number => (width > 3 ? width - 1 : width);

export const stateName = ({ state, waitsFor }: StateSpan): string =>
  waitsFor ? `waits for ${waitsFor.replace(/job (?=\d+\/)/, "thread ")}` : state;

const isMixed = ({ state, shares }: StateSpan): boolean => shares !== undefined && shares[state] < NEARLY_ALL;

function paintState(pen: Pen, span: StateSpan, y: number, isNamed: boolean): void {
  const [x, width] = extentOf(pen, span);
  const { state, shares } = span;
  const [textY, room] = [y + BAR / 2 + 0.5, width - 2 * TEXT_INSET];
  if (shares && isMixed(span)) {
    // A bar chart of the time: running from the bottom, blocked from the top.
    const running = shares.running > 0 ? Math.max(Math.round(BAR * shares.running), 1) : 0;
    pen.box("ready", x, y, width, BAR, 0.3);
    pen.box("hatched", x, y, width, Math.round(BAR * shares.blocked));
    pen.box("running", x, y + BAR - running, width, running);
  } else if (state === "ready") pen.box("ready", x, y + BAR / 2 - 1, width, 2);
  else if (state === "blocked") {
    pen.box("hatched", x, y, width, BAR);
    pen.label("faint", stateName(span), x + TEXT_INSET + 3, textY, room - 6, "paper");
  } else {
    pen.box("running", x, y, width, BAR);
    const spare = width - pen.measure(state);
    if (isNamed && spare > 4 * TEXT_INSET) pen.label("on-running", state, x + spare / 2, textY);
  }
}

function paintCalls(pen: Pen, lane: Lane, { calls, states }: LanePicture): void {
  const rows = callRows(calls, lane).map((row, depth) => ({ row, y: lane.y + ROW * (1 + depth) }));
  for (const { row, y } of rows)
    for (const call of row) {
      const [x, width] = extentOf(pen, call);
      pen.box(call.library ? "library" : "call", x, y, parted(width), BAR + 1);
    }
  // Calls are paler while their thread is blocked.
  for (const span of states) {
    if (span.state !== "blocked" || isMixed(span)) continue;
    const [x, width] = extentOf(pen, span);
    pen.box("paper", x, lane.y + ROW, width, ROW * lane.calls, 0.55);
  }
  for (const { row, y } of rows)
    for (const call of row) {
      const [x, width] = extentOf(pen, call);
      const name = call.merged ? `${call.name}, …` : call.name;
      pen.label(
        call.library ? "faint" : "ink",
        name,
        x + TEXT_INSET,
        y + BAR / 2 + 1,
        width - 2 * TEXT_INSET,
      );
    }
}

function paintPadlock(pen: Pen, x: number, y: number): void {
  pen.box("on-lock", x, y + 6, 7, 5);
  pen.stroke("on-lock", 1.2, new Path2D(`M${x + 1.5} ${y + 6}v-1a2 2 0 0 1 4 0v1`));
}

function paintLocks(pen: Pen, lane: Lane, { locks }: LanePicture): void {
  inRows(locks, ({ row }) => row, lane.locks).forEach((row, n) => {
    const y = lane.y + ROW * (1 + lane.calls + n) + 1;
    for (const lock of row) {
      const [x, width] = extentOf(pen, lock);
      const isFaint = lock.merged !== undefined || lock.sampled;
      pen.box("lock", x, y, parted(width), BAR, isFaint ? 0.75 : 1);
      if (width > LOCK_ICON + TEXT_INSET) paintPadlock(pen, x + TEXT_INSET - 1, y);
      const [name, inset] = [lock.merged ? `${lock.name}, …` : lock.name, TEXT_INSET + LOCK_ICON];
      pen.label("on-lock", name, x + inset, y + BAR / 2 + 0.5, width - inset - TEXT_INSET);
    }
  });
}

export function paintLane(
  pen: Pen,
  lane: Lane,
  picture: LanePicture,
  instructions: readonly Instruction[],
): void {
  for (const span of picture.states) paintState(pen, span, lane.y, instructions.length === 0);
  for (const { time, thread, text } of instructions) {
    if (thread !== picture.thread) continue;
    const [x, width] = extentOf(pen, { start: time, end: time + 1 });
    pen.box("paper", x + width - 1, lane.y, 1, BAR);
    pen.label("on-running", text, x + 2 * TEXT_INSET, lane.y + BAR / 2 + 0.5, width - 3 * TEXT_INSET);
  }
  paintCalls(pen, lane, picture);
  paintLocks(pen, lane, picture);
}
