import type { Journal } from "../../../journal/file/journal.ts";
import { Fold } from "../../../journal/fold/fold.ts";
import type { Machine } from "../../../journal/state/machine.ts";
import { UserError } from "../../../support/errors.ts";
import { Pace } from "../../../support/pace.ts";
import { counted } from "../../../support/text.ts";
import { lockHistoryOf, mayChangeHoldings } from "../locks/history.ts";
import { Canvas, MOST_DEPTH, MOST_LOCK_ROWS } from "./canvas.ts";
import { Census } from "./census.ts";
import { follow, outsetOf, type Reading } from "./follow.ts";
import { holdsInMemory, type KnownHolds, readLocksUpTo } from "./holds.ts";
import { ObjectNames } from "./names.ts";
import { type Range, within } from "./sink.ts";
import type { ActivitySource, Fidelity, Lanes, Layer, Picture, PictureRequest } from "./types.ts";
import { sampleCalls } from "./wide-calls.ts";
import { type Commission, readAllStates, sampleStates } from "./wide-states.ts";

export type * from "./types.ts";

/** What bounds the time of an answer. The first three count instructions. */
export interface Effort {
  /** A range up to this long is played in full. */
  readonly played: number;
  /** How much of what came before a range is played to learn which locks are held. */
  readonly lockPast: number;
  /** How much is played to learn where threads began. */
  readonly naming: number;
  /** How many entries are read for the states of a range that is not played. */
  readonly entries: number;
}

const EFFORT: Effort = { played: 4_000_000, lockPast: 4_000_000, naming: 20_000_000, entries: 200_000 };
const MOST_COLUMNS = 16_384;

/** A canvas that has been drawn on, with what is less than exact in it. */
interface Drawing {
  readonly canvas: Canvas;
  readonly fidelity: Partial<Record<Layer, Fidelity>>;
  readonly notes: readonly string[];
}

const OVERFULL: Partial<Record<Layer, string>> = {
  calls: `Calls more than ${MOST_DEPTH} deep are left out.`,
  locks: `Where a thread holds more than ${MOST_LOCK_ROWS} locks, some are left out.`,
};

function pictureOf({ from, to }: Range, drawing: Drawing): Picture {
  const { canvas } = drawing;
  const drawn = canvas.finish();
  const fidelityOf = (layer: Layer): Fidelity =>
    drawing.fidelity[layer] ??
    (canvas.overfull.has(layer) ? "partial" : canvas.merged.has(layer) ? "merged" : "exact");
  const fidelity = {
    states: fidelityOf("states"),
    calls: fidelityOf("calls"),
    locks: fidelityOf("locks"),
    arrows: fidelityOf("arrows"),
  };
  const notes = [...drawing.notes, ...[...canvas.overfull].map((layer) => OVERFULL[layer]!)];
  return { from, to, ...drawn, fidelity, notes };
}

/** What the threads of a journal did over time, at any scale. The journal must not grow meanwhile. */
export class Activity implements ActivitySource {
  readonly #journal: Journal;
  readonly #effort: Effort;
  readonly #fold: Fold;
  #reading: Reading | undefined;
  /** Pictures share the fold, and so take turns. */
  #turn: Promise<unknown> = Promise.resolve();

  constructor(journal: Journal, effort: Partial<Effort> = {}) {
    this.#journal = journal;
    this.#effort = { ...EFFORT, ...effort };
    this.#fold = new Fold(journal);
  }

  lanes(): Lanes {
    return this.#read().census.lanes;
  }

  picture(request: PictureRequest): Promise<Picture> {
    const picture = this.#turn.then(() => this.#draw(request));
    this.#turn = picture.catch(() => undefined);
    return picture;
  }

  /**
   * Reads every lock event once, giving way to other work, after which narrow pictures show all locks exactly
   * however far into the run they lie. It takes nearly as long as a search for races.
   */
  async studyLocks(signal?: AbortSignal): Promise<void> {
    await readLocksUpTo(this.#journal, this.#journal.endTime, breather(signal));
  }

  #read(): Reading {
    const journal = this.#journal;
    return (this.#reading ??= {
      journal,
      census: new Census(journal, this.#fold, this.#effort.naming),
      names: new ObjectNames(journal),
    });
  }

