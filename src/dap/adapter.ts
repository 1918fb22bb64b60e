// The Debug Adapter Protocol's side: the order of requests, and the beginning and end of a session.
import { DebugSession, Event, Response } from "@vscode/debugadapter";
import type { DebugProtocol } from "@vscode/debugprotocol";
import { UserError } from "../../support/errors.ts";
import { KINDS, optional, required } from "./arguments.ts";
import { Breakpoints } from "./breakpoints.ts";
import { CAPABILITIES } from "./capabilities.ts";
import { Client, complaintOf } from "./client.ts";
import { DataBreakpoints } from "./data-breakpoints.ts";
import { DebugConsole } from "./debug-console.ts";
import { Debuggee, type Editor } from "./debuggee.ts";
import type { Opener } from "./host.ts";
import { inquiries } from "./inquiries.ts";
import { type LaunchArguments, launchArguments } from "./launch-arguments.ts";
import type { Button } from "./motions.ts";
import { Sources } from "./sources.ts";

type Body = object | void;
type Handler = (args: object) => Body | Promise<Body>;

/** A request that needs a stopped program waits this long for a motion to end, as most steps do at once. */
const PATIENCE_MILLISECONDS = 500;
/** Breakpoints are asked for after the launch, when they can be verified, unless the client waits to be asked. */
const LAUNCH_MILLISECONDS = 100;
const BUTTONS: readonly Button[] = ["continue", "reverseContinue", "next", "stepIn", "stepOut", "stepBack"];
/** The failures that call for a dialog. An editor shows the others in place. */
const SHOWN_TO_USER = /^(launch|attach|restart)$/;

class Adapter extends DebugSession {
  readonly #open: Opener;
  readonly #onClose: () => void;
  readonly #editor: Editor;
  readonly #console: DebugConsole;
  /** These are answered also while the program runs. */
  readonly #always: ReadonlyMap<string, Handler>;
  readonly #whenStopped = new Map<string, (debuggee: Debuggee, args: object) => Body | Promise<Body>>();
  #debuggee: Debuggee | undefined;
  #queue = Promise.resolve();
  #invitation: NodeJS.Timeout | undefined;
  #isInvited = false;
  #isConfigured = false;

