// The mouse on the timeline: scrubbing, zooming, panning and tips.
import type { Moment, Span } from "../protocol.ts";
import { byId, counted, fill, grouped, make } from "./dom.ts";
import { goToThread } from "./lane-labels.ts";
import { callRows, inRows, type Lane, ROW } from "./layout.ts";
import { stateName } from "./paint-lanes.ts";
import { pointOf } from "./paint-marks.ts";
import { Scale } from "./pen.ts";
import { centred, clamp, lengthOf, shifted, zoomed } from "./range.ts";
import type { Store } from "./store.ts";
import type { Timeline } from "./timeline.ts";

interface Target {
  readonly title: string;
  readonly detail: string;
  readonly span?: Span;
  readonly moment?: Moment;
}

const REACH = 7;
const ZOOM_PER_PIXEL = 1.004;
const LINE_PIXELS = 30;

const xOf = (event: MouseEvent, canvas: HTMLElement): number =>
  event.clientX - canvas.getBoundingClientRect().left;

/** `begin` gives what to do at each place that the mouse is dragged to, the first included, and at the end. */
function onDrag(
  canvas: HTMLElement,
  begin: (event: PointerEvent) => { move(x: number): void; end?(): void },
): void {
  canvas.addEventListener("pointerdown", (down) => {
    if (down.button !== 0) return;
    const [drag, dragging] = [begin(down), new AbortController()];
    const { signal } = dragging;
    canvas.setPointerCapture(down.pointerId);
    drag.move(xOf(down, canvas));
    canvas.addEventListener("pointermove", (event) => drag.move(xOf(event, canvas)), { signal });
    const end = (): void => {
      dragging.abort();
      drag.end?.();
    };
    for (const type of ["pointerup", "pointercancel"]) canvas.addEventListener(type, end, { signal });
  });
}

function spanTarget(title: string, span: Span): Target {
  const { start, end, merged, sampled } = span;
  const caveat = sampled
    ? "; sampled, so zoom in for more"
    : merged
      ? `; stands for ${grouped(merged)}, so zoom in`
      : "";
  return {
    title,
    detail: `${grouped(start)} to ${grouped(end)}: ${counted(end - start, "instruction")}${caveat}`,
    span,
  };
}

export class Pointer {
  readonly #store: Store;
  readonly #timeline: Timeline;

