// The executable's debug section: every module's units at their new addresses, and the marks on libc.
import {
  type AddressRange,
  debugDataOf,
  debugSection,
  type DebugUnit,
  rangesBySection,
} from "../../../engine/formats/debug-section.ts";
import { isCommon, isProgramSection, type Section } from "../../../engine/formats/soff.ts";
import type { Module } from "./inputs.ts";
import type { Layout } from "./layout.ts";
import type { Resolution } from "./resolve.ts";

function movedUnits({ name, object, moves }: Module): DebugUnit[] {
  return (debugDataOf(object, name)?.units ?? []).map(({ ranges, parts }) => ({
    parts,
    ranges: rangesBySection((type) => {
      const move = moves[type] ?? 0;
      return { start: ranges[type].start + move, end: ranges[type].end + move };
    }),
  }));
}

/** Neighbours are joined, with the padding between them. */
function libraryRanges({ modules, globals }: Resolution, { commons }: Layout): AddressRange[] {
  const pieces: { start: number; size: number; owner: Module }[] = [];
  for (const owner of modules) {
    for (const { type, address, size } of owner.object.sections)
      if (isProgramSection(type) && size > 0)
        pieces.push({ start: address + (owner.moves[type] ?? 0), size, owner });
  }
  for (const { module: owner, symbol } of globals.values())
    if (isCommon(symbol)) pieces.push({ start: commons.get(symbol.name) ?? 0, size: symbol.value, owner });
  pieces.sort((one, other) => one.start - other.start);

  const ranges: AddressRange[] = [];
  pieces.forEach(({ start, size, owner }, index) => {
    if (!owner.isRuntime) return;
    const joined = pieces[index - 1]?.owner.isRuntime ? ranges.pop() : undefined;
    ranges.push({ start: joined?.start ?? start, end: start + size });
  });
  return ranges;
}

/** Empty if there is nothing to say. */
export function mergeDebugData(resolution: Resolution, layout: Layout): Section[] {
  const units = resolution.modules.flatMap(movedUnits);
  const library = libraryRanges(resolution, layout);
  return units.length + library.length > 0 ? [debugSection({ library, units })] : [];
}
