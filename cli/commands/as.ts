import { parse, resolve } from "node:path";
import { Option, type Command } from "commander";
import { UserError } from "../../support/errors.ts";
import { writeBytes } from "../../support/files.ts";

interface AsFlags {
  o?: string;
  f?: "n" | "i";
  g?: string;
}

const FLOAT_MODES = { n: "native", i: "ieee" } as const;

async function runAs(path: string, flags: AsFlags): Promise<void> {
  const { assemble } = await import("../../src/toolchain/as/index.ts");
  const { readSource } = await import("../../src/toolchain/source.ts");
  const { writeSoff } = await import("../../engine/formats/soff.ts");
  const output = flags.o ?? `${parse(path).name}.o`;
  if (resolve(output) === resolve(path)) throw new UserError(`the output would overwrite the input ${path}`);
  const object = assemble(readSource(path).text, path, {
    floatMode: flags.f && FLOAT_MODES[flags.f],
    debug: flags.g !== "0",
  });
  writeBytes(output, writeSoff(object));
}

export function registerAs(program: Command): void {
  program
    .command("as")
    .description("assemble a source file into an object")
    .argument("<file>", "CONVEX assembly source")
    .option("-o <file>", "write the object here (default: NAME.o for NAME.s)")
    .addOption(
      new Option("-f <format>", "float literals: -fn native, -fi IEEE").choices(Object.keys(FLOAT_MODES)),
    )
    .addOption(new Option("-g <level>", "-g0 leaves out the debug data").choices(["0", "1", "2", "3"]))
    .action(runAs);
}
