import { type ChunkHandle, type ChunkPlace, type Journal, placeAfter } from "../file/journal.ts";
import { Machine } from "../state/machine.ts";
import type { MachineState } from "../state/machine-state.ts";
import { Player } from "./player.ts";

/** Folding this many instructions costs about as much as restoring a snapshot. */
const WORTH_A_SNAPSHOT = 200_000;

/** A cursor in a journal: the machine as the events up to some time leave it. */
export class Fold {
  readonly machine = new Machine();
  readonly #journal: Journal;
  #player: Player | undefined;
  /** The chunk after the player's; undefined while the machine holds nothing. */
  #next: ChunkPlace | undefined;

  constructor(journal: Journal) {
    this.#journal = journal;
  }

  /** `time` must lie in the journal. */
  seek(time: number): void {
    this.#approach(time);
    this.#guarded(() => {
      do this.#player?.advance(time);
      while ((this.#player?.chunk.summary.end ?? time) <= time && this.#openNext(time));
    });
  }

  stateAt(time: number): MachineState {
    this.seek(time);
    return this.machine.snapshot();
  }

  /** Goes to the very beginning of a chunk, before any of its events, and gives its player. */
  enter({ place, summary }: ChunkHandle): Player {
    const isNext = (): boolean => {
      const next = this.#next && this.#journal.chunkAt(this.#next)?.place;
      return next?.segment === place.segment && next.chunk === place.chunk;
    };
    if (!isNext()) this.#approach(summary.start - 1);
    this.#guarded(() => {
      do this.#player?.advance(Infinity);
      while (!isNext() && this.#openNext(summary.start));
      this.#openNext(summary.start);
    });
    return this.#player!;
  }

  /** Restores a snapshot unless folding on to `time` from here is quicker. */
  #approach(time: number): void {
    const distance = time - this.machine.time;
    const canGoOn = this.#next !== undefined && distance >= 0;
    if (canGoOn && distance <= WORTH_A_SNAPSHOT) return;
    const snapshot = this.#journal.snapshotBefore(time);
    if (canGoOn && snapshot.time - this.machine.time <= WORTH_A_SNAPSHOT) return;
    this.#guarded(() => this.machine.restore(snapshot.state()));
    this.#player = undefined;
    this.#next = snapshot.next;
  }

  #openNext(startingBy: number): boolean {
    const handle = this.#journal.chunkAt(this.#next!);
    if (handle === undefined || handle.summary.start > startingBy) return false;
    this.#player = new Player(this.machine, handle.open());
    this.#next = placeAfter(handle.place);
    return true;
  }

  /** A half-played machine must never be taken for a true one. */
  #guarded(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.#next = undefined;
      throw error;
    }
  }
}
