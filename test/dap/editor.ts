// An editor for tests: the protocol's own test client, on the built `tadb dap`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { onTestFinished } from "vitest";
import { TADB, workspace } from "../support/tadb.ts";

export class Editor extends DebugClient {
  readonly events = [];
  readonly child;
  readonly path;
  /** The body of the last `stopped` event. */
  stop;

  constructor({ folder, path }) {
    super(process.execPath, TADB, "tadb");
    this.path = path;
    this.defaultTimeout = 60_000;
    // The client's own `start` cannot give the adapter an argument.
    this.child = spawn(process.execPath, [TADB, "dap"], { cwd: folder, stdio: ["pipe", "pipe", "inherit"] });
    this.connect(this.child.stdout, this.child.stdin);
    for (const name of ["output", "stopped", "continued", "exited", "terminated", "breakpoint", "thread"])
      this.on(name, (event) => this.events.push(event));
    const exit = once(this.child, "exit");
    onTestFinished(async () => {
      this.child.stdin.end();
      await exit;
    });
  }

  async ask(command, args = {}) {
    return (await this.send(command, args)).body;
  }

  /** The message of a request that must fail. */
  refusal(command, args = {}) {
    return this.send(command, args).then(
      () => Promise.reject(new Error(`${command} succeeded`)),
      (error) => error.message,
    );
  }

  /** Does something, and gives the reason of the next stop, or "terminated". */
  async until(action) {
    const next = new Promise((resolve) => {
      const listener = ({ event, body }) => {
        this.off("stopped", listener).off("terminated", listener);
        if (event === "stopped") this.stop = body;
        resolve(event === "stopped" ? body.reason : event);
      };
      this.on("stopped", listener).on("terminated", listener);
    });
    await action();
    return next;
  }

  /** The usual opening: breakpoints are set between `initialized` and `configurationDone`. */
  async open(args, configure = async () => {}, request = "launch") {
    const initialized = this.waitForEvent("initialized");
    await this.initializeRequest();
    return this.until(async () => {
      await Promise.all([this.send(request, args), initialized]);
      await configure();
      await this.configurationDoneRequest();
    });
  }

  press(command, args = {}) {
    return this.until(() => this.send(command, { threadId: this.stop.threadId, ...args }));
  }

  /** Presses, and says why and where it stopped. */
  async go(command, args = {}) {
    const reason = await this.press(command, args);
    return reason === "terminated" ? reason : `${reason} ${await this.place()}`;
  }

  async breakAt(file, ...places) {
    const breakpoints = places.map((place) => (typeof place === "number" ? { line: place } : place));
    return (await this.ask("setBreakpoints", { source: { path: this.path(file) }, breakpoints })).breakpoints;
  }

  async frames(threadId = this.stop.threadId) {
    return (await this.ask("stackTrace", { threadId })).stackFrames;
  }

  /** The innermost that has a source, which is the one that an editor shows. */
  async frame(threadId) {
    const frames = await this.frames(threadId);
    return frames.find(({ source }) => source) ?? frames[0];
  }

  async place() {
    const { name, line } = await this.frame();
    return `${name}:${line}`;
  }

  async evaluation(expression, context = "watch") {
    return this.ask("evaluate", { expression, context, frameId: (await this.frame()).id });
  }

  async value(expression, context) {
    return (await this.evaluation(expression, context)).result;
  }

  async scope(name, threadId) {
    const { scopes } = await this.ask("scopes", { frameId: (await this.frame(threadId)).id });
    return scopes.find((scope) => scope.name === name);
  }

  /** By name. */
  async children({ variablesReference }, more = {}) {
    const { variables } = await this.ask("variables", { variablesReference, ...more });
    return Object.fromEntries(variables.map((variable) => [variable.name, variable]));
  }

  bodies(name) {
    return this.events.filter(({ event }) => event === name).map(({ body }) => body);
  }

  printed(category) {
    return this.bodies("output")
      .map((body) => (body.category === category ? body.output : ""))
      .join("");
  }
}

export function editorOn(files) {
  const space = workspace(files);
  return { ...space, editor: new Editor(space) };
}

export const SUM = `#include <stdio.h>
struct point { int x, y; } origin = {3, 4}, *where = &origin;
int total, big[1000000];
int square(int n)
{
    int result = n * n;
    return result;
}

int main(void)
{
    big[654321] = 7;
    for (int i = 1; i <= 5; i++) {
        total += square(i);
    }
    printf("total %d\\n", total);
    return 3;
}
`;
