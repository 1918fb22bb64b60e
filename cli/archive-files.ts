import { existsSync } from "node:fs";
import { basename } from "node:path";
import { type ArchiveMember, parseArchive, writeArchive } from "../engine/formats/archive.ts";
import {
  appendMembers,
  type ArchiveEdit,
  type ArchiveKey,
  checkExtractable,
} from "../src/toolchain/archiver.ts";
import { deleteMembers, namedMembers, parseKey, replaceMembers } from "../src/toolchain/archiver.ts";
import { readBytes, rewriteFile, writeBytes } from "../support/files.ts";
import { printable } from "../support/text.ts";
import { say, writeAll, writeForeign } from "./output.ts";

const print = (line: string): boolean => writeAll(1, `${printable(line)}\n`);

function edited(key: ArchiveKey, path: string, old: readonly ArchiveMember[], files: string[]): ArchiveEdit {
  const names = files.map((file) => basename(file));
  if (key.operation === "s") return { members: old, changes: [] };
  if (key.operation === "d") return deleteMembers(old, namedMembers(old, names, path));
  const given = files.map((file, index) => ({ name: names[index], bytes: readBytes(file) }));
  return key.operation === "r" ? replaceMembers(old, given) : appendMembers(old, given);
}

function edit(key: ArchiveKey, path: string, files: string[]): void {
  const isNew = "rq".includes(key.operation) && !existsSync(path);
  const { members, changes } = edited(
    key,
    path,
    isNew ? [] : parseArchive(readBytes(path), path).members,
    files,
  );
  (isNew ? writeBytes : rewriteFile)(path, writeArchive(members));
  if (isNew && !key.create) say(`tadb: creating ${path}`);
  if (key.verbose) changes.forEach(print);
}

function read({ operation, verbose }: ArchiveKey, path: string, files: string[]): void {
  const { members } = parseArchive(readBytes(path), path);
  const names = files.map((file) => basename(file));
  const chosen = names.length === 0 ? members : namedMembers(members, names, path);
  if (operation === "x") for (const member of chosen) checkExtractable(member, path);
  for (const { name, bytes } of chosen) {
    if (operation === "t") {
      print(verbose ? `rw-r--r-- 0/0 ${String(bytes.length).padStart(6)} Jan  1 00:00 1970 ${name}` : name);
    } else if (operation === "p") {
      if (verbose) print(`\n<${name}>\n`);
      writeForeign(1, bytes);
    } else {
      if (verbose) print(`x - ${name}`);
      writeBytes(name, bytes);
    }
  }
}

/** `tadb ar KEY ARCHIVE FILE…`. */
export function runArchiver(letters: string, path: string, files: string[]): void {
  const key = parseKey(letters);
  ("txp".includes(key.operation) ? read : edit)(key, path, files);
}
