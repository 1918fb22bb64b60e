import { UserError } from "../../support/errors.ts";
import { type Damage, DamageError, damageText, type Gap } from "./damage.ts";
import { FrameFile } from "./frame-file.ts";
import { Journal } from "./journal.ts";
import { Survey } from "./survey.ts";

/** Reading this much takes no time that anyone would notice. */
const CHECKED_ON_OPENING = 16 << 20;

/**
 * A recording as it is found: whole, cut short or damaged. Each unbroken stretch of its time is a `Journal`. A large
 * file is taken on trust until a frame that is needed turns out to be damaged; then all of it is checked.
 */
export class Recording {
  readonly file: FrameFile;
  /** In order of time; never empty. A check that finds damage replaces them. */
  stretches: readonly Journal[] = [];
  damage: readonly Damage[] = [];
  /** Whether the recorder closed the file. */
  complete = true;
  #isChecked = false;

  /** A file larger than `checkedUpTo` bytes is not read through at once. */
  constructor(path: string, checkedUpTo: number = CHECKED_ON_OPENING) {
    const file = (this.file = new FrameFile(path));
    file.explain = (offset) => {
      this.check();
      const damage = this.damage.findLast((one) => one.offset <= offset);
      return damage && damageText(path, damage);
    };
    try {
      const seemsWhole = file.signatureFault === undefined && file.header && file.ending();
      if (seemsWhole && file.size > checkedUpTo) this.stretches = [new Journal({ recording: this })];
      else this.check();
    } catch (error) {
      file.close();
      throw error;
    }
  }

  get startTime(): number {
    return this.stretches[0].startTime;
  }

  get endTime(): number {
    return this.stretches.at(-1)!.endTime;
  }

  get gaps(): Gap[] {
    return this.damage.flatMap(({ lost }) => lost);
  }

  /** A line for each damaged place, and one if the file is cut short. */
  get warnings(): string[] {
    const { path } = this.file;
    const cut = this.complete ? [] : [`${path} is cut short at 0t${this.endTime}`];
    return [...this.damage.map((damage) => damageText(path, damage)), ...cut];
  }

  stretchAt(time: number): Journal | undefined {
    return this.stretches.findLast(({ startTime, endTime }) => startTime <= time && time <= endTime);
  }

  /** The lost times just before or after a stretch. */
  gapBeside(stretch: Journal, side: "start" | "end"): Gap | undefined {
    return this.gaps.find(({ from, to }) =>
      side === "start" ? to === stretch.startTime : from === stretch.endTime,
    );
  }

  /** Does `work` again, on what can be used, if it is the first to meet damage. */
  attempt<Result>(work: () => Result): Result {
    const { stretches } = this;
    try {
      return work();
    } catch (error) {
      if (!this.canRetry(error, stretches)) throw error;
      return work();
    }
  }

  /** Whether work on `stretches` failed on damage that those of today leave out. */
  canRetry(error: unknown, stretches: readonly Journal[]): boolean {
    return error instanceof DamageError && stretches !== this.stretches;
  }

  close(): void {
    this.file.close();
  }

  /** Reads the file through, unless that has been done. */
  check(): void {
    if (this.#isChecked) return;
    this.#isChecked = true;
    const { path } = this.file;
    const { damage, stretches, complete } = new Survey(this.file);
    [this.damage, this.complete] = [damage, complete];
    if (stretches.length === 0 && damage.length === 0)
      throw new UserError(`${path} ends before its first snapshot`);
    if (stretches.length === 0) throw new NothingLeft(path, damage);
    if (!complete || damage.length > 0)
      this.stretches = stretches.map((stretch) => new Journal({ recording: this, stretch }));
    else if (this.stretches.length === 0) this.stretches = [new Journal({ recording: this })];
  }
}

/** No snapshot of a recording can be used. */
export class NothingLeft extends DamageError {
  readonly damage: readonly Damage[];

  constructor(path: string, damage: readonly Damage[]) {
    const worst = damage.find(({ lost }) => lost.length > 0) ?? damage[0];
    super(`${damageText(path, worst)}, and no whole snapshot is left`);
    this.damage = damage;
  }
}
