import type { Command } from "commander";
import { FINDING } from "../../support/exit-status.ts";
import { printable } from "../../support/text.ts";
import { writeAll } from "../output.ts";
import { Progress } from "../progress.ts";

export function registerVerify(program: Command): void {
  program
    .command("verify")
    .description("check a recording's checksums, then run it again and compare")
    .argument("<FILE>", "a recording")
    .action(async (file: string) => {
      const { verify } = await import("../../src/analysis/verify.ts");
      const progress = new Progress();
      const verdict = verify(file, (done, total) => progress.showShare("verifying", done, total));
      if (!verdict.isSound) process.exitCode = FINDING;
      const line = verdict.isSound
        ? `${file}: ok, ${verdict.instructions} instructions verified${verdict.complete ? "" : " (it is cut short there)"}`
        : verdict.finding;
      writeAll(1, `${line.split("\n").map(printable).join("\n")}\n`);
    });
}
