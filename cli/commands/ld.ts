import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Command } from "commander";
import { UserError } from "../../support/errors.ts";
import { readBytes, writeBytes } from "../../support/files.ts";

interface LdFlags {
  o: string;
  s?: boolean;
  e?: string;
  L?: string[];
  l?: string[];
}

function append(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

async function runLd(files: string[], flags: LdFlags): Promise<void> {
  const { findLibrary, link } = await import("../../src/toolchain/ld/index.ts");
  const { writeSoff } = await import("../../engine/formats/soff.ts");
  const { BUILT_IN_LIBRARIES, linkExecutable } = await import("../../src/toolchain/driver/runtime.ts");
  const { l: libraries = [], L: folders = [] } = flags;
  const isOurs = (name: string): boolean =>
    BUILT_IN_LIBRARIES.has(name) && !folders.some((folder) => existsSync(join(folder, `lib${name}.a`)));
  const paths = [
    ...files,
    ...libraries.filter((name) => !isOurs(name)).map((name) => findLibrary(name, folders)),
  ];
  if (paths.some((path) => resolve(path) === resolve(flags.o))) {
    throw new UserError(`the output would overwrite the input ${flags.o}`);
  }
  const inputs = paths.map((name) => ({ name, bytes: readBytes(name) }));
  const linker = libraries.some(isOurs) ? linkExecutable : link;
  writeBytes(flags.o, writeSoff(linker(inputs, { strip: flags.s, entry: flags.e })), 0o777);
}

export function registerLd(program: Command): void {
  program
    .command("ld")
    .description("link objects and archives into an executable")
    .argument("[files...]", "objects and archives")
    .option("-o <file>", "write the executable here", "a.out")
    .option("-s", "leave out the symbols and the debug data")
    .option("-e <symbol>", "start the program here (default: start)")
    .option("-L <folder>", "look for libraries in this folder", append)
    .option("-l <name>", "link with libNAME.a; -lc is the C library, with its start-up code", append)
    .action(runLd);
}
