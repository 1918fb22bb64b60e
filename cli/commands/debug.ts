import type { Command } from "commander";
import type { DebugFlags } from "../live-debugger.ts";
import { addMachineOptions } from "../machine-options.ts";

export function registerDebug(program: Command): void {
  const command = program
    .command("debug", { isDefault: true })
    .description("debug a program with adb, forward and backward (the default command)")
    .argument("[program]", "an executable, a .c, .f or .s file, or - for none (default: a.out)")
    .argument("[core]", "a core file, or - for none")
    .option("-w", "let writes made with no process change the executable")
    .option("-k", "take the core for an image of the whole machine")
    .option("-I <dir>", "look for command files here too");
  addMachineOptions(command).action(
    async (path: string | undefined, core: string | undefined, flags: DebugFlags) => {
      const { debugLive } = await import("../live-debugger.ts");
      await debugLive(path, core, flags);
    },
  );
}
