import type { Block, FreedBlock, Moment } from "./findings.ts";

const holds = ({ address, size }: Block, byte: number): boolean => byte >= address && byte < address + size;

/** The blocks of one job. Finding one by an inner address is slow, and done once for each report. */
export class Heap {
  readonly #live: Map<number, Block>;
  /** By address, the newest first; an older one stays only while it reaches further. */
  readonly #freed: Map<number, readonly FreedBlock[]>;

  constructor(parent?: Heap) {
    this.#live = new Map(parent && parent.#live);
    this.#freed = new Map(parent && parent.#freed);
  }

  allocate(block: Block): void {
    this.#live.set(block.address, block);
  }

  liveAt(address: number): Block | undefined {
    return this.#live.get(address);
  }

  freedAt(address: number): FreedBlock | undefined {
    return this.#freed.get(address)?.[0];
  }

  free({ address, size, allocated }: Block, freed: Moment): void {
    const longer = this.#freed.get(address)?.filter((older) => older.size > size) ?? [];
    this.#live.delete(address);
    this.#freed.set(address, [{ address, size, allocated, freed }, ...longer]);
  }

  liveAround(byte: number): Block | undefined {
    for (const block of this.#live.values()) if (holds(block, byte)) return block;
    return undefined;
  }

  freedAround(byte: number): FreedBlock | undefined {
    let newest: FreedBlock | undefined;
    for (const blocks of this.#freed.values()) {
      const block = blocks.find((one) => holds(one, byte));
      if (block !== undefined && block.freed.time > (newest?.freed.time ?? -1)) newest = block;
    }
    return newest;
  }
}
