import type { Command } from "commander";

const EXAMPLES = `
An editor starts it, and names the program in its launch configuration:
  { "type": "tadb", "request": "launch", "program": "prog.c", "stopOnEntry": true }
  { "type": "tadb", "request": "attach", "program": "prog.tadb" }
docs/editors.md has the set-up for VS Code, Neovim and Helix.`;

export function registerDap(program: Command): void {
  program
    .command("dap")
    .description("debug from an editor: serve the Debug Adapter Protocol on standard input and output")
    .addHelpText("after", EXAMPLES)
    .action(async () => {
      const { serve } = await import("../../src/dap/adapter.ts");
      const { editorTargets } = await import("../editor-targets.ts");
      if (process.stdin.isTTY) console.error("tadb: waiting for an editor to speak; see tadb dap --help");
      await serve(editorTargets(process.cwd()), process.stdin, process.stdout);
      process.stdin.destroy();
    });
}
