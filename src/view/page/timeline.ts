// The lanes. Only those in sight are fetched, drawn and labelled, so there may be thousands.
import { MOST_COLUMNS, type Scene, type ThreadLane } from "../protocol.ts";
import { ask, complain } from "./api.ts";
import { byId } from "./dom.ts";
import { showFlags, showLabels } from "./lane-labels.ts";
import { JOB_HEIGHT, Layout } from "./layout.ts";
import { showNotes } from "./notes.ts";
import { paintOverview, paintRuler, ticksFor } from "./paint-axis.ts";
import { paintLane } from "./paint-lanes.ts";
import { legibleArrows, paintArrows, paintCursor, paintFindings, paintWash } from "./paint-marks.ts";
import { Pen, Scale } from "./pen.ts";
import { clamp, type Range } from "./range.ts";
import type { Store } from "./store.ts";

/** Meanwhile the last scene is stretched to fit. */
const SETTLE_MILLISECONDS = 60;
/** Lanes this far out of sight are fetched too. */
const SPARE_PIXELS = 400;

export class Timeline {
  readonly layout = new Layout();
  readonly canvas = byId<HTMLCanvasElement>("picture");
  readonly scroller = byId("lanes");
  scene: Scene | undefined;
  /** What the mouse is choosing to zoom to. */
  selection: Range | undefined;
  readonly #store: Store;
  readonly #only = byId("only").querySelector("input")!;
  /** The scene that is held or on its way. */
  #asked = { view: "", threads: new Set<number>(), request: new AbortController() };
  #timer = 0;
  #isDrawDue = false;

