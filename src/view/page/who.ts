// The box that says who wrote a value.
import { messageOf } from "../../../support/errors.ts";
import type { Api, Writes } from "../protocol.ts";
import { ask } from "./api.ts";
import { button, byId, type Content, fill, grouped, make, span } from "./dom.ts";
import { clamp } from "./range.ts";
import type { Store } from "./store.ts";

const GAP = 8;

let request = new AbortController();

export function closeWriters(): void {
  request.abort();
  byId("who").hidePopover();
}

function entryOf(store: Store, write: Writes["writes"][number], index: number): HTMLElement {
  const { time, thread, action, place, source } = write;
  return button(
    {
      key: `${index}`,
      className: "write",
      title: "Go to just before this write",
      onClick: () => store.jumpTo({ time, thread }),
    },
    span(
      "what",
      make("b", "", `${store.threadName(thread)} ${action}`),
      " ",
      make("code", "", `${write.old} → ${write.new}`),
    ),
    span("when", `at ${grouped(time)}`),
    span("code", source && make("code", "", source), " ", span("place", place)),
  );
}

export function showWriters(store: Store, anchor: HTMLElement, name: string, question: Api["who"][0]): void {
  const [box, around] = [byId("who"), anchor.getBoundingClientRect()];
  const show = (...contents: Content[]): void => {
    fill(box, make("h2", "", "Who wrote ", make("code", "", name)), ...contents);
    const fitsBelow = around.bottom + box.offsetHeight + GAP <= innerHeight;
    box.style.left = `${clamp(around.left, GAP, innerWidth - box.offsetWidth - GAP)}px`;
    box.style.top = `${Math.max(fitsBelow ? around.bottom + 2 : around.top - box.offsetHeight - 2, GAP)}px`;
    (box.querySelector("button") ?? box).focus();
  };
  closeWriters();
  const { signal } = (request = new AbortController());
  box.showPopover();
  box.onbeforetoggle = ({ newState }): void => {
    if (newState === "closed") request.abort();
  };
  show(make("p", "empty", "Looking back…"));
  ask("who", question, signal).then(
    ({ writes, before }) =>
      show(...writes.map((write, n) => entryOf(store, write, n)), make("p", "empty", before)),
    (error: unknown) => signal.aborted || show(make("p", "empty", messageOf(error))),
  );
}
