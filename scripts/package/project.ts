import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { text } from "node:stream/consumers";

const TIMEOUT_MILLISECONDS = 240_000;
const TADB = "node_modules/.bin/tadb";

interface Expectation {
  readonly input?: string;
  readonly status?: number;
}

/** A folder in which commands are run. */
export class Project {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  /** Gives standard output, and throws if the status is not the one expected. */
  async run(
    command: string,
    words: readonly string[],
    { input = "", status = 0 }: Expectation = {},
  ): Promise<string> {
    const child = this.#start(command, words);
    // A command need not read its input.
    child.stdin.on("error", () => undefined).end(input);
    const [output, errors, [code]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, "close"),
    ]);
    if (code !== status)
      throw new Error(`${command} ${words.join(" ")} exits with ${code}\n${output}${errors}`);
    return output;
  }

  /** Runs the tadb that is installed here. */
  tadb(line: string, expectation?: Expectation): Promise<string> {
    return this.run(this.path(TADB), line.split(" "), expectation);
  }

  /** Starts a tadb that runs until it is told to stop, and stops it after `use`. */
  async beside(line: string, use: (child: ChildProcessWithoutNullStreams) => Promise<void>): Promise<void> {
    const child = this.#start(this.path(TADB), line.split(" "));
    const ended = Promise.all([text(child.stderr), once(child, "close")]);
    const endedEarly = ended.then(([errors]) =>
      Promise.reject(new Error(`tadb ${line} has ended\n${errors}`)),
    );
    try {
      await Promise.race([use(child), endedEarly]);
    } finally {
      child.kill();
      await ended;
    }
  }

  #start(command: string, words: readonly string[]): ChildProcessWithoutNullStreams {
    return spawn(command, words, { cwd: this.folder, timeout: TIMEOUT_MILLISECONDS });
  }
}
