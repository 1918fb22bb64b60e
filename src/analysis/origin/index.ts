// Where a value came from: its chain of copies and computations, as rows for a front end to show.
import type { Journal } from "../../../journal/file/journal.ts";
import type { MachineState } from "../../../journal/state/machine-state.ts";
import { COMM_STRIDE } from "../../../journal/state/registers.ts";
import type { Thread } from "../../../journal/state/tables.ts";
import { vectorWord } from "../../../journal/state/vectors.ts";
import type { Member } from "../../program/types.ts";
import type { Place } from "../writes/place.ts";
import { type Bits, instructionMoment, wholeBytes } from "./bits.ts";
import { type ChainStep, stepsBehind } from "./chain.ts";
import { masksOfField } from "./expressions.ts";
import { Finder } from "./finder.ts";
import { Lines } from "./line.ts";
import { type OriginRow, Rows } from "./rows.ts";
import { Windows } from "./windows.ts";

export type { NamedValue } from "./naming.ts";
export type { OriginRow } from "./rows.ts";

export interface OriginOptions {
  /** How many steps to follow, folded ones too. */
  readonly limit?: number;
  /** Only this bit-field of the place. */
  readonly bits?: Member["bits"];
  /** Called often; it may throw to end the search. */
  readonly breathe?: () => Promise<void>;
}

const DEFAULT_LIMIT = 10_000;
/** Without a limit of the user's, repeats are followed over this many instructions at most. */
const LONGEST_REPEAT = 20_000_000;
/** A shorter run of lines that have been seen before is shown in full. */
const FEWEST_FOLDED = 4;

function bitsOf(place: Place, field: Member["bits"]): Pick<Bits, "space" | "masks"> {
  switch (place.kind) {
    case "memory":
      return {
        space: "memory",
        masks: field ? masksOfField(place.address, field) : wholeBytes(place.address, place.size),
      };
    case "register":
      return { space: "cell", masks: wholeBytes(4 * place.cell, place.size) };
    case "element":
      return { space: "vector", masks: wholeBytes(4 * vectorWord(place.register, place.element), 8) };
    case "comm":
      return { space: "comm", masks: wholeBytes(4 * COMM_STRIDE * place.index, 8) };
  }
}

/** A run of steps at lines that the chain has been through already. Only its ends are kept. */
class Repeats {
  #steps: ChainStep[] = [];
  #count = 0;
  readonly #byPlace = new Map<number | undefined, ChainStep>();

  get span(): number {
    return this.#count === 0 ? 0 : this.#steps[0].time - this.#steps.at(-1)!.time;
  }

  add(step: ChainStep): void {
    if (this.#count > 0) {
      const previous = this.#steps.at(-1)!;
      this.#byPlace.set(previous.doer?.site.pc, previous);
    }
    this.#steps[Math.min(this.#count++, FEWEST_FOLDED)] = step;
  }

  *flush(rows: Rows): Generator<OriginRow> {
    const isFolded = this.#count > FEWEST_FOLDED;
    if (isFolded) yield rows.repeats(this.#count - 1, [...this.#byPlace.values()]);
    for (const step of isFolded ? this.#steps.slice(-1) : this.#steps) yield* rows.of(step);
    [this.#steps, this.#count] = [[], 0];
    this.#byPlace.clear();
  }
}

/** The story of what a place holds in `state`, as `thread` sees it. Newest first. */
export async function* originOf(
  journal: Journal,
  state: MachineState,
  thread: Thread,
  place: Place,
  { limit, bits: field, breathe = () => Promise.resolve() }: OriginOptions = {},
): AsyncGenerator<OriginRow, void> {
  const windows = new Windows(journal, state);
  const lines = new Lines(windows, new Finder(windows, breathe), breathe);
  const rows = new Rows(windows);
  const owner = { thread, job: state.jobs[thread.job] };
  const bits = { ...bitsOf(place, field), owner, before: instructionMoment(state.time) };
  const seen = new Set<string>();
  const repeats = new Repeats();
  let count = 0;
  for await (const step of stepsBehind(lines, bits)) {
    const { doer, sources, operands } = step;
    if (doer?.site.pc !== undefined) {
      if (count === (limit ?? DEFAULT_LIMIT) || (limit === undefined && repeats.span > LONGEST_REPEAT)) {
        yield* repeats.flush(rows);
        return yield { kind: "limit", steps: count };
      }
      count++;
    }
    const isNew = seen.size < seen.add(`${doer?.owner.job.program} ${doer?.site.pc}`).size;
    const ends = sources.length > 0 || operands !== undefined;
    if (doer?.site.pc === undefined && !ends) continue;
    if (!isNew && !ends) repeats.add(step);
    else {
      yield* repeats.flush(rows);
      yield* rows.of(step);
    }
  }
  yield* repeats.flush(rows);
}
