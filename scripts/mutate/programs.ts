// Changes to decoded executables, objects, cores and archives, written out again as valid containers.
import { brotliDecompressSync } from "node:zlib";
import { parseArchive, writeArchive } from "../../engine/formats/archive.ts";
import { debugDataOf, debugSection } from "../../engine/formats/debug-section.ts";
import { parseSoff, type Section, writeSoff } from "../../engine/formats/soff.ts";
import { type Dice, ESCAPES, mutateBytes, mutateValue } from "./mutations.ts";
import { compress } from "./recordings.ts";

export function mutateSoff(bytes: Uint8Array, dice: Dice): Uint8Array {
  const way = dice.below(8);
  if (way < 3) return mutateBytes(bytes, dice);
  const file = parseSoff(bytes, "seed");
  const replacing = (old: Section | undefined, section: Section): Uint8Array =>
    writeSoff({ ...file, sections: file.sections.map((each) => (each === old ? section : each)) });
  const debug = debugDataOf(file, "seed");
  if (way === 3 && file.symbols.length > 0)
    return writeSoff({
      ...file,
      symbols: file.symbols.map((symbol) =>
        dice.below(4) === 0 ? { ...symbol, name: symbol.name + ESCAPES } : symbol,
      ),
    });
  if (way === 4 || debug === undefined || debug.units.length === 0) {
    const section = dice.pick(file.sections.filter((each) => each.bytes !== undefined));
    const changed = Buffer.from(section.bytes!);
    changed.set(mutateBytes(changed, dice));
    return replacing(section, { ...section, bytes: changed });
  }
  const victim = dice.pick(debug.units);
  const part = dice.pick(["lines", "names", "names", "sources"] as const);
  const value = mutateValue(JSON.parse(brotliDecompressSync(victim.parts[part]).toString()), dice);
  const parts = { ...victim.parts, [part]: compress(Buffer.from(JSON.stringify(value))) };
  const units = debug.units.map((unit) => (unit === victim ? { ...unit, parts } : unit));
  return replacing(
    file.sections.find(({ type }) => type === "debug"),
    debugSection({ ...debug, units }),
  );
}

export function mutateArchive(bytes: Uint8Array, dice: Dice): Uint8Array {
  if (dice.below(8) > 0) return mutateBytes(bytes, dice);
  const prefix = dice.pick(["../", "/", "a/../../", "..\\", ESCAPES]);
  return writeArchive(
    parseArchive(bytes, "seed").members.map((member) => ({ ...member, name: prefix + member.name })),
  );
}
