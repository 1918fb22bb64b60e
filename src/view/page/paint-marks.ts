// What lies over the lanes: arrows, findings, crashes and the present moment.
import type { Arrow, Finding, Moment } from "../protocol.ts";
import { type Layout, PADDING, ROW } from "./layout.ts";
import type { Pen, Scale } from "./pen.ts";
import type { Store } from "./store.ts";

export type Point = readonly [x: number, y: number];

const BIRTHS: readonly Arrow["kind"][] = ["spawn", "create", "fork"];
const HEAD = 7;
/** Beyond this many, arrows fade, so that the lanes can still be seen through them. */
const CLEAR_ARROWS = 25;
const MOST_HAND_OFFS = 120;

const isBirth = ({ kind }: Arrow): boolean => BIRTHS.includes(kind);

/** Hand-offs that would hide all else are left out. Those that end a thread's life are few, and stay. */
export function legibleArrows(arrows: readonly Arrow[]): readonly Arrow[] {
  const lasting = arrows.filter((arrow) => isBirth(arrow) || arrow.kind === "join" || arrow.kind === "wait");
  return arrows.length - lasting.length > MOST_HAND_OFFS ? lasting : arrows;
}

/** On the thread's row of states. */
export function pointOf(scale: Scale, layout: Layout, { time, thread }: Moment): Point | undefined {
  const lane = layout.lanes.get(thread);
  return lane && [scale.x(time), lane.y + ROW / 2 - 1];
}

function paintArrow(pen: Pen, [x0, y0]: Point, [x1, y1]: Point, isSolid: boolean): void {
  const down = Math.sign(y1 - y0) || 1;
  const [start, tip] = [y0 + (down * ROW) / 2 - down, y1 - (down * ROW) / 2 + down];
  const [end, middle] = [tip - down * HEAD, (start + tip) / 2];
  const line = new Path2D(`M${x0} ${start}C${x0} ${middle} ${x1} ${middle} ${x1} ${end}`);
  pen.stroke("ink", 1.25, line, isSolid ? [] : [3, 3]);
  pen.context.fillStyle = pen.colours.ink;
  pen.context.fill(new Path2D(`M${x1} ${tip}L${x1 - 3.5} ${end}h7z`));
}

/** `inSight` are the ids of the lanes on the screen. Arrows that lead off it are drawn only if they are few. */
export function paintArrows(
  pen: Pen,
  layout: Layout,
  all: readonly Arrow[],
  inSight: ReadonlySet<number>,
): void {
  const whole = all.filter(({ from, to }) => inSight.has(from.thread) && inSight.has(to.thread));
  const arriving = all.filter(({ to }) => inSight.has(to.thread));
  const arrows = [all, arriving].find(({ length }) => length - whole.length <= CLEAR_ARROWS) ?? whole;
  const alphas = [true, false].map((births) => {
    const count = arrows.filter((arrow) => isBirth(arrow) === births).length;
    return Math.max(Math.min(CLEAR_ARROWS / count, 0.85), 0.15);
  });
  for (const arrow of arrows) {
    const [start, end] = [pointOf(pen, layout, arrow.from), pointOf(pen, layout, arrow.to)];
    pen.context.globalAlpha = alphas[isBirth(arrow) ? 0 : 1];
    if (start && end) paintArrow(pen, start, end, isBirth(arrow));
  }
  pen.context.globalAlpha = 1;
}

/** Tints the time between the selected finding's sites. It lies under the lanes. */
export function paintWash(pen: Pen, layout: Layout, { finding }: Store): void {
  const xs = finding?.sites.map(({ time }) => pen.x(time)) ?? [];
  if (xs.length > 1)
    pen.box("alarm", Math.min(...xs), 0, Math.max(...xs) - Math.min(...xs), layout.height, 0.07);
}

function paintSelected(pen: Pen, layout: Layout, { kind, sites }: Finding): void {
  const points = sites.map((site) => pointOf(pen, layout, site)).filter((point) => point !== undefined);
  if (points.length > 1) {
    const link = new Path2D(`M${points.map((point) => point.join(" ")).join("L")}`);
    pen.stroke("paper", 6, link);
    pen.stroke("alarm", 3, link);
  }
  for (const { time, thread } of sites) {
    const lane = layout.lanes.get(thread);
    if (lane) pen.box("alarm", pen.x(time) - 1, lane.top + PADDING, 2, lane.height - 2 * PADDING);
  }
  if (kind !== "crash") for (const [x, y] of points) pen.diamond(x, y, 8);
}

export function paintFindings(pen: Pen, layout: Layout, store: Store): void {
  const { finding: selected } = store;
  for (const finding of store.findings) {
    if (finding === selected || finding.kind === "crash") continue;
    for (const site of finding.sites) {
      const point = pointOf(pen, layout, site);
      if (point) pen.diamond(...point, 5);
    }
  }
  if (selected) paintSelected(pen, layout, selected);
  for (const mark of store.run.lanes.marks) {
    const point = pointOf(pen, layout, mark);
    if (!point) continue;
    if (mark.kind === "crash" || mark.kind === "deadlock") pen.cross(...point, 5);
    else pen.box("ink", point[0] - 1, point[1] - ROW / 2, 2, ROW);
  }
}

export function paintCursor(pen: Pen, time: number, top: number): void {
  const x = Math.round(pen.x(time));
  pen.box("paper", x - 1.5, top, 3, pen.height, 0.5);
  pen.box("ink", x - 0.5, top, 1, pen.height);
}
