import { type Observable, Subject } from "rxjs";
import type { Surroundings } from "../../engine/branch/branch.ts";
import type { Core } from "../../engine/dumps/core-reader.ts";
import { PSW } from "../../engine/isa/psw.ts";
import { FIRST_JOB } from "../../engine/kernel/exit.ts";
import { parseExecutable, programKey } from "../../engine/kernel/loader.ts";
import { DEFAULT_CPUS } from "../../engine/limits.ts";
import type { RunSetup } from "../../engine/run.ts";
import type { Stimulus } from "../../journal/events.ts";
import type { Journal } from "../../journal/file/journal.ts";
import type { Recording } from "../../journal/file/recording.ts";
import { type MachineState, readMemory } from "../../journal/state/machine-state.ts";
import { CELL, highWord, lowWord, REGISTERS } from "../../journal/state/registers.ts";
import type { Thread } from "../../journal/state/tables.ts";
import { VECTOR_ELEMENTS, VECTOR_REGISTERS, vectorLength } from "../../journal/state/vectors.ts";
import { UserError } from "../../support/errors.ts";
import { type LockStatus, lockStatus } from "../analysis/locks/status.ts";
import { frameNumbered, innermostUserFrame } from "../program/backtrace.ts";
import { programOf } from "../program/program.ts";
import { stateWithProgram, viewOfCore, wayBack } from "./core-view.ts";
import type { Owner } from "./job-marks.ts";
import { requireLines } from "./lines/line-motions.ts";
import { LiveRun, type LiveStart } from "./live-run.ts";
import { ArmedBreakpoint, Marks } from "./marks.ts";
import type { Motions } from "./motions.ts";
import { Redirection } from "./redirection.ts";
import type {
  Breakpoint,
  BreakpointHandler,
  Direction,
  Executable,
  JobView,
  LineDepth,
  MotionOptions,
  SharedMarks,
  TimelineView,
} from "./session.ts";
import type { Notice, RunOptions, Session, Stop, WatchedPlace, Watchpoint } from "./session.ts";
import { renewSourceBreakpoints } from "./source-breakpoints.ts";
import { Timeline, UNCHANGEABLE } from "./timeline.ts";
import { outputOnly, Timelines } from "./timelines.ts";
import type { Viewpoint } from "./viewpoint.ts";
import { placeOf } from "./watching.ts";

/** What every run of a live session shares. */
export type LiveSetup = Omit<RunSetup, "name" | "bytes" | "args" | "psw" | "journal">;

/** What the branches of a recording may use. They read nothing from the terminal. */
export type ReplaySetup = Partial<Pick<RunSetup, "terminal" | "workingDirectory" | "directories" | "tuning">>;

export class DebugSession implements Session {
  readonly kind: "live" | "recording";
  readonly availableCpus: number;
  cpus: number;
  sequential = true;
  runNumber = 0;
  breakpointHandler: BreakpointHandler | undefined;

  readonly #setup: LiveSetup | undefined;
  readonly #granted: ReplaySetup;
  readonly #marks = new Marks();
  readonly #notices = new Subject<Notice>();
  readonly #inheriting = new Set<number>();
  readonly #released = new Set<number>();
  readonly #programs = new Map<string, Uint8Array>();
  /** What the first job starts as. */
  #first: (Executable & { readonly key: string }) | undefined;
  #timelines: Timelines | undefined;
  #dump: { readonly core: Core; readonly viewpoint: Viewpoint } | undefined;
  #redirection: Redirection | undefined;

  constructor(
    source: { readonly setup: LiveSetup } | { readonly journal: Journal; readonly granted?: ReplaySetup },
  ) {
    this.#granted = "setup" in source ? source.setup : (source.granted ?? {});
    if ("setup" in source) {
      this.kind = "live";
      this.#setup = source.setup;
      this.cpus = source.setup.cpus ?? DEFAULT_CPUS;
    } else {
      this.kind = "recording";
      const { system, jobs, programs } = source.journal.snapshotBefore(-1).state();
      const { name, program } = jobs[FIRST_JOB];
      this.cpus = system[0].cpus;
      this.setExecutable({ name, bytes: programs[program].bytes() });
      this.#open(source.journal);
    }
    this.availableCpus = this.cpus;
  }

  get state(): MachineState | undefined {
    return this.#viewpoint?.state;
  }

  get startTime(): number {
    return this.core?.state.time ?? this.#timeline?.startTime ?? 0;
  }

