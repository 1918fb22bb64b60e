import type { Entry, HostReply, MachineEvent } from "../../journal/events.ts";
import type { EntryCursor } from "../../journal/search/entry-cursor.ts";

const CUE_KINDS: readonly MachineEvent["kind"][] = ["switch", "stimulus", "thread", "host"];

/** A debugger or a keyboard did it, rather than the machine or its input. */
export function isIntervention(event: MachineEvent): boolean {
  if (event.kind !== "stimulus") return false;
  const { stimulus } = event;
  if (stimulus.action === "deliver") return stimulus.as !== stimulus.signal;
  return !["input", "expire", "idle"].includes(stimulus.action);
}

function detailOf(event: MachineEvent): string | undefined {
  if (event.kind === "stimulus") return event.stimulus.action;
  if (event.kind === "host") return event.question;
  return event.kind === "thread" ? event.action : undefined;
}

const isAlike = (one: Entry, other: Entry): boolean =>
  one.at === other.at &&
  one.thread === other.thread &&
  one.event.kind === other.event.kind &&
  detailOf(one.event) === detailOf(other.event);

/**
 * Keeps a branch on the track of the timeline that it left, whatever decided that one's schedule. The old
 * switches and arrivals are its *cues*. It gives up for good once threads start, wait or end differently.
 */
export class Guide {
  /** The old timeline's future, then the rest of the track that it was on itself. */
  #tracks: EntryCursor[];
  /** After a change by the user, the host's old answers and the old interventions no longer apply. */
  #isChanged = false;
  /** The track from which on that holds anyway. */
  readonly #changedFrom: Set<EntryCursor>;
  #isRepeating = false;

  constructor(future: EntryCursor | undefined, parent?: Guide) {
    const rest = future && parent ? parent.#tracks : [];
    const copies = rest.map((track) => track.copy());
    this.#tracks = future ? [future, ...copies] : [];
    this.#changedFrom = new Set(
      copies.filter((_, n) => parent!.#isChanged || parent!.#changedFrom.has(rest[n])),
    );
  }

  get isOnTrack(): boolean {
    return this.#tracks.length > 0;
  }

  /** The time until which the running thread ran on. */
  get horizon(): number {
    return this.cue?.at ?? this.#tracks[0]?.endTime ?? 0;
  }

  /** What the old timeline did next. */
  get cue(): Entry | undefined {
    for (; this.isOnTrack; this.#tracks.shift()) {
      this.#isChanged ||= this.#changedFrom.has(this.#tracks[0]);
      const entry = this.#tracks[0].find(CUE_KINDS, this.#counts);
      if (entry !== undefined || this.#tracks.length === 1) return entry;
    }
    return undefined;
  }

  /** The old answer, as long as the question must be the old one. */
  answerTo(question: string): HostReply | undefined {
    const event = this.cue?.event;
    return event?.kind === "host" && event.question === question ? event.reply : undefined;
  }

  /** Whether the entry that is being made is the old timeline's doing. */
  get isRepeating(): boolean {
    return this.#isRepeating;
  }

  /** Tells it that what `act` does is the old timeline's doing, not the user's. */
  repeat(act: () => void): void {
    this.#isRepeating = true;
    try {
      act();
    } finally {
      this.#isRepeating = false;
    }
  }

  /** To be told of each entry of the branch. */
  observe(entry: Entry): void {
    if (!this.isOnTrack || !CUE_KINDS.includes(entry.event.kind)) return;
    if (isIntervention(entry.event) && !this.#isRepeating) this.#isChanged = true;
    const { cue } = this;
    if (!this.#counts(entry)) return;
    if (cue !== undefined && isAlike(cue, entry)) this.#tracks[0].pass();
    else this.giveUp();
  }

  giveUp(): void {
    this.#tracks = [];
  }

  readonly #counts = ({ event }: Entry): boolean =>
    !this.#isChanged || !(event.kind === "host" || isIntervention(event));
}
