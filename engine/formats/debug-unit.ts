// A unit's three parts. Each is compressed JSON, which the linker copies without opening it.
import { brotliCompressSync, brotliDecompressSync, constants } from "node:zlib";
import { either, fields, integer, listOf, oneOf, type Shape, text } from "../../support/shapes.ts";
import { damagedDebugData, type DebugUnit } from "./debug-section.ts";
import { areNames, ROUTINE_HEAD, WORD } from "./debug-shapes.ts";
import { type Row, ROW_KINDS, type StoredLines, type StoredNames, type UnitContents } from "./debug-types.ts";

const QUALITY = 2;
const LARGEST_PART = 1 << 28;
/** Any part may unpack to this size. A larger one must take a share of its size in the file. */
const FREE_BYTES = 16 << 20;
const GREATEST_RATIO = 1000;

/** Rows are kept column by column, addresses and lines as differences, which is what compresses well. */
const COLUMNS = ["addresses", "lines", "files", "scopes", "kinds"] as const;
type Columns = Record<(typeof COLUMNS)[number], number[]>;

const LINES = fields({
  files: listOf(text),
  routines: listOf(fields({ ...ROUTINE_HEAD, start: WORD, end: WORD })),
  rows: fields(Object.fromEntries(COLUMNS.map((name) => [name, listOf(name === "lines" ? integer : WORD)]))),
});

function pack(value: unknown): Uint8Array {
  return brotliCompressSync(JSON.stringify(value), { params: { [constants.BROTLI_PARAM_QUALITY]: QUALITY } });
}

function unpack<T>(unit: DebugUnit, part: keyof UnitContents, shape: Shape, name: string): T {
  const maxOutputLength = Math.min(LARGEST_PART, FREE_BYTES + GREATEST_RATIO * unit.parts[part].length);
  let value: unknown;
  try {
    value = JSON.parse(brotliDecompressSync(unit.parts[part], { maxOutputLength }).toString());
  } catch {
    throw damagedDebugData(name, `its ${part} cannot be unpacked`);
  }
  if (!shape(value)) throw damagedDebugData(name, `its ${part} are malformed`);
  return value as T;
}

export function packUnit({ lines, names, sources }: UnitContents): DebugUnit["parts"] {
  const { rows } = lines;
  const differences = (field: "address" | "line"): number[] =>
    rows.map((row, index) => row[field] - (index === 0 ? 0 : rows[index - 1][field]));
  const columns: Columns = {
    addresses: differences("address"),
    lines: differences("line"),
    files: rows.map(({ file }) => file),
    scopes: rows.map(({ scope }) => scope),
    kinds: rows.map(({ kind }) => ROW_KINDS.indexOf(kind)),
  };
  return { lines: pack({ ...lines, rows: columns }), names: pack(names), sources: pack(sources) };
}

/** Here and below, `name` is that of the file, for error messages. */
export function unpackLines(unit: DebugUnit, name: string): StoredLines {
  const stored = unpack<Omit<StoredLines, "rows"> & { rows: Columns }>(unit, "lines", LINES, name);
  const { addresses, lines, files, scopes, kinds } = stored.rows;
  if (COLUMNS.some((column) => stored.rows[column].length !== addresses.length))
    throw damagedDebugData(name, "its line table is uneven");
  let [address, line] = [0, 0];
  const rows = addresses.map((distance, index): Row => {
    address += distance;
    line += lines[index];
    if (line < 0 || (line > 0 && files[index] >= stored.files.length) || kinds[index] >= ROW_KINDS.length)
      throw damagedDebugData(name, "a row of its line table is malformed");
    return { address, line, file: files[index], scope: scopes[index], kind: ROW_KINDS[kinds[index]] };
  });
  return { ...stored, rows };
}

export function unpackNames(unit: DebugUnit, name: string): StoredNames {
  return unpack(unit, "names", areNames, name);
}

export function unpackSources(unit: DebugUnit, name: string): UnitContents["sources"] {
  return unpack(unit, "sources", listOf(either(text, oneOf(null))), name);
}
