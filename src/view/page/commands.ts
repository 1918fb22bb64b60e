// What the keys and the toolbar do. The page's help is made from the same table.
import type { Motion } from "../protocol.ts";
import { ask, complain } from "./api.ts";
import { button, byId, fill, make, say } from "./dom.ts";
import { goToThread } from "./lane-labels.ts";
import { lengthOf, shifted, zoomed } from "./range.ts";
import type { Store } from "./store.ts";
import type { Timeline } from "./timeline.ts";

type Way = -1 | 1;

/** It has one key, or one for each way. */
interface Command {
  readonly keys: readonly string[];
  readonly help: string;
  readonly run: (way: Way, isRepeat?: boolean) => void;
}

const KEY_NAMES: Readonly<Record<string, string>> = {
  ArrowLeft: "←",
  ArrowRight: "→",
  ArrowUp: "↑",
  ArrowDown: "↓",
};
const ALIASES: Readonly<Record<string, string>> = { "=": "+", _: "-" };
const ZOOM = 2;
const PAN = 0.25;

const MOUSE = [
  ["Click, drag", "Go to a moment; scrub"],
  ["Shift-drag", "Zoom to a stretch of time"],
  ["Double-click", "Zoom to a call, a lock or a wait"],
  ["Ctrl-wheel, pinch", "Zoom; so does the wheel alone, unless the lanes scroll"],
  ["Shift-wheel", "Pan; so does dragging in the overview"],
];

/** Takes steps in the order in which they were asked for. Any other move drops those that are left. */
class Stepper {
  readonly #store: Store;
  #queue: Promise<void> = Promise.resolve();
  #waiting = 0;
  #series = new AbortController();
  #isMoving = false;

