import { isArchive, parseArchive, writeArchive } from "../../engine/formats/archive.ts";
import { isProgramSection, isSoff, parseSoff, type SoffFile, writeSoff } from "../../engine/formats/soff.ts";
import { UserError } from "../../support/errors.ts";

/** An object keeps what the linker needs: its global symbols, and those that relocations name. */
function stripFile(file: SoffFile): SoffFile {
  const sections = file.sections.filter(({ type }) => isProgramSection(type));
  if (file.kind === "executable") return { ...file, stripped: true, sections, symbols: [] };
  const named = new Set(
    sections.flatMap(({ relocations }) =>
      relocations.flatMap((one) => (one.kind === "symbol" ? [one.symbol] : [])),
    ),
  );
  const kept = [...file.symbols.keys()].filter((index) => file.symbols[index].global || named.has(index));
  const newIndex = new Map(kept.map((old, index) => [old, index]));
  return {
    ...file,
    symbols: kept.map((index) => file.symbols[index]),
    sections: sections.map((section) => ({
      ...section,
      relocations: section.relocations.map((one) =>
        one.kind === "symbol" ? { ...one, symbol: newIndex.get(one.symbol)! } : one,
      ),
    })),
  };
}

function stripSoff(bytes: Uint8Array, name: string): Uint8Array {
  const file = parseSoff(bytes, name);
  if (file.kind === "core") throw new UserError(`${name}: is a core file, which has no symbols`);
  return writeSoff(stripFile(file));
}

/** An executable, an object or an archive, without the symbols that it can do without. */
export function strip(bytes: Uint8Array, name: string): Uint8Array {
  if (!isArchive(bytes)) return stripSoff(bytes, name);
  return writeArchive(
    parseArchive(bytes, name).members.map((member) =>
      isSoff(member.bytes)
        ? { ...member, bytes: stripSoff(member.bytes, `${name}(${member.name})`) }
        : member,
    ),
  );
}
