import { type ChunkHandle, type ChunkPlace, type Journal, placeAfter } from "../file/journal.ts";
import { Machine } from "../state/machine.ts";
import type { MachineState } from "../state/machine-state.ts";
import { Player } from "./player.ts";

/** Folding this many instructions costs about as much as restoring a snapshot. */
const WORTH_A_SNAPSHOT = 200_000;

/** Where snapshots are far apart, a fold leaves a checkpoint of its own, so that stepping back stays quick. */
export interface CheckpointRule {
  /** One is left on the way to a state that is further than this from where the fold could start. */
  readonly beyond: number;
  /** How far before that state. */
  readonly lead: number;
}

const CHECKPOINTS: CheckpointRule = { beyond: 8_000_000, lead: 50_000 };

interface Checkpoint {
  readonly state: MachineState;
  readonly player: (() => Player) | undefined;
  readonly next: ChunkPlace;
}

/** A cursor in a journal: the machine as the events up to some time leave it. */
export class Fold {
  readonly machine: Machine;
  readonly #journal: Journal;
  #player: Player | undefined;
  /** The chunk after the player's; undefined while the machine holds nothing. */
  #next: ChunkPlace | undefined;
  readonly #rule: CheckpointRule;
  #checkpoint: Checkpoint | undefined;

  constructor(journal: Journal, rule: CheckpointRule = CHECKPOINTS, machine: Machine = new Machine()) {
    this.machine = machine;
    this.#rule = rule;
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
    this.#approach(time);
    if (time - this.machine.time > this.#rule.beyond) this.#leaveCheckpoint(time - this.#rule.lead);
    this.seek(time);
    return this.machine.snapshot();
  }

  /** Goes to the very beginning of a chunk, before any of its events, and gives its player. */
  enter({ place, summary }: ChunkHandle): Player {
    const isNext = (): boolean => {
      const next = this.#next && this.#journal.chunkAt(this.#next)?.place;
      return next?.segment === place.segment && next.chunk === place.chunk;
    };
    if (!isNext()) {
      // A snapshot of the chunk's own time serves only if it comes just before it.
      const { next } = this.#journal.snapshotBefore(summary.start);
      const isJustBefore = next.segment === place.segment && next.chunk === place.chunk;
      if (isJustBefore) this.#next = undefined;
      this.#approach(summary.start - (isJustBefore ? 0 : 1));
    }
    this.#guarded(() => {
      do this.#player?.advance(Infinity);
      while (!isNext() && this.#openNext(summary.start));
      this.#openNext(summary.start);
    });
    return this.#player!;
  }

  #leaveCheckpoint(time: number): void {
    this.#checkpoint = undefined;
    this.seek(time);
    this.#checkpoint = {
      state: this.machine.snapshot(),
      player: this.#player?.bookmark(),
      next: this.#next!,
    };
  }

  /** Restores a snapshot or a checkpoint unless folding on to `time` from here is quicker. */
  #approach(time: number): void {
    const distance = time - this.machine.time;
    const canGoOn = this.#next !== undefined && distance >= 0;
    if (canGoOn && distance <= WORTH_A_SNAPSHOT) return;
    const snapshot = this.#journal.snapshotBefore(time);
    const left = this.#checkpoint?.state.time ?? -1;
    const checkpoint = snapshot.time < left && left <= time ? this.#checkpoint : undefined;
    if (canGoOn && (checkpoint?.state ?? snapshot).time - this.machine.time <= WORTH_A_SNAPSHOT) return;
    this.#guarded(() => this.machine.restore(checkpoint?.state ?? snapshot.state()));
    this.#player = checkpoint?.player?.();
    this.#next = (checkpoint ?? snapshot).next;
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