  constructor(store: Store) {
    this.#store = store;
    store.on(["position"], () => {
      if (this.#isMoving) return;
      this.#series.abort();
      this.#series = new AbortController();
    });
  }

  step(motion: Motion, way: Way, isRepeat: boolean = false): void {
    // A key that is held down must not run ahead of the picture.
    if (isRepeat && this.#waiting > 0) return;
    const { signal } = this.#series;
    const direction = way < 0 ? "backward" : "forward";
    const take = async (): Promise<void> => {
      const { position, note } = await ask("step", { ...this.#store.position, motion, direction }, signal);
      this.#isMoving = true;
      this.#store.goTo(position);
      this.#isMoving = false;
      if (note) say(note);
    };
    this.#waiting++;
    this.#queue = this.#queue
      .then(take)
      .catch(complain)
      .finally(() => this.#waiting--);
  }
}

/** Around the present moment, if that is in sight. */
function zoom(store: Store, way: Way): void {
  const { range, whole, position } = store;
  const isInSight = position.time >= range.from && position.time <= range.to;
  const next = zoomed(range, ZOOM ** -way, isInSight ? position.time : (range.from + range.to) / 2, whole);
  store.show(isInSight && lengthOf(next) < 2 ? { from: position.time, to: position.time + 1 } : next);
}

function nextSite(store: Store, way: Way): void {
  const all = store.findings.flatMap((finding) => finding.sites.map((site) => ({ finding, site })));
  if (all.length === 0) return say("nothing has been found");
  const here = all.findIndex(({ finding, site }) => finding === store.finding && store.isAt(site));
  const selected = Math.max(
    all.findIndex(({ finding }) => finding === store.finding),
    0,
  );
  const { finding, site } = all.at(here < 0 ? selected : (here + way) % all.length)!;
  store.jumpToFinding(finding, site);
}

function nextThread(store: Store, timeline: Timeline, way: Way): void {
  const { time, thread } = store.position;
  const alive = [...timeline.layout.lanes.values()]
    .map((lane) => lane.thread)
    .filter(({ id, birth, end }) => id === thread || (birth <= time && time < (end ?? Infinity)));
  const next = alive[alive.findIndex(({ id }) => id === thread) + way];
  if (next) goToThread(store, next, time);
}

function commandsOf(store: Store, timeline: Timeline, stepper: Stepper): Command[] {
  const stepping =
    (motion: Motion): Command["run"] =>
    (way, isRepeat) =>
      stepper.step(motion, way, isRepeat);
  const { start, end } = store.run.lanes;
  return [
    { keys: ["←", "→"], help: "Back or forward a line, into calls", run: stepping("line") },
    { keys: ["Shift ←", "Shift →"], help: "Back or forward a line, over calls", run: stepping("over") },
    { keys: ["[", "]"], help: "Out of the routine: to its call, or its return", run: stepping("out") },
    { keys: [",", "."], help: "Back or forward an instruction of this thread", run: stepping("instruction") },
    { keys: ["<", ">"], help: "Back or forward an instruction of any thread", run: stepping("machine") },
    { keys: ["↑", "↓"], help: "The thread above or below", run: (way) => nextThread(store, timeline, way) },
    {
      keys: ["p", "n"],
      help: "The previous or next access of a race, or other finding",
      run: (way) => nextSite(store, way),
    },
    {
      keys: ["Home", "End"],
      help: "The start or the end",
      run: (way) => store.jumpTo({ time: way < 0 ? start : end }),
    },
    { keys: ["g"], help: "Type a time", run: () => byId<HTMLInputElement>("time").select() },
    { keys: ["-", "+"], help: "Zoom out or in", run: (way) => zoom(store, way) },
    { keys: ["0"], help: "Show the whole run", run: () => store.show(store.whole) },
    {
      keys: ["a", "d"],
      help: "Pan left or right",
      run: (way) => store.show(shifted(store.range, way * PAN * lengthOf(store.range))),
    },
    { keys: ["?"], help: "This list", run: () => byId<HTMLDialogElement>("help").showModal() },
  ];
}

function keyOf({ key, shiftKey }: KeyboardEvent): string {
  return key in KEY_NAMES ? `${shiftKey ? "Shift " : ""}${KEY_NAMES[key]}` : (ALIASES[key] ?? key);
}

/** Fields, dialogs and the scrolling source keep the keys that they need. */
function isTaken(event: KeyboardEvent): boolean {
  const target = event.target as HTMLElement;
  if (event.ctrlKey || event.metaKey || event.altKey || target.closest("#time, select, dialog")) return true;
  return target.id === "source" && ["ArrowUp", "ArrowDown", "Home", "End"].includes(event.key);
}

export function installCommands(store: Store, timeline: Timeline): void {
  const commands = commandsOf(store, timeline, new Stepper(store));
  const press = (key: string, isRepeat?: boolean): boolean => {
    const command = commands.find(({ keys }) => keys.includes(key));
    command?.run(command.keys[0] === key ? -1 : 1, isRepeat);
    return command !== undefined;
  };
  addEventListener("keydown", (event) => {
    if (!isTaken(event) && press(keyOf(event), event.repeat)) event.preventDefault();
  });

  const tool = (text: string, key: string, label: string): HTMLElement =>
    button({ key, label, title: `${label} (${key})`, onClick: () => press(key) }, text);
  fill(
    byId("steps"),
    tool("« Line", "←", "Line back"),
    tool("‹ Instruction", ",", "Instruction back"),
    tool("Instruction ›", ".", "Instruction forward"),
    tool("Line »", "→", "Line forward"),
  );
  fill(
    byId("zoom"),
    tool("−", "-", "Zoom out"),
    tool("+", "+", "Zoom in"),
    tool("Whole run", "0", "Whole run"),
  );

  const rows = [
    ...commands.map(({ keys, help }) => [
      make("dt", "", ...keys.map((key) => make("kbd", "", key))),
      make("dd", "", help),
    ]),
    ...MOUSE.map(([gesture, help]) => [make("dt", "", gesture), make("dd", "", help)]),
  ];
  fill(byId("keys"), ...rows.flat());
  byId("show-help").addEventListener("click", () => press("?"));
  byId("close-help").addEventListener("click", () => byId<HTMLDialogElement>("help").close());
}
