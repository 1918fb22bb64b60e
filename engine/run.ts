import { posix } from "node:path";
import { setImmediate } from "node:timers/promises";
import { chunkBytesFor } from "../journal/file/window.ts";
import { JournalWriter, type WriterOptions } from "../journal/file/writer.ts";
import { Machine } from "../journal/state/machine.ts";
import type { Ending, Thread } from "../journal/state/tables.ts";
import type { TapeOptions } from "../journal/stream/tape.ts";
import { Pace } from "../support/pace.ts";
import type { Branch } from "./branch/branch.ts";
import type { Guide } from "./branch/guide.ts";
import { type Control, Engine, FREE_RUN, type Pause } from "./engine.ts";
import type { Host } from "./host/host.ts";
import { NodeHost } from "./host/node-host.ts";
import { OverlayHost } from "./host/overlay-host.ts";
import { Sandbox } from "./host/sandbox.ts";
import type { Terminal } from "./host/terminal.ts";
import { boot, type Launch } from "./kernel/boot.ts";
import { FIRST_JOB } from "./kernel/exit.ts";
import { limitsOf } from "./limits.ts";
import { Follower, pointsOf } from "./schedule/follower.ts";
import type { Schedule } from "./schedule/notation.ts";

/** Knobs that change how a run is carried out and stored, never what happens in it. */
export interface Tuning extends TapeOptions, Omit<WriterOptions, "command" | "borrowed"> {
  readonly hot?: number;
}

export interface RunSetup extends Launch {
  readonly terminal: Terminal;
  /** Where the guest starts, and the other folders that it may use. */
  readonly workingDirectory?: string;
  readonly directories?: readonly string[];
  /** The guest sees its changes to files, but none reaches the disk. */
  readonly readOnlyFiles?: boolean;
  /** Decides who runs, in place of the seed. */
  readonly schedule?: Schedule;
  /** The file to record into. */
  readonly journal?: string;
  readonly tuning?: Tuning;
}

/** A run that goes on from a moment of another. */
export interface BranchSetup extends Pick<RunSetup, "journal" | "tuning"> {
  readonly branch: Branch;
}

/** The machine with which a run begins, and what it is joined to. */
interface Start extends Pick<RunSetup, "terminal" | "schedule">, Pick<WriterOptions, "command" | "borrowed"> {
  readonly machine: Machine;
  readonly host: Host & { close(): void };
  /** Absent where the guest's changes reach no disk. */
  readonly sandbox?: Sandbox;
}

function startAfresh(setup: RunSetup): Start {
  const { terminal, schedule, name, args = [] } = setup;
  const sandbox = new Sandbox(setup.workingDirectory ?? ".", setup.directories ?? []);
  const host = new (setup.readOnlyFiles ? OverlayHost : NodeHost)(sandbox, terminal);
  host.offer(posix.normalize(name), setup.bytes);
  const machine = boot(setup, host);
  host.allow(limitsOf(machine.system).output);
  return { machine, host, sandbox, terminal, schedule, command: [name, ...args] };
}

function startFrom({ state, host, terminal, parent, borrowed }: Branch): Start {
  const machine = new Machine();
  machine.restore(state);
  return { machine, host, terminal, command: parent.header.command, borrowed };
}

/** Instructions between two looks at the outside world. */
const STRIDE = 1 << 20;
const SHORTEST_STRIDE = 1 << 12;
/** A chunk is cut at least this often, so that little is lost if tadb is killed. */
const CUT_MILLISECONDS = 250;
const NANOSECONDS_PER_MILLISECOND = 1e6;
/** The most that `setTimeout` takes. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** One run of a program: an engine joined to its terminal, its files and its recording. */
export class Run {
  readonly engine: Engine;
  readonly #host: Start["host"];
  readonly #terminal: Terminal;
  readonly #writer: JournalWriter | undefined;
  readonly #pace = new Pace();
  /** Threads that may be waiting for standard input. */
  readonly #readers = new Set<number>();
  #guide: Guide | undefined;
  #lastCut = performance.now();
  #pausing = false;
  #stopWaiting: (() => void) | undefined;

