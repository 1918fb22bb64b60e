import type { System, Thread } from "./tables.ts";

// These two rows change at every switch and every wait. V8 builds a literal in a thirtieth of the time that
// it takes to spread or assign such a row.

export function systemRunning(old: System, running: number, until: number): System {
  const { id, cpus, seed, epoch, slept, lastBirth, nextJob, nextThread, nextId } = old;
  return { id, cpus, seed, epoch, slept, running, until, lastBirth, nextJob, nextThread, nextId };
}

export function threadWaiting(old: Thread, wait: Thread["wait"]): Thread {
  const { id, job, number, store, origin, team, cancelling, mask } = old;
  return { id, job, number, store, origin, team, wait, cancelling, mask };
}
