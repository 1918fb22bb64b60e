import { describeSignal } from "../../engine/kernel/signal-names.ts";
import type { Signal, Thread } from "../../journal/state/tables.ts";
import { threadName } from "../analysis/thread-name.ts";
import type { Stop, StopReason, ThreadView, WatchedValue, WatchReport } from "../debugger/session.ts";
import { sourceHit } from "../debugger/source-breakpoints.ts";
import { sourceFrames } from "../program/backtrace.ts";
import { programOfThread } from "../program/program.ts";
import { typedValues, WATCHED } from "./changes.ts";
import type { Context } from "./context.ts";
import { instructionAt } from "./formats/instructions.ts";
import { integerText, radixOf } from "./formats/integers.ts";
import { labelled } from "./formats/layout.ts";
import { commName, currentView } from "./registers.ts";
import { ProcessSpace } from "./spaces.ts";

export function signalLine(thread: Pick<Thread, "job" | "number">, signal: Signal): string {
  return `${threadName(thread)}: stopped by ${describeSignal(signal)}`;
}

function placeLine(context: Context, { thread, pc, atBreakpoint }: ThreadView): string {
  const names = context.namesOf(thread);
  const instruction = instructionAt(new ProcessSpace("?", context.session, thread), pc, names);
  const place = labelled(`${names.address(pc)}:`, instruction?.text ?? "(no memory there)");
  return `${threadName(thread)}: ${atBreakpoint ? "breakpoint" : "stopped at"} ${place}`;
}

function watchLine(context: Context, report: WatchReport): string {
  const { watchpoint, job, thread, isWrite, address, size, before, after } = report;
  const radix = radixOf(undefined, context.settings.outputRadix);
  const text = ({ value, locked }: WatchedValue): string =>
    integerText(value, size, radix) + (locked === undefined ? "" : ` (${Number(locked)})`);
  const target = WATCHED.get(watchpoint);
  const place =
    target?.name ??
    (watchpoint.kind === "comm" ? commName(watchpoint.index) : context.names.address(address));
  const values =
    (target && typedValues(context, target, report)) ??
    (isWrite ? `old value ${text(before)}, new value ${text(after)}` : `value ${text(after)}`);
  return `${threadName({ job, number: thread })}: watchpoint ${place} ${isWrite ? "written" : "read"}: ${values}`;
}

function deadlockLines(explanation: readonly string[]): string[] {
  return explanation.length === 0 ? [] : ["deadlock: no thread can run", ...explanation];
}

function edgeLine({ session }: Context, side: "start" | "end"): string {
  const gap = session.gapAt(side);
  return gap === undefined ? `at the ${side} of the recording` : `at a gap in the recording: ${gap}`;
}

function reasonLines(context: Context, reason: StopReason): readonly string[] {
  switch (reason.kind) {
    case "arrived":
    case "handled":
      return [];
    case "signal":
      return [signalLine({ job: reason.job, number: reason.thread }, reason.signal)];
    case "watch":
      return [watchLine(context, reason)];
    case "terminated":
      return [
        `job ${reason.job}: terminated`,
        ...(reason.signal ? [signalLine({ job: reason.job, number: reason.thread }, reason.signal)] : []),
        reason.successor === undefined
          ? "all processes terminated"
          : `job ${reason.successor}: new current process terminated`,
      ];
    case "waiting":
      return [`job ${reason.job}: waiting for ${reason.on.map((job) => `job ${job}`).join(", ")}`];
    case "deadlock":
      return deadlockLines(reason.explanation);
    case "interrupted":
      return ["interrupted"];
    case "start":
      return [edgeLine(context, "start")];
    case "end":
      return [edgeLine(context, "end"), ...deadlockLines(context.session.deadlock)];
  }
}

/** The line that a thread is on; inside libc, that of the user's call. */
function sourceLines(context: Context, thread: Thread): string[] {
  const { state } = context.process();
  const program = programOfThread(state, thread);
  let callee: string | undefined;
  for (const { function: name, file, line, site, isLibrary } of sourceFrames(state, thread)) {
    if (isLibrary || file === undefined || line === undefined) {
      callee = name;
      continue;
    }
    const text = program.sourceText(file, line, site)?.trim();
    const inside = callee === undefined ? "" : `in ${callee}, called from `;
    return [`${inside}${name ?? "?"} at ${file}:${line}${text ? `: ${text}` : ""}`];
  }
  return [];
}

/** Says why and where a motion ended, and moves dot there. A script sees the source line only if it asked by line. */
export function reportStop(
  context: Context,
  { reason, threads }: Stop,
  bySource: boolean = context.console.isTerminal,
): void {
  if (reason.kind === "handled") return;
  for (const line of reasonLines(context, reason)) context.out.line(line);
  for (const view of reason.kind === "terminated" ? [] : threads) {
    const hit = sourceHit(context.session, view);
    if (hit?.failure)
      context.out.line(`${threadName(view.thread)}: cannot evaluate ${hit.source.condition}: ${hit.failure}`);
    const source = bySource || hit ? sourceLines(context, view.thread) : [];
    for (const line of [placeLine(context, view), ...source]) context.out.line(line);
  }
  if (context.session.currentThread) context.dot = BigInt(currentView(context).pc);
}

export function timeLine({ session }: Context): string {
  return `time 0t${session.state?.time ?? 0} of 0t${session.recording?.endTime ?? session.endTime}`;
}

/** Says where a recording stands when it is opened. */
export function reportStanding(context: Context): void {
  context.out.line(timeLine(context));
  if (!context.session.currentThread) return;
  const view = currentView(context);
  if (view.signal) context.out.line(signalLine(view.thread, view.signal));
  for (const line of deadlockLines(context.session.deadlock)) context.out.line(line);
  reportStop(context, { reason: { kind: "arrived" }, threads: [view] });
}
