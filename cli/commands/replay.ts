import type { Command } from "commander";

export function registerReplay(program: Command): void {
  program
    .command("replay")
    .description("debug a recording with adb, starting from its last moment")
    .argument("<file>", "a recording")
    .option("-I <dir>", "look for command files here too")
    .action(async (path: string, flags: { I?: string }) => {
      const { openRecording } = await import("../../src/debugger/open.ts");
      const { DebuggerTerminal } = await import("../debugger-terminal.ts");
      const session = await openRecording(path);
      await new DebuggerTerminal().debug(session, { includeDirectory: flags.I });
    });
}
