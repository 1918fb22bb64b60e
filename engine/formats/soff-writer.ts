import { asBuffer, asView } from "../../support/bytes.ts";
import { alignUp } from "../../support/numbers.ts";
import {
  CORE_MAGIC,
  DEMAND_PAGED,
  FLAGS,
  FLOAT_FLAGS,
  HEADER,
  NEEDS_PARALLEL,
  HEADER_SIZE,
  OPTIONAL_HEADER_SIZE,
  PROGRAM_MAGIC,
  RELOCATION_SIZE,
  SECTION_SIZE,
  SECTION_TYPES,
  SYMBOL_SECTIONS,
  SYMBOL_SIZE,
  WEAK_FLAG,
} from "./soff-layout.ts";
import { PAGE_SIZE, SOFF_VERSION, type Relocation, type SoffFile, type SoffSymbol } from "./soff-types.ts";

function sectionTableEnd(file: SoffFile): number {
  return HEADER_SIZE + SECTION_SIZE * file.sections.length;
}

/** The same file, with each `fileOffset` set to where `writeSoff` puts that section. */
export function withFileOffsets(file: SoffFile): SoffFile {
  let end = sectionTableEnd(file);
  const sections = file.sections.map((section) => {
    if (section.bytes === undefined) return { ...section, fileOffset: 0 };
    const fileOffset = alignUp(end, file.kind === "executable" && section.type !== "debug" ? PAGE_SIZE : 8);
    end = fileOffset + section.size;
    return { ...section, fileOffset };
  });
  return { ...file, sections };
}

function relocationTarget(relocation: Relocation): number {
  return relocation.kind === "symbol"
    ? (relocation.symbol << 1) | 1
    : SECTION_TYPES.indexOf(relocation.section) << 1;
}

function writeHeader(view: DataView, file: SoffFile, symbolTable: number, strings: number): void {
  const kindFlag = file.kind === "core" ? 0 : FLAGS[file.kind];
  const fields: Record<keyof typeof HEADER, number> = {
    magic: file.kind === "core" ? CORE_MAGIC : PROGRAM_MAGIC,
    version: SOFF_VERSION << 24,
    sectionCount: file.sections.length,
    sectionTable: HEADER_SIZE,
    strings,
    stringsSize: view.byteLength - strings,
    optionalSize: OPTIONAL_HEADER_SIZE,
    symbolTable,
    symbolCount: file.symbols.length,
    entry: file.entry,
    flags: kindFlag | FLOAT_FLAGS[file.floatMode] | (file.stripped ? FLAGS.stripped : 0),
    loaderFlags: (file.kind === "executable" ? DEMAND_PAGED : 0) | (file.parallel ? NEEDS_PARALLEL : 0),
  };
  for (const [field, offset] of Object.entries(HEADER))
    view.setUint32(offset, fields[field as keyof typeof HEADER]);
}

function writeSymbols(view: DataView, symbols: readonly SoffSymbol[], at: number): void {
  let nameOffset = 1;
  for (const { name, section, global, value, weak, alignment } of symbols) {
    view.setUint32(at, name === "" ? 0 : nameOffset);
    view.setUint8(at + 4, (SYMBOL_SECTIONS.indexOf(section) << 1) | Number(global));
    view.setUint8(at + 5, weak ? WEAK_FLAG : 0);
    view.setUint16(at + 6, alignment ?? 0);
    view.setUint32(at + 8, value);
    nameOffset += name.length + 1;
    at += SYMBOL_SIZE;
  }
}

/** The same input always gives the same bytes. The string table comes last, so that any cut shows. */
export function writeSoff(file: SoffFile): Uint8Array {
  const { sections, symbols } = withFileOffsets(file);
  const contentsEnd = sections.reduce(
    (end, { bytes, fileOffset, size }) => (bytes === undefined ? end : fileOffset + size),
    sectionTableEnd(file),
  );
  const relocationCount = sections.reduce((count, { relocations }) => count + relocations.length, 0);
  let relocationAt = alignUp(contentsEnd, 4);
  const symbolTable = relocationAt + relocationCount * RELOCATION_SIZE;
  const strings = symbolTable + symbols.length * SYMBOL_SIZE;
  const names = `\0${symbols.map(({ name }) => `${name}\0`).join("")}`;

  const bytes = new Uint8Array(strings + names.length);
  const view = asView(bytes);
  writeHeader(view, file, symbolTable, strings);
  sections.forEach((section, index) => {
    const { address, size, fileOffset, relocations, protection, alignment } = section;
    const type = section.typeCode ?? SECTION_TYPES.indexOf(section.type);
    const relocationTable = relocations.length > 0 ? relocationAt : 0;
    const fields = [
      address,
      size,
      fileOffset,
      relocationTable,
      relocations.length,
      type,
      protection,
      alignment,
    ];
    fields.forEach((value, field) => view.setUint32(HEADER_SIZE + index * SECTION_SIZE + 4 * field, value));
    if (section.bytes !== undefined) bytes.set(section.bytes.subarray(0, size), fileOffset);
    for (const relocation of relocations) {
      view.setUint32(relocationAt, relocation.offset);
      view.setUint32(relocationAt + 4, relocationTarget(relocation));
      relocationAt += RELOCATION_SIZE;
    }
  });
  writeSymbols(view, symbols, symbolTable);
  asBuffer(bytes).write(names, strings, "latin1");
  return bytes;
}
