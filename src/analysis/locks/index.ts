export { DeadlockFinder } from "./finder.ts";
export { formatDeadlock } from "./format.ts";
export { type HeldLock, locksHeldAt } from "./held.ts";
export { type DeadlockReport, describeDeadlocks } from "./reports.ts";
