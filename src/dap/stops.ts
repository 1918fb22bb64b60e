// Why the session stands where it does, in the protocol's terms.
import type { DebugProtocol } from "@vscode/debugprotocol";
import { describeSignal, SIG } from "../../engine/kernel/signal-names.ts";
import type { Ending, Signal } from "../../journal/state/tables.ts";
import { KILLED } from "../../support/exit-status.ts";
import { explainDeadlock } from "../analysis/deadlock.ts";
import { threadName } from "../analysis/thread-name.ts";
import { viewOfCurrentThread } from "../debugger/current-view.ts";
import type { Session, StopReason, ThreadView } from "../debugger/session.ts";
import { sourceHit } from "../debugger/source-breakpoints.ts";
import type { Breakpoints } from "./breakpoints.ts";
import type { DataBreakpoints } from "./data-breakpoints.ts";

export interface Report extends Pick<
  DebugProtocol.StoppedEvent["body"],
  "reason" | "description" | "text" | "hitBreakpointIds"
> {
  readonly exception?: DebugProtocol.ExceptionInfoResponse["body"];
  /** For the debug console, since not every editor shows a description. */
  readonly remark?: string;
}

export const statusOf = ({ signal, status }: Ending): number => (signal ? KILLED + signal.number : status);

export function describeEnding({ signal, status }: Ending): string {
  return signal ? `killed by ${describeSignal(signal)}` : `exited with status ${status}`;
}

function exception(exceptionId: string, description: string, remark: string): Report {
  const details = { exceptionId, description, breakMode: "always" } as const;
  return {
    reason: "exception",
    description: remark.split("\n")[0],
    text: exceptionId,
    exception: details,
    remark,
  };
}

function signalReport({ thread }: ThreadView, signal: Signal): Report {
  const name = Object.entries(SIG).find(([, number]) => number === signal.number)?.[0] ?? signal.number;
  const description = describeSignal(signal);
  return exception(`SIG${name}`, description, `${threadName(thread)}: stopped by ${description}`);
}

export function deadlockReport(session: Session): Report | undefined {
  const { state, endTime } = session;
  const waits = state?.time === endTime ? explainDeadlock(state) : [];
  if (waits.length === 0) return undefined;
  return exception("deadlock", waits.join("\n"), ["deadlock: no thread can run", ...waits].join("\n  "));
}

const remarked = (reason: string, remark: string): Report => ({ reason, description: remark, remark });

/** For the last moment of a run. */
export function endReport(session: Session, ending: Ending | null): Report {
  const gap = session.gapAt("end");
  if (gap !== undefined) return remarked("end", `at a gap in the recording: ${gap}`);
  return remarked(
    ending ? "exit" : "end",
    ending ? `at the end of the run: ${describeEnding(ending)}` : "at the end of the recording",
  );
}

function breakpointReport(session: Session, view: ThreadView, breakpoints: Breakpoints): Report {
  const hits = breakpoints.at(session.state!.jobs[view.thread.job].program, view.pc);
  const { source, failure } = sourceHit(session, view) ?? {};
  const remark = failure && `cannot evaluate ${source?.condition}: ${failure}`;
  return {
    reason: hits[0]?.kind ?? "breakpoint",
    hitBreakpointIds: hits.map(({ id }) => id),
    description: remark,
    remark,
  };
}

/** Undefined if there is nothing to say but that it has moved. */
export function reportOf(
  session: Session,
  reason: StopReason,
  marks: { readonly breakpoints: Breakpoints; readonly data: DataBreakpoints },
): Report | undefined {
  const view = viewOfCurrentThread(session)!;
  switch (reason.kind) {
    case "signal":
      return signalReport(view, reason.signal);
    case "watch": {
      const { description, hitBreakpointIds } = marks.data.describe(session, reason);
      return { ...remarked("data breakpoint", description), hitBreakpointIds };
    }
    case "interrupted":
      return { reason: "pause" };
    case "start": {
      const gap = session.gapAt("start");
      return remarked("entry", gap ? `at a gap in the recording: ${gap}` : "at the start of the run");
    }
    case "terminated":
      return remarked("step", `job ${reason.job} has ended`);
    case "waiting":
      return remarked(
        "pause",
        `job ${reason.job} waits for ${reason.on.map((job) => `job ${job}`).join(", ")}`,
      );
    default:
      if (view.signal) return signalReport(view, view.signal);
      return (
        deadlockReport(session) ??
        (view.atBreakpoint ? breakpointReport(session, view, marks.breakpoints) : undefined)
      );
  }
}
