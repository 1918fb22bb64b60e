import { CELL } from "../../journal/state/registers.ts";
import { runnerAt } from "../../journal/search/runners.ts";
import { groupBy } from "../../support/group-by.ts";
import { Activity } from "../analysis/activity/index.ts";
import { foldOf } from "../analysis/writes/index.ts";
import type { Session } from "../debugger/session.ts";
import { programOfThread } from "../program/program.ts";
import { instructionText } from "./details.ts";
import type { Journal } from "./navigator.ts";
import type { Instruction, Lanes, Picture, PictureRequest, Scene } from "./protocol.ts";

/** With fewer columns for each, instructions are not named. */
const INSTRUCTION_COLUMNS = 48;
const LONG_RUN = 4_000_000;
const MOST_PREPARED_LANES = 64;
const DRAFT_COLUMNS = 32;
const PREPARED_COLUMNS = 1600;

function instructionsIn(journal: Journal, { from, to }: Picture): Instruction[] {
  return Array.from({ length: to - from }, (_, n) => {
    const state = foldOf(journal).stateAt(from + n);
    const thread = state.threads[runnerAt(journal, from + n)!];
    const pc = state.contexts[thread.id].cells[CELL.pc] >>> 0;
    const text = instructionText(programOfThread(state, thread), pc);
    return { time: from + n, thread: thread.id, text };
  });
}

/** The lanes and pictures of a whole recording, which damage may have broken into stretches. */
export class Scenes {
  readonly #recording: NonNullable<Session["recording"]>;
  readonly #activities = new WeakMap<Journal, Activity>();
  #whole: Promise<Scene> | undefined;
  #prepared: Promise<unknown> | undefined;

  constructor(recording: NonNullable<Session["recording"]>) {
    this.#recording = recording;
  }

  lanes(): Lanes {
    const recording = this.#recording;
    const parts = recording.attempt(() =>
      recording.stretches.map((journal) => this.#activityOf(journal).lanes()),
    );
    const jobs = [
      ...groupBy(
        parts.flatMap(({ jobs }) => jobs),
        ({ id }) => id,
      ).values(),
    ].map((copies) => ({
      ...copies.at(-1)!,
      threads: [
        ...groupBy(
          copies.flatMap(({ threads }) => threads),
          ({ id }) => id,
        ).values(),
      ].map((same) => ({
        ...same[0],
        end: same.at(-1)!.end,
      })),
    }));
    const [marks, notes] = [parts.flatMap(({ marks }) => marks), parts.flatMap(({ notes }) => notes)];
    return { start: recording.startTime, end: recording.endTime, jobs, marks, notes: [...new Set(notes)] };
  }

  /** Draws the whole of a long run once for every tab: first roughly, which is quick, and then in full. */
  prepare(): Promise<unknown> {
    return (this.#prepared ??= (async () => {
      const { start: from, end: to, jobs } = this.lanes();
      if (to - from < LONG_RUN || jobs.flatMap(({ threads }) => threads).length > MOST_PREPARED_LANES) return;
      const draft = this.#draw({ from, to, columns: DRAFT_COLUMNS });
      this.#whole = draft.then((scene) => ({ ...scene, isDraft: true }));
      await this.#whole;
      this.#whole = Promise.resolve(await this.#draw({ from, to, columns: PREPARED_COLUMNS }));
    })().catch(() => (this.#whole = undefined)));
  }

  /** Makes the locks of close pictures exact. It goes on from where it was last stopped. */
  async studyLocks(signal: AbortSignal): Promise<void> {
    for (const journal of this.#recording.stretches) await this.#activityOf(journal).studyLocks(signal);
  }

  async scene(request: PictureRequest, takesDraft: boolean): Promise<Scene> {
    if (request.from !== this.#recording.startTime || request.to !== this.#recording.endTime)
      return this.#draw(request);
    const prepared = this.prepare();
    if (!takesDraft) await prepared;
    return this.#whole ?? this.#draw(request);
  }

  async #draw(request: PictureRequest): Promise<Scene> {
    const { from, to, columns } = request;
    const parts: Scene[] = [];
    for (const journal of this.#recording.stretches) {
      const length = Math.min(to, journal.endTime) - Math.max(from, journal.startTime);
      if (length <= 0) continue;
      const share = Math.ceil((columns * length) / (to - from));
      const picture = await this.#activityOf(journal).picture({ ...request, columns: share });
      const isClose = length * INSTRUCTION_COLUMNS <= share;
      parts.push({ ...picture, instructions: isClose ? instructionsIn(journal, picture) : [] });
    }
    const lanes = groupBy(
      parts.flatMap(({ lanes }) => lanes),
      ({ thread }) => thread,
    );
    return {
      from,
      to,
      lanes: [...lanes].map(([thread, pieces]) => ({
        thread,
        states: pieces.flatMap(({ states }) => states),
        calls: pieces.flatMap(({ calls }) => calls),
        locks: pieces.flatMap(({ locks }) => locks),
      })),
      arrows: parts.flatMap(({ arrows }) => arrows),
      instructions: parts.flatMap(({ instructions }) => instructions),
      fidelity: parts.at(0)?.fidelity ?? {
        states: "omitted",
        calls: "omitted",
        locks: "omitted",
        arrows: "omitted",
      },
      notes: [...new Set(parts.flatMap(({ notes }) => notes))],
    };
  }

  #activityOf(journal: Journal): Activity {
    if (!this.#activities.has(journal)) this.#activities.set(journal, new Activity(journal));
    return this.#activities.get(journal)!;
  }
}
