// Builds the start-up code and libc.a, once for each floating-point mode.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { writeArchive, type ArchiveMember } from "../engine/formats/archive.ts";
import { writeSoff } from "../engine/formats/soff.ts";
import {
  LIBC_ARCHIVE,
  runtimePath,
  START_OBJECT,
  type RuntimeMode,
} from "../src/toolchain/driver/runtime.ts";
import { toObject } from "../src/toolchain/driver/translate.ts";
import { languageOf } from "../support/languages.ts";
import { readSource, SourceError, type Warning } from "../src/toolchain/source.ts";
import { UserError } from "../support/errors.ts";
import { packagePath, writeBytes } from "../support/files.ts";
import { gateSources } from "./gate-sources.ts";

const MODES: readonly RuntimeMode[] = ["ieee", "native"];
const INGREDIENTS = ["sysroot", "src/toolchain", "engine/isa", "engine/formats", "engine/float", "support"];
const STAMP = "sources.sha256";

function filesUnder(folder: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  return names.map((name) => join(folder, name)).filter((path) => statSync(path).isFile());
}

function hashOfIngredients(): string {
  const hash = createHash("sha256");
  for (const path of [
    ...INGREDIENTS.flatMap(filesUnder),
    relative(".", process.argv[1]),
    "scripts/gate-sources.ts",
  ]) {
    hash.update(`${path}\0`).update(readFileSync(path));
  }
  return hash.digest("hex");
}

function isCurrent(mode: RuntimeMode, hash: string): boolean {
  const present = [STAMP, START_OBJECT, LIBC_ARCHIVE].every((name) => existsSync(runtimePath(mode, name)));
  return present && readFileSync(runtimePath(mode, STAMP), "utf8") === hash;
}

function refuse({ position, message }: Warning): never {
  throw new SourceError(position, `${message} (the C library must build without warnings)`);
}

function build(floatMode: RuntimeMode, hash: string): void {
  const members: ArchiveMember[] = filesUnder("sysroot/libc")
    .filter((path) => languageOf(path) !== undefined)
    .map((path) => readSource(path))
    .concat(gateSources())
    .map((source) => ({
      name: basename(source.name).replace(/\.\w$/, ".o"),
      bytes: writeSoff(toObject(source, { floatMode, warn: refuse, debug: false })),
    }));
  mkdirSync(runtimePath(floatMode, ""), { recursive: true });
  for (const { name, bytes } of members)
    if (name === START_OBJECT) writeBytes(runtimePath(floatMode, name), bytes);
  writeBytes(
    runtimePath(floatMode, LIBC_ARCHIVE),
    writeArchive(members.filter(({ name }) => name !== START_OBJECT)),
  );
  writeBytes(runtimePath(floatMode, STAMP), hash);
}

// Relative paths keep the place of this checkout out of the library.
process.chdir(packagePath());
try {
  const hash = hashOfIngredients();
  for (const mode of MODES) if (!isCurrent(mode, hash)) build(mode, hash);
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
