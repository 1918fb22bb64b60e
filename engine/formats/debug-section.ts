// The frame of SOFF's debug section: all that the linker needs to know of it.
import { asView } from "../../support/bytes.ts";
import { UserError } from "../../support/errors.ts";
import type { UnitContents } from "./debug-types.ts";
import { PROGRAM_SECTIONS, type ProgramSection, type Section, type SoffFile } from "./soff-types.ts";

const DEBUG_VERSION = 1;

/** From `start` to just before `end`. */
export interface AddressRange {
  readonly start: number;
  readonly end: number;
}

/** What one run of the assembler described. */
export interface DebugUnit {
  /** Where its sections lie. */
  readonly ranges: Readonly<Record<ProgramSection, AddressRange>>;
  readonly parts: Readonly<Record<keyof UnitContents, Uint8Array>>;
}

export interface DebugData {
  /** What came from tadb's own C library and start-up code, ascending. */
  readonly library: readonly AddressRange[];
  readonly units: readonly DebugUnit[];
}

const PARTS = ["lines", "names", "sources"] as const;

export function damagedDebugData(name: string, reason: string): UserError {
  return new UserError(`${name}: damaged debug data: ${reason}`);
}

export function contains({ start, end }: AddressRange, address: number): boolean {
  return address >= start && address < end;
}

function tableOf<Key extends string, T>(keys: readonly Key[], make: (key: Key) => T): Record<Key, T> {
  return Object.fromEntries(keys.map((key) => [key, make(key)])) as Record<Key, T>;
}

export function rangesBySection(rangeOf: (type: ProgramSection) => AddressRange): DebugUnit["ranges"] {
  return tableOf(PROGRAM_SECTIONS, rangeOf);
}

function words(...values: number[]): Uint8Array {
  const bytes = new Uint8Array(4 * values.length);
  values.forEach((value, index) => asView(bytes).setUint32(4 * index, value));
  return bytes;
}

export function debugSection({ library, units }: DebugData): Section {
  const range = ({ start, end }: AddressRange): Uint8Array => words(start, end);
  const bytes = new Uint8Array(
    Buffer.concat([
      words(DEBUG_VERSION << 24, library.length, units.length),
      ...library.map(range),
      ...units.flatMap(({ ranges, parts }) => [
        ...PROGRAM_SECTIONS.map((type) => range(ranges[type])),
        ...PARTS.flatMap((part) => [words(parts[part].length), parts[part]]),
      ]),
    ]),
  );
  const size = bytes.length;
  return {
    type: "debug",
    address: 0,
    size,
    fileOffset: 0,
    bytes,
    protection: 0,
    alignment: 1,
    relocations: [],
  };
}

/** Undefined if the file has none. The units' parts stay packed. */
export function debugDataOf(file: SoffFile, name: string): DebugData | undefined {
  const bytes = file.sections.find(({ type }) => type === "debug")?.bytes;
  if (bytes === undefined) return undefined;
  let offset = 0;
  const take = (size: number): Uint8Array => {
    if (offset + size > bytes.length) throw damagedDebugData(name, "it is cut short");
    return bytes.subarray(offset, (offset += size));
  };
  const word = (): number => asView(take(4)).getUint32(0);
  const range = (): AddressRange => ({ start: word(), end: word() });

  const version = word() >>> 24;
  if (version === 0) throw damagedDebugData(name, "it has no version");
  if (version > DEBUG_VERSION)
    throw new UserError(
      `${name}: debug data version ${version} is newer than this tadb reads (${DEBUG_VERSION})`,
    );
  const [rangeCount, unitCount] = [word(), word()];
  const library: AddressRange[] = [];
  const units: DebugUnit[] = [];
  while (library.length < rangeCount) library.push(range());
  while (units.length < unitCount)
    units.push({ ranges: rangesBySection(range), parts: tableOf(PARTS, () => take(word())) });
  return { library, units };
}
