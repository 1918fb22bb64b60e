import type { Command } from "commander";

const CONFIGURATIONS = `
An editor starts it, and names the program in a launch configuration (see docs/editors.md):
  { "type": "tadb", "request": "launch", "program": "prog.c", "stopOnEntry": true }
  { "type": "tadb", "request": "attach", "program": "prog.tadb" }`;

export function registerDap(program: Command): void {
  program
    .command("dap")
    .description("debug from an editor, by the Debug Adapter Protocol")
    .addHelpText("after", CONFIGURATIONS)
    .action(async () => {
      const { serve } = await import("../../src/dap/adapter.ts");
      const { editorTargets } = await import("../editor-targets.ts");
      if (process.stdin.isTTY) console.error("tadb: waiting for an editor to speak; see tadb dap --help");
      await serve(editorTargets(process.cwd()), process.stdin, process.stdout);
      process.stdin.destroy();
    });
}
