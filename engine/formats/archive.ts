// Unix archives in the System V layout: member "/" is the symbol index, "//" holds the long names.
import { asBuffer } from "../../support/bytes.ts";
import { UserError } from "../../support/errors.ts";
import { alignUp } from "../../support/numbers.ts";
import { isCommon, isSoff, parseSoff } from "./soff.ts";

export interface ArchiveMember {
  name: string;
  bytes: Uint8Array;
}

export interface Archive {
  members: ArchiveMember[];
  /** For each global symbol, the place in `members` of the object that defines it. */
  index: Map<string, number>;
}

const MAGIC = "!<arch>\n";
const HEADER_SIZE = 60;
const NAME_WIDTH = 16;
const SIZE_FIELD = 48;
const HEADER_END = "`\n";
const INDEX_NAME = "/";
const LONG_NAMES = "//";

export function isArchive(bytes: Uint8Array): boolean {
  return asBuffer(bytes).toString("latin1", 0, MAGIC.length) === MAGIC;
}

/** The first definition of a name wins; a common block counts only if nothing else defines it. */
function indexMembers(members: readonly ArchiveMember[], archiveName?: string): Map<string, number> {
  const defined = new Map<string, number>();
  const common = new Map<string, number>();
  members.forEach(({ name, bytes }, place) => {
    if (!isSoff(bytes)) return;
    for (const symbol of parseSoff(bytes, archiveName ? `${archiveName}(${name})` : name).symbols) {
      const table = isCommon(symbol) ? common : symbol.section === "undefined" ? undefined : defined;
      if (symbol.global && table?.has(symbol.name) === false) table.set(symbol.name, place);
    }
  });
  return new Map([...common, ...defined]);
}

function damaged(name: string, reason: string): never {
  throw new UserError(`${name}: damaged archive: ${reason}`);
}

function parseIndex(table: Buffer, places: ReadonlyMap<number, number>, name: string): Map<string, number> {
  const count = table.length >= 4 ? table.readUInt32BE(0) : Infinity;
  const symbols = table.toString("latin1", Math.min(4 + 4 * count, table.length)).split("\0");
  if (symbols.length <= count) damaged(name, "its symbol index is incomplete");
  const index = new Map<string, number>();
  for (let entry = count - 1; entry >= 0; entry--) {
    const place = places.get(table.readUInt32BE(4 + 4 * entry));
    index.set(symbols[entry], place ?? damaged(name, "its symbol index names a member that is missing"));
  }
  return index;
}

function parseLongNames(table: Buffer): Map<string, string> {
  const names = new Map<string, string>();
  for (let start = 0, end; (end = table.indexOf("/\n", start)) >= 0; start = end + 2) {
    names.set(`/${start}`, table.toString("utf8", start, end));
  }
  return names;
}

/** Members are views of `bytes`, and are not opened unless the archive lacks an index. */
export function parseArchive(bytes: Uint8Array, name: string): Archive {
  if (!isArchive(bytes)) throw new UserError(`${name}: not an archive`);
  const buffer = asBuffer(bytes);
  const members: ArchiveMember[] = [];
  const places = new Map<number, number>();
  let indexTable: Buffer | undefined;
  let longNames = new Map<string, string>();
  for (let at = MAGIC.length; at < buffer.length;) {
    const start = at + HEADER_SIZE;
    if (start > buffer.length) throw new UserError(`${name}: archive is cut short`);
    const tail = buffer.toString("latin1", at + SIZE_FIELD, start);
    if (!/^\d+ *`\n$/.test(tail)) damaged(name, `no member header at offset ${at}`);
    const end = start + parseInt(tail, 10);
    if (end > buffer.length) throw new UserError(`${name}: archive is cut short`);
    const field = buffer.toString("utf8", at, at + NAME_WIDTH).trimEnd();
    if (field === INDEX_NAME) indexTable = buffer.subarray(start, end);
    else if (field === LONG_NAMES) longNames = parseLongNames(buffer.subarray(start, end));
    else {
      const memberName = field.startsWith("/") ? longNames.get(field) : field.replace(/\/$/, "");
      places.set(at, members.length);
      members.push({
        name: memberName ?? damaged(name, `the member at offset ${at} has no name`),
        bytes: bytes.subarray(start, end),
      });
    }
    at = alignUp(end, 2);
  }
  // The host's ar and ranlib cannot read our objects, and write an empty index.
  const index = indexTable && parseIndex(indexTable, places, name);
  return { members, index: index?.size ? index : indexMembers(members, name) };
}

/** Date, owner and group are 0, so that the same members give the same bytes. */
function packMember(field: string, contents: Uint8Array): Buffer {
  const packed = Buffer.alloc(HEADER_SIZE + alignUp(contents.length, 2), "\n");
  packed.fill(" ", 0, HEADER_SIZE).write(field);
  packed.write(`${"0".padEnd(12)}0     0     644     ${contents.length}`, NAME_WIDTH);
  packed.write(HEADER_END, HEADER_SIZE - HEADER_END.length);
  packed.set(contents, HEADER_SIZE);
  return packed;
}

export function writeArchive(members: readonly ArchiveMember[]): Uint8Array {
  let longNames = "";
  const packed = members.map(({ name, bytes }) => {
    if (name !== "" && Buffer.byteLength(name) < NAME_WIDTH && !name.includes("/"))
      return packMember(`${name}/`, bytes);
    const field = `/${Buffer.byteLength(longNames)}`;
    longNames += `${name}/\n`;
    return packMember(field, bytes);
  });
  const nameTable = longNames === "" ? Buffer.alloc(0) : packMember(LONG_NAMES, Buffer.from(longNames));

  const index = indexMembers(members);
  const symbols = [...index.keys()].map((symbol) => `${symbol}\0`).join("");
  const table = Buffer.alloc(alignUp(4 + 4 * index.size + symbols.length, 2));
  let at = MAGIC.length + HEADER_SIZE + table.length + nameTable.length;
  const offsets = packed.map(({ length }) => (at += length) - length);
  table.writeUInt32BE(index.size);
  [...index.values()].forEach((place, entry) => table.writeUInt32BE(offsets[place], 4 + 4 * entry));
  table.write(symbols, 4 + 4 * index.size, "latin1");
  return Buffer.concat([Buffer.from(MAGIC), packMember(INDEX_NAME, table), nameTable, ...packed]);
}
