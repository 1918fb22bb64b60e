import type { Hold } from "../../../journal/state/holdings.ts";
import { componentsOf } from "../../../support/components.ts";
import { groupBy } from "../../../support/group-by.ts";
import { Casting } from "./casting.ts";
import type { Lineage } from "./lineage.ts";
import type { Nesting, Witness } from "./lock-order.ts";

/** One thread's part in a cycle. The next part holds what this one wants. */
export interface Link {
  readonly held: Hold;
  readonly wanted: Hold;
}

export interface Cycles {
  readonly cycles: Link[][];
  /** False if the search gave up somewhere. */
  readonly isExhaustive: boolean;
}

/** From a lock that is held to one that is wanted. */
interface Edge {
  readonly held: Nesting;
  readonly wanted: Nesting;
  /** Where `held` is in a witness's holds. */
  readonly depth: number;
  readonly witnesses: readonly Witness[];
  /** Its two sites. */
  readonly label: string;
}

/** The problem is NP-hard, so there is a limit to the steps from one edge, and to those from all. */
const STEPS_PER_EDGE = 3_000_000;
const STEPS_IN_ALL = 100_000_000;

const blocks = ({ wanted }: Edge, { held }: Edge): boolean => !(wanted.isShared && held.isShared);

/** Whether one lock keeps two threads from standing at these edges at once. */
function areGuarded(a: Edge, b: Edge): boolean {
  for (let x = a.wanted.outer; x !== undefined; x = x.outer)
    for (let y = b.wanted.outer; y !== undefined; y = y.outer)
      if (x.lock === y.lock && !(x.isShared && y.isShared)) return true;
  return false;
}

/** The edges that lie on a cycle of the bare graph. In a program that keeps an order there are none. */
function cyclicEdges(nestings: readonly Nesting[]): Edge[] {
  // A lock reaches all that were taken inside it through the nestings between, which keeps the graph linear.
  const all = new Set<Nesting>();
  for (const nesting of nestings)
    for (let next: Nesting | undefined = nesting; next && !all.has(next); next = next.outer) all.add(next);
  const byLock = groupBy(all, ({ lock }) => lock);
  const components = componentsOf<Nesting | number>(byLock.keys(), (node) =>
    typeof node === "number"
      ? byLock.get(node)!
      : [...(node.inner?.values() ?? [])]
          .flat()
          .flatMap((inner) => (inner.witnesses.size > 0 ? [inner, inner.lock] : [inner])),
  );
  return nestings.flatMap((wanted) => {
    const witnesses = [...wanted.witnesses.values()];
    const edges: Edge[] = [];
    for (let held = wanted.outer, depth = witnesses[0].holds.length - 2; held; held = held.outer, depth--)
      if (held.lock !== wanted.lock && components.get(held.lock) === components.get(wanted.lock))
        edges.push({ held, wanted, depth, witnesses, label: `${held.site} ${wanted.site}` });
    return edges;
  });
}

class CycleSearch {
  readonly cycles: Link[][] = [];
  isExhaustive = true;
  readonly #casting: Casting;
  readonly #covered = new Set<string>();
  /** The edges that may yet lie on a cycle. */
  #edges: Set<Edge>;
  #into = new Map<number, Edge[]>();
  #threads = 0;
  #steps = 0;
  #limit = Infinity;

  constructor(edges: readonly Edge[], lineage: Lineage) {
    this.#edges = new Set(edges);
    this.#casting = new Casting(lineage, () => ++this.#steps < this.#limit);
    this.#prune();
  }

  /** It pauses before each edge. */
  *run(): Generator<void> {
    yield* this.#findPairs();
    yield* this.#coverTheRest();
  }

