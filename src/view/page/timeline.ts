// The lanes. Only those in sight are fetched, drawn and labelled, so there may be thousands.
import type { JobLanes, Scene } from "../protocol.ts";
import { ask, complain } from "./api.ts";
import { byId } from "./dom.ts";
import { showFlags, showLabels } from "./lane-labels.ts";
import { FEW_THREADS, JOB_HEIGHT, Layout } from "./layout.ts";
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
const MOST_COLUMNS = 8192;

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
    this.#only.checked = store.threads.size > FEW_THREADS;
    this.#only.addEventListener("change", () => this.#rearrange());
    store.on(["range"], () => this.#refresh());
    store.on(["findings"], () => this.#rearrange());
    store.on(["position", "settled"], () => this.#followThread());
    this.scroller.addEventListener("scroll", () => this.#refresh());
    addEventListener("resize", () => this.#rearrange());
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

  #jobsShown(flagged: ReadonlySet<number>): readonly JobLanes[] {
    const { run, position, threads } = this.#store;
    const canNarrow = flagged.size > 1 && threads.size > flagged.size + 2;
    byId("only").hidden = !canNarrow;
    if (!canNarrow || !this.#only.checked) return run.lanes.jobs;
    return run.lanes.jobs
      .map((job) => ({
        ...job,
        threads: job.threads.filter(({ id }) => flagged.has(id) || id === position.thread),
      }))
      .filter(({ threads }) => threads.length > 0);
  }

  #rearrange(): void {
    const flagged = new Set(this.#store.finding?.sites.map(({ thread }) => thread));
    this.layout.arrange(
      this.#jobsShown(flagged),
      flagged,
      parseFloat(getComputedStyle(this.scroller).maxHeight),
    );
    byId("labels").style.height = `${this.layout.height}px`;
    this.#refresh();
  }

  #followThread(): void {
    const { scroller } = this;
    const { thread = -1 } = this.#store.position;
    if (!this.layout.lanes.has(thread)) this.#rearrange();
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
    const fetchScene = async (): Promise<void> => {
      const scene = await ask("scene", { ...question, threads: threads.join() }, request.signal);
      if (!request.signal.aborted) this.#accept(scene);
    };
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(
      () => void fetchScene().catch(complain),
      this.scene ? SETTLE_MILLISECONDS : 0,
    );
  }

  #accept(scene: Scene): void {
    const arrows = legibleArrows(scene.arrows);
    this.scene = { ...scene, arrows };
    for (const lane of scene.lanes) this.layout.makeRoomFor(lane);
    showNotes(this.#store.run, scene, arrows.length < scene.arrows.length);
    this.scroller.ariaBusy = "false";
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
