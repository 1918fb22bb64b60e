// Threads and their calls.
import { Handles } from "@vscode/debugadapter";
import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Thread } from "../../journal/state/tables.ts";
import { UserError } from "../../support/errors.ts";
import { threadName } from "../analysis/thread-name.ts";
import type { Session } from "../debugger/session.ts";
import { type Scope, scopeOf } from "../debugger/values/index.ts";
import { backtrace, type SourceFrame } from "../program/backtrace.ts";
import { programOfThread } from "../program/program.ts";
import { optional, required } from "./arguments.ts";
import type { Client } from "./client.ts";
import { referenceTo } from "./memory.ts";
import type { Sources } from "./sources.ts";

/** A runaway recursion is unwound this far beyond what was asked for. */
const FRAMES_AHEAD = 1000;
const FRAMES_NAMING_A_THREAD = 32;

/** Some clients take 0 for no thread. */
export const threadIdOf = ({ id }: Thread): number => id + 1;

export class Stacks {
  readonly #session: Session;
  readonly #client: Client;
  readonly #sources: Sources;
  #frames = new Handles<{ readonly thread: number; readonly frame: number }>(1);
  #lastFrameId = 0;
  /** So that a frame that is asked for twice has one id. */
  readonly #ids = new Map<string, number>();
  #known = new Set<number>();
  /** The thread whose variables the editor last asked for. Memory is that of its job. */
  #viewed: number | undefined;

  constructor(session: Session, client: Client, sources: Sources) {
    this.#session = session;
    this.#client = client;
    this.#sources = sources;
  }

  /** At each stop. Ids are not used again, so that a late request cannot get another frame. */
  renew(): void {
    this.#frames = new Handles(this.#lastFrameId + 1);
    this.#ids.clear();
    this.#viewed = undefined;
    const present = new Set(this.#threads.map(threadIdOf));
    for (const threadId of this.#known)
      if (!present.has(threadId)) this.#client.event("thread", { reason: "exited", threadId });
    for (const threadId of present)
      if (!this.#known.has(threadId)) this.#client.event("thread", { reason: "started", threadId });
    this.#known = present;
  }

  /** Each is named by the outermost of the program's own routines that it is in. */
  threads(): DebugProtocol.Thread[] {
    return this.#threads.map((thread) => {
      const frames = backtrace(this.#session.state!, thread, FRAMES_NAMING_A_THREAD);
      const routine = frames.findLast(({ isLibrary }) => !isLibrary)?.function;
      return { id: threadIdOf(thread), name: threadName(thread) + (routine ? ` ${routine}` : "") };
    });
  }

  threadWithId(threadId: number): Thread {
    const thread = this.#threads.find((each) => threadIdOf(each) === threadId);
    if (thread === undefined) throw new UserError(`no thread ${threadId}`);
    return thread;
  }

  trace(args: object): DebugProtocol.StackTraceResponse["body"] {
    const thread = this.threadWithId(required(args, "threadId", "an integer"));
    const first = optional(args, "startFrame", "a whole number") ?? 0;
    const end = first + (optional(args, "levels", "a whole number") || FRAMES_AHEAD);
    const frames = backtrace(this.#session.state!, thread, end + FRAMES_AHEAD);
    const stackFrames = frames.slice(first, end).map((frame, n) => this.#describe(thread, frame, first + n));
    return { stackFrames, totalFrames: frames.length };
  }

  has(frameId: number | undefined): boolean {
    return frameId !== undefined && this.#frames.get(frameId) !== undefined;
  }

  /** With no id, the session's own frame. */
  scopeOf(frameId: number | undefined): Scope {
    if (!frameId) return scopeOf(this.#session);
    const found = this.#frames.get(frameId);
    if (found === undefined) throw new UserError(`no frame ${frameId}`);
    return { state: this.#session.state!, thread: this.threadWithId(found.thread), frame: found.frame };
  }

  view({ thread }: Scope): void {
    this.#viewed = threadIdOf(thread);
  }

  get viewed(): Scope {
    const scope = scopeOf(this.#session);
    const thread = this.#threads.find((each) => threadIdOf(each) === this.#viewed);
    return thread ? { ...scope, thread, frame: 0 } : scope;
  }

  get #threads(): Thread[] {
    return this.#session.jobs().flatMap(({ threads }) => threads.map(({ thread }) => thread));
  }

  #idOf(thread: number, frame: number): number {
    const key = `${thread} ${frame}`;
    if (!this.#ids.has(key)) this.#ids.set(key, (this.#lastFrameId = this.#frames.create({ thread, frame })));
    return this.#ids.get(key)!;
  }

  #describe(thread: Thread, frame: SourceFrame, number: number): DebugProtocol.StackFrame {
    const { function: name, file, line, site, pc, isLibrary } = frame;
    const state = this.#session.state!;
    const id = this.#idOf(threadIdOf(thread), number);
    const common = { id, name: name ?? referenceTo(pc), instructionPointerReference: referenceTo(pc) };
    if (file === undefined || line === undefined)
      return { ...common, line: 0, column: 0, presentationHint: isLibrary ? "subtle" : "normal" };
    const source = this.#sources.describe(programOfThread(state, thread), file, site);
    return { ...common, source, line: this.#client.lineTo(line), column: this.#client.firstColumn };
  }
}
