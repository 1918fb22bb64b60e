import type { Lineage } from "./lineage.ts";
import type { Witness } from "./lock-order.ts";

/** Those who could play one part of a cycle. */
type Role = readonly Witness[];

/** Chooses a witness for each part of a cycle, so that all could be there at the same moment. */
export class Casting {
  readonly #lineage: Lineage;
  readonly #step: () => boolean;

  /** `step` counts work, and gives false when there has been too much. */
  constructor(lineage: Lineage, step: () => boolean) {
    this.#lineage = lineage;
    this.#step = step;
  }

  canPair(first: Role, second: Role): boolean {
    return first.some((a) => second.some((b) => this.#step() && this.#lineage.canOverlap(a.era, b.era)));
  }

  /** Adds a role to a cast, which is made anew from the `earlier` roles if nobody fits in. */
  extend(cast: readonly Witness[], role: Role, earlier: () => Role[]): Witness[] | undefined {
    const added = role.find((witness) => this.#fits(cast, witness));
    return added === undefined ? this.of([...earlier(), role]) : [...cast, added];
  }

  of(roles: readonly Role[]): Witness[] | undefined {
    if (!this.#hasEnoughThreads(roles)) return undefined;
    const order = [...roles.keys()].sort((a, b) => roles[a].length - roles[b].length);
    const cast: Witness[] = [];
    const fill = (): boolean =>
      cast.length === roles.length ||
      roles[order[cast.length]].some((witness) => {
        if (!this.#fits(cast, witness)) return false;
        cast.push(witness);
        if (fill()) return true;
        cast.pop();
        return false;
      });
    return fill() ? roles.map((_, role) => cast[order.indexOf(role)]) : undefined;
  }

  #fits(cast: readonly Witness[], { era }: Witness): boolean {
    return this.#step() && cast.every((other) => this.#lineage.canOverlap(other.era, era));
  }

  /** A bipartite matching, which spares trying every order of threads that are too few. */
  #hasEnoughThreads(roles: readonly Role[]): boolean {
    const roleOf = new Map<number, number>();
    const place = (role: number, asked: Set<number>): boolean =>
      roles[role].some(({ era: { thread } }) => {
        if (asked.has(thread) || !this.#step()) return false;
        asked.add(thread);
        if (roleOf.has(thread) && !place(roleOf.get(thread)!, asked)) return false;
        roleOf.set(thread, role);
        return true;
      });
    return roles.every((_, role) => place(role, new Set()));
  }
}