  constructor(store: Store) {
    this.#store = store;

    this.#only.addEventListener("change", () => this.#rearrange());
    store.on(["range"], () => this.#refresh());
    store.on(["findings"], () => this.#rearrange());
    store.on(["position", "settled"], () => this.#followThread());
    this.scroller.addEventListener("scroll", () => this.#refresh());
    addEventListener("resize", () => this.#rearrange());
    new ResizeObserver(() => this.#rearrange()).observe(byId("findings"));
    new ResizeObserver(() => this.#refresh()).observe(this.scroller);
    this.#rearrange();
    this.#followThread();
  }

  get scale(): Scale {
    return new Scale(this.#store.range, this.canvas.clientWidth);
  }

  redraw(): void {
    if (this.#isDrawDue) return;
    this.#isDrawDue = true;
    requestAnimationFrame(() => {
      this.#isDrawDue = false;
      this.#draw();
    });
  }

  /** The height that the lanes can have before they scroll. */
  #room(): number {
    const { scroller } = this;
    const panes = byId("panes");
    const spare = panes.offsetHeight - (parseFloat(getComputedStyle(panes).flexBasis) || 0);
    return Math.min(scroller.offsetHeight + spare, parseFloat(getComputedStyle(scroller).maxHeight));
  }

  /** If not all lanes fit, those of a finding are shown alone, so that both its ends are in sight. */
  #rearrange(): void {
    const { layout } = this;
    const { run, position, finding, threads } = this.#store;
    const [flagged, room] = [new Set(finding?.sites.map(({ thread }) => thread)), this.#room()];
    layout.arrange(run.lanes.jobs, flagged, room);
    const canNarrow = flagged.size > 1 && flagged.size < threads.size && layout.leastHeight > room;
    byId("only").hidden = !canNarrow;
    if (canNarrow && this.#only.checked) {
      const isShown = ({ id }: ThreadLane): boolean => flagged.has(id) || id === position.thread;
      const jobs = run.lanes.jobs.map((job) => ({ ...job, threads: job.threads.filter(isShown) }));
      layout.arrange(
        jobs.filter(({ threads }) => threads.length > 0),
        flagged,
        room,
      );
    }
    byId("labels").style.height = `${layout.height}px`;
    this.#refresh();
  }

  #followThread(): void {
    const { scroller } = this;
    const { thread = -1 } = this.#store.position;
    if (this.layout.lanes.size < this.#store.threads.size) this.#rearrange();
    const lane = this.layout.lanes.get(thread);
    const isInSight =
      lane &&
      lane.y >= scroller.scrollTop &&
      lane.y + JOB_HEIGHT <= scroller.scrollTop + scroller.clientHeight;
    if (lane && !isInSight)
      scroller.scrollTop = lane.top - Math.max(scroller.clientHeight - lane.height, 0) / 2;
    this.redraw();
  }

  #threadsNear(spare: number): number[] {
    const { scrollTop, clientHeight } = this.scroller;
    return this.layout
      .between(scrollTop - spare, scrollTop + clientHeight + spare)
      .map(({ thread }) => thread.id);
  }

  #refresh(): void {
    this.redraw();
    const { range } = this.#store;
    const columns = clamp(Math.round(this.scale.columns), 1, MOST_COLUMNS);
    const question = { from: Math.floor(range.from), to: Math.ceil(range.to), columns };
    // A scroll bar that comes or goes is not worth another scene.
    const view = [question.from, question.to, this.scroller.offsetWidth].join();
    if (view === this.#asked.view && this.#threadsNear(0).every((id) => this.#asked.threads.has(id))) return;
    const [threads, request] = [this.#threadsNear(SPARE_PIXELS), new AbortController()];
    this.#asked.request.abort();
    this.#asked = { view, threads: new Set(threads), request };
    this.scroller.ariaBusy = "true";
    const fetchScene = async (draft?: true): Promise<void> => {
      const scene = await ask("scene", { ...question, threads: threads.join(), draft }, request.signal);
      if (!request.signal.aborted) this.#accept(scene);
      if (scene.isDraft) await fetchScene();
    };
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(
      () => void fetchScene(true).catch(complain),
      this.scene ? SETTLE_MILLISECONDS : 0,
    );
  }

  #accept(scene: Scene): void {
    const arrows = legibleArrows(scene.arrows);
    this.scene = { ...scene, arrows };
    for (const lane of scene.lanes) this.layout.makeRoomFor(lane);
    showNotes(this.#store.run, scene, arrows.length < scene.arrows.length);
    this.scroller.ariaBusy = String(scene.isDraft ?? false);
    this.scroller.classList.add("drawn");
    this.#rearrange();
    this.#draw();
  }

  #draw(): void {
    const { layout, scene, selection, scroller, canvas } = this;
    const store = this.#store;
    const { scrollTop: top, clientHeight: height } = scroller;
    canvas.style.height = `${height}px`;
    canvas.style.marginBottom = `${-height}px`;
    byId("axis").style.paddingRight = `${scroller.offsetWidth - scroller.clientWidth}px`;
    const pen = new Pen(canvas, store.range);
    pen.context.translate(0, -top);
    for (const tick of ticksFor(pen)) pen.box("rule", Math.round(pen.x(tick)), top, 1, height, 0.45);
    for (const job of layout.jobs) pen.box("band", 0, job.top, pen.width, JOB_HEIGHT);
    paintWash(pen, layout, store);
    const lanes = layout.between(top, top + height);
    for (const lane of lanes) {
      const picture = scene?.lanes.find(({ thread }) => thread === lane.thread.id);
      pen.box("rule", 0, lane.top + lane.height - 1, pen.width, 1);
      if (picture) paintLane(pen, lane, picture, scene!.instructions);
    }
    paintArrows(pen, layout, scene?.arrows ?? [], new Set(lanes.map(({ thread }) => thread.id)));
    paintCursor(pen, store.position.time, top);
    paintFindings(pen, layout, store);
    if (selection)
      pen.box(
        "running",
        pen.x(selection.from),
        top,
        pen.x(selection.to) - pen.x(selection.from),
        height,
        0.2,
      );
    paintOverview(byId("overview"), store);
    paintRuler(byId("ruler"), store);
    showLabels(store, layout, top, top + height, (thread) => {
      layout.toggle(thread);
      this.#rearrange();
    });
    showFlags(store, layout, pen);
  }
}
