import type { Hold } from "../../../journal/state/holdings.ts";
import type { Era } from "./lineage.ts";

/** The first time in an era that a thread made a nesting: what it held, and last what it asked for. */
export interface Witness {
  readonly era: Era;
  readonly holds: readonly Hold[];
}

/** Taking `lock` at `site` while holding the locks of all outer nestings. Threads that do alike share one. */
export interface Nesting {
  readonly lock: number;
  readonly isShared: boolean;
  readonly site: number;
  readonly outer: Nesting | undefined;
  /** Empty if it was never made by a call that waits. */
  readonly witnesses: Map<Era, Witness>;
  /** By lock. */
  inner: Map<number, Nesting[]> | undefined;
}

/** Every distinct way in which locks were nested. */
export class LockOrder {
  /** Those that have a witness. */
  readonly nestings: Nesting[] = [];
  readonly #outermost = new Map<number, Nesting[]>();

  /** `lockOf` tells apart the locks that have lain at one place. */
  note(era: Era, held: readonly Hold[], wanted: Hold, lockOf: (hold: Hold) => number): void {
    let outer: Nesting | undefined;
    for (const hold of held) outer = this.#nest(outer, hold, lockOf(hold));
    const nesting = this.#nest(outer, wanted, lockOf(wanted));
    if (nesting.witnesses.has(era)) return;
    if (nesting.witnesses.size === 0) this.nestings.push(nesting);
    nesting.witnesses.set(era, { era, holds: [...held, wanted] });
  }

  #nest(outer: Nesting | undefined, { kind, site }: Hold, lock: number): Nesting {
    const isShared = kind === "read-lock";
    const byLock = outer === undefined ? this.#outermost : (outer.inner ??= new Map<number, Nesting[]>());
    let alike = byLock.get(lock);
    if (alike === undefined) byLock.set(lock, (alike = []));
    for (const known of alike) if (known.site === site && known.isShared === isShared) return known;
    const nesting: Nesting = { lock, isShared, site, outer, witnesses: new Map(), inner: undefined };
    alike.push(nesting);
    return nesting;
  }
}
