import type { Schedule } from "../../../engine/schedule/notation.ts";

/** Gives the switches that were really made if the schedule fails in the wanted way. */
export type Check = (schedule: Schedule) => Schedule | undefined;

export const preemptionsIn = (schedule: Schedule): number =>
  schedule.filter(({ moment }) => moment.kind === "arrival").length;

/** The schedule without some switches: as it is, and with the gap bridged in each way that there is. */
function* without(schedule: Schedule, start: number, end: number): Generator<Schedule> {
  const rest = schedule.toSpliced(start, end - start);
  yield rest;
  if (start === 0) return;
  const [before, { to }] = [schedule[start - 1], schedule[end - 1]];
  if (to !== before.to && to !== before.thread) yield rest.with(start - 1, { ...before, to });
}

/** The schedule as if a thread never got the processor by a switch. */
function bypassing(schedule: Schedule, avoided: ReadonlySet<number>): Schedule {
  return schedule.flatMap((one, n) => {
    if (avoided.has(one.thread)) return [];
    const to = avoided.has(one.to) ? schedule.slice(n).find(({ to }) => !avoided.has(to))?.to : one.to;
    return to === undefined || to === one.thread ? [] : [{ ...one, to }];
  });
}

/** The sizes of the parts that are tried: all, half, and so on down to one. */
function* halvings(length: number): Generator<number> {
  for (let size = length; size > 1; size = Math.ceil(size / 2)) yield size;
  yield 1;
}

/** Delta debugging, first over whole threads and then over switches, for as long as `mayGoOn`. */
export function shrink(failing: Schedule, check: Check, mayGoOn: () => boolean): Schedule {
  let best = failing;
  const improves = (candidate: Schedule): boolean => {
    const made = candidate.length < best.length && mayGoOn() ? check(candidate) : undefined;
    if (made !== undefined) best = made;
    return made !== undefined;
  };
  for (let length = Infinity; best.length < length && best.length > 0;) {
    length = best.length;
    const threads = [...new Set(best.map(({ thread }) => thread))];
    for (const size of halvings(threads.length))
      for (let start = 0; start < threads.length; start += size)
        improves(bypassing(best, new Set(threads.slice(start, start + size))));
    for (const size of halvings(best.length))
      for (
        let end = best.length;
        end > 0 && mayGoOn();
        end = Math.min(end - (size > 2 ? size : 1), best.length)
      )
        [...without(best, Math.max(0, end - size), end)].some(improves);
  }
  return best;
}
