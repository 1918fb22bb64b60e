import { printable } from "../../../support/text.ts";
import type { Details, Listing } from "../protocol.ts";
import { byId, counted, fill, make, reveal, span } from "./dom.ts";
import { siteBadge } from "./findings.ts";
import type { Store } from "./store.ts";

function rowsOf({ file, line, first, total, lines }: Listing, { finding }: Store): (HTMLElement | false)[] {
  const rows = lines.map((text, n) => {
    const number = first + n;
    const badges = (finding?.sites ?? []).flatMap((site, index) =>
      site.file === file && site.line === number ? [siteBadge(finding!, index)] : [],
    );
    const row = make(
      "div",
      "line",
      span("number", `${number}`),
      span("marks", ...badges.slice(0, 2)),
      make("code", "", text),
    );
    row.classList.toggle("involved", badges.length > 0);
    if (number === line) row.ariaCurrent = "true";
    return row;
  });
  const later = total - first + 1 - lines.length;
  return [
    first > 1 && make("p", "empty", counted(first - 1, "earlier line")),
    ...rows,
    later > 0 && make("p", "empty", counted(later, "later line")),
  ];
}

export function showSource(store: Store, details: Details): void {
  const { listing, calls, position, state, instruction } = details;
  const [body, call] = [byId("source"), calls[position.frame]];
  fill(
    byId("where"),
    make("b", "", store.threadName(position.thread)),
    `, ${state}, in ${call.routine}`,
    call.place && ` at ${call.place}`,
  );
  fill(byId("instruction"), span("", state === "killed" ? "at " : "next "), instruction);
  if (!listing) {
    byId("where").title = "";
    const why = call.isLibrary
      ? "is in the C library, whose source is not recorded"
      : "has no source in the recording";
    return fill(body, make("p", "empty", `${call.routine} ${why}.`));
  }
  byId("where").title = printable(listing.file);
  fill(body, ...rowsOf(listing, store));
  revealLine();
}

export function revealLine(): void {
  reveal(byId("source"), byId("source").querySelector("[aria-current]"));
}
