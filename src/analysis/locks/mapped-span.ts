import { placeOf } from "../../../journal/state/holdings.ts";
import type { Accessor } from "../../../journal/state/memory.ts";
import { mappingAt } from "../../../journal/state/tables.ts";

/** The mapping in which a lock was last found, since the next is mostly in the same. */
export class MappedSpan {
  /** An address in it plus this is the address's `Place`. */
  base = 0;
  #start = 0;
  #end = 0;

  /** Due whenever the thread or its mappings may have changed. */
  forget(): void {
    this.#end = 0;
  }

  /** False if the address, which may be signed, is unmapped. */
  moveTo({ job, thread }: Accessor, signed: number): boolean {
    const address = signed >>> 0;
    if (address >= this.#start && address < this.#end) return true;
    const mapping = mappingAt(job, address);
    if (mapping === undefined) return false;
    this.base = placeOf(job, thread, address)! - address;
    this.#start = mapping.start;
    this.#end = mapping.end;
    return true;
  }
}