  constructor(store: Store, timeline: Timeline) {
    this.#store = store;
    this.#timeline = timeline;
    const { canvas } = timeline;
    const [ruler, overview] = [byId("ruler"), byId("overview")];
    onDrag(canvas, (event) => (event.shiftKey ? this.#selecting(event) : this.#scrubbing(event)));
    onDrag(ruler, (event) =>
      event.shiftKey
        ? this.#selecting(event)
        : { move: (x) => store.goTo({ time: this.#timeAt(x), thread: store.position.thread }) },
    );
    onDrag(overview, () => ({
      move: (x) =>
        store.show(centred(new Scale(store.whole, overview.clientWidth).time(x), lengthOf(store.range))),
    }));
    byId("timeline").addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    canvas.addEventListener("dblclick", (event) => {
      const { start = 0, end = 0 } = this.#targetAt(event)?.span ?? {};
      if (end > start) store.show(centred((start + end) / 2, 1.2 * (end - start)));
    });
    canvas.addEventListener("pointermove", (event) => this.#tip(event));
    canvas.addEventListener("pointerleave", () => (byId("tip").hidden = true));
    store.on(["range"], () => (byId("tip").hidden = true));
  }

  #timeAt(x: number): number {
    const { from, to } = this.#store.range;
    return Math.floor(clamp(this.#timeline.scale.time(x), from, Math.ceil(to) - 1));
  }

  #yOf(event: MouseEvent): number {
    const { canvas, scroller } = this.#timeline;
    return event.clientY - canvas.getBoundingClientRect().top + scroller.scrollTop;
  }

  #laneAt(event: MouseEvent): Lane | undefined {
    const y = this.#yOf(event);
    return this.#timeline.layout.between(y, y + 1).at(0);
  }

  #scrubbing(down: MouseEvent): { move(x: number): void } {
    const store = this.#store;
    const [lane, mark, start] = [
      this.#laneAt(down),
      this.#targetAt(down)?.moment,
      xOf(down, this.#timeline.canvas),
    ];
    return {
      move: (x) => {
        const time = this.#timeAt(x);
        if (mark && Math.abs(x - start) < REACH) return store.goTo(mark);
        const isAlive = lane && time >= lane.thread.birth && time < (lane.thread.end ?? Infinity);
        if (isAlive) goToThread(store, lane.thread, time);
        else store.goTo({ time });
      },
    };
  }

  #selecting(down: MouseEvent): { move(x: number): void; end(): void } {
    const timeline = this.#timeline;
    const start = xOf(down, timeline.canvas);
    return {
      move: (x) => {
        const [from, to] = [Math.min(start, x), Math.max(start, x)].map((each) => timeline.scale.time(each));
        timeline.selection = Math.abs(x - start) < REACH ? undefined : { from, to };
        timeline.redraw();
      },
      end: () => {
        if (timeline.selection) this.#store.show(timeline.selection);
        timeline.selection = undefined;
      },
    };
  }

  #wheel(event: WheelEvent): void {
    const { scroller, scale, canvas } = this.#timeline;
    const { range, whole } = this.#store;
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LINE_PIXELS;
    const isSideways = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
    const canScroll =
      scroller.contains(event.target as Node) && scroller.scrollHeight > scroller.clientHeight;
    if (!isSideways && canScroll && !event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const anchor = clamp(scale.time(xOf(event, canvas)), range.from, range.to);
    this.#store.show(
      isSideways
        ? shifted(range, ((event.deltaX || event.deltaY) * unit * lengthOf(range)) / scale.columns)
        : zoomed(range, ZOOM_PER_PIXEL ** (event.deltaY * unit), anchor, whole),
    );
  }

  #marks(): Target[] {
    const store = this.#store;
    const at = (title: string, moment: Moment): Target => ({
      title,
      detail: `at ${grouped(moment.time)}`,
      moment,
    });
    return [
      ...store.run.lanes.marks.map((mark) => at(mark.text, mark)),
      ...store.findings.flatMap(({ title, sites }) =>
        sites.map((site) => at(`${title}: ${site.action}, ${site.place}`, site)),
      ),
      ...(this.#timeline.scene?.arrows ?? []).map(({ kind, name, from, to }) =>
        at(
          `${kind}${name ? ` ${name}` : ""}: from ${store.threadName(from.thread)} at ${grouped(from.time)}`,
          to,
        ),
      ),
    ];
  }

  #targetAt(event: MouseEvent): Target | undefined {
    const { scene, scale, layout, canvas } = this.#timeline;
    const [x, y, lane] = [xOf(event, canvas), this.#yOf(event), this.#laneAt(event)];
    const mark = this.#marks().find(({ moment }) => {
      const point = pointOf(scale, layout, moment!);
      return point && Math.hypot(point[0] - x, point[1] - y) <= REACH;
    });
    const picture = scene?.lanes.find(({ thread }) => thread === lane?.thread.id);
    if (mark || !lane || !picture) return mark;
    const isHere = ({ start, end }: Span): boolean => scale.x(start) - 1 <= x && x < scale.x(end) + 1;
    const row = Math.floor((y - lane.y) / ROW);
    const state = row === 0 ? picture.states.find(isHere) : undefined;
    const call = callRows(picture.calls, lane)[row - 1]?.find(isHere);
    const lock = inRows(picture.locks, ({ row }) => row, lane.locks)[row - 1 - lane.calls]?.find(isHere);
    if (state?.shares) {
      const shares = Object.entries(state.shares).map(
        ([name, share]) => `${Math.round(100 * share)}% ${name}`,
      );
      return spanTarget(shares.join(", "), state);
    }
    if (state) return spanTarget(stateName(state), state);
    return call ? spanTarget(call.name, call) : lock && spanTarget(`holds ${lock.kind} ${lock.name}`, lock);
  }

  #tip(event: MouseEvent): void {
    const [tip, target] = [byId("tip"), event.buttons === 0 ? this.#targetAt(event) : undefined];
    tip.hidden = !target;
    if (!target) return;
    fill(tip, make("b", "", target.title), make("div", "", target.detail));
    tip.style.left = `${clamp(event.clientX + 12, 0, innerWidth - tip.offsetWidth - 8)}px`;
    tip.style.top = `${event.clientY + 18}px`;
  }
}
