import type { Machine } from "../../journal/state/machine.ts";
import { type Job, READ, type Thread } from "../../journal/state/tables.ts";
import { accessFault } from "../cpu/protection.ts";
import { OPEN } from "../host/host.ts";
import { threadIdOf } from "./thread-calls.ts";

/** The bits of a lock word that name its holder. */
export const TID_MASK = 0x3fffffff;

/** The living jobs that could end a thread's wait. */
export function awaitedJobs(machine: Machine, { job, wait }: Thread): Job[] {
  const living = [...machine.tables.jobs.values()].filter(({ ending }) => ending === null);
  const reason = wait?.reason;
  if (reason?.for === "child")
    return living.filter(({ parent, pid }) => parent === job && (reason.pid <= 0 || pid === reason.pid));
  if (reason === undefined || !("pipe" in reason)) return [];
  const mode = reason.for === "pipe-data" ? OPEN.writeOnly : OPEN.readOnly;
  return living.filter(({ descriptors }) =>
    descriptors.some((descriptor) => {
      const file = descriptor && machine.row("files", descriptor.file);
      return (
        file?.target.kind === "pipe" &&
        file.target.pipe === reason.pipe &&
        (file.flags & OPEN.accessMode) === mode
      );
    }),
  );
}

/** The thread that holds the lock, or is being joined, if the wait says and it is still there. */
export function holderOf(machine: Machine, thread: Thread): Thread | "gone" | undefined {
  const reason = thread.wait?.reason;
  const accessor = machine.accessor(thread.id);
  if (reason?.for !== "word" || accessFault(accessor.job, reason.holder, 4, READ) !== undefined)
    return undefined;
  const tid = Buffer.from(machine.memory.read(accessor, reason.holder, 4)).readUInt32BE() & TID_MASK;
  return tid === 0 ? undefined : (machine.tables.threads.get(threadIdOf(tid)) ?? "gone");
}
