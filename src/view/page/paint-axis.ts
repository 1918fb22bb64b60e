// The overview of the whole run, and the ruler of the part that is shown.
import { grouped } from "./dom.ts";
import { Pen } from "./pen.ts";
import { clamp, ticksOf } from "./range.ts";
import type { Store } from "./store.ts";

const LEAST_WINDOW = 4;

export function paintOverview(canvas: HTMLCanvasElement, store: Store): void {
  const { whole, range, findings, position, run } = store;
  const pen = new Pen(canvas, whole);
  const middle = pen.height / 2 + 1;
  pen.box("rule", pen.x(whole.from), middle - 2, pen.columns, 4);
  const [left, width] = [pen.x(range.from), Math.max(pen.x(range.to) - pen.x(range.from), LEAST_WINDOW)];
  pen.box("running", left, middle - 6, width, 12, 0.22);
  pen.stroke(
    "running",
    1,
    new Path2D(`M${Math.round(left) - 0.5} ${middle - 6.5}h${Math.round(width)}v13h${-Math.round(width)}z`),
  );
  pen.box("ink", pen.x(position.time) - 0.5, middle - 6, 1, 12);
  for (const { kind, sites } of findings)
    if (kind !== "crash") for (const { time } of sites) pen.diamond(pen.x(time), middle, 4);
  for (const { kind, time } of run.lanes.marks)
    if (kind === "crash" || kind === "deadlock") pen.cross(pen.x(time), middle, 3.5);
}

/** As many ticks as there is room to label. */
export function ticksFor(pen: Pen): number[] {
  return ticksOf(pen.range, pen.columns / (pen.measure(grouped(pen.range.to)) + 56));
}

export function paintRuler(canvas: HTMLCanvasElement, { range, position }: Store): void {
  const pen = new Pen(canvas, range);
  const [now, x] = [grouped(position.time), Math.round(pen.x(position.time))];
  const width = pen.measure(now) + 12;
  const left = clamp(x - width / 2, 0, pen.width - width);
  const isInSight = x >= 0 && x <= pen.width;
  for (const tick of ticksFor(pen)) {
    const [at, text] = [Math.round(pen.x(tick)), grouped(tick)];
    const end = at + 5 + pen.measure(text);
    pen.box("rule", at, 6, 1, pen.height);
    const isCovered = isInSight && end > left - 4 && at < left + width;
    if (!isCovered && end < pen.width) pen.label("faint", text, at + 5, 12);
  }
  if (!isInSight) return;
  const tag = new Path2D();
  tag.roundRect(left, 3, width, 17, 4);
  pen.shape("ink", tag);
  pen.box("ink", x - 0.5, 18, 1, pen.height);
  pen.label("paper", now, left + 6, 12);
}
