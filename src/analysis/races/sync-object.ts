import { Channel, type Clock } from "./clocks.ts";

export interface BarrierRound {
  readonly channel: Channel;
  waiting: number;
}

/** Whatever synchronises at one address. The fields after the channel's serve one kind of object each. */
export class SyncObject extends Channel {
  /** A rwlock's: what its readers released, and who holds it for writing. */
  readers: Channel | undefined = undefined;
  writer: Clock | undefined = undefined;
  /** It may have been in use before a window began, so its waiters cannot be counted. */
  hasUnseenPast = false;
  /** A condition's. */
  waiters = 0;
  /** A barrier's. */
  rounds: Map<number, BarrierRound> | undefined = undefined;
  /** An atomic object's: who stored last, other than by a read-modify-write. */
  storer: Clock | undefined = undefined;
  /** Whether a `tas` byte is set. Undefined for all other objects. */
  isSet: boolean | undefined = undefined;
}
