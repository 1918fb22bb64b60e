import type { Command } from "commander";
import { collect } from "../machine-options.ts";
import { writeForeign } from "../output.ts";
import { warnOf } from "../warnings.ts";

export function registerReplay(program: Command): void {
  program
    .command("replay")
    .description("debug a recording with adb, starting from its last moment")
    .argument("<file>", "a recording")
    .option("-I <dir>", "look for command files here too")
    .option("--dir <FOLDER>", "let a branch read this folder too (repeatable)", collect)
    .action(async (path: string, flags: { I?: string; dir?: string[] }) => {
      const { openRecording } = await import("../../src/debugger/open.ts");
      const { DebuggerTerminal } = await import("../debugger-terminal.ts");
      const terminal = new DebuggerTerminal();
      const guest = { ...terminal.guest, write: writeForeign };
      const session = await openRecording(path, { terminal: guest, directories: flags.dir });
      warnOf(session.recording!);
      await terminal.debug(session, { includeDirectory: flags.I });
    });
}