  async #draw(request: PictureRequest): Promise<Picture> {
    request.signal?.throwIfAborted();
    if (
      [request.from, request.to, request.columns].some((value) => typeof value !== "number" || isNaN(value))
    )
      throw new UserError("a picture's times and columns must be numbers");
    const { startTime, endTime } = this.#journal;
    const from = Math.min(Math.max(Math.floor(request.from), startTime), endTime);
    const to = Math.min(Math.max(Math.ceil(request.to), from), endTime);
    const columns = Math.min(Math.max(Math.floor(request.columns), 1), MOST_COLUMNS);
    const wanted = request.threads && new Set(request.threads);
    const threads = [...this.#read().census.threads.values()]
      .filter(({ lane }) => from < to && lane.birth < to && (lane.end ?? endTime) > from)
      .map(({ lane }) => lane.id)
      .filter((id) => wanted?.has(id) ?? true);
    const commission = {
      from,
      to,
      columns,
      threads,
      entries: this.#effort.entries,
      breathe: breather(request.signal),
    };
    if (from === to) return pictureOf(commission, { canvas: canvasFor(commission), fidelity: {}, notes: [] });
    const isNarrow = to - from <= this.#effort.played;
    return pictureOf(commission, await (isNarrow ? this.#play(commission) : this.#survey(commission)));
  }

  async #play(commission: Commission): Promise<Drawing> {
    const journal = this.#journal;
    const outset = outsetOf(journal, commission.from);
    const isWhole = this.#isLockPastNear(outset);
    const holds = (machine: Machine): KnownHolds => ({
      data: isWhole
        ? lockHistoryOf(journal).at(outset).data()
        : { holds: holdsInMemory(machine.snapshot()), blocks: [], signals: [], attempts: [] },
      isWhole,
    });
    const canvas = canvasFor(commission);
    await follow(this.#read(), { ...commission, fold: this.#fold, holds }, canvas);
    if (isWhole) return { canvas, fidelity: {}, notes: [] };
    const note = "A lock that was taken before this range, and is not released in it, may be missing.";
    return { canvas, fidelity: { locks: "partial" }, notes: [note] };
  }

  #isLockPastNear(time: number): boolean {
    const { reach } = lockHistoryOf(this.#journal);
    let unread = 0;
    for (const chunk of this.#journal.chunksFrom(reach + 1)) {
      const { start, end } = chunk.summary;
      if (start >= time) break;
      if (mayChangeHoldings(chunk)) unread += Math.min(end, time) - start;
      if (unread > this.#effort.lockPast) return false;
    }
    return true;
  }

  async #survey(commission: Commission): Promise<Drawing> {
    const reading = this.#read();
    let canvas = canvasFor(commission);
    let samples: number | undefined;
    if (!(await readAllStates(reading, commission, canvas))) {
      canvas = canvasFor(commission);
      samples = await sampleStates(reading, commission, canvas);
    }
    const sink = within(commission, canvas);
    for (const arrow of [...reading.census.arrows, ...reading.census.awaitedEnds]) sink.arrow(arrow);
    const instants = await sampleCalls(reading, commission, this.#fold, sink);
    const open = instants === 0 ? "omitted" : "sampled";
    const notes = [
      ...(samples === undefined
        ? []
        : [`States are estimated, and hand-offs taken, from ${counted(samples, "sample")}.`]),
      instants === 0
        ? "Calls and locks are left out."
        : `Calls and static locks are guessed from ${counted(instants, "instant")}.`,
      "Joins that did not wait, and hand-offs through communication registers, are left out.",
      `Zoom in to ${this.#effort.played.toLocaleString("en")} instructions for all of it.`,
    ];
    const fidelity = {
      calls: open,
      locks: open,
      arrows: "partial",
      states: samples === undefined ? undefined : "sampled",
    } as const;
    return { canvas, fidelity, notes };
  }
}

const canvasFor = (commission: Commission): Canvas =>
  new Canvas(commission, commission.columns, commission.threads);

function breather(signal: AbortSignal | undefined): () => Promise<void> {
  const pace = new Pace();
  return async () => {
    await pace.breathe();
    signal?.throwIfAborted();
  };
}
