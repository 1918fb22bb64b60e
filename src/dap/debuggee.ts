// One run or recording under an editor: it moves, and says where it has stopped or that it is over.
import { FIRST_JOB } from "../../engine/kernel/exit.ts";
import type { Ending } from "../../journal/state/tables.ts";
import { DEADLOCK } from "../../support/exit-status.ts";
import { viewOfCurrentThread } from "../debugger/current-view.ts";
import type { Session, Stop, StopReason } from "../debugger/session.ts";
import type { Breakpoints } from "./breakpoints.ts";
import { type Client, complaintOf } from "./client.ts";
import type { DataBreakpoints } from "./data-breakpoints.ts";
import type { CommandConsole, Target } from "./host.ts";
import type { LaunchArguments } from "./launch-arguments.ts";
import { type Button, directionOf, enter, perform } from "./motions.ts";
import { RecordedOutput } from "./recorded-output.ts";
import type { Sources } from "./sources.ts";
import { Stacks, threadIdOf } from "./stacks.ts";
import { deadlockReport, describeEnding, endReport } from "./stops.ts";
import { type Report, reportOf, statusOf } from "./stops.ts";
import { Variables } from "./variables.ts";

/** What outlasts a restart. */
export interface Editor {
  readonly client: Client;
  readonly sources: Sources;
  readonly breakpoints: Breakpoints;
  readonly data: DataBreakpoints;
}

/** A motion is made of several, and an interruption that falls between two of them is lost. */
const INSIST_MILLISECONDS = 20;

export class Debuggee {
  readonly session: Session;
  readonly console: CommandConsole;
  readonly launch: LaunchArguments;
  readonly stacks: Stacks;
  readonly variables: Variables;
  /** The last stop that the editor was told of. */
  report: Report | undefined;
  /** Set while the session is in use and cannot be asked anything. It never rejects. */
  work: Promise<void> | undefined;
  isOver = false;
  readonly #editor: Editor;
  readonly #output: RecordedOutput;
  #isStarted = false;
  #stoppedThreadId: number | undefined;
  #insisting: NodeJS.Timeout | undefined;
  /** The editor has been told of the last moment, so going on from here ends the debugging. */
  #isAtLastMoment = false;

  constructor({ session, console }: Target, launch: LaunchArguments, editor: Editor) {
    this.session = session;
    this.console = console;
    this.launch = launch;
    this.#editor = editor;
    this.stacks = new Stacks(session, editor.client, editor.sources);
    this.variables = new Variables(session);
    this.#output = new RecordedOutput(session, editor.client.terminal);
  }

