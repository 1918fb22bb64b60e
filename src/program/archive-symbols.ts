import { parseArchive } from "../../engine/formats/archive.ts";
import { isSoff, parseSoff, type SoffSymbol } from "../../engine/formats/soff.ts";

/** The symbols of an archive's objects, each valued at the offset in the archive of the byte that it names. */
export function archiveSymbols(archive: Uint8Array, name: string): SoffSymbol[] {
  return parseArchive(archive, name).members.flatMap((member) => {
    if (!isSoff(member.bytes)) return [];
    const { sections, symbols } = parseSoff(member.bytes, `${name}(${member.name})`);
    return symbols.flatMap((symbol) => {
      const { address = 0, bytes } = sections.find(({ type }) => type === symbol.section) ?? {};
      return bytes
        ? [{ ...symbol, value: bytes.byteOffset - archive.byteOffset + symbol.value - address }]
        : [];
    });
  });
}
