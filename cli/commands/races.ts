import type { Command } from "commander";
import { FINDING } from "../../support/exit-status.ts";
import { printable, printableJson, shellPath } from "../../support/text.ts";
import { writeAll } from "../output.ts";
import { Progress } from "../progress.ts";
import { TIMES_LOST, warnOf } from "../warnings.ts";

async function races(file: string, flags: { json?: boolean }): Promise<void> {
  const { countFindings } = await import("../../src/analysis/races/find-races.ts");
  const { firstStep, formatFindings } = await import("../../src/analysis/races/format.ts");
  const { findRacesInFile } = await import("../../src/analysis/races/recording-races.ts");
  const progress = new Progress();
  const { recording, parts, all } = await findRacesInFile(file, {
    onProgress: (done, total) => progress.showShare("looking for races", done, total),
  });
  progress.hide();
  const { stretches, gaps } = recording;
  if (countFindings(all) > 0) process.exitCode = FINDING;
  else if (gaps.length > 0) process.exitCode = TIMES_LOST;
  warnOf(recording);
  if (flags.json) return void writeAll(1, `${printableJson(all)}\n`);
  parts.forEach((findings, n) => {
    const { startTime, endTime } = stretches[n];
    const title = gaps.length > 0 ? `${n > 0 ? "\n" : ""}From 0t${startTime} to 0t${endTime}:\n` : "";
    const step = firstStep(findings);
    const crossing = n < parts.length - 1 ? `0t${startTime}:g and ` : "";
    const way =
      step === undefined
        ? ""
        : printable(`To go there: tadb replay ${shellPath(file)}, then ${crossing}${step}\n`);
    writeAll(1, `${title}${formatFindings(findings)}\n${way}`);
  });
}

export function registerRaces(program: Command): void {
  program
    .command("races")
    .description("find a recording's data races, deadlocks and heap errors")
    .option("--json", "as one JSON object")
    .argument("<FILE>", "a recording")
    .action(races);
}
