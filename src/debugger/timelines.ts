import type { Surroundings } from "../../engine/branch/branch.ts";
import type { Terminal } from "../../engine/host/terminal.ts";
import { MAXIMUM_SEED } from "../../engine/limits.ts";
import type { Tuning } from "../../engine/run.ts";
import { UserError } from "../../support/errors.ts";
import { isSameFile } from "../../support/files.ts";
import type { LiveRun, LiveStart } from "./live-run.ts";
import type { Marks } from "./marks.ts";
import { Motions } from "./motions.ts";
import type { BreakpointHandler, Stop, TimelineView } from "./session.ts";
import { Timeline } from "./timeline.ts";

/** A terminal whose input is at its end. */
export function outputOnly(terminal: Terminal | undefined): Terminal {
  return {
    take: () => new Uint8Array(),
    ready: () => Promise.resolve(),
    write: (stream, bytes) => terminal?.write(stream, bytes) ?? true,
    isTerminal: (stream) => stream !== 0 && (terminal?.isTerminal(stream) ?? false),
  };
}

/** What timelines need of their session. */
export interface TimelineOwner {
  readonly marks: Marks;
  handler(): BreakpointHandler | undefined;
  surroundings(): Surroundings & { readonly tuning?: Tuning };
  start(setup: LiveStart): LiveRun;
}

/** A run and its branches, one of which is current. */
export class Timelines {
  number = 0;
  readonly #owner: TimelineOwner;
  readonly #all: { readonly motions: Motions; readonly parent: number | undefined }[] = [];

  constructor(first: Timeline, owner: TimelineOwner) {
    this.#owner = owner;
    this.#add(first, undefined);
  }

  get current(): Motions {
    return this.#all[this.number].motions;
  }

  async branch(seed: number | undefined): Promise<Stop> {
    if (seed !== undefined && !(Number.isInteger(seed) && seed >= 0 && seed <= MAXIMUM_SEED))
      throw new UserError(`bad seed: it must be from 0 to ${MAXIMUM_SEED}`);
    const parent = this.current.timeline;
    const { state, thread, job } = parent.viewpoint;
    if (thread === undefined || job!.ending !== null)
      throw new UserError("the process has ended by now: go back first, as with :-s");
    const surroundings = this.#owner.surroundings();
    const branch = await parent.branchAt(state!, seed, surroundings);
    const live = this.#owner.start({ branch, tuning: surroundings.tuning });
    parent.handOver(live);
    const timeline = new Timeline(live, this.#owner.marks);
    timeline.goToLiveEnd(thread.id);
    return this.switchTo(this.#add(timeline, this.number));
  }

  async switchTo(number: number): Promise<Stop> {
    const { length } = this.#all;
    if (this.#all[number] === undefined)
      throw new UserError(
        `no timeline ${number}; ${length === 1 ? "there is only 0" : `the timelines are 0 to ${length - 1}`}`,
      );
    // Its branches may read all that it has done.
    await this.current.timeline.history();
    if (number !== this.number) this.#owner.marks.rearm();
    this.current.timeline.isCurrent = false;
    this.number = number;
    this.current.timeline.isCurrent = true;
    const { viewpoint } = this.current.timeline;
    return {
      reason: { kind: "arrived" },
      threads: viewpoint.thread ? [viewpoint.viewOf(viewpoint.thread)] : [],
    };
  }

  async views(): Promise<TimelineView[]> {
    const views: TimelineView[] = [];
    for (const [number, { motions, parent }] of this.#all.entries())
      views.push({ number, parent, ...(await motions.timeline.summary()) });
    return views;
  }

  async save(path: string): Promise<void> {
    const { timeline } = this.current;
    for (const { motions } of this.number === 0 ? [] : this.#all)
      if (isSameFile(path, (await motions.timeline.history()).journal.file.path))
        throw new UserError(`cannot write ${path}: this timeline's past is read from it`);
    await timeline.save(path);
  }

  async close(): Promise<void> {
    const results = await Promise.allSettled(this.#all.map(({ motions }) => motions.timeline.close()));
    for (const result of results) if (result.status === "rejected") throw result.reason;
  }

  #add(timeline: Timeline, parent: number | undefined): number {
    return this.#all.push({ motions: new Motions(timeline, () => this.#owner.handler()), parent }) - 1;
  }
}
