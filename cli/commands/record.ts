import { parse, resolve } from "node:path";
import type { Command } from "commander";
import { UserError } from "../../support/errors.ts";
import { addMachineOptions, type MachineFlags } from "../machine-options.ts";
import { byteSize } from "../numbers.ts";

/** `sum.c` and `bin/sum` both give `sum.tadb`; `a.out` gives `a.out.tadb`. */
export function defaultRecording(program: string): string {
  const { name, base, ext } = parse(program);
  return `${[".c", ".s", ".f"].includes(ext) ? name : base}.tadb`;
}

export function registerRecord(program: Command): void {
  addMachineOptions(program.command("record"))
    .description("run a program and its children, and record all that they do")
    .option("-o, --output <FILE>", "the recording (default NAME.tadb)")
    .option(
      "--keep <SIZE>",
      "use no more disk than this (500K, 64M, 2G), keeping the end of the run",
      byteSize,
    )
    .argument("<PROGRAM>", "an executable, or a source file to build first")
    .argument("[ARGS...]", "its arguments")
    .passThroughOptions()
    .action(async (name: string, args: string[], flags: MachineFlags & { output?: string }) => {
      const output = flags.output ?? defaultRecording(name);
      if (resolve(output) === resolve(name))
        throw new UserError(`recording to ${output} would overwrite the program`);
      const { launch } = await import("../launch.ts");
      process.exitCode = await launch(name, args, flags, output);
    });
}
