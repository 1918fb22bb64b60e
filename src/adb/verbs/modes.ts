import { PSW } from "../../../engine/isa/psw.ts";
import { CELL } from "../../../journal/state/registers.ts";
import type { Thread } from "../../../journal/state/tables.ts";
import { toBigEndian } from "../../../support/bytes.ts";
import { framesOf } from "../../program/frames.ts";
import type { Context } from "../context.ts";
import { threadViews } from "../registers.ts";
import { readInteger } from "../spaces.ts";
import { verbGroup } from "../verb.ts";

const SEQUENTIAL = BigInt(PSW.SEQ | PSW.SQS);
const SAVED_PSW = 4;

function pswOf(context: Context, thread: Thread): number {
  return context.process().state.contexts[thread.id].cells[CELL.psw];
}

/** The current job's operating mode or, with no process, that of the next run. */
export function isSequential(context: Context): boolean {
  const { currentThread, sequential } = context.session;
  return currentThread ? (pswOf(context, currentThread) & PSW.SEQ) !== 0 : sequential;
}

/** The status words saved in the frames change too, or the next return would bring the old mode back. */
function setOperatingMode(context: Context, current: Thread, sequential: boolean): void {
  const { session } = context;
  const inMode = (psw: bigint): bigint => (sequential ? psw | SEQUENTIAL : psw & ~SEQUENTIAL);
  try {
    for (const { thread } of threadViews(context, current.job)) {
      session.focus(thread.job, thread.number);
      session.writeRegister("psw", inMode(BigInt(pswOf(context, thread) >>> 0)));
      const space = context.space("/");
      for (const { fp } of [...framesOf(context.process().state, thread)])
        space.write(fp + SAVED_PSW, toBigEndian(inMode(readInteger(space, fp + SAVED_PSW, 4)), 4));
    }
  } finally {
    session.focus(current.job, current.number);
  }
}

function toggleOperatingMode(context: Context): void {
  const { session, out } = context;
  const sequential = !isSequential(context);
  if (session.currentThread) setOperatingMode(context, session.currentThread, sequential);
  session.sequential = sequential;
  out.line(`job ${session.currentJob} operating mode: ${sequential ? "sequential" : "chained"}`);
}

export const MODE_VERBS = verbGroup("Modes of a job", [
  { name: "$o", usage: "$o", help: "toggle sequential and chained execution", run: toggleOperatingMode },
  {
    name: ":m",
    usage: ":m",
    help: "toggle fixed and dynamic scheduling",
    run: ({ session: { currentJob }, settings: { dynamicJobs }, out }) => {
      if (!dynamicJobs.delete(currentJob)) dynamicJobs.add(currentJob);
      out.line(`job ${currentJob} scheduling mode: ${dynamicJobs.has(currentJob) ? "dynamic" : "fixed"}`);
    },
  },
  {
    name: ":e",
    usage: ":e",
    help: "at quit, let the job run to its end instead of killing it",
    run: ({ session, out }) => {
      session.releaseOnQuit();
      out.line(`job ${session.currentJob} exit disposition: release on quit`);
    },
  },
]);
