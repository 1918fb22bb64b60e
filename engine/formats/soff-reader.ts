import { asBuffer, asView } from "../../support/bytes.ts";
import { UserError } from "../../support/errors.ts";
import {
  CORE_MAGIC,
  FLAGS,
  FLOAT_FLAGS,
  HEADER,
  NEEDS_PARALLEL,
  HEADER_SIZE,
  PROGRAM_MAGIC,
  RELOCATION_SIZE,
  SECTION_SIZE,
  SECTION_TYPES,
  SYMBOL_SECTIONS,
  SYMBOL_SIZE,
  WEAK_FLAG,
} from "./soff-layout.ts";
import {
  isAlignment,
  isProgramSection,
  isZeroFilled,
  SOFF_VERSION,
  STACK_TOP,
  USER_BASE,
  type FloatMode,
  type Relocation,
  type Section,
  type SoffFile,
  type SoffKind,
  type SoffSymbol,
} from "./soff-types.ts";

/** Looks at the magic number alone. */
export function isSoff(bytes: Uint8Array): boolean {
  return bytes.length >= 4 && [PROGRAM_MAGIC, CORE_MAGIC].includes(asView(bytes).getUint32(HEADER.magic));
}

/** Reads an object, an executable or a core, trusting nothing in it. `name` is for error messages. */
export function parseSoff(bytes: Uint8Array, name: string): SoffFile {
  if (!isSoff(bytes)) throw new UserError(`${name}: not a CONVEX object, executable or core file`);
  return new SoffReader(bytes, name).read();
}

class SoffReader {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #name: string;
  #claimed: number = 0;

  constructor(bytes: Uint8Array, name: string) {
    this.#bytes = bytes;
    this.#view = asView(bytes);
    this.#name = name;
  }

  read(): SoffFile {
    this.#claim(0, HEADER_SIZE, "header");
    const version = this.#bytes[HEADER.version];
    if (version > SOFF_VERSION) {
      throw new UserError(
        `${this.#name}: format version ${version} is newer than this tadb reads (${SOFF_VERSION})`,
      );
    }
    if (version === 0) this.#damaged("it has no format version");
    const flags = this.#word(HEADER.flags);
    const kind = this.#kind(flags);
    const symbols = this.#symbols();
    const sections = this.#table(
      this.#word(HEADER.sectionTable),
      this.#word(HEADER.sectionCount),
      SECTION_SIZE,
      "section table",
      (at) => this.#section(at, symbols.length),
    );
    if (kind !== "core") this.#checkProgram(sections, kind);
    const stripped = (flags & FLAGS.stripped) !== 0;
    return {
      kind,
      entry: this.#word(HEADER.entry),
      floatMode: this.#floatMode(flags),
      stripped,
      ...((this.#word(HEADER.loaderFlags) & NEEDS_PARALLEL) !== 0 && { parallel: true }),
      sections,
      symbols,
    };
  }

  #word(offset: number): number {
    return this.#view.getUint32(offset);
  }

