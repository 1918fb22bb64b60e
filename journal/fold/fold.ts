import { type ChunkPlace, type Journal, placeAfter } from "../file/journal.ts";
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
    const distance = time - this.machine.time;
    if (this.#next === undefined || distance < 0) this.restoreBefore(time);
    else if (distance > WORTH_A_SNAPSHOT) {
      if (this.#journal.snapshotBefore(time).time - this.machine.time > WORTH_A_SNAPSHOT) this.restoreBefore(time);
    }
    try {
      do this.#player?.advance(time);
      while (this.nextPlayer(time) !== undefined);
    } catch (error) {
      // A half-played machine must never be taken for a true one.
      this.#next = undefined;
      throw error;
    }
  }

  stateAt(time: number): MachineState {
    this.seek(time);
    return this.machine.snapshot();
  }

  /** Goes to the last snapshot that is not after `time`; -1 means the journal's very first. */
  restoreBefore(time: number): void {
    const snapshot = this.#journal.snapshotBefore(time);
    this.#next = undefined;
    this.machine.restore(snapshot.state());
    this.#player = undefined;
    this.#next = snapshot.next;
  }

  /** The player of the chunk that the machine stands in, if any. */
  get player(): Player | undefined {
    return this.#player;
  }

  /** Moves on to the next chunk, if this one is played out and that one starts by `time`. */
  nextPlayer(time: number): Player | undefined {
    if (this.#player !== undefined && this.#player.chunk.summary.end > time) return undefined;
    const handle = this.#journal.chunkAt(this.#next!);
    if (handle === undefined || handle.summary.start > time) return undefined;
    this.#player = new Player(this.machine, handle.open());
    this.#next = placeAfter(handle.place);
    return this.#player;
  }
}
