import { PAGE_SIZE } from "../../journal/state/tables.ts";
import { UserError } from "../../support/errors.ts";
import { alignUp } from "../../support/numbers.ts";
import { ENTRY, FIRST_LEVEL_BYTES, firstLevelOffset, SECOND_LEVEL_BYTES } from "./page-tables.ts";
import { secondLevelOffset, SEGMENT_SIZE, segmentOf } from "./page-tables.ts";

/** The physical memory of a machine image, while pages and tables are laid out in it. */
export class PhysicalMemory {
  #bytes = Buffer.alloc(16 * PAGE_SIZE);
  /** Page 0 stays empty, so that no table or page has the address 0. */
  #size = PAGE_SIZE;

  get size(): number {
    return alignUp(this.#size, PAGE_SIZE);
  }

  /** Valid until the next allocation. */
  get bytes(): Buffer {
    return this.#bytes.subarray(0, this.size);
  }

  allocate(size: number, alignment: number): number {
    const address = alignUp(this.#size, alignment);
    this.#size = address + size;
    if (this.size > SEGMENT_SIZE)
      throw new UserError(`the machine uses more than the ${SEGMENT_SIZE >> 20} MB that an image holds`);
    if (this.size > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], 2 * this.size);
    return address;
  }

  addPage(contents: Uint8Array): number {
    const address = this.allocate(PAGE_SIZE, PAGE_SIZE);
    this.#bytes.set(contents, address);
    return address;
  }

  /** The entry for a page of which each thread has its own. */
  addThreadTable(entries: readonly number[]): number {
    const address = this.allocate(4 + 4 * entries.length, FIRST_LEVEL_BYTES);
    [entries.length, ...entries].forEach((word, index) => this.#setWord(address + 4 * index, word));
    return ENTRY.valid | ENTRY.perThread | address;
  }

  /** Enters a page under `descriptors`, making the tables on the way to it. */
  map(descriptors: number[], address: number, entry: number): void {
    descriptors[segmentOf(address)] ||= this.#newTable(FIRST_LEVEL_BYTES);
    const slot = (descriptors[segmentOf(address)] & ENTRY.address) + firstLevelOffset(address);
    const table = this.#bytes.readUInt32BE(slot) || this.#newTable(SECOND_LEVEL_BYTES);
    this.#setWord(slot, table);
    this.#setWord((table & ENTRY.address) + secondLevelOffset(address), entry);
  }

  #newTable(size: number): number {
    return (ENTRY.valid | this.allocate(size, size)) >>> 0;
  }

  #setWord(address: number, word: number): void {
    this.#bytes.writeUInt32BE(word >>> 0, address);
  }
}
