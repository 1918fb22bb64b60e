// The words beside and over the lanes. They are elements, so that they can be read aloud and focused.
import type { Site, ThreadLane } from "../protocol.ts";
import { button, byId, fill, make, span } from "./dom.ts";
import { locksText, siteBadge } from "./findings.ts";
import { JOB_HEIGHT, type Lane, type Layout } from "./layout.ts";
import type { Scale } from "./pen.ts";
import { clamp } from "./range.ts";
import type { Store } from "./store.ts";

/** What each container shows. Making buttons afresh under a pressed mouse would lose the click. */
const shown = new WeakMap<HTMLElement, string>();

function refill(parent: HTMLElement, inputs: unknown, contents: () => HTMLElement[]): void {
  const key = JSON.stringify(inputs);
  if (shown.get(parent) !== key) fill(parent, ...contents());
  shown.set(parent, key);
}

function placed(element: HTMLElement, top: number, height: number): HTMLElement {
  Object.assign(element.style, { top: `${top}px`, height: `${height}px` });
  return element;
}

/** Goes to the thread at the time nearest to this one at which it is alive. */
export function goToThread(store: Store, { id, birth, end }: ThreadLane, time: number): void {
  store.goTo({ time: clamp(time, birth, end === null ? Infinity : Math.max(end - 1, birth)), thread: id });
}

function laneLabel(store: Store, lane: Lane, onToggle: (thread: number) => void): HTMLElement {
  const { thread, fold } = lane;
  const [name, isCurrent] = [store.threadName(thread.id), store.position.thread === thread.id];
  const choose = button(
    {
      key: `${thread.id}`,
      className: "thread",
      isCurrent,
      onClick: () => goToThread(store, thread, store.position.time),
    },
    make("b", "", name),
    " ",
    span("routine", thread.routine),
  );
  choose.style.paddingTop = `${lane.y - lane.top}px`;
  choose.tabIndex = isCurrent ? 0 : -1;
  const title = `${fold === "open" ? "Fewer" : "More"} rows of calls and locks for ${name}`;
  const toggle = button({
    key: `fold${thread.id}`,
    className: "fold",
    title,
    label: title,
    onClick: () => onToggle(thread.id),
  });
  toggle.ariaExpanded = String(fold === "open");
  toggle.tabIndex = choose.tabIndex;
  return placed(make("div", "lane", choose, fold !== "none" && toggle), lane.top, lane.height);
}

export function showLabels(
  store: Store,
  layout: Layout,
  top: number,
  bottom: number,
  onToggle: (thread: number) => void,
): void {
  const lanes = layout.between(top, bottom);
  const jobs = layout.jobs.filter((job) => job.top < bottom && job.top + JOB_HEIGHT > top);
  const parent = byId("labels");
  const hadFocus = document.activeElement?.matches("#labels .thread");
  refill(parent, [lanes, jobs.map(({ top }) => top), store.position.thread], () =>
    [
      ...jobs.map(({ job, top }) =>
        placed(
          make("h3", "", make("b", "", `job ${job.id}`), ` ${job.program} · pid ${job.pid}`),
          top,
          JOB_HEIGHT,
        ),
      ),
      ...lanes.map((lane) => laneLabel(store, lane, onToggle)),
    ].sort((one, other) => parseFloat(one.style.top) - parseFloat(other.style.top)),
  );
  if (hadFocus) parent.querySelector<HTMLElement>("[aria-current]")?.focus({ preventScroll: true });
}

function flagOf(store: Store, site: Site, index: number): HTMLElement {
  const words = [site.line !== null && `line ${site.line}`, locksText(site)].filter(Boolean);
  const flag = button(
    { key: `${index}`, className: "flag", onClick: () => store.jumpTo(site) },
    siteBadge(store.finding!, index),
    make("b", "", site.action),
    words.map((word) => ` · ${word}`).join(""),
  );
  // The finding's cards do the same.
  flag.tabIndex = -1;
  return flag;
}

/** The first site's flag flies to the left and the others' to the right, so that none hides the line between. */
export function showFlags(store: Store, layout: Layout, scale: Scale): void {
  const parent = byId("flags");
  const sites = store.finding?.sites ?? [];
  refill(parent, store.finding?.id, () => sites.map((site, index) => flagOf(store, site, index)));
  const earliest = Math.min(...sites.map(({ time }) => time));
  sites.forEach(({ time, thread }, index) => {
    const [flag, lane, x] = [parent.children[index] as HTMLElement, layout.lanes.get(thread), scale.x(time)];
    flag.hidden = !lane || x < 0 || x > scale.width;
    if (!lane || flag.hidden) return;
    const width = flag.offsetWidth;
    const fliesLeft = time === earliest && sites.length > 1 ? x >= width : x + width > scale.width;
    flag.style.left = `${clamp(fliesLeft ? x + 1 - width : x - 1, 0, scale.width - width)}px`;
    flag.style.top = `${lane.top + 3}px`;
  });
}