  get endTime(): number {
    return this.core?.state.time ?? this.#timeline?.endTime ?? 0;
  }

  get notices(): Observable<Notice> {
    return this.#notices;
  }

  get recording(): Recording | undefined {
    return this.#timeline?.recording;
  }

  gapAt(side: "start" | "end"): string | undefined {
    return this.#timeline?.gapAt(side);
  }

  get deadlock(): readonly string[] {
    return this.#timeline?.deadlock ?? [];
  }

  async locks(): Promise<readonly LockStatus[]> {
    if (this.core) return lockStatus(this.sourceState!, undefined);
    const { journal } = await this.#started().history();
    return lockStatus(this.state!, journal);
  }

  jobs(): readonly JobView[] {
    return this.#viewpoint?.jobs() ?? [];
  }

  get currentJob(): number {
    return this.currentThread?.job ?? FIRST_JOB;
  }

  get currentThread(): Thread | undefined {
    return this.#viewpoint?.thread;
  }

  focus(job: number, thread?: number): void {
    (this.#viewpoint ?? this.#started().viewpoint).focus(job, thread);
  }

  get frame(): number {
    const thread = this.currentThread;
    return this.#viewpoint?.frame ?? (thread ? innermostUserFrame(this.sourceState!, thread) : 0);
  }

  set frame(number: number) {
    const thread = this.currentThread;
    if (thread === undefined) throw new UserError("no process");
    frameNumbered(this.sourceState!, thread, number);
    this.#viewpoint!.frame = number;
  }

  get sourceState(): MachineState | undefined {
    if (!this.core) return this.state;
    if (this.#first === undefined) throw new UserError("no executable");
    return stateWithProgram(this.core, this.#first);
  }

  get executable(): Executable | undefined {
    const job = this.#timeline?.viewpoint.job;
    if (job === undefined) return this.#first;
    if (!this.#programs.has(job.program))
      this.#programs.set(job.program, this.state!.programs[job.program].bytes());
    return { name: job.name, bytes: this.#programs.get(job.program)! };
  }

  setExecutable(executable: Executable | undefined): void {
    const old = this.#first?.key;
    this.#first = executable && { ...executable, key: programKey(executable.bytes) };
    if (this.#first === undefined) return;
    this.#programs.set(this.#first.key, this.#first.bytes);
    if (old !== undefined) this.#marks.carryOver(old, this.#first.key);
  }

  get core(): Core | undefined {
    return this.#dump?.core;
  }

  setCore(core: Core | undefined, thread?: number): void {
    this.#dump = core && this.#hasNoProcess ? { core, viewpoint: viewOfCore(core, thread) } : undefined;
  }

  get breakpoints(): readonly Breakpoint[] {
    return this.#marks.breakpoints.list(this.#owner()).map(({ breakpoint }) => breakpoint);
  }

  setBreakpoint(breakpoint: Breakpoint): void {
    this.#marks.breakpoints.set(this.#owner(), breakpoint.address, new ArmedBreakpoint(breakpoint));
    const { thread, live } = this.#timeline?.viewpoint ?? {};
    const isHere = thread && this.state!.contexts[thread.id].cells[CELL.pc] >>> 0 === breakpoint.address;
    if (isHere && live && !live.isAtBreakpoint(thread)) live.markShown(thread, false);
  }

  deleteBreakpoint(address: number): boolean {
    return this.#marks.breakpoints.delete(this.#owner(), address);
  }

  get watchpoints(): readonly Watchpoint[] {
    return this.#marks.watchpoints.list(this.#owner());
  }

  setWatchpoint(watchpoint: Watchpoint): void {
    if (watchpoint.kind === "memory" && watchpoint.length < 1) throw new UserError("bad range: it is empty");
    if (watchpoint.kind === "memory" && watchpoint.address + watchpoint.length > 2 ** 32)
      throw new UserError("bad range: it runs past the end of memory");
    this.#marks.watchpoints.set(this.#owner(), placeOf(watchpoint), watchpoint);
  }

  deleteWatchpoint(place: WatchedPlace): boolean {
    return this.#marks.watchpoints.delete(this.#owner(), placeOf(place));
  }

  share(program: string, marks: SharedMarks): void {
    this.#marks.share(program, marks);
    this.#timeline?.live?.rereadMarks();
  }

  get unobtrusive(): boolean {
    return this.#marks.unobtrusive;
  }

  set unobtrusive(unobtrusive: boolean) {
    this.#marks.unobtrusive = unobtrusive;
  }

  get inherit(): boolean {
    return this.#inheriting.has(this.currentJob);
  }

  set inherit(inherits: boolean) {
    if (inherits) this.#inheriting.add(this.currentJob);
    else this.#inheriting.delete(this.currentJob);
  }

  inherits(job: number): boolean {
    return this.#inheriting.has(job);
  }

  releaseOnQuit(): void {
    if (this.kind !== "live") throw new UserError("no process to release");
    this.#released.add(this.currentJob);
  }

  isReleased(job: number): boolean {
    return this.#released.has(job);
  }

  async finishReleased(): Promise<void> {
    if (this.#timeline?.live) await this.#moving().timeline.live?.release(this.#released);
  }

  /** Where a recording opens. */
  goToOutcome(): Promise<Stop> {
    return this.#started().goToOutcome();
  }

  async run(options: RunOptions = {}): Promise<Stop> {
    const { count = 1, address } = options;
    const timeline =
      this.#setup === undefined ? this.#replayed(options) : await this.#restart(this.#setup, options);
    if (address !== undefined) this.writeRegister("pc", BigInt(address));
    const stop = await timeline.goTo(timeline.startTime);
    return count === 0 ? stop : this.#moving().continue("forward", "job", { count }, timeline.startTime - 1);
  }

  async continue(direction: Direction, scope: "thread" | "job", options: MotionOptions = {}): Promise<Stop> {
    return this.#moving().continue(direction, scope, options);
  }

  stepThread(direction: Direction, options: MotionOptions = {}): Promise<Stop> {
    return this.#step(direction, "thread", options);
  }

  stepMachine(direction: Direction, options: MotionOptions = {}): Promise<Stop> {
    return this.#step(direction, "machine", options);
  }

  async stepOver(direction: Direction, options: MotionOptions = {}): Promise<Stop> {
    if (direction === "forward" && this.#hasNoProcess) return this.run({ count: 0 });
    return this.#moving().stepOver(direction, options);
  }

  async stepOut(direction: Direction, options: MotionOptions = {}): Promise<Stop> {
    return this.#moving().stepOut(direction, options);
  }

  async stepLine(direction: Direction, depth: LineDepth, options: MotionOptions = {}): Promise<Stop> {
    if (this.executable) requireLines(programOf(this.executable.bytes, this.executable.name));
    if (direction === "forward" && this.#hasNoProcess) await this.run({ count: 0 });
    return this.#moving().stepLine(direction, depth, options);
  }

  async goTo(time: number): Promise<Stop> {
    return this.#started().goTo(time);
  }

  async kill(): Promise<Stop> {
    return this.#moving().kill();
  }

  interrupt(): void {
    this.#motions?.setInterrupted(true);
  }

  writeMemory(address: number, bytes: Uint8Array): void {
    const thread = this.currentThread;
    if (thread && !readMemory(this.state!, thread, address, bytes.length))
      throw new UserError("data address not found");
    this.#change({ action: "write", address: address >>> 0, bytes: bytes.slice() });
  }

  writeRegister(name: string, value: bigint): void {
    const register = REGISTERS.find((candidate) => candidate.name === name);
    if (register === undefined) throw new UserError(`no register ${name}`);
    const values = [lowWord(value), highWord(value)].slice(0, register.cells);
    if (register.cell === CELL.psw) values[0] &= ~PSW.FRL;
    if (register.cell === CELL.vl) values[0] = vectorLength(values[0]);
    this.#change({ action: "registers", cell: register.cell, values });
  }

  writeElement(register: number, element: number, value: bigint): void {
    if (register >>> 0 !== register % VECTOR_REGISTERS || element >>> 0 !== element % VECTOR_ELEMENTS)
      throw new UserError(`no element v${register}[${element}]`);
    this.#change({ action: "vector", register, element, values: [lowWord(value), highWord(value)] });
  }

  writeComm(index: number, value: bigint, locked: boolean): void {
    this.#change({ action: "comm", index, values: [lowWord(value), highWord(value), Number(locked)] });
  }

  get timeline(): number {
    return this.#timelines?.number ?? 0;
  }

  async switchTimeline(number: number): Promise<Stop> {
    return this.#allTimelines().switchTo(number);
  }

  async branch(seed?: number): Promise<Stop> {
    if (this.core) throw new UserError(wayBack(this.core));
    return this.#allTimelines().branch(seed);
  }

  async timelines(): Promise<readonly TimelineView[]> {
    return this.#allTimelines().views();
  }

  async recorded(): Promise<Journal> {
    const { journal } = await this.#started().history();
    if (this.recording?.gaps.length)
      this.#notices.next({ kind: "gap", start: journal.startTime, end: journal.endTime });
    return journal;
  }

  async save(path: string): Promise<void> {
    return this.#allTimelines().save(path);
  }

  async close(): Promise<void> {
    const [timelines, redirection] = [this.#timelines, this.#redirection];
    this.#timelines = this.#redirection = undefined;
    await timelines?.close();
    redirection?.close();
  }

  get #motions(): Motions | undefined {
    return this.#timelines?.current;
  }

  get #timeline(): Timeline | undefined {
    return this.#motions?.timeline;
  }

  get #viewpoint(): Viewpoint | undefined {
    return this.#dump?.viewpoint ?? this.#timeline?.viewpoint;
  }

  get #hasNoProcess(): boolean {
    return (
      this.#timeline === undefined ||
      (this.#timeline.viewpoint.live !== undefined && !this.#timeline.viewpoint.thread)
    );
  }

  #open(source: LiveRun | Journal): Timeline {
    this.#dump = undefined;
    const first = new Timeline(source, this.#marks);
    this.#timelines = new Timelines(first, {
      marks: this.#marks,
      handler: () => this.breakpointHandler,
      surroundings: () => this.#surroundings(),
      start: (setup) => this.#startLive(setup),
    });
    return first;
  }

  #surroundings(): Surroundings {
    const unread = this.#redirection?.unread;
    const terminal = (unread === undefined && this.#setup?.terminal) || outputOnly(this.#granted.terminal);
    return { ...this.#granted, terminal, unread };
  }

  #startLive(setup: LiveStart): LiveRun {
    const live = new LiveRun(setup, this.#marks, (job) => this.#inheriting.has(job));
    live.notices.subscribe(this.#notices);
    return live;
  }

  #allTimelines(): Timelines {
    this.#started();
    return this.#timelines!;
  }

  /** Begins a motion. */
  #moving(): Motions {
    if (this.core) throw new UserError(wayBack(this.core));
    if (this.#motions === undefined) throw new UserError("no process");
    this.#motions.setInterrupted(false);
    return this.#motions;
  }

  #started(): Timeline {
    if (this.#timeline === undefined || this.core) throw new UserError("no process");
    return this.#timeline;
  }

  #owner(): Owner {
    const { job, live } = this.#timeline?.viewpoint ?? {};
    if (job === undefined) return { id: FIRST_JOB, program: this.#first?.key ?? "", lineage: [] };
    return live?.attached.has(job.id) ? live.ownerOf(job) : job;
  }

  async #step(direction: Direction, scope: "thread" | "machine", options: MotionOptions): Promise<Stop> {
    if (direction === "forward" && this.#hasNoProcess)
      return this.run({ count: 0, address: options.address });
    return this.#moving().step(direction, scope, options);
  }

  #change(stimulus: Stimulus): void {
    const timeline = this.#started();
    const { thread, live, frame } = timeline.viewpoint;
    if (thread === undefined) throw new UserError("no process");
    if (live === undefined) throw new UserError(UNCHANGEABLE);
    live.stimulate(thread, stimulus);
    timeline.goToLiveEnd();
    if (stimulus.action !== "registers") timeline.viewpoint.frame = frame;
  }

  #replayed({ args = [], input, output, address }: RunOptions): Timeline {
    if (args.length > 0 || input !== undefined || output !== undefined || address !== undefined)
      throw new UserError("a recording can only be run as it was recorded");
    return this.#started();
  }

  async #restart(setup: LiveSetup, { args, input, output }: RunOptions): Promise<Timeline> {
    if (this.#first === undefined) throw new UserError("no executable");
    const { name, bytes } = this.#first;
    parseExecutable(bytes, name);
    const terminal = new Redirection(setup.terminal, input, output);
    const psw = this.sequential ? PSW.SEQ | PSW.SQS : 0;
    const live = this.#startLive({ ...setup, name, bytes, args, psw, cpus: this.cpus, terminal });
    await this.close();
    this.runNumber++;
    this.#marks.restart();
    renewSourceBreakpoints(this);
    for (const jobs of [this.#inheriting, this.#released])
      for (const job of jobs) if (job !== FIRST_JOB) jobs.delete(job);
    this.#redirection = terminal;
    return this.#open(live);
  }
}