  constructor(setup: RunSetup | BranchSetup) {
    const { journal, tuning = {} } = setup;
    const chunkBytes = tuning.keep ? chunkBytesFor(tuning.keep.bytes) : tuning.chunkBytes;
    const { machine, host, sandbox, terminal, schedule, command, borrowed } =
      "branch" in setup ? startFrom(setup.branch) : startAfresh(setup);
    this.#terminal = terminal;
    this.#host = host;
    this.engine = new Engine(machine, this.#host, {
      tape: journal === undefined ? undefined : { ...tuning, chunkBytes, lendsStreams: true },
      hot: tuning.hot,
      points: schedule && pointsOf(schedule),
    });
    if (schedule !== undefined) this.engine.direct(new Follower(machine, schedule));
    this.engine.entriesOf("thread").subscribe(({ thread, event }) => {
      if (event.kind === "thread" && event.action === "block" && event.reason.for === "input")
        this.#readers.add(thread);
    });
    if (journal !== undefined)
      this.#record((this.#writer = new JournalWriter(journal, { ...tuning, command, borrowed })));
    if (journal !== undefined) sandbox?.protect(journal);
    if ("branch" in setup) this.#takeUp(setup.branch);
  }

  /** How the first job ended, once it has. */
  get ending(): Ending | null {
    return this.engine.machine.row("jobs", FIRST_JOB).ending;
  }

  get isOver(): boolean {
    return [...this.engine.machine.tables.jobs.values()].every(({ ending }) => ending !== null);
  }

  /** As a terminal does on Ctrl-C. */
  signalAll(signal: number): void {
    for (const { ending, threads } of [...this.engine.machine.tables.jobs.values()])
      if (ending === null) this.engine.stimulate(threads[0], { action: "post", signal });
  }

  /** Makes `advance` return soon, also if it is waiting for input. */
  pause(): void {
    this.#pausing = true;
    this.engine.pause();
    this.#stopWaiting?.();
  }

  /** As `Engine.run`, but it waits for input and for the disk, and "idle" means that input would not help. */
  async advance(control: Control = FREE_RUN, limit: number = Infinity): Promise<Pause> {
    const { engine } = this;
    for (this.#pausing = false; ;) {
      const starved = this.#feedInput(control);
      // Input from a file or a pipe takes no time, which makes such runs repeatable.
      if (starved && !this.#terminal.isTerminal(0)) {
        // No instruction runs meanwhile, but a signal such as Ctrl-C is still served.
        const pause = engine.run(engine.machine.time, control);
        if (pause.kind === "signal") return this.#keepUp(pause);
        if (this.#feedInput(control)) await this.#waitForInput();
      } else {
        // Pausing where a chunk ends lets a large snapshot be written before its pages change.
        const stride = Math.max(SHORTEST_STRIDE, engine.tape?.room ?? STRIDE);
        const pause = engine.run(Math.min(limit, engine.machine.time + stride), control);
        if (pause.kind === "idle" && starved) {
          // A signal may have ended the read meanwhile.
          if (this.#feedInput(control)) await this.#waitForTyping(control);
        } else if (pause.kind !== "paused" || engine.machine.time >= limit) return this.#keepUp(pause);
      }
      await this.#keepUp(undefined);
      if (this.#pausing) return { kind: "paused" };
    }
  }

  /** Advances until nothing can run, or to time `limit`. False if `signal` stopped it first. */
  async finish(signal: AbortSignal | undefined, limit: number = Infinity): Promise<boolean> {
    const pause = (): void => this.pause();
    signal?.addEventListener("abort", pause);
    try {
      while (!signal?.aborted) {
        const { kind } = await this.advance(FREE_RUN, limit);
        if (kind === "idle" || this.engine.machine.time >= limit) return true;
      }
      return false;
    } finally {
      signal?.removeEventListener("abort", pause);
    }
  }

  /** Settles when all that has happened is in the recording. */
  async flush(): Promise<void> {
    this.engine.tape?.cut();
    await this.#writer?.flush();
  }

  /** Writes a complete copy of the recording so far. The run can go on afterwards. */
  async save(path: string): Promise<void> {
    this.engine.tape?.cut();
    await this.#writer?.saveCopy(path);
  }

  async close(): Promise<void> {
    this.#host.close();
    this.engine.tape?.cut();
    await this.#writer?.close();
  }

  #record(writer: JournalWriter): void {
    this.engine.tape!.pieces.subscribe((piece) => {
      writer.add(piece);
      if (piece.kind === "chunk" && writer.wantsSnapshot) this.engine.tape!.snapshot();
      this.#lastCut = performance.now();
    });
    // Calls can be slow enough for a stride of them to take many seconds.
    this.engine.entriesOf("syscall").subscribe(() => {
      if (performance.now() - this.#lastCut > CUT_MILLISECONDS) this.engine.pause();
    });
    this.engine.tape!.snapshot();
  }

  #takeUp({ guide, seed, state }: Branch): void {
    const threads = Object.values(state.threads);
    for (const { id, wait } of threads) if (wait?.reason.for === "input") this.#readers.add(id);
    this.engine.follow((this.#guide = guide));
    this.engine.entriesOf("stimulus").subscribe(({ event }) => {
      // Input that the guide gives must not be given again if it gives up.
      if (!guide.isRepeating || event.kind !== "stimulus" || event.stimulus.action !== "input") return;
      if (event.stimulus.bytes.length > 0) this.#terminal.take(event.stimulus.bytes.length);
    });
    const thread = state.threads[state.system[0].running] ?? threads[0];
    if (seed !== undefined) this.engine.stimulate(thread.id, { action: "seed", seed });
  }

  async #keepUp<Result>(result: Result): Promise<Result> {
    const { tape } = this.engine;
    const isOverdue = performance.now() - this.#lastCut > CUT_MILLISECONDS;
    if (tape?.room === 0 || isOverdue) tape?.cut();
    // Strides are slow, so the frames cannot wait for the turns between the next few.
    if (isOverdue) await this.#writer?.flush();
    if (this.#writer?.isBusy) {
      await setImmediate();
      await this.#writer.drain();
    }
    await this.#pace.breathe();
    return result;
  }

  /** True if a thread that may run still wants input. */
  #feedInput(control: Control): boolean {
    if (this.#guide?.isOnTrack) return false;
    for (const id of this.#readers) {
      const thread: Thread | undefined = this.engine.machine.tables.threads.get(id);
      if (thread?.wait?.reason.for === "input") {
        if (!control.mayRun(thread)) continue;
        const bytes = this.#terminal.take(thread.wait.reason.limit);
        if (bytes === undefined) return true;
        this.engine.stimulate(id, { action: "input", bytes });
      }
      this.#readers.delete(id);
    }
    return false;
  }

  /** A person takes real time, so while a deadline is set the clock keeps pace with the wall. */
  async #waitForTyping(control: Control): Promise<void> {
    const span = this.engine.idleSpan(control);
    if (span === Infinity) return this.#waitForInput();
    const start = performance.now();
    const milliseconds = Math.min(Math.ceil(span / NANOSECONDS_PER_MILLISECOND), LONGEST_TIMEOUT);
    const timeout = setTimeout(() => this.#stopWaiting?.(), milliseconds);
    await this.#waitForInput().finally(() => clearTimeout(timeout));
    this.engine.idle(Math.min(span, Math.ceil((performance.now() - start) * NANOSECONDS_PER_MILLISECOND)));
  }

  async #waitForInput(): Promise<void> {
    if (this.#pausing) return;
    let cutIfIdle: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve, reject) => {
      cutIfIdle = setTimeout(() => void this.flush().catch(reject), CUT_MILLISECONDS);
      this.#stopWaiting = resolve;
      this.#terminal.ready().then(resolve, reject);
    });
    this.#stopWaiting = undefined;
    clearTimeout(cutIfIdle);
  }
}
