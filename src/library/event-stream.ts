import { setImmediate } from "node:timers/promises";
import { Observable, type Subscriber } from "rxjs";
import { Pace } from "../../support/pace.ts";
import type { LogFilter } from "../analysis/event-log.ts";
import { LOG_KINDS } from "../analysis/log-kinds.ts";
import { flatEvent, scanRecording } from "../analysis/recording-log.ts";
import type { Session } from "../debugger/session.ts";
import { demand, optional, publicError, texts, whole } from "./boundary.ts";
import type { EventFilter, EventKind, RecordedEvent } from "./events.ts";

/** The compiler sees to it that the public type has every kind. */
const KINDS: readonly EventKind[] = LOG_KINDS;

function checked(filter: EventFilter): LogFilter {
  demand(typeof filter === "object" && filter !== null, "the filter", "an object", filter);
  const { kinds } = filter;
  for (const kind of texts("kinds", kinds ?? []))
    demand(KINDS.includes(kind as EventKind), "a kind", `one of ${KINDS.join(", ")}`, kind);
  const [from, to, job, thread] = (["from", "to", "job", "thread"] as const).map((name) =>
    optional(whole, name, filter[name]),
  );
  return { from, to, job, thread, kinds };
}

/** Each subscription reads the file anew, one chunk at a time. `openSession` throws once that is closed. */
export function eventStream<Kind extends EventKind>(
  openSession: () => Session,
  filter: EventFilter<Kind>,
): Observable<RecordedEvent<Kind>> {
  const feed = async (subscriber: Subscriber<RecordedEvent<Kind>>): Promise<void> => {
    // The subscriber has its subscription before the first event.
    await setImmediate();
    if (subscriber.closed) return;
    const pace = new Pace();
    for (const item of scanRecording(openSession().recording!, checked(filter))) {
      if (typeof item !== "number") subscriber.next(flatEvent(item) as RecordedEvent<Kind>);
      if (pace.isDue) await pace.breathe();
      if (subscriber.closed) return;
      openSession();
    }
    subscriber.complete();
  };
  return new Observable((subscriber) => {
    feed(subscriber).catch((error: unknown) => subscriber.error(publicError(error)));
  });
}
