import { availableParallelism } from "node:os";
import { Run } from "../../../engine/run.ts";
import { Follower } from "../../../engine/schedule/follower.ts";
import { formatSchedule, type Schedule } from "../../../engine/schedule/notation.ts";
import { Journal } from "../../../journal/file/journal.ts";
import { UserError } from "../../../support/errors.ts";
import { Pace } from "../../../support/pace.ts";
import { findRaces } from "../races/find-races.ts";
import { formatFindings } from "../races/format.ts";
import { accountFor, type FailureAccount, lastLines, type SwitchAccount } from "./account.ts";
import { Capture, InputWanted } from "./capture.ts";
import { type Failure, Runner } from "./runner.ts";
import { search, type SearchOptions } from "./search.ts";
import { type Check, preemptionsIn, shrink } from "./shrink.ts";
import { bootOrigin, type Subject } from "./subject.ts";
import { learnFacts, measureProfile, NO_PROFILE } from "./survey.ts";
import { originOf, type Plan, type Trial, Trials } from "./trials.ts";

/** The work before and after the search itself. */
export type Stage = "first run" | "shrinking" | "recording";

export interface ExploreOptions extends Partial<SearchOptions> {
  /** Which search it is. The program's own seed is that of the subject. */
  readonly seed?: number;
  readonly races?: boolean;
  readonly compareOutput?: boolean;
  readonly maxInstructions?: number;
  /** The file to record a failure into. */
  readonly recording?: string;
  /** Gives all of standard input. It is called at most once, and only if the program reads. */
  readonly readInput?: () => Promise<Uint8Array>;
  /** Hears now and then what is being done. It may end all of the work, by throwing. */
  readonly onStage?: (stage: Stage) => void;
  /** Surrounds the writing of the recording. If `stop` is aborted, the file is closed early and `write` gives false. */
  readonly whileRecording?: (write: (stop?: AbortSignal) => Promise<boolean>) => Promise<boolean>;
}

export interface Finding {
  /** The number of the run that failed, from 0, which has the plain schedule. */
  readonly run: number;
  readonly failure: FailureAccount;
  /** For a difference in output: the last lines of the first run's. */
  readonly expected?: readonly string[];
  readonly schedule: string;
  readonly preemptions: number;
  readonly switches: readonly SwitchAccount[];
  /** False if the schedule fails only while standard output is not a terminal. */
  readonly holdsOnTerminal: boolean;
  readonly recording: string | undefined;
}

export interface Exploration {
  readonly schedules: number;
  readonly interrupted: boolean;
  /** False if the program never has a second thread or job, so that there is only one schedule. */
  readonly concurrent: boolean;
  readonly finding: Finding | undefined;
}

/** What `tadb explore --json` prints. */
export type ExplorationJson = Omit<Exploration, "finding"> &
  ({ readonly found: false } | ({ readonly found: true } & Finding));

export function explorationJson({ finding, ...summary }: Exploration): ExplorationJson {
  return finding === undefined ? { found: false, ...summary } : { found: true, ...summary, ...finding };
}

export const DEFAULT_RUNS = 10_000;
/** Unless a limit is given, the plain run has this one, and the others a multiple of what it took. */
const PLAIN_LIMIT = 1e9;
const LIMIT_FACTOR = 10;
const LEAST_LIMIT = 2e7;
/** Shrinking stops after this many instructions, of which each run is charged some for its set-up. */
const SHRINK_BUDGET = 2e8;
const RUN_CHARGE = 2e4;
const RECORDING_SLICE = 1 << 22;

function isSameFailure(a: Failure, b: Failure | undefined): boolean {
  if (a.kind === "signal") return b?.kind === "signal" && a.signal.number === b.signal.number;
  return a.kind === b?.kind;
}

function breathing(stage: Stage, { onStage }: ExploreOptions): () => Promise<void> {
  const pace = new Pace();
  return () => pace.breathe().then(() => onStage?.(stage));
}

/** Searches a program's schedules for one that fails; shrinks, explains and records the first. */
export async function explore(subject: Subject, options: ExploreOptions = {}): Promise<Exploration> {
  try {
    return await exploreWithInput(subject, options);
  } catch (error) {
    if (!(error instanceof InputWanted)) throw error;
    const input = (await options.readInput?.()) ?? new Uint8Array();
    return exploreWithInput({ ...subject, input }, options);
  }
}

