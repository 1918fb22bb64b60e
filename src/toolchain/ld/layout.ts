// Gives every section and common block its address in the executable.
import {
  isCommon,
  isZeroFilled,
  PAGE_SIZE,
  PROGRAM_SECTIONS,
  protectionOf,
  STACK_TOP,
  TEXT_ADDRESS,
  type ProgramSection,
  type Section,
} from "../../../engine/formats/soff.ts";
import { UserError } from "../../../support/errors.ts";
import { alignUp } from "../../../support/numbers.ts";
import type { Module } from "./inputs.ts";
import { commonAlignment, type Resolution } from "./resolve.ts";

export interface Layout {
  sections: Record<ProgramSection, Section>;
  commons: Map<string, number>;
  /** The value of `_end`. */
  end: number;
}

/** Zero bytes before and after `_end`, so that a read just past the last variable, or of `_end`, works. */
const GUARD = 8;

function placeModules(modules: readonly Module[], type: ProgramSection, address: number): number {
  for (const module of modules) {
    const section = module.object.sections.find((candidate) => candidate.type === type);
    if (section === undefined) continue;
    address = alignUp(address, section.alignment || 1);
    module.moves[type] = address - section.address;
    address += section.size;
  }
  return address;
}

/** The libraries' variables come first and the program's largest array last, where an overrun meets zeros. */
function placeBss({ modules, globals }: Resolution, commons: Map<string, number>, address: number): number {
  const blocks = [...globals.values()]
    .filter(({ symbol }) => isCommon(symbol))
    .sort((a, b) => a.symbol.value - b.symbol.value);
  for (const fromArchive of [true, false]) {
    address = placeModules(
      modules.filter((module) => module.fromArchive === fromArchive),
      "bss",
      address,
    );
    for (const { module, symbol } of blocks) {
      if (module.fromArchive !== fromArchive) continue;
      address = alignUp(address, commonAlignment(symbol));
      commons.set(symbol.name, address);
      address += symbol.value;
    }
  }
  return alignUp(address, GUARD) + 2 * GUARD;
}

/**
 * libc keeps errno and a few more words in tbss. In a program that can have only one thread they can be
 * plain bss, which leaves it the classic text, data and bss. libc's pthreads ask for the section's bounds.
 */
function needsPrivateBss({ modules, wanted }: Resolution): boolean {
  const hasOwn = ({ object, fromArchive }: Module): boolean =>
    !fromArchive && object.sections.some(({ type, size }) => type === "tbss" && size > 0);
  return wanted.has("___tbss_start") || modules.some((module) => module.object.parallel || hasOwn(module));
}

export function layOut(resolution: Resolution): Layout {
  const commons = new Map<string, number>();
  const isPrivate = needsPrivateBss(resolution);
  let end = TEXT_ADDRESS;
  const sections = PROGRAM_SECTIONS.map((type): [ProgramSection, Section] => {
    const address = alignUp(end, PAGE_SIZE);
    const modules = type === "tbss" && !isPrivate ? [] : resolution.modules;
    end =
      type === "bss"
        ? placeBss(resolution, commons, isPrivate ? address : placeModules(modules, "tbss", address))
        : placeModules(modules, type, address);
    if (end > STACK_TOP)
      throw new UserError(`the program does not fit in memory: its ${type} section is too large`);
    const size = end - address;
    const bytes = isZeroFilled(type) ? undefined : new Uint8Array(size);
    const protection = protectionOf(type);
    return [
      type,
      { type, address, size, fileOffset: 0, bytes, protection, alignment: PAGE_SIZE, relocations: [] },
    ];
  });
  return { sections: Object.fromEntries(sections) as Layout["sections"], commons, end: end - GUARD };
}