  constructor(open: Opener, onClose: () => void) {
    super();
    this.#open = open;
    this.#onClose = onClose;
    const client = new Client((event, body) => this.sendEvent(new Event(event, body)));
    const [sources, data] = [new Sources(client), new DataBreakpoints()];
    this.#editor = { client, sources, data, breakpoints: new Breakpoints(client, sources, data) };
    this.#console = new DebugConsole(client);
    this.#always = new Map(Object.entries(this.#handlers()));
    for (const [command, inquiry] of Object.entries(inquiries(this.#editor, this.#console)))
      this.#whenStopped.set(command, inquiry);
    for (const button of BUTTONS)
      this.#whenStopped.set(button, (debuggee, args) => {
        const byInstruction = optional(args, "granularity", "a string") === "instruction";
        debuggee.move(button, optional(args, "threadId", "an integer"), byInstruction);
        return button === "continue" ? { allThreadsContinued: true } : undefined;
      });
    // The library would end the session over one message that is not JSON.
    this.removeAllListeners("error").on("error", ({ body }: { body: string }) =>
      /^(in|out)Stream/.test(body) ? this.shutdown() : client.say(`a message was ignored: ${body}\n`),
    );
  }

  override shutdown(): void {
    clearTimeout(this.#invitation);
    this.#debuggee?.pause();
    this.#queue = this.#queue.then(() => this.#close()).then(this.#onClose, this.#onClose);
  }

  /** Requests begin in the order of their arrival. None holds up the others for the length of a motion. */
  protected override dispatchRequest(request: DebugProtocol.Request): void {
    const deadline = performance.now() + PATIENCE_MILLISECONDS;
    const { command } = request;
    const args = KINDS["an object"](request.arguments) ? request.arguments : {};
    const answer = (body: Body): void => this.#respond(request, { body });
    const fail = (error: unknown): void => this.#fail(request, error);
    this.#queue = this.#queue
      .then(async () => {
        const [always, whenStopped] = [this.#always.get(command), this.#whenStopped.get(command)];
        if (always) return answer(await always(args));
        if (!whenStopped) throw new UserError(`tadb does not support the request ${command}`);
        const body = whenStopped(await this.#stopped(deadline), args);
        if (body instanceof Promise) body.then(answer, fail);
        else answer(body);
      })
      .catch(fail);
  }

  #handlers(): Record<string, Handler> {
    const { client, sources, breakpoints } = this.#editor;
    return {
      initialize: (args) => {
        client.traits = args;
        this.#invitation ??= setTimeout(() => this.#invite(), LAUNCH_MILLISECONDS);
        return CAPABILITIES;
      },
      launch: (args) => this.#launch(launchArguments("launch", args)),
      attach: (args) => this.#launch(launchArguments("attach", args)),
      restart: (args) => {
        const { launch } = this.#launched();
        const fresh = optional(args, "arguments", "an object");
        return this.#launch(
          fresh ? launchArguments(launch.request, { noDebug: launch.noDebug, ...fresh }) : launch,
        );
      },
      configurationDone: () => {
        this.#isConfigured = true;
        this.#debuggee?.start();
      },
      pause: () => this.#launched().pause(),
      terminate: async () => {
        await this.#close();
        setImmediate(() => client.event("terminated"));
      },
      disconnect: async () => {
        await this.#close();
        this.shutdown();
      },
      setBreakpoints: (args) => ({ breakpoints: breakpoints.setLines(args) }),
      setFunctionBreakpoints: (args) => ({ breakpoints: breakpoints.setFunctions(args) }),
      setInstructionBreakpoints: (args) => {
        const scope = this.#debuggee?.session.currentThread && this.#debuggee.stacks.viewed;
        return {
          breakpoints: breakpoints.setInstructions(args, scope?.state.jobs[scope.thread.job].program),
        };
      },
      setDataBreakpoints: (args) => ({ breakpoints: breakpoints.setData(args) }),
      setExceptionBreakpoints: () => undefined,
      threads: () => ({ threads: this.#debuggee?.stacks.threads() ?? [] }),
      source: (args) => {
        const source = optional(args, "source", "an object");
        const holder = source?.sourceReference ? source : args;
        return { content: sources.textOf(required(holder, "sourceReference", "an integer")) };
      },
      loadedSources: () => ({
        sources: breakpoints.programs.flatMap((each) =>
          each.lines.files.map((file) => sources.describe(each, file)),
        ),
      }),
    };
  }

  /** The old session stays if the new one cannot be opened, as after an edit that does not compile. */
  async #launch(launch: LaunchArguments): Promise<void> {
    const { client, sources, breakpoints, data } = this.#editor;
    clearTimeout(this.#invitation);
    const target = await this.#open(launch, {
      terminal: client.terminal,
      say: (text) => this.#console.say(text),
    });
    const { session, runOptions, folders } = target;
    try {
      session.unobtrusive = true;
      if (session.kind === "live") await session.run({ ...runOptions, count: 0 });
    } catch (error) {
      await session.close();
      throw error;
    }
    this.#debuggee?.withdrawStop();
    await this.#close();
    const debuggee = (this.#debuggee = new Debuggee(target, launch, this.#editor));
    sources.folders = folders;
    sources.forget();
    data.rearm();
    if (!launch.noDebug) breakpoints.follow(session);
    this.#invite();
    if (this.#isConfigured || launch.noDebug) debuggee.start();
  }

  #invite(): void {
    if (!this.#isInvited) this.#editor.client.event("initialized");
    this.#isInvited = true;
  }

  async #close(): Promise<void> {
    const debuggee = this.#debuggee;
    this.#debuggee = undefined;
    await debuggee?.close();
  }

  #launched(): Debuggee {
    if (this.#debuggee === undefined) throw new UserError("no program has been launched");
    return this.#debuggee;
  }

  async #stopped(deadline: number): Promise<Debuggee> {
    const debuggee = this.#launched();
    if (debuggee.work) {
      let timer: NodeJS.Timeout | undefined;
      const patience = new Promise(
        (resolve) => (timer = setTimeout(resolve, Math.max(0, deadline - performance.now()))),
      );
      await Promise.race([debuggee.work, patience]);
      clearTimeout(timer);
    }
    if (debuggee.work) throw new UserError("the program is running; pause it first");
    if (debuggee.isOver) throw new UserError("the program has ended");
    return debuggee;
  }

  #respond(request: DebugProtocol.Request, outcome: Partial<DebugProtocol.Response>): void {
    this.#editor.client.flush();
    this.sendResponse(Object.assign(new Response(request), outcome));
  }

  #fail(request: DebugProtocol.Request, error: unknown): void {
    const message = complaintOf(error);
    // A compiler's message goes on with the line and a caret.
    if (error instanceof UserError && error.message.includes("\n"))
      this.#editor.client.say(`${error.message}\n`);
    const body = { error: { id: 1, format: message, showUser: SHOWN_TO_USER.test(request.command) } };
    this.#respond(request, { success: false, message, body });
  }
}

/** Serves one editor, until it disconnects or its stream ends. */
export function serve(
  open: Opener,
  input: NodeJS.ReadableStream,
  output: NodeJS.WritableStream,
): Promise<void> {
  return new Promise((resolve) => {
    const adapter = new Adapter(open, resolve);
    input.on("end", () => adapter.shutdown());
    adapter.start(input, output);
  });
}
