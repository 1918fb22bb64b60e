import type { MachineEvent } from "../events.ts";
import { type Ranges, type Summary, toRanges } from "../stream/chunk.ts";
import { isBlock, type Template } from "../stream/template.ts";

/** Lets a search pass over a whole segment without reading its index. */
export interface Outline {
  /** Those of its entries. */
  readonly kinds: readonly MachineEvent["kind"][];
  /** At least the addresses of the instructions that ran. */
  readonly code: Ranges;
}

const CODE_RANGES = 64;

export class Outliner {
  readonly #kinds = new Set<MachineEvent["kind"]>();
  readonly #addresses = new Set<number>();

  addChunk({ kinds }: Summary): void {
    for (const kind of kinds) this.#kinds.add(kind);
  }

  addTemplates(templates: readonly (readonly [number, Template])[]): void {
    for (const [, template] of templates) if (!isBlock(template)) this.#addresses.add(template.pc);
  }

  get outline(): Outline {
    return { kinds: [...this.#kinds], code: toRanges(this.#addresses, CODE_RANGES) };
  }
}
