// The statuses that tadb exits with, and tells an editor.

/** A race, a failing schedule or a recording that does not verify. */
export const FINDING = 1;
export const TOOL_ERROR = 2;
export const DEADLOCK = 125;
/** The status of what a signal has ended is this plus the signal's number. */
export const KILLED = 128;
