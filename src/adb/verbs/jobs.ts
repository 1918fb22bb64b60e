import { PSW } from "../../../engine/isa/psw.ts";
import { CELL } from "../../../journal/state/registers.ts";
import { UserError } from "../../../support/errors.ts";
import { threadName } from "../../analysis/thread-name.ts";
import type { JobView, ThreadView } from "../../debugger/session.ts";
import type { Context } from "../context.ts";
import { coreLines } from "../cores.ts";
import { showRegisters } from "../register-display.ts";
import { threadViews } from "../registers.ts";
import { signalLine } from "../stops.ts";
import { type Command, verbGroup } from "../verb.ts";

function row(job: string, pid: string, mark: string, state: string): string {
  return `${job.padEnd(4)} ${pid.padEnd(6)} ${mark.padEnd(2)} ${state}`;
}

const star = (current: boolean): string => (current ? "*" : "");

function jobState(context: Context, { job, threads }: JobView): string {
  const psw = context.process().state.contexts[threads[0].thread.id].cells[CELL.psw];
  if (context.session.core) return "terminated, core dumped";
  return [
    job.ending ? "terminated" : "active",
    psw & PSW.SEQ ? "sequential" : "chained",
    `${context.session.isReleased(job.id) ? "release" : "terminate"} on quit`,
    `${psw & PSW.IEEE ? "ieee" : "native"} fpmode`,
    ...(context.session.inherits(job.id) ? ["inherit"] : []),
  ].join(", ");
}

function threadState(context: Context, { thread, pc, atBreakpoint, signal }: ThreadView): string {
  const place = `${atBreakpoint ? "at breakpoint" : "stopped at"} ${context.namesOf(thread).address(pc)}`;
  return `thread ${thread.number}: ${place}${signal ? `, signal = ${signal.number}` : ""}`;
}

function listJobs(context: Context, { address: wanted }: Command): void {
  const { session, out } = context;
  const all = session.jobs();
  if (all.length === 0) return;
  const jobs = all.filter(({ job }) => wanted === undefined || BigInt(job.id) === wanted);
  if (jobs.length === 0)
    throw new UserError(`no job ${wanted}; the jobs are ${all.map(({ job }) => job.id).join(", ")}`);
  out.line(row("job", "pid", "c", "state"));
  out.line(row("---", "---", "-", "-----"));
  for (const view of jobs) {
    const { job } = view;
    out.line(row(`${job.id}`, `${job.pid}`, star(job.id === session.currentJob), jobState(context, view)));
    for (const each of view.threads) {
      out.line(row("", "", star(each.thread.number === view.currentThread), threadState(context, each)));
    }
    out.line(
      row("", "", "", `file '?': ${session.core ? (context.files.current["?"].name ?? "-") : job.name}`),
    );
    const core = context.files.of(job.id)["/"].name;
    if (core !== undefined) out.line(row("", "", "", `file '/': ${core}`));
  }
}

function focus(context: Context, { address: job, count: thread }: Command): void {
  const { session } = context;
  if (job !== undefined || thread !== undefined) session.focus(Number(job ?? session.currentJob), thread);
  context.out.line(`${threadName(context.process().thread)}: current job/thread`);
}

function describeProcess(context: Context): void {
  const { session, out } = context;
  if (!session.currentThread) return out.line(`job ${session.currentJob}: no process`);
  const { state, thread } = context.process();
  const views = threadViews(context, thread.job);
  if (session.core) for (const line of coreLines(session.core)) out.line(line);
  else out.line(`job ${thread.job}: process ${state.jobs[thread.job].pid}`);
  for (const view of views) if (view.signal) out.line(signalLine(view.thread, view.signal));
  for (const view of views) showRegisters(context, view);
}

export const JOB_VERBS = verbGroup("Jobs and threads", [
  { name: "$j", usage: "[job]$j", help: "list the jobs and their threads", keepsDot: true, run: listJobs },
  {
    name: ":f",
    usage: "[job][,thread]:f",
    help: "choose the current job and thread",
    keepsDot: true,
    run: focus,
  },
  {
    name: "$?",
    usage: "$?",
    help: "show the pid, any signal, and all threads' registers",
    run: describeProcess,
  },
  {
    name: ":i",
    usage: ":i",
    help: "toggle whether the job's children are held at birth",
    run: ({ session, out }) => {
      session.inherit = !session.inherit;
      out.line(`job ${session.currentJob} inherit mode: ${session.inherit ? "SET" : "CLEAR"}`);
    },
  },
]);
