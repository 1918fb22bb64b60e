import { runnerAt, stepBackward, stepForward } from "../../journal/search/runners.ts";
import type { History } from "./history.ts";
import type { Direction } from "./session.ts";

/** Where stepping through the journal leads, and how many steps it had no room for. */
export interface Landing {
  readonly time: number;
  readonly thread: number;
  readonly left: number;
}

/** `:s` and `:-s`. Going back past a thread's birth is one step, into its creator. */
export function landThreadSteps(
  history: History,
  direction: Direction,
  from: Omit<Landing, "left">,
  count: number,
): Landing {
  const { journal } = history;
  let { time, thread } = from;
  if (direction === "forward") {
    const progress = stepForward(journal, thread, time, count);
    return { time: progress.time, thread, left: count - progress.done };
  }
  for (let left = count; ; left--) {
    const progress = stepBackward(journal, thread, time, left);
    if ((left -= progress.done) === 0) return { time: progress.time, thread, left };
    const origin = history.stateAt(progress.time).threads[thread]?.origin;
    if (!origin || origin.time < journal.startTime) return { time: journal.startTime, thread, left };
    ({ time, thread } = origin);
    if (left === 1) return { time, thread, left: 0 };
  }
}

/** `:S` and `:-S`. */
export function landMachineSteps(
  history: History,
  direction: Direction,
  from: Omit<Landing, "left">,
  count: number,
): Landing {
  const { journal } = history;
  const forward = direction === "forward";
  const done = Math.min(count, forward ? journal.endTime - from.time : from.time - journal.startTime);
  const time = from.time + (forward ? done : -done);
  const thread = done === 0 ? undefined : runnerAt(journal, forward ? time - 1 : time);
  return { time, thread: thread ?? from.thread, left: count - done };
}
