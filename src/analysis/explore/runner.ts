import type { PointTest } from "../../../engine/cpu/cpu.ts";
import { Engine } from "../../../engine/engine.ts";
import { FIRST_JOB } from "../../../engine/kernel/exit.ts";
import { CRASHES } from "../../../engine/kernel/signal-names.ts";
import { Follower } from "../../../engine/schedule/follower.ts";
import type { Director } from "../../../engine/schedule/steering.ts";
import type { Entry } from "../../../journal/events.ts";
import { Player } from "../../../journal/fold/player.ts";
import type { TraceListener } from "../../../journal/fold/trace.ts";
import { traceChunk } from "../../../journal/fold/trace-chunk.ts";
import { Machine } from "../../../journal/state/machine.ts";
import { CELL } from "../../../journal/state/registers.ts";
import type { Signal } from "../../../journal/state/tables.ts";
import { type BadAccess, badAccessOf } from "./bad-access.ts";
import type { Capture } from "./capture.ts";
import type { Origin } from "./subject.ts";

export type Failure =
  | { readonly kind: "signal"; readonly signal: Signal; readonly thread: number; readonly access?: BadAccess }
  | { readonly kind: "exit"; readonly status: number }
  | { readonly kind: "deadlock" | "limit" | "output" | "race" | "heap" };

const SLICE_INSTRUCTIONS = 1 << 22;

/** Runs a program again and again from one origin, in one machine, so that its code is translated once. */
export class Runner {
  readonly machine = new Machine();
  /** Of the last run. */
  capture: Capture;
  readonly #origin: Origin;
  readonly #engine: Engine;
  readonly #readers: number[] = [];
  /** By thread, for its latest fault. */
  readonly #badAccesses = new Map<number, BadAccess | undefined>();
  #follower: Machine | undefined;
  #crash: Failure | undefined;
  #stopsAtBirth = false;

  /** Only a `traced` one can have a listener. */
  constructor(origin: Origin, points?: PointTest, traced: boolean = false) {
    this.#origin = origin;
    this.capture = origin.capture;
    this.machine.restore(origin.state);
    const tape = traced ? { snapshotSpacing: Infinity } : undefined;
    this.#engine = new Engine(this.machine, origin.host, { points, tape });
    for (const kind of ["thread", "fault", "killed"] as const)
      this.#engine.entriesOf(kind).subscribe((entry) => this.#observe(entry));
  }

  /** The origin just after the first thread creation or fork, if there is one before `limit`. */
  static atFirstBirth(origin: Origin, limit: number): Origin | undefined {
    const runner = new Runner(origin);
    runner.#stopsAtBirth = true;
    const { machine } = runner;
    const host = runner.#rewind(new Follower(machine, []));
    runner.#advance(limit);
    if (machine.system.nextThread === 1) return undefined;
    return { state: machine.snapshot(), host, capture: runner.capture };
  }

  /** The instructions of the last run. */
  get length(): number {
    return this.machine.time - this.#origin.state.time;
  }

  /** One run, to its end, to its first failure, or to time `limit`. */
  run(director: Director, limit: number): Failure | undefined {
    const host = this.#rewind(director);
    try {
      return this.#advance(limit);
    } finally {
      host.close();
    }
  }

  /** The same, for a run that may be very long. `breathe` is awaited between slices of it. */
  async runPaced(
    director: Director,
    limit: number,
    breathe: () => Promise<void>,
  ): Promise<Failure | undefined> {
    const host = this.#rewind(director);
    try {
      for (;;) {
        const failure = this.#advance(Math.min(limit, this.machine.time + SLICE_INSTRUCTIONS));
        if (failure?.kind !== "limit" || this.machine.time >= limit) return failure;
        await breathe();
      }
    } finally {
      host.close();
    }
  }

  /** The same, for a listener that is given a second machine, which follows the first. */
  trace<Listener extends TraceListener>(
    director: Director,
    limit: number,
    listen: (machine: Machine) => Listener,
  ): { readonly failure: Failure | undefined; readonly listener: Listener } {
    const follower = (this.#follower ??= new Machine());
    follower.restore(this.#origin.state);
    const listener = listen(follower);
    const tape = this.#engine.tape!;
    const subscription = tape.pieces.subscribe((piece) => {
      if (piece.kind === "chunk") traceChunk(new Player(follower, piece.chunk), [listener]);
    });
    try {
      const failure = this.run(director, limit);
      tape.cut();
      return { failure, listener };
    } finally {
      subscription.unsubscribe();
    }
  }

  #rewind(director: Director): Origin["host"] {
    const { state, capture } = this.#origin;
    this.capture = capture.fork();
    const host = this.#origin.host.fork(this.capture);
    this.#engine.rewind(state, host);
    this.#engine.direct(director);
    this.#crash = undefined;
    this.#readers.length = 0;
    this.#badAccesses.clear();
    return host;
  }

  #advance(limit: number): Failure | undefined {
    const { machine } = this;
    for (;;) {
      const { kind } = this.#engine.run(limit);
      if (this.#crash !== undefined) return this.#crash;
      if (this.#stopsAtBirth && machine.system.nextThread > 1) return undefined;
      if (this.#readers.length > 0) this.#feedInput();
      else if (kind === "idle") return this.#outcome();
      else if (machine.time >= limit) return { kind: "limit" };
    }
  }

  #feedInput(): void {
    for (const id of this.#readers.splice(0)) {
      const reason = this.machine.tables.threads.get(id)?.wait?.reason;
      if (reason?.for === "input")
        this.#engine.stimulate(id, { action: "input", bytes: this.capture.take(reason.limit) });
    }
  }

  #outcome(): Failure | undefined {
    for (const { ending } of this.machine.tables.jobs.values())
      if (ending === null) return { kind: "deadlock" };
    const { status } = this.machine.row("jobs", FIRST_JOB).ending!;
    return status === 0 ? undefined : { kind: "exit", status };
  }

  #observe({ thread, event }: Entry): void {
    if (event.kind === "thread") {
      if (event.action === "block" && event.reason.for === "input") this.#readers.push(thread);
      if (event.action === "start" && this.#stopsAtBirth) this.#engine.pause();
    } else if (event.kind === "fault") {
      const { machine } = this;
      const pc = machine.cells[CELL.pc];
      this.#badAccesses.set(thread, badAccessOf(machine, event.signal, pc, this.#engine.refusal));
    } else if (event.kind === "killed") {
      const { signal } = event;
      // Any other signal that ends a child is taken for its parent's way of stopping it.
      if (this.machine.row("threads", thread).job !== FIRST_JOB && !CRASHES.includes(signal.number)) return;
      const access = signal.code === 0 ? undefined : this.#badAccesses.get(thread);
      this.#crash ??= { kind: "signal", signal, thread, access };
      this.#engine.pause();
    }
  }
}