  /** Once the editor has set its breakpoints. */
  start(): void {
    if (this.#isStarted) return;
    this.#isStarted = true;
    const { session, launch } = this;
    if (launch.noDebug) return this.occupy(() => this.#runFree());
    this.occupy(async () => {
      if (launch.stopOnEntry) return this.#conclude(await enter(session), { isEntry: true });
      if (launch.request === "attach") return this.#showOutcome();
      await session.goTo(session.startTime);
      return this.#press("continue", false);
    });
  }

  /** `threadId` is the thread to step. */
  move(button: Button, threadId: number | undefined, byInstruction: boolean): void {
    const isStep = button !== "continue" && button !== "reverseContinue";
    const thread = isStep && threadId !== undefined ? this.stacks.threadWithId(threadId) : undefined;
    if (thread) this.session.focus(thread.job, thread.number);
    this.#isStarted = true;
    this.occupy(() => this.#press(button, byInstruction));
  }

  /** It begins once the request that asked for it has been answered. If it fails, the editor sees a stop. */
  occupy(action: () => Promise<void>): void {
    this.work = new Promise(setImmediate)
      .then(action)
      .catch((error: unknown) => this.#recover(error))
      .finally(() => {
        clearInterval(this.#insisting);
        this.work = this.#insisting = undefined;
      });
  }

  pause(): void {
    if (this.work === undefined || this.#insisting) return;
    const interrupt = (): void => {
      this.console.interrupt();
      this.session.interrupt();
    };
    this.#insisting = setInterval(interrupt, INSIST_MILLISECONDS);
    interrupt();
  }

  /**
   * For a move that the editor did not ask for by a step. nvim-dap resumes a thread that stops while it takes
   * another for stopped.
   */
  withdrawStop(): void {
    const threadId = this.#stoppedThreadId;
    if (threadId !== undefined)
      this.#editor.client.event("continued", { threadId, allThreadsContinued: true });
  }

  /** After a command of the console, which has said for itself what happened. */
  async refresh(): Promise<void> {
    const { session } = this;
    if (session.currentThread === undefined) return this.#showLastMoment(this.#ending, true);
    const report = reportOf(session, { kind: "arrived" }, this.#editor);
    await this.#tell({ ...(report ?? { reason: this.#insisting ? "pause" : "step" }), remark: undefined });
  }

  /** Tells the editor that the debugging is over. */
  finish(status?: number): void {
    if (this.isOver) return;
    this.isOver = true;
    if (status !== undefined) this.#editor.client.event("exited", { exitCode: status });
    this.#editor.client.event("terminated");
  }

  async close(): Promise<void> {
    this.isOver = true;
    this.pause();
    await this.work;
    await this.session.close();
  }

  get #ending(): Ending | null {
    return this.session.state!.jobs[FIRST_JOB].ending;
  }

  async #press(button: Button, byInstruction: boolean): Promise<void> {
    const { session, launch } = this;
    const direction = directionOf(button);
    const lastTold = this.#isAtLastMoment && direction === "forward" ? session.state!.time : -Infinity;
    const isRun = button === "continue" || button === "reverseContinue";
    const isUnwanted = (reason: StopReason): boolean =>
      reason.kind === "watch"
        ? !this.#editor.data.wants(session, reason, direction)
        : reason.kind === "terminated" && reason.successor !== undefined;
    for (;;) {
      const stop = await perform(session, { button, byInstruction, backDepth: launch.stepBack });
      const goesOn = isUnwanted(stop.reason) && isRun;
      if (goesOn && !this.#insisting) continue;
      const isLeaving = session.endTime <= lastTold + 1;
      const mayEnd = isLeaving || (button === "continue" && session.kind === "live" && !launch.stopOnExit);
      return this.#conclude(goesOn ? { ...stop, reason: { kind: "interrupted" } } : stop, { mayEnd });
    }
  }

  async #conclude({ reason }: Stop, { mayEnd = false, isEntry = false }): Promise<void> {
    const { session } = this;
    const isAtEnd =
      session.currentThread === undefined || (reason.kind === "end" && !deadlockReport(session));
    if (!isAtEnd) {
      const report = reportOf(session, reason, this.#editor) ?? { reason: "step" };
      return this.#tell(isEntry && reason.kind === "arrived" ? { ...report, reason: "entry" } : report);
    }
    const ending = this.#ending;
    if (!mayEnd) return this.#showLastMoment(ending);
    await this.#output.catchUp();
    this.finish(ending ? statusOf(ending) : undefined);
  }

  /** A run that has ended has no thread left to show, so this stands just before that. */
  async #showLastMoment(ending: Ending | null, isQuiet: boolean = false): Promise<void> {
    const { session } = this;
    await this.#output.catchUp();
    if (session.currentThread === undefined) await session.stepMachine("backward");
    const report = endReport(session, ending);
    await this.#tell(isQuiet ? { ...report, remark: undefined } : report);
  }

  /** Where a recording has opened: at its crash, its deadlock or its end. */
  async #showOutcome(): Promise<void> {
    const { session } = this;
    const report = viewOfCurrentThread(session) && reportOf(session, { kind: "arrived" }, this.#editor);
    if (report?.exception) return this.#tell(report);
    await session.goTo(session.endTime);
    return this.#showLastMoment(this.#ending);
  }

  async #runFree(): Promise<void> {
    const { session } = this;
    const { client } = this.#editor;
    const isLast = ({ reason: { kind } }: Stop): boolean =>
      kind === "end" || kind === "deadlock" || session.currentThread === undefined;
    if (session.kind === "recording") await session.goTo(session.endTime);
    else while (!this.isOver && !isLast(await session.continue("forward", "job")));
    if (this.isOver) return;
    await this.#output.catchUp();
    const [ending, deadlock] = [this.#ending, deadlockReport(session)];
    if (deadlock) client.say(`${deadlock.remark}\n`);
    else if (ending?.signal) client.say(`${describeEnding(ending)}\n`);
    this.finish(deadlock ? DEADLOCK : ending ? statusOf(ending) : undefined);
  }

  async #recover(error: unknown): Promise<void> {
    const description = complaintOf(error);
    this.#editor.client.say(`${description}\n`);
    if (this.launch.noDebug || this.session.currentThread === undefined) return this.finish();
    await this.#tell({ reason: "pause", description }).catch(() => this.finish());
  }

  async #tell(report: Report): Promise<void> {
    const { session } = this;
    const { client, sources, breakpoints } = this.#editor;
    await this.#output.catchUp();
    const unflushed = await this.#output.unflushed();
    if (this.isOver) return;
    if (unflushed) client.say(`printed, but never flushed:\n${unflushed.trimEnd()}\n`);
    const { reason, description, text, hitBreakpointIds, remark } = report;
    const isFatal = reason === "exception" && session.state!.time >= session.endTime;
    this.#isAtLastMoment = isFatal || reason === "exit" || reason === "end";
    this.report = report;
    sources.forget();
    breakpoints.follow(session);
    this.variables.renew();
    this.stacks.renew();
    if (remark) client.say(`${remark}\n`);
    const threadId = (this.#stoppedThreadId = threadIdOf(session.currentThread!));
    client.event("stopped", {
      reason,
      description,
      text,
      hitBreakpointIds,
      threadId,
      allThreadsStopped: true,
    });
  }
}
