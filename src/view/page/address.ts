// The address bar holds the moment: #t=1205&thread=1&frame=0&from=1000&to=1500&finding=race1
import type { Store } from "./store.ts";

/** Browsers refuse changes of address that come too fast. */
const WRITE_MILLISECONDS = 100;

function addressOf({ position, range, whole, findingId }: Store): string {
  const isWhole = range.from === whole.from && range.to === whole.to;
  const { time: t, thread, frame } = position;
  const ends = isWhole ? {} : { from: Math.round(range.from), to: Math.round(range.to) };
  const parts = Object.entries({ t, thread, frame, ...ends, finding: findingId });
  return `#${new URLSearchParams(parts.flatMap(([key, value]) => (value === undefined ? [] : [[key, `${value}`]])))}`;
}

/** False if the address names no moment. */
function follow(store: Store): boolean {
  const parts = new URLSearchParams(location.hash.slice(1));
  const [time, thread, frame, from, to] = ["t", "thread", "frame", "from", "to"].map((key) =>
    /^\d{1,15}$/.test(parts.get(key) ?? "") ? Number(parts.get(key)) : undefined,
  );
  if (time === undefined) return false;
  store.select(parts.get("finding") ?? undefined);
  store.goTo({ time, thread, frame });
  store.show(from === undefined || to === undefined ? store.whole : { from, to });
  return true;
}

/** Keeps the address and the store in step. False if the page was opened with no moment in its address. */
export function linkAddress(store: Store): boolean {
  let timer: number | undefined;
  const write = (): void => {
    clearTimeout(timer);
    timer = undefined;
    history.replaceState(null, "", addressOf(store));
  };
  const hasMoment = follow(store);
  store.on(
    ["position", "settled", "range", "findings"],
    () => (timer ??= window.setTimeout(write, WRITE_MILLISECONDS)),
  );
  store.on(["jump"], () => {
    write();
    history.pushState(null, "", location.hash);
  });
  addEventListener("hashchange", () => follow(store));
  return hasMoment;
}
