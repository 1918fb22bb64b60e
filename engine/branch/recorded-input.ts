import type { Entry } from "../../journal/events.ts";
import type { EntryCursor } from "../../journal/search/entry-cursor.ts";
import type { Terminal } from "../host/terminal.ts";

/** Bytes at hand, or what a timeline read. */
export type InputSource = Uint8Array | EntryCursor;

const NOTHING = new Uint8Array();

const inputOf = ({ event }: Entry): Uint8Array =>
  event.kind === "stimulus" && event.stimulus.action === "input" ? event.stimulus.bytes : NOTHING;

/** A terminal that first gives the standard input that other timelines have read already. */
export class RecordedInput implements Terminal {
  readonly #sources: InputSource[];
  readonly #terminal: Terminal;

  constructor(sources: readonly InputSource[], terminal: Terminal) {
    this.#sources = sources.map((source) => (source instanceof Uint8Array ? source : source.copy()));
    this.#terminal = terminal;
  }

  /** For a branch of this timeline: `first`, and then all that is left here. */
  after(first: EntryCursor): RecordedInput {
    return new RecordedInput([first, ...this.#sources], this.#terminal);
  }

  take(limit: number): Uint8Array | undefined {
    const bytes = this.#next();
    if (bytes === undefined) return this.#terminal.take(limit);
    this.#sources[0] = bytes.subarray(limit);
    return bytes.subarray(0, limit);
  }

  ready(): Promise<void> {
    return this.#next() === undefined ? this.#terminal.ready() : Promise.resolve();
  }

  write(stream: 1 | 2, bytes: Uint8Array): boolean {
    return this.#terminal.write(stream, bytes);
  }

  isTerminal(stream: 0 | 1 | 2): boolean {
    return this.#terminal.isTerminal(stream);
  }

  /** Brings the next bytes to the front of the sources. */
  #next(): Uint8Array | undefined {
    for (const sources = this.#sources; sources.length > 0;) {
      const [source] = sources;
      if (source instanceof Uint8Array) {
        if (source.length > 0) return source;
        sources.shift();
        continue;
      }
      const entry = source.find(["stimulus"], (candidate) => inputOf(candidate).length > 0);
      if (entry === undefined) sources.shift();
      else {
        source.pass();
        sources.unshift(inputOf(entry));
      }
    }
    return undefined;
  }
}
