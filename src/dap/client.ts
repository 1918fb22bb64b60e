import { fileURLToPath, pathToFileURL } from "node:url";
import { StringDecoder } from "node:string_decoder";
import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Terminal } from "../../engine/host/terminal.ts";
import { messageOf, UserError } from "../../support/errors.ts";
import { printable } from "../../support/text.ts";

type Category = "stdout" | "stderr" | "console";

/** Output is gathered for this long, or to this size, since an editor is slow with an event for each line. */
const GATHER_MILLISECONDS = 30;
const MOST_GATHERED = 1 << 16;

/** One line, whatever went wrong. */
export function complaintOf(error: unknown): string {
  const [first] = messageOf(error).split("\n");
  return printable(error instanceof UserError ? first : `internal error: ${first}`);
}

/** The editor: how it counts lines and names files, and the events that it is sent. */
export class Client {
  traits: Partial<DebugProtocol.InitializeRequestArguments> = {};
  readonly #send: (event: string, body?: object) => void;
  readonly #decoders = { 1: new StringDecoder(), 2: new StringDecoder() };
  #gathered: { readonly category: Category; output: string } | undefined;
  #timer: NodeJS.Timeout | undefined;

  /** The guest's side. It has no input, and its output counts as a terminal, so that it comes a line at a time. */
  readonly terminal: Terminal = {
    take: () => new Uint8Array(),
    ready: () => Promise.resolve(),
    write: (stream, bytes) => {
      const text = this.#decoders[stream].write(Buffer.from(bytes)).replaceAll("\r\n", "\n");
      this.#output(stream === 1 ? "stdout" : "stderr", text);
      return true;
    },
    isTerminal: (stream) => stream !== 0,
  };

  constructor(send: (event: string, body?: object) => void) {
    this.#send = send;
  }

  get firstColumn(): number {
    return this.traits.columnsStartAt1 === false ? 0 : 1;
  }

  lineTo(line: number): number {
    return this.traits.linesStartAt1 === false ? line - 1 : line;
  }

  lineFrom(line: number): number {
    return this.traits.linesStartAt1 === false ? line + 1 : line;
  }

  pathTo(path: string): string {
    return this.traits.pathFormat === "uri" ? pathToFileURL(path).href : path;
  }

  pathFrom(path: string): string {
    return path.startsWith("file://") ? fileURLToPath(path) : path;
  }

  event(event: string, body?: object): void {
    this.flush();
    this.#send(event, body);
  }

  say(text: string): void {
    this.#output("console", text);
  }

  flush(): void {
    const gathered = this.#gathered;
    clearTimeout(this.#timer);
    this.#gathered = this.#timer = undefined;
    if (gathered) this.#send("output", gathered);
  }

  #output(category: Category, text: string): void {
    if (text === "") return;
    if (this.#gathered?.category !== category) this.flush();
    (this.#gathered ??= { category, output: "" }).output += printable(text);
    if (this.#gathered.output.length >= MOST_GATHERED) this.flush();
    else this.#timer ??= setTimeout(() => this.flush(), GATHER_MILLISECONDS);
  }
}