  *#findPairs(): Generator<void> {
    const byLocks = groupBy(this.#edges, ({ held, wanted }) => `${held.lock} ${wanted.lock}`);
    const found = new Set<string>();
    this.#limit = STEPS_IN_ALL / 2;
    for (const first of this.#edges) {
      yield;
      for (const second of byLocks.get(`${first.wanted.lock} ${first.held.lock}`) ?? []) {
        if (++this.#steps >= this.#limit) return void (this.isExhaustive = false);
        if (!blocks(first, second) || !blocks(second, first) || areGuarded(first, second)) continue;
        const key = [first.label, second.label].sort().join();
        const cast = found.has(key) ? undefined : this.#casting.of([first.witnesses, second.witnesses]);
        if (cast === undefined) continue;
        found.add(key);
        this.#report([first, second], cast);
      }
    }
  }

  /** Rare edges go first: one of them is usually what closes the cycles, and without it the rest fall away. */
  *#coverTheRest(): Generator<void> {
    const groups = [...groupBy(this.#edges, ({ label }) => label).values()];
    let pruned = this.#steps;
    for (const group of groups.sort((a, b) => a.length - b.length))
      for (const edge of group.sort((a, b) => a.witnesses.length - b.witnesses.length)) {
        if (this.#covered.has(edge.label) || !this.#edges.has(edge)) continue;
        yield;
        this.#limit = Math.min(this.#steps + STEPS_PER_EDGE + this.#edges.size, STEPS_IN_ALL);
        if (this.#searchFrom(edge)) continue;
        if (this.#steps >= this.#limit) this.isExhaustive = false;
        if (this.#steps >= STEPS_IN_ALL) return;
        this.#edges.delete(edge);
        if (this.#steps - pruned < 4 * this.#edges.size) continue;
        this.#prune();
        pruned = this.#steps;
      }
  }

  #prune(): void {
    const from = groupBy(this.#edges, ({ held }) => held.lock);
    const components = componentsOf(from.keys(), (lock) => from.get(lock)?.map((e) => e.wanted.lock) ?? []);
    const edges = [...this.#edges].filter(
      (e) => components.get(e.held.lock) === components.get(e.wanted.lock),
    );
    this.#edges = new Set(edges);
    this.#into = groupBy(edges, ({ wanted }) => wanted.lock);
    const threads = new Set<number>();
    for (const { witnesses } of edges) for (const { era } of witnesses) threads.add(era.thread);
    this.#threads = threads.size;
  }

  /** The edges that can stand beside `first` and lead back to it, by the lock held; the nearest first. */
  #waysBack(first: Edge): Map<number, { edge: Edge; distance: number }[]> {
    const ways = new Map<number, { edge: Edge; distance: number }[]>();
    const distances = new Map([[first.held.lock, 0]]);
    for (const [lock, distance] of distances) {
      if (lock === first.wanted.lock || distance + 2 > this.#threads) continue;
      for (const edge of this.#into.get(lock) ?? []) {
        this.#steps++;
        if (!this.#edges.has(edge) || edge.held.lock === first.held.lock || areGuarded(first, edge)) continue;
        if (!this.#casting.canPair(first.witnesses, edge.witnesses)) continue;
        if (!distances.has(edge.held.lock)) distances.set(edge.held.lock, distance + 1);
        if (!ways.has(edge.held.lock)) ways.set(edge.held.lock, []);
        ways.get(edge.held.lock)!.push({ edge, distance });
      }
    }
    return ways;
  }

  /** Depth first, on a stack of its own since a cycle may be as long as there are threads. */
  #searchFrom(first: Edge): boolean {
    const ways = this.#waysBack(first);
    const path = [first];
    const stack = [{ tried: 0, cast: [first.witnesses[0]] }];
    while (stack.length > 0 && ++this.#steps < this.#limit) {
      const [top, last] = [stack[stack.length - 1], path[path.length - 1]];
      const way = ways.get(last.wanted.lock)?.[top.tried++];
      if (way === undefined || path.length + 1 + way.distance > this.#threads) {
        stack.pop();
        path.pop();
        continue;
      }
      const { edge, distance } = way;
      if (!blocks(last, edge) || (distance === 0 && !blocks(edge, first))) continue;
      if (path.some((other) => other.wanted.lock === edge.wanted.lock || areGuarded(other, edge))) continue;
      const cast = this.#casting.extend(top.cast, edge.witnesses, () => path.map((e) => e.witnesses));
      if (cast === undefined) continue;
      path.push(edge);
      if (distance === 0) return this.#report(path, cast);
      stack.push({ tried: 0, cast });
    }
    return false;
  }

  #report(path: readonly Edge[], cast: readonly Witness[]): true {
    for (const { label } of path) this.#covered.add(label);
    this.cycles.push(cast.map(({ holds }, n) => ({ held: holds[path[n].depth], wanted: holds.at(-1)! })));
    return true;
  }
}

/**
 * Cycles that some schedule could close: one for each way in which two threads' sites make one, and then a
 * longer one through each pair of sites that is in a cycle but in none found so far.
 */
export function findCycles(nestings: readonly Nesting[], lineage: Lineage): Cycles {
  const search = new CycleSearch(cyclicEdges(nestings), lineage);
  for (const edges = search.run(); !edges.next().done;);
  return search;
}

/** The same, but `breathe` may end it by throwing. */
export async function findCyclesPaced(
  nestings: readonly Nesting[],
  lineage: Lineage,
  breathe: () => Promise<void>,
): Promise<Cycles> {
  const search = new CycleSearch(cyclicEdges(nestings), lineage);
  for (const edges = search.run(); !edges.next().done;) await breathe();
  return search;
}
