import type { Finding, Position, Run, Site, ThreadLane } from "../protocol.ts";
import { centred, clamp, fitted, lengthOf, type Range } from "./range.ts";

/** `settled` is the position with the thread that the server found there; `jump` comes before a long move. */
type Change = "position" | "settled" | "range" | "findings" | "jump";

/** How much is shown around sites so far apart: a few lines' worth, unless they would then look like one. */
const contextFor = (distance: number): number => Math.max(4 * distance, clamp(10 * distance, 20, 400));

/** Where this tab stands, and what it looks at. */
export class Store {
  readonly run: Run;
  readonly whole: Range;
  readonly threads: ReadonlyMap<number, ThreadLane & { readonly name: string }>;
  position: Position;
  range: Range;
  findings: readonly Finding[];
  /** It may name one that the search has yet to find. */
  findingId: string | undefined;
  readonly #listeners: [Change, () => void][] = [];

  constructor(run: Run) {
    const { start, end, jobs } = run.lanes;
    this.run = run;
    this.range = this.whole = { from: start, to: Math.max(end, start + 1) };
    this.threads = new Map(
      jobs.flatMap((job) =>
        job.threads.map((thread) => [thread.id, { ...thread, name: `${job.id}/${thread.number}` }]),
      ),
    );
    this.position = run.opening;
    this.findings = run.crashes;
  }

  get finding(): Finding | undefined {
    return this.findings.find(({ id }) => id === this.findingId);
  }

  threadName(id: number): string {
    return `thread ${this.threads.get(id)?.name ?? "?"}`;
  }

  isAt({ time, thread }: Pick<Site, "time" | "thread">): boolean {
    return time === this.position.time && thread === this.position.thread;
  }

  on(changes: readonly Change[], listener: () => void): void {
    for (const change of changes) this.#listeners.push([change, listener]);
  }

  /** The range follows if the time is out of sight. */
  goTo({ time, thread, frame }: Position): void {
    const { range, run } = this;
    time = clamp(time, run.lanes.start, run.lanes.end);
    this.position = { time, thread, frame };
    if (time < range.from || time >= range.to) this.show(centred(time + 0.5, lengthOf(range)));
    this.#tell("position");
  }

  /** The browser's Back button returns from it. */
  jumpTo(position: Position): void {
    this.#tell("jump");
    this.goTo(position);
  }

  settle(thread: number): void {
    if (thread !== this.position.thread) this.position = { time: this.position.time, thread };
    this.#tell("settled");
  }

  show(range: Range): void {
    this.range = fitted(range, this.whole);
    this.#tell("range");
  }

  select(id: string | undefined): void {
    this.findingId = id;
    this.#tell("findings");
  }

  /** Selects it, shows all its sites, and goes to one. */
  visit(finding: Finding, site: Site | undefined = finding.sites.at(0)): void {
    const times = finding.sites.map(({ time }) => time);
    const [first, last] = [Math.min(...times), Math.max(...times)];
    if (times.length > 1) this.show(centred((first + last) / 2, contextFor(last - first)));
    this.select(finding.id);
    if (site) this.goTo(site);
  }

  jumpToFinding(finding: Finding, site?: Site): void {
    this.#tell("jump");
    this.visit(finding, site);
  }

  addFindings(findings: readonly Finding[]): void {
    this.findings = [...findings, ...this.run.crashes];
    this.#tell("findings");
  }

  #tell(change: Change): void {
    for (const [wanted, listener] of this.#listeners) if (wanted === change) listener();
  }
}
