import type { ChunkHandle } from "../../../journal/file/journal.ts";
import { membersOf } from "../../../journal/stream/chunk.ts";
import type { Formula, TemplateTable } from "../../../journal/stream/template.ts";

/** A store at a constant address, or at a constant distance from what a cell holds. */
export interface Site {
  readonly cell: number | undefined;
  readonly offset: number;
  readonly size: number;
}

/** What a chunk's templates say about its stores, with the chunk unopened. */
export interface StoreSites {
  /** Undefined if some store's address takes more than that to tell. */
  readonly sites: readonly Site[] | undefined;
  /** A bit for each cell that some instruction writes. */
  readonly writtenCells: number;
}

function siteOf(address: Formula, size: number): Site | undefined {
  if (typeof address === "number") return { cell: undefined, offset: address, size };
  if (address[0] === "cell") return { cell: address[1], offset: 0, size };
  if (address[0] !== "add") return undefined;
  const base = siteOf(address[1], size);
  return base && { ...base, offset: base.offset + address[2] };
}

function survey(templates: TemplateTable, ids: Iterable<number>): StoreSites {
  const sites: (Site | undefined)[] = [];
  // The pc and the psw change without being listed.
  let writtenCells = 0b11;
  for (const id of new Set([...ids].flatMap((one) => templates.shape(one).steps))) {
    const { stores = [], writes = [], vector } = templates.step(id);
    for (const { address, size } of stores) sites.push(siteOf(address, size));
    for (const { cell } of writes) writtenCells |= 1 << cell;
    if (vector?.move?.direction === "store") sites.push(undefined);
  }
  return { sites: sites.every((site) => site !== undefined) ? sites : undefined, writtenCells };
}

/** The chunks of a long loop all list the same templates. */
const latest = new WeakMap<TemplateTable, { readonly key: string; readonly found: StoreSites }>();

export function storeSitesOf(chunk: ChunkHandle): StoreSites {
  const [templates, key] = [chunk.templates(), chunk.summary.templates.join()];
  if (latest.get(templates)?.key !== key)
    latest.set(templates, { key, found: survey(templates, membersOf(chunk.summary.templates)) });
  return latest.get(templates)!.found;
}
