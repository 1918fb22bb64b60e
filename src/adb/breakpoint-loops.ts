import { UserError } from "../../support/errors.ts";

const MOST_RETURNS = 100;

/** Notices breakpoint commands that keep bringing the program back to the same hit, as `main:b :r` does. */
export class BreakpointLoops {
  /** Whether the motion under way was found to loop. */
  isCut = false;
  readonly #returns = new Map<number, number>();
  #earliest = Infinity;
  #latest = -Infinity;

  /** For each motion that no breakpoint started. */
  reset(): void {
    this.isCut = false;
    this.#returns.clear();
    [this.#earliest, this.#latest] = [Infinity, -Infinity];
  }

  noteHit(time: number, place: () => string): void {
    // A motion that keeps its direction takes no memory here.
    const isNew = time < this.#earliest || time > this.#latest;
    [this.#earliest, this.#latest] = [Math.min(this.#earliest, time), Math.max(this.#latest, time)];
    if (isNew) return;
    const returns = (this.#returns.get(time) ?? 0) + 1;
    this.#returns.set(time, returns);
    this.isCut ||= returns >= MOST_RETURNS;
    if (returns >= MOST_RETURNS)
      throw new UserError(`breakpoint commands came back to ${place()} ${MOST_RETURNS} times; stopped there`);
  }
}
