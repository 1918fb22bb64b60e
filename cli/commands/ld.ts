import { resolve } from "node:path";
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
  const paths = [...files, ...(flags.l ?? []).map((name) => findLibrary(name, flags.L ?? []))];
  if (paths.some((path) => resolve(path) === resolve(flags.o))) {
    throw new UserError(`the output would overwrite the input ${flags.o}`);
  }
  const inputs = paths.map((name) => ({ name, bytes: readBytes(name) }));
  writeBytes(flags.o, writeSoff(link(inputs, { strip: flags.s, entry: flags.e })), 0o777);
}

export function registerLd(program: Command): void {
  program
    .command("ld")
    .description("link objects and archives into an executable")
    .argument("[files...]", "objects and archives")
    .option("-o <file>", "write the executable here", "a.out")
    .option("-s", "leave out the symbols")
    .option("-e <symbol>", "start the program here (default: start)")
    .option("-L <folder>", "look for libraries in this folder", append)
    .option("-l <name>", "link with libNAME.a", append)
    .action(runLd);
}
