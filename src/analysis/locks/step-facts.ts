import { FP } from "../../../journal/state/registers.ts";
import type { Job } from "../../../journal/state/tables.ts";
import type { TemplateTable } from "../../../journal/stream/template.ts";
import type { Places } from "../../program/places.ts";

export interface StepFacts {
  readonly pc: number;
  readonly isLibrary: boolean;
  /** A call that makes no frame. */
  readonly isQuickCall: boolean;
  /** Of its `sync` part. */
  readonly operation: string | undefined;
}

/** A name read from a file is compared letter by letter, unless it has been a key. */
const interned = (name: string): string => Object.keys({ [name]: true })[0];

/** What the lock tracker asks of a step at every event, worked out once. */
export class StepFactCache {
  readonly #places: Places;
  #templates: TemplateTable | undefined;
  #facts: (StepFacts | undefined)[] = [];

  constructor(places: Places) {
    this.#places = places;
  }

  of(templates: TemplateTable, id: number, job: Job): StepFacts {
    if (templates !== this.#templates) [this.#templates, this.#facts] = [templates, []];
    let facts = this.#facts[id];
    if (facts === undefined) {
      const { pc, sync, role, writes } = templates.step(id);
      const isQuickCall = role === "call" && !writes?.some(({ cell }) => cell === FP);
      const isLibrary = this.#places.programOf(job).isLibrary(pc >>> 0);
      facts = this.#facts[id] = {
        pc: pc >>> 0,
        isLibrary,
        isQuickCall,
        operation: sync && interned(sync.operation),
      };
    }
    return facts;
  }
}