async function exploreWithInput(subject: Subject, options: ExploreOptions): Promise<Exploration> {
  const { seed = 0, races = false, compareOutput = false, maxInstructions, signal, onProgress } = options;
  const { runs = DEFAULT_RUNS, workers = availableParallelism(), shard = { index: 0, count: 1 } } = options;
  const first = bootOrigin(subject, false);
  const plain = new Runner(first);
  const breathe = breathing("first run", options);
  const failure = await plain.runPaced(
    new Follower(plain.machine, []),
    maxInstructions ?? PLAIN_LIMIT,
    breathe,
  );
  const { time, system } = plain.machine;
  const limit =
    maxInstructions ?? (failure?.kind === "limit" ? time : Math.max(LEAST_LIMIT, LIMIT_FACTOR * time));
  const concurrent = system.nextThread > 1;
  const bare: Plan = { subject, facts: new Map(), profile: NO_PROFILE, seed, limit, races, compareOutput };
  if (failure !== undefined || !concurrent) {
    const finding = await conclude(bare, new Trials(bare, first, false), 0, options);
    return { schedules: 1, interrupted: false, concurrent, finding };
  }
  const origin = Runner.atFirstBirth(first, limit)!;
  await breathe();
  const facts = learnFacts(origin);
  await breathe();
  const plan = { ...bare, facts, profile: measureProfile(origin, facts, limit) };
  const trials = new Trials(plan, races ? first : origin);
  const { tried, failing } = await search(plan, trials, { runs, workers, shard, signal, onProgress });
  const finding = failing === undefined ? undefined : await conclude(plan, trials, failing, options);
  return { schedules: tried, interrupted: signal?.aborted ?? false, concurrent, finding };
}

/** Shrinks a failing trial, if possible to a schedule that fails however the program's output is buffered. */
function shrinkTrial({ failure, schedule }: Trial, both: readonly Trials[]): Schedule {
  let spent = 0;
  const checkIn =
    (judges: readonly Trials[]): Check =>
    (candidate) => {
      const made = new Set<Schedule[number]>();
      for (const trials of judges) {
        const trial = trials.follow(candidate);
        spent += trials.runner.length + RUN_CHARGE;
        if (!isSameFailure(failure!, trial.failure)) return undefined;
        for (const one of trial.schedule) made.add(one);
      }
      return [...made];
    };
  const mayGoOn = (): boolean => spent < SHRINK_BUDGET;
  const start = checkIn(both)(schedule) ? schedule : shrink(schedule, checkIn(both.slice(0, 1)), mayGoOn);
  return shrink(start, checkIn(both), mayGoOn);
}

async function conclude(
  plan: Plan,
  trials: Trials,
  run: number,
  options: ExploreOptions,
): Promise<Finding | undefined> {
  const { recording, whileRecording = (write) => write() } = options;
  const breathe = breathing("shrinking", options);
  const trial = trials.attempt(run);
  if (trial.failure === undefined && run === 0) return undefined;
  await breathe();
  const onTerminal = new Trials(plan, originOf(plan, true), run !== 0);
  const schedule = trial.failure && run !== 0 ? shrinkTrial(trial, [trials, onTerminal]) : [];
  await breathe();
  const account = trial.failure && accountFor(trials, schedule);
  if (account === undefined)
    throw new UserError(`run ${run} failed, but not when it was repeated; has one of its files changed?`);
  await breathe();
  const holdsOnTerminal = isSameFailure(trial.failure!, onTerminal.follow(schedule).failure);
  // A crash loses what is still buffered, and a terminal would have shown that.
  const output = holdsOnTerminal ? lastLines(onTerminal.runner.capture.text) : account.failure.output;
  const differs = account.failure.kind === "output";
  if (differs) trials.follow([]);
  await breathe();
  const isRecorded =
    recording !== undefined &&
    (await whileRecording((stop) => record(plan, schedule, recording, { ...options, signal: stop })).catch(
      (error: unknown) => {
        if (!(error instanceof UserError)) throw error;
        // The search may have taken hours.
        throw new UserError(
          `${error.message}; schedule ${run + 1} fails: --schedule ${formatSchedule(schedule)}`,
        );
      },
    ));
  const isDetected = isRecorded && ["race", "heap"].includes(account.failure.kind);
  const details = isDetected ? await firstReportIn(recording) : account.failure.details;
  return {
    run,
    failure: { ...account.failure, details, output },
    expected: differs ? lastLines(trials.runner.capture.text) : undefined,
    schedule: formatSchedule(schedule),
    preemptions: preemptionsIn(schedule),
    switches: account.switches,
    holdsOnTerminal,
    recording,
  };
}

/** The lines that `tadb races` has for the first race or heap error. */
async function firstReportIn(recording: string): Promise<string[]> {
  const journal = new Journal(recording);
  try {
    return formatFindings(await findRaces(journal))
      .split("\n\n")[0]
      .split("\n");
  } finally {
    journal.close();
  }
}

async function record(
  { subject, limit }: Plan,
  schedule: Schedule,
  journal: string,
  { signal, onStage }: ExploreOptions,
): Promise<boolean> {
  const terminal = new Capture(subject.input ?? new Uint8Array(), false);
  const run = new Run({ ...subject, terminal, schedule, journal, readOnlyFiles: true });
  try {
    for (let until = 0; until < limit && run.engine.machine.time >= until;) {
      onStage?.("recording");
      until = Math.min(limit, until + RECORDING_SLICE);
      if (!(await run.finish(signal, until))) return false;
    }
    return true;
  } finally {
    await run.close();
  }
}
