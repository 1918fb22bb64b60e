import type { Command } from "commander";
import { recordingName } from "../../support/recording-name.ts";
import { addMachineOptions, type MachineFlags } from "../machine-options.ts";
import { byteSize } from "../numbers.ts";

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
      const output = recordingName(name, flags.output);
      const { launch } = await import("../launch.ts");
      process.exitCode = await launch(name, args, flags, output);
    });
}
