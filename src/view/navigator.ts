import type { Direction, Session, Stop } from "../debugger/session.ts";
import { type Scope, scopeOf } from "../debugger/values/index.ts";
import { frameNumbered } from "../program/backtrace.ts";
import type { Motion, Position, Step } from "./protocol.ts";

export type Journal = Awaited<ReturnType<Session["recorded"]>>;

/** It stays true after the session has moved on. There is no scope once every job has ended. */
export interface Stand {
  readonly scope: Scope | undefined;
  readonly journal: Journal;
}

const MOVES: Readonly<Record<Motion, (session: Session, direction: Direction) => Promise<Stop>>> = {
  line: (session, direction) => session.stepLine(direction, "into"),
  over: (session, direction) => session.stepLine(direction, "over"),
  out: (session, direction) => session.stepOut(direction),
  instruction: (session, direction) => session.stepThread(direction),
  machine: (session, direction) => session.stepMachine(direction),
};

/** Lends the one session to each question in turn. No answer depends on where the last one left it. */
export class Navigator {
  readonly #session: Session;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(session: Session) {
    this.#session = session;
  }

  at<Result>(
    position: Position,
    look: (stand: Stand) => Result | Promise<Result>,
    signal?: AbortSignal,
  ): Promise<Result> {
    const turn = this.#queue.then(async () => {
      signal?.throwIfAborted();
      return look(await this.#goTo(position));
    });
    this.#queue = turn.catch(() => undefined);
    return turn;
  }

  /** Where the session stands; but after `main` has returned, the program's last line says more. */
  opening(): Promise<Position> {
    const session = this.#session;
    const here = (): Position => ({ time: session.state!.time, thread: session.currentThread?.id });
    const outcome = here();
    const goBack = async ({ scope }: Stand): Promise<Position> => {
      if (!scope || scope.state.jobs[scope.thread.job].ending?.signal) return outcome;
      if (!frameNumbered(scope.state, scope.thread, scope.frame).isLibrary) return outcome;
      return (await session.stepLine("backward", "into")).reason.kind === "arrived" ? here() : outcome;
    };
    return this.at(outcome, goBack).catch(() => outcome);
  }

  step(from: Position, motion: Motion, direction: Direction, signal: AbortSignal): Promise<Step> {
    const session = this.#session;
    const interrupt = (): void => session.interrupt();
    const move = async (): Promise<Step> => {
      signal.addEventListener("abort", interrupt);
      try {
        const note = this.#noteOn(await MOVES[motion](session, direction));
        return { position: { time: session.state!.time, thread: session.currentThread?.id }, note };
      } finally {
        signal.removeEventListener("abort", interrupt);
      }
    };
    return this.at(from, move, signal);
  }

  #noteOn({ reason }: Stop): string | undefined {
    if (reason.kind === "terminated") return `job ${reason.job} has ended`;
    if (reason.kind !== "start" && reason.kind !== "end") return undefined;
    return (
      this.#session.gapAt(reason.kind)?.replace(/;.*/, "") ?? `this is the ${reason.kind} of the recording`
    );
  }

  async #goTo({ time, thread: id, frame }: Position): Promise<Stand> {
    const session = this.#session;
    await session.goTo(time);
    const wanted = session
      .jobs()
      .flatMap(({ threads }) => threads)
      .find(({ thread }) => thread.id === id)?.thread;
    if (wanted) session.focus(wanted.job, wanted.number);
    if (wanted && frame !== undefined) session.frame = frame;
    return { scope: session.currentThread && scopeOf(session), journal: await session.recorded() };
  }
}
