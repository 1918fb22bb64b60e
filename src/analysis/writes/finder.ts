import type { MachineState } from "../../../journal/state/machine-state.ts";
import type { ChunkHandle } from "../../../journal/file/journal.ts";
import type { Player } from "../../../journal/fold/player.ts";

/** Where in a chunk something happened: the time of an instruction, or `~n` for its nth entry. */
export type Position = number;

/** Hears of each store to a place in memory by an instruction. */
export type StoreListener = (time: number, thread: number, address: number, size: number) => void;

/** A chunk that may hold writes to the place. */
export interface Lead {
  readonly chunk: ChunkHandle;
  /** Opens the chunk and gives the writes, in order. */
  scan(onStore?: StoreListener): Position[];
  /** What the place holds in a state on either side of the write at `position`. */
  read(state: MachineState, position: Position): Uint8Array;
}

/** Follows one place back through a run. It is shown every chunk, the latest first. */
export interface Finder {
  /** Undefined if the chunk certainly does not write the place. */
  consider(chunk: ChunkHandle): Lead | undefined;
  /** The place did not exist before the chunk last considered. */
  readonly exhausted: boolean;
}

/** Plays a chunk from one position to the next. */
export class Cursor {
  readonly player: Player;
  #entries = 0;

  constructor(player: Player) {
    this.player = player;
  }

  /** To just before what happens there. */
  goTo(position: Position): void {
    const { player } = this;
    const isDue = (n: number): boolean =>
      position < 0 ? n < ~position : player.chunk.entries[n]?.at <= position;
    while (isDue(this.#entries)) {
      player.skipTowards(Infinity);
      this.playEntry();
    }
    player.skipTowards(position < 0 ? Infinity : position);
  }

  playEntry(): void {
    this.player.playEntry();
    this.#entries++;
  }
}
