import { setImmediate as nextTurn } from "node:timers/promises";
import type { Translation } from "../../engine/dumps/page-tables.ts";
import type { FloatMode } from "../../engine/formats/soff.ts";
import type { MachineState } from "../../journal/state/machine-state.ts";
import type { Thread } from "../../journal/state/tables.ts";
import { UserError } from "../../support/errors.ts";
import type { Session } from "../debugger/session.ts";
import { BreakpointLoops } from "./breakpoint-loops.ts";
import type { Script } from "./command-files.ts";
import type { AdbConsole } from "./console.ts";
import { type Scope, toAddress } from "./expression.ts";
import type { NamedBytes } from "./file-map.ts";
import type { DisplayHistory } from "./formats/display.ts";
import { type FileAccess, Files } from "./job-files.ts";
import { KernelSpace } from "./kernel-space.ts";
import { Names } from "./names.ts";
import { remedyFor } from "./remedies.ts";
import { Output } from "./output.ts";
import { type Program, Programs } from "./programs.ts";
import { FileSpace, ProcessSpace, readInteger, type Space, type SpaceName } from "./spaces.ts";
import { Trail } from "./trail.ts";
import { Variables } from "./variables.ts";
import type { VerbTable } from "./verb.ts";

export interface AdbOptions {
  /** Where command files are looked for after the working directory. */
  readonly includeDirectory?: string;
  /** Commands to obey before the first prompt, if the file exists. */
  readonly startupFile?: string;
  /** Where the file is that a command names. By default the name is the path. */
  readonly locateFile?: (name: string) => string;
  /** The first job's `/` file. */
  readonly core?: NamedBytes;
  readonly files?: FileAccess;
  /** `-k`: the core is an image of the whole machine. */
  readonly kernel?: boolean;
  readonly showStacks?: boolean;
}

export interface Settings {
  /** 0 until one is chosen. */
  outputRadix: number;
  staticSymbols: boolean;
  /** An address is symbolic only if its offset from the symbol is less than this. */
  symbolLimit: number;
  /** How floats are read. Undefined is as the executable says; "either" follows the running program. */
  floatMode: FloatMode | undefined;
  /** The jobs that `:m` has given dynamic scheduling. */
  readonly dynamicJobs: Set<number>;
}

/** Unwinds a command that was interrupted or overtaken by quitting. There is nothing to report. */
export class Abandoned extends Error {}

const BREATH_MILLISECONDS = 20;

/** What adb remembers between commands, and what every verb works with. */
export class Context implements Scope {
  readonly session: Session;
  readonly out: Output;
  readonly verbs: VerbTable;
  readonly options: AdbOptions;
  readonly programs = new Programs();
  readonly files: Files;
  readonly console: AdbConsole;
  readonly variables = new Variables(this);
  readonly settings: Settings = {
    outputRadix: 0,
    staticSymbols: false,
    symbolLimit: 0x8000,
    floatMode: undefined,
    dynamicJobs: new Set(),
  };
  readonly breakpointLoops = new BreakpointLoops();
  readonly trail = new Trail();
  readonly displays: DisplayHistory = {};
  /** What `$k` has chosen. */
  kernelMapping: Partial<Translation> = {};
  /** The open command files, innermost last. */
  readonly scripts: Script[] = [];
  inputRadix = 16;
  dot = 0n;
  increment = 0;
  lastAddress = 0n;
  interrupted = false;
  readonly #isTerminal: boolean;
  #quitting = false;
  #motions = 0;
  #lastBreath = 0;

  constructor(session: Session, console: AdbConsole, verbs: VerbTable, options: AdbOptions) {
    this.session = session;
    this.out = new Output(console);
    this.#isTerminal = console.isTerminal;
    this.verbs = verbs;
    this.options = options;
    this.console = console;
    this.files = new Files(session, this.programs, options.core, options.files);
  }

  get finished(): boolean {
    return this.#quitting || this.out.closed;
  }

  get dotAddress(): number {
    return toAddress(this.dot);
  }

  /** What the current job runs. */
  get program(): Program {
    return this.files.current.program;
  }

  get names(): Names {
    return new Names(this.program.symbols, this.settings);
  }

  /** The names for the place where a thread of any job stands. Static routines count. */
  namesOf(thread: Thread): Names {
    const isCurrent = thread.job === this.session.currentJob;
    const { symbols } = isCurrent ? this.program : this.programs.ofJob(this.process().state, thread.job);
    return new Names(symbols, this.settings, "place");
  }

  /** The present moment and the current thread. */
  process(): { state: MachineState; thread: Thread } {
    const { state, currentThread: thread } = this.session;
    if (!state || !thread) throw new UserError("no process");
    return { state, thread };
  }

  /** What `?` or `/` reads: the process if there is one, else a file. */
  space(name: SpaceName): Space {
    if (this.options.kernel && this.files.servingFor(name) === "/")
      return new KernelSpace(name, this.files, this.kernelMapping);
    const thread = this.session.core ? undefined : this.session.currentThread;
    return thread ? new ProcessSpace(name, this.session, thread) : new FileSpace(name, this);
  }

  symbol(name: string): number | undefined {
    const symbol = this.names.find(name);
    if (symbol !== undefined || !this.#isTerminal) return symbol?.value;
    // A script gets the guide's bare error; a person also gets the remedy.
    const everything = new Names(this.program.symbols, { ...this.settings, staticSymbols: true });
    const isStatic = everything.find(name) !== undefined;
    // What comes before a `$` is looked up next.
    if (!isStatic && name.includes("$")) return undefined;
    throw new UserError(`symbol not found: ${remedyFor(name, isStatic)}`);
  }

  variable(name: string): bigint {
    return this.variables.get(name);
  }

  word(space: SpaceName, address: number): bigint {
    return readInteger(this.space(space), address, 4);
  }

  /** Every name of a file to read commands or input from, or to write, goes through here. */
  pathOf(name: string): string {
    if (name.includes("\0")) throw new UserError("a file's name cannot hold a NUL");
    return this.options.locateFile?.(name) ?? name;
  }

  /** The reply to a question: the next line of the command file, or of the terminal. */
  async ask(prompt: string): Promise<string> {
    const reply = this.scripts.at(-1)?.nextLine() ?? (await this.console.readLine(prompt));
    if (reply === undefined) throw new Abandoned();
    return reply;
  }

  /** Runs a motion of the session so that `interrupt` reaches it. */
  async move<Result>(motion: () => Promise<Result>): Promise<Result> {
    if (this.#motions++ === 0) this.breakpointLoops.reset();
    try {
      const result = await motion();
      // Only the outermost motion of a loop says where it stopped.
      if (this.#motions > 1 && this.breakpointLoops.isCut) throw new Abandoned();
      return result;
    } finally {
      this.#motions--;
    }
  }

  /** For `)undo`. What a breakpoint's commands do is part of the motion that ran them. */
  noteStanding(): void {
    if (this.#motions === 0) this.trail.note(this.session);
  }

  interrupt(): void {
    this.interrupted = true;
    if (this.#motions > 0) this.session.interrupt();
  }

  quit(): void {
    this.#quitting = true;
    this.interrupt();
  }

  /** Anything that may take long calls this often: it lets Ctrl-C in, and gives up if it came. */
  async breathe(): Promise<void> {
    if (performance.now() - this.#lastBreath > BREATH_MILLISECONDS) {
      await nextTurn();
      this.#lastBreath = performance.now();
    }
    if (this.interrupted || this.finished) throw new Abandoned();
  }
}
