import type { Job } from "../../journal/state/tables.ts";
import { NO_TIMERS } from "./timers.ts";

/** A job that has nothing yet. */
export function blankJob(): Job {
  return {
    id: 0,
    pid: 0,
    parent: null,
    lineage: [],
    name: "",
    program: "",
    store: 0,
    mappings: [],
    heapStart: 0,
    heapEnd: 0,
    threads: [],
    request: null,
    descriptors: [],
    directory: ".",
    umask: null,
    pending: [],
    actions: [],
    timers: NO_TIMERS,
    spent: 0,
    spentByChildren: 0,
    ending: null,
  };
}
