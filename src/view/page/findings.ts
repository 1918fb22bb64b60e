// The strip above the lanes: a chip for each finding, and the sites of the selected one side by side.
import type { Finding, Site } from "../protocol.ts";
import { ask } from "./api.ts";
import { button, byId, fill, grouped, make, span } from "./dom.ts";
import type { Store } from "./store.ts";

/** With more, the rest are in a menu. */
const MOST_CHIPS = 3;
const MOST_CARDS = 4;

export const locksText = ({ locks }: Site): string | undefined =>
  locks && (locks.length === 0 ? "no lock" : `holding ${locks.join(", ")}`);

export const siteBadge = ({ kind }: Finding, index: number): HTMLElement =>
  span("badge", kind === "crash" ? "✕" : `${index + 1}`);

function chipOf(store: Store, finding: Finding): HTMLElement {
  const { id, kind, title } = finding;
  const isCurrent = finding === store.finding;
  const sign = span("sign", kind === "crash" ? "✕" : "◆");
  sign.ariaHidden = "true";
  return button(
    { key: id, className: "chip", title, isCurrent, onClick: () => store.jumpToFinding(finding) },
    sign,
    title,
  );
}

function menuOf(store: Store): HTMLElement {
  const { findings } = store;
  const options = findings.map(({ title, sites }, n) =>
    make(
      "option",
      "",
      `${n + 1} of ${findings.length} · ${title}: ${sites
        .slice(0, 2)
        .map(({ place }) => place)
        .join(" and ")}`,
    ),
  );
  const menu = make("select", "", make("option", "", `All ${findings.length} findings`), ...options);
  menu.ariaLabel = "All findings";
  menu.dataset.key = "menu";
  menu.selectedIndex = findings.indexOf(store.finding!) + 1;
  menu.addEventListener(
    "change",
    () => menu.selectedIndex > 0 && store.jumpToFinding(findings[menu.selectedIndex - 1]),
  );
  return menu;
}

function cardOf(store: Store, finding: Finding, site: Site, index: number): HTMLElement {
  const locks = locksText(site);
  return button(
    {
      key: `${index}`,
      className: "site",
      isCurrent: store.isAt(site),
      onClick: () => store.jumpToFinding(finding, site),
    },
    siteBadge(finding, index),
    span(
      "what",
      make("b", "", `${store.threadName(site.thread)} ${site.action}`),
      " ",
      locks && span(site.locks?.length ? "held" : "bare", locks),
    ),
    span("when", `at ${grouped(site.time)}`),
    span("code", site.source && make("code", "", site.source), " ", span("place", site.place)),
  );
}

function showSites(store: Store): void {
  const { finding } = store;
  const sites = finding?.sites ?? [];
  const more = sites.length > MOST_CARDS && make("p", "", `and ${sites.length - MOST_CARDS} more`);
  fill(
    byId("sites"),
    ...sites.slice(0, MOST_CARDS).map((site, index) => cardOf(store, finding!, site, index)),
    more,
  );
}

export function showFindings(store: Store): void {
  const showAll = (): void => {
    const { findings, finding, run } = store;
    const isMany = findings.length > MOST_CHIPS;
    const chips = isMany ? [...new Set([finding ?? findings[0], ...run.crashes.slice(0, 1)])] : findings;
    fill(byId("chips"), ...chips.map((each) => chipOf(store, each)), isMany && menuOf(store));
    fill(byId("explanation"), finding?.explanation);
    showSites(store);
  };
  store.on(["findings"], showAll);
  store.on(["position", "settled"], () => showSites(store));
  showAll();
}

/** Shows the search's progress until it ends. `onOutput` is called once the program's output has been read. */
export async function followSearch(store: Store, onOutput: () => void): Promise<void> {
  const [status, bar, share] = [byId("search"), make("progress", ""), span("", "0%")];
  bar.ariaLabel = "Search for races";
  bar.value = 0;
  fill(status, "Looking for races ", bar, share);
  let [search, hasOutput] = [await ask("search", {}), false];
  for (; search.state === "searching"; search = await ask("search", {})) {
    bar.value = search.share;
    fill(share, `${Math.floor(100 * search.share)}%`);
    if (search.hasOutput && !hasOutput) onOutput();
    hasOutput = search.hasOutput;
  }
  onOutput();
  if (search.state === "failed") return fill(status, `The search for races failed: ${search.reason}`);
  fill(status, search.findings.length === 0 && "No races, deadlocks or heap errors were found");
  store.addFindings(search.findings);
}
