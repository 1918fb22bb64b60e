import type { Command } from "commander";
import { addMachineOptions, type MachineFlags } from "../machine-options.ts";

export function registerRun(program: Command): void {
  addMachineOptions(program.command("run"))
    .description("run a program, unrecorded")
    .argument("<PROGRAM>", "an executable, or a source file to build first")
    .argument("[ARGS...]", "its arguments")
    .passThroughOptions()
    .action(async (name: string, args: string[], flags: MachineFlags) => {
      const { launch } = await import("../launch.ts");
      process.exitCode = await launch(name, args, flags);
    });
}
