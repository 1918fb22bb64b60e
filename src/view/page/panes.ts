// Keeps the panes at the store's moment.
import { messageOf } from "../../../support/errors.ts";
import type { Details, Output, Position } from "../protocol.ts";
import { ask, coalesced, complain } from "./api.ts";
import { button, byId, counted, fill, make, oneTabStop, reveal, span } from "./dom.ts";
import { revealLine, showSource } from "./source.ts";
import type { Store } from "./store.ts";
import { Values } from "./values.ts";
import { closeWriters } from "./who.ts";

function showStack(store: Store, { calls, position, hasMoreCalls }: Details): void {
  const body = byId("stack");
  const rows = calls.map(({ routine, place, isLibrary }, frame) =>
    button(
      {
        key: `${frame}`,
        className: isLibrary ? "row library" : "row",
        isCurrent: frame === position.frame,
        onClick: () => store.goTo({ ...position, frame }),
      },
      span("name", routine),
      " ",
      span("place", place ?? (isLibrary && "libc")),
    ),
  );
  fill(body, ...rows, hasMoreCalls && make("p", "empty", "Choose the last call to see more."));
  oneTabStop(body);
  reveal(body, rows[position.frame]);
}

function showOutput(store: Store, output: Output | null, now: number): void {
  const body = byId("output");
  if (!output?.lines.length)
    return fill(body, make("p", "empty", output ? "The program prints nothing." : "Reading…"));
  const { earlier, later, lines } = output;
  const printed = lines.filter(({ time }) => time < now).length;
  const rows = lines.map(({ isError, text }, n) => {
    const onClick = (): void =>
      void ask("printer", { line: earlier + n }).then((at) => store.jumpTo(at), complain);
    const options = { key: `${earlier + n}`, className: n < printed ? "printed" : "printed future", onClick };
    return button(
      { ...options, title: "Go to the call that printed this" },
      isError && span("stream", "stderr"),
      text,
    );
  });
  fill(
    body,
    earlier > 0 && make("p", "empty", counted(earlier, "earlier line")),
    ...rows.slice(0, printed),
    printed < rows.length && make("h3", "", "Still to come"),
    ...rows.slice(printed),
    later > 0 && make("p", "empty", counted(later, "later line")),
  );
  oneTabStop(body);
  reveal(body, rows[Math.max(printed - 1, 0)]);
}

function showNothing(why: string): void {
  for (const id of ["where", "instruction", "variables", "stack", "registers"]) fill(byId(id));
  fill(byId("source"), make("p", "empty", why));
}

/** Gives a function that loads them again. */
export function showPanes(store: Store): () => void {
  const panes = byId("panes");
  const showAt = async (position: Position): Promise<void> => {
    const { time } = position;
    const [details, output] = await Promise.all([
      ask("details", { ...position, open: values.open }).catch(messageOf),
      ask("output", { time }).catch(() => null),
    ]);
    showOutput(store, output, time);
    if (details === null || typeof details === "string")
      return showNothing(details ?? "The program has ended.");
    showSource(store, details);
    showStack(store, details);
    values.show(details);
    if (position === store.position) store.settle(details.position.thread);
  };
  let asked = 0;
  const load = coalesced(async () => {
    const serial = asked;
    await showAt(store.position);
    if (serial === asked) panes.ariaBusy = "false";
  });
  const reload = (): void => {
    asked++;
    panes.ariaBusy = "true";
    load();
  };
  const values = new Values(store, reload);
  new ResizeObserver(revealLine).observe(byId("source"));
  store.on(["position"], closeWriters);
  store.on(["position", "findings"], reload);
  reload();
  return reload;
}
