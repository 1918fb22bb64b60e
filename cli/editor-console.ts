// adb in an editor's debug console. Standard input and output carry the protocol, so it must not touch them.
import { spawnSync } from "node:child_process";
import { fstatSync, statSync } from "node:fs";
import { Adb, PROMPT } from "../src/adb/adb.ts";
import type { Completion } from "../src/adb/completion.ts";
import type { CommandConsole } from "../src/dap/host.ts";
import type { Session } from "../src/debugger/session.ts";
import { hostErrorCode, UserError } from "../support/errors.ts";

/** Nothing else is answered while the shell runs. */
const SHELL_SECONDS = 10;

const COMMAND = /^\s*(?:[)!,?/=]|:(?!:)|$)/;
/** A verb after an address, one that may be a register instead, or a format at the end. */
const VERB =
  /[:?]|^\s*[$<>]|\$[a-zA-Z?]$|\)[a-z]{3}|>[a-z\d]+$|[/=]\d*(?:[bhwl][xtuqof]?|[fFcCsSYiapP])+$|[/?]=/;

/** Refuses a name such as /dev/stdout. */
export function outsideProtocol(name: string): string {
  let isStream: boolean;
  try {
    const { dev, ino } = statSync(name);
    isStream = [fstatSync(0), fstatSync(1)].some(
      (stream) => stream.dev === dev && stream.ino === ino && ino !== 0,
    );
  } catch {
    return name;
  }
  if (isStream) throw new UserError(`cannot use ${name}: it is the connection to the editor`);
  return name;
}

function shellOutput(command: string): string {
  if (command.trim() === "") throw new UserError("no terminal here: give the shell a command");
  const { stdout, stderr, error } = spawnSync(command, {
    shell: process.env.SHELL || true,
    stdio: ["ignore", "pipe", "pipe"],
    encoding: "utf8",
    timeout: 1000 * SHELL_SECONDS,
    killSignal: "SIGKILL",
  });
  const code = hostErrorCode(error);
  const why = code === "ETIMEDOUT" ? `was stopped after ${SHELL_SECONDS} seconds` : `failed: ${code}`;
  return `${stdout ?? ""}${stderr ?? ""}${error ? `the shell ${why}\n` : ""}`;
}

export class EditorConsole implements CommandConsole {
  readonly #adb: Adb;
  #say: (text: string) => void = () => {};
  /** Hands adb the line that it is waiting for. */
  #give: (line: string) => void = () => {};
  #onDone: (goesOn: boolean) => void = () => {};
  #isAsking = false;
  #isBusy = false;

  private constructor(session: Session) {
    const readLine = (prompt: string): Promise<string> => {
      this.#isBusy = false;
      this.#isAsking = prompt !== PROMPT;
      if (this.#isAsking) this.#say(`${prompt}\n`);
      this.#onDone(true);
      return new Promise((resolve) => (this.#give = resolve));
    };
    const write = (bytes: Uint8Array): boolean => (this.#say(Buffer.from(bytes).toString()), true);
    const shell = (command: string): void => this.#say(shellOutput(command));
    this.#adb = new Adb(
      session,
      { isTerminal: true, readLine, write, shell },
      { locateFile: outsideProtocol },
    );
  }

  /** adb's greeting is not shown. */
  static async open(session: Session, say: (text: string) => void): Promise<EditorConsole> {
    const console = new EditorConsole(session);
    await new Promise((resolve, reject) => {
      console.#onDone = resolve;
      console.#adb
        .run()
        .catch(reject)
        .finally(() => console.#onDone(false));
    });
    console.#say = say;
    return console;
  }

  claims(line: string): "surely" | "perhaps" | "no" {
    return this.#isAsking || COMMAND.test(line) ? "surely" : VERB.test(line.trim()) ? "perhaps" : "no";
  }

  run(line: string): Promise<boolean> {
    return new Promise((resolve) => {
      this.#isBusy = true;
      this.#onDone = resolve;
      this.#give(line.replaceAll("\n", ";"));
    });
  }

  interrupt(): void {
    if (this.#isBusy) this.#adb.interrupt();
  }

  complete(line: string): Completion {
    return this.#adb.complete(line);
  }
}
