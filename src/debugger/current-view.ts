import { FIRST_JOB } from "../../engine/kernel/exit.ts";
import type { Session, ThreadView } from "./session.ts";

export function viewOfCurrentThread(session: Session): ThreadView | undefined {
  const { currentThread: current } = session;
  const job = session.jobs().find((view) => view.job.id === (current?.job ?? FIRST_JOB));
  return job?.threads.find(({ thread }) => thread.id === current?.id);
}
