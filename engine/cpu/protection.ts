import { EXECUTE, type Job, mappingAt, PAGE_SIZE, READ, WRITE } from "../../journal/state/tables.ts";
import type { Fault } from "../kernel/signal-names.ts";

/** Everything below belongs to an inner ring. */
export const USER_SPACE = 0x80000000;

const DENIED: Readonly<Record<number, Fault>> = {
  [READ]: "readDenied",
  [WRITE]: "writeDenied",
  [EXECUTE]: "executeDenied",
};

/** The fault that an access would raise, if any. */
export function accessFault(job: Job, address: number, length: number, access: number): Fault | undefined {
  const start = address >>> 0;
  for (let at = start; at < start + length; at += PAGE_SIZE - (at % PAGE_SIZE)) {
    if (at < USER_SPACE) return "innerRing";
    const mapping = mappingAt(job, at);
    if (mapping === undefined) return "unmapped";
    if ((mapping.protection & access) === 0) return DENIED[access];
  }
  return undefined;
}
