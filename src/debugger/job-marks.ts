import type { Job } from "../../journal/state/tables.ts";

/** Whose marks are meant. They belong to a job and to the executable that it ran when they were set. */
export type Owner = Pick<Job, "id" | "program" | "lineage">;

/** At the live end a job answers to its own marks alone. */
export function ownOnly({ id, program }: Owner): Owner {
  return { id, program, lineage: [] };
}

/** Breakpoints or watchpoints, by job and by place. A job's marks also hold in its descendants. */
export class JobMarks<Place, Mark> {
  /** By job, then by program, then by place, oldest first. */
  readonly #sets = new Map<number, Map<string, Map<Place, Mark>>>();
  /** By program, then by place: those that hold in any job. */
  readonly #shared = new Map<string, ReadonlyMap<Place, Mark>>();
  /** Changes whenever a mark is set or deleted. */
  version = 0;

  /** Of all jobs together. */
  get all(): Mark[] {
    const owners = [...this.#sets.values(), this.#shared];
    return owners.flatMap((sets) => [...sets.values()].flatMap((set) => [...set.values()]));
  }

  /** The job's own mark there, or else its nearest ancestor's, or else a shared one. */
  at({ id, program, lineage }: Owner, place: Place): Mark | undefined {
    let mark = this.#sets.get(id)?.get(program)?.get(place);
    for (let n = lineage.length - 1; mark === undefined && n >= 0; n--)
      mark = this.#sets.get(lineage[n])?.get(program)?.get(place);
    return mark ?? this.#shared.get(program)?.get(place);
  }

  /** Newest first. */
  list(owner: Owner): Mark[] {
    const sets = [...this.#setsOf(owner), this.#shared.get(owner.program) ?? new Map<Place, Mark>()];
    const places = sets.flatMap((set) => [...set.keys()].reverse());
    return [...new Set(places)].map((place) => this.at(owner, place)!);
  }

  set({ id, program }: Owner, place: Place, mark: Mark): void {
    const programs = this.#sets.get(id) ?? new Map<string, Map<Place, Mark>>();
    const set = programs.get(program) ?? new Map<Place, Mark>();
    this.#sets.set(id, programs.set(program, set.set(place, mark)));
    this.version++;
  }

  setShared(program: string, marks: ReadonlyMap<Place, Mark>): void {
    this.#shared.set(program, marks);
    this.version++;
  }

  delete(owner: Owner, place: Place): boolean {
    this.version++;
    return this.#setsOf(owner).filter((set) => set.delete(place)).length > 0;
  }

  /** Gives a child its own copies. */
  inherit(parent: Job, child: Job, copy: (mark: Mark) => Mark): void {
    for (const set of this.#setsOf(ownOnly(parent)))
      for (const [place, mark] of set) this.set(child, place, copy(mark));
  }

  /** From now on the job has the same marks in both programs. */
  share(job: number, program: string, other: string): void {
    const programs = this.#sets.get(job) ?? new Map<string, Map<Place, Mark>>();
    const set = programs.get(program) ?? new Map<Place, Mark>();
    this.#sets.set(job, programs.set(program, set).set(other, set));
    this.version++;
  }

  keepOnly(job: number): void {
    for (const other of [...this.#sets.keys()]) if (other !== job) this.#sets.delete(other);
    this.version++;
  }

  #setsOf({ id, program, lineage }: Owner): Map<Place, Mark>[] {
    return [id, ...lineage.toReversed()].flatMap((job) => this.#sets.get(job)?.get(program) ?? []);
  }
}
