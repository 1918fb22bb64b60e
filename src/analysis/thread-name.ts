import type { Thread } from "../../journal/state/tables.ts";

/** As adb names a thread: by its job and its number there. */
export const threadName = ({ job, number }: Pick<Thread, "job" | "number">): string => `job ${job}/${number}`;