  #damaged(reason: string): never {
    throw new UserError(`${this.#name}: damaged file: ${reason}`);
  }

  /** Parts may not add up to more than the file, which bounds the work that a small file can cause. */
  #claim(offset: number, size: number, part: string): Uint8Array {
    if (offset + size > this.#bytes.length) {
      throw new UserError(`${this.#name}: file is cut short: it ends before the end of its ${part}`);
    }
    this.#claimed += size;
    if (this.#claimed > this.#bytes.length) this.#damaged("its parts overlap");
    return this.#bytes.subarray(offset, offset + size);
  }

  #table<T>(offset: number, count: number, size: number, part: string, read: (at: number) => T): T[] {
    this.#claim(offset, count * size, part);
    const entries: T[] = [];
    for (let index = 0; index < count; index++) entries.push(read(offset + index * size));
    return entries;
  }

  #kind(flags: number): SoffKind {
    if (this.#word(HEADER.magic) === CORE_MAGIC) return "core";
    const executable = (flags & FLAGS.executable) !== 0;
    if (executable === ((flags & FLAGS.object) !== 0)) this.#damaged("it must be an object or an executable");
    return executable ? "executable" : "object";
  }

  #floatMode(flags: number): FloatMode {
    const modes = Object.keys(FLOAT_FLAGS) as FloatMode[];
    const mode = modes.find((candidate) => FLOAT_FLAGS[candidate] === (flags & FLOAT_FLAGS.either));
    return mode ?? this.#damaged("unknown floating-point mode");
  }

  #names(): Map<number, string> {
    const table = this.#claim(this.#word(HEADER.strings), this.#word(HEADER.stringsSize), "string table");
    const text = asBuffer(table).toString("latin1");
    const names = new Map<number, string>();
    for (let start = 0, end; (end = text.indexOf("\0", start)) >= 0; start = end + 1) {
      if (end > start || start === 0) names.set(start, text.slice(start, end));
    }
    return names;
  }

  #symbols(): SoffSymbol[] {
    const names = this.#names();
    return this.#table(
      this.#word(HEADER.symbolTable),
      this.#word(HEADER.symbolCount),
      SYMBOL_SIZE,
      "symbol table",
      (at) => {
        const name = names.get(this.#word(at)) ?? this.#damaged("a symbol's name is not in the string table");
        const type = this.#bytes[at + 4];
        const section = SYMBOL_SECTIONS[type >> 1] ?? this.#damaged(`a symbol has the unknown type ${type}`);
        const symbol: SoffSymbol = { name, section, global: (type & 1) !== 0, value: this.#word(at + 8) };
        if (this.#bytes[at + 5] & WEAK_FLAG) symbol.weak = true;
        const alignment = this.#view.getUint16(at + 6);
        if (alignment !== 0) symbol.alignment = this.#alignment(alignment);
        return symbol;
      },
    );
  }

  #alignment(value: number): number {
    return isAlignment(value) ? value : this.#damaged(`${value} is not an alignment`);
  }

  #section(at: number, symbolCount: number): Section {
    const [address, size, fileOffset, relocationTable, relocationCount, typeCode, protection, alignment] =
      Array.from({ length: SECTION_SIZE / 4 }, (_, field) => this.#word(at + 4 * field));
    const type = SECTION_TYPES[typeCode] ?? "unknown";
    if (address + size > 2 ** 32) this.#damaged(`its ${type} section runs past the end of memory`);
    if (protection > 7) this.#damaged(`its ${type} section has an unknown protection`);
    const bytes = fileOffset === 0 ? undefined : this.#claim(fileOffset, size, `${type} section`);
    const relocations = this.#table(
      relocationTable,
      relocationCount,
      RELOCATION_SIZE,
      "relocations",
      (entry) => this.#relocation(entry, bytes?.length ?? 0, symbolCount),
    );
    const section = {
      type,
      address,
      size,
      fileOffset,
      bytes,
      protection,
      alignment: this.#alignment(alignment || 1),
      relocations,
    };
    return type === "unknown" ? { ...section, typeCode } : section;
  }

  #relocation(at: number, sectionSize: number, symbolCount: number): Relocation {
    const offset = this.#word(at);
    const target = this.#word(at + 4);
    const index = target >>> 1;
    if (offset + 4 > sectionSize) this.#damaged("a relocation lies outside its section");
    if (target & 1) {
      if (index >= symbolCount) this.#damaged("a relocation names a symbol that does not exist");
      return { kind: "symbol", offset, symbol: index };
    }
    const section = SECTION_TYPES[index] ?? "unknown";
    if (!isProgramSection(section)) this.#damaged("a relocation names an unknown section");
    return { kind: "section", offset, section };
  }

  #checkProgram(sections: readonly Section[], kind: SoffKind): void {
    for (const { type, address, size, bytes } of sections) {
      if (!isProgramSection(type) || size === 0) continue;
      if (isZeroFilled(type) !== (bytes === undefined))
        this.#damaged(`its ${type} section has the wrong contents`);
      if (kind === "executable" && (address < USER_BASE || address + size > STACK_TOP)) {
        this.#damaged(`its ${type} section lies outside a program's memory`);
      }
    }
    const loaded = sections.filter(({ type }) => isProgramSection(type));
    if (new Set(loaded.map(({ type }) => type)).size < loaded.length) this.#damaged("a section occurs twice");
    let end = 0;
    for (const { address, size } of loaded
      .filter(({ size }) => size > 0)
      .sort((a, b) => a.address - b.address)) {
      if (address < end) this.#damaged("its sections overlap in memory");
      end = address + size;
    }
  }
}
