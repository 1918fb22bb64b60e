import type { Command } from "commander";
import { UserError } from "../../support/errors.ts";
import { readBytes, rewriteFile, writeBytes } from "../../support/files.ts";

async function runStrip(paths: string[], flags: { o?: string }): Promise<void> {
  const { strip } = await import("../../src/toolchain/strip.ts");
  if (flags.o !== undefined && paths.length > 1) throw new UserError("strip: -o takes one file only");
  const results = paths.map((path) => strip(readBytes(path), path));
  if (flags.o !== undefined) writeBytes(flags.o, results[0], 0o777);
  else paths.forEach((path, index) => rewriteFile(path, results[index]));
}

export function registerStrip(program: Command): void {
  program
    .command("strip")
    .description("remove debug data and symbols; objects and archives keep those that linking needs")
    .argument("<files...>", "the files, which are changed in place")
    .option("-o <file>", "write the result here instead")
    .action(runStrip);
}
