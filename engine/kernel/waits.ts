import type { Machine } from "../../journal/state/machine.ts";
import type { Job, Thread, WaitReason } from "../../journal/state/tables.ts";
import { OPEN } from "../host/host.ts";
import { callName } from "./system-calls.ts";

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

const WHAT: Readonly<Record<WaitReason["for"], readonly [awaited: string, holders: string]>> = {
  child: ["a child to end", "children"],
  "pipe-data": ["data in a pipe", "write end held by"],
  "pipe-space": ["room in a pipe", "read end held by"],
  input: ["input", ""],
  signal: ["a signal", ""],
  time: ["time to pass", ""],
};

/** A line for each blocked thread, such as "job 0/0 waits in read for data in a pipe (write end held by: job 1)". */
export function explainWaits(machine: Machine): string[] {
  return [...machine.tables.threads.values()].flatMap((thread) => {
    if (thread.wait === null) return [];
    const [awaited, holders] = WHAT[thread.wait.reason.for];
    const jobs = awaitedJobs(machine, thread).map(({ id }) => `job ${id}`);
    const detail = jobs.length === 0 ? "" : ` (${holders}: ${jobs.join(", ")})`;
    return [
      `job ${thread.job}/${thread.number} waits in ${callName(thread.wait.call)} for ${awaited}${detail}`,
    ];
  });
}
