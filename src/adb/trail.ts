import type { Session } from "../debugger/session.ts";

/** A place at which a session has stood. */
export interface Standing {
  readonly run: number;
  readonly timeline: number;
  readonly time: number;
  /** The current thread's id, if there was one. */
  readonly thread: number | undefined;
}

const LONGEST_TRAIL = 10_000;

export function standingOf({
  state,
  core,
  runNumber,
  timeline,
  currentThread,
}: Session): Standing | undefined {
  return state && !core
    ? { run: runNumber, timeline, time: state.time, thread: currentThread?.id }
    : undefined;
}

/** Where each motion began. It is told before every command, so it needs to know no verb. */
export class Trail {
  #earlier: Standing[] = [];
  #present: Standing | undefined;

  note(session: Session): void {
    const [was, now] = [this.#present, standingOf(session)];
    this.#present = now;
    if (was === undefined || was.run !== now?.run) this.#earlier = [];
    else if (was.time !== now.time || was.timeline !== now.timeline) this.#earlier.push(was);
    if (this.#earlier.length > 2 * LONGEST_TRAIL) this.#earlier = this.#earlier.slice(-LONGEST_TRAIL);
  }

  /** Where the session stood `count` motions ago, or as long ago as it can tell. */
  takeBack(count: number): Standing | undefined {
    const [standing] = this.#earlier.splice(-count);
    this.#present = standing ?? this.#present;
    return standing;
  }
}
