// A clock holds, for each slot, the latest time of that slot's thread which is known to have happened before.

const NO_TIMES: Float64Array = new Float64Array(0);

export function widened(times: Float64Array, length: number): Float64Array {
  if (times.length >= length) return times;
  const wider = new Float64Array(length);
  wider.set(times);
  return wider;
}

/** What releases have left in a lock, an atomic object, a pipe or the like. */
export class Channel {
  times = NO_TIMES;
  /** A clock that has all of it, and so need not acquire it again. */
  knownBy: Clock | undefined;
  /** The clock that released last, and its version then. */
  releaser: Clock | undefined;
  version = 0;

  clear(): void {
    this.times.fill(0);
    this.knownBy = this.releaser = undefined;
  }

  add({ times }: Channel): void {
    const own = (this.times = widened(this.times, times.length));
    for (let slot = 0; slot < times.length; slot++) if (times[slot] > own[slot]) own[slot] = times[slot];
    this.knownBy = undefined;
  }
}

/** What one thread knows. Its own slot holds infinity, so its own accesses need no special case. */
export class Clock {
  readonly slot: number;
  times: Float64Array;
  /** Changes whenever it learns something. */
  version = 0;

  constructor(slot: number) {
    this.slot = slot;
    this.times = new Float64Array(slot + 1);
    this.times[slot] = Infinity;
  }

  knows(slot: number, time: number): boolean {
    return slot < this.times.length && time <= this.times[slot];
  }

  acquire(channel: Channel | undefined): void {
    if (channel === undefined || channel.knownBy === this) return;
    const { times } = channel;
    const own = (this.times = widened(this.times, times.length));
    let hasLearnt = false;
    for (let slot = 0; slot < times.length; slot++) {
      if (times[slot] <= own[slot]) continue;
      own[slot] = times[slot];
      hasLearnt = true;
    }
    if (hasLearnt) this.version++;
    channel.knownBy = this;
  }

  release(channel: Channel, time: number): void {
    if (channel.releaser !== this || channel.version !== this.version) {
      const own = this.times;
      const times = (channel.times = widened(channel.times, own.length));
      for (let slot = 0; slot < own.length; slot++) if (own[slot] > times[slot]) times[slot] = own[slot];
      channel.releaser = this;
      channel.version = this.version;
    }
    channel.times[this.slot] = time;
    if (channel.knownBy !== this) channel.knownBy = undefined;
  }

  /** A new channel with all that it knows at `time`. */
  released(time: number): Channel {
    const channel = new Channel();
    this.release(channel, time);
    return channel;
  }
}

/** The map's channel for a key, made if need be. */
export function channelIn<Key>(channels: Map<Key, Channel>, key: Key): Channel {
  let channel = channels.get(key);
  if (channel === undefined) channels.set(key, (channel = new Channel()));
  return channel;
}
