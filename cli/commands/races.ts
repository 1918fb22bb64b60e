import type { Command } from "commander";
import { UserError } from "../../support/errors.ts";
import { printable, printableJson } from "../../support/text.ts";
import { writeAll } from "../output.ts";

const FINDING = 1;
const CLEAR_LINE = "\r\x1b[K";
const PROGRESS_MILLISECONDS = 250;

function showProgress(): (done: number, total: number) => void {
  let shownAt = performance.now();
  return (done, total) => {
    if (performance.now() - shownAt < PROGRESS_MILLISECONDS) return;
    shownAt = performance.now();
    writeAll(2, `${CLEAR_LINE}looking for races: ${Math.floor((100 * done) / total)}%`);
  };
}

async function races(file: string, flags: { json?: boolean }): Promise<void> {
  const { Journal } = await import("../../journal/file/journal.ts");
  const { countFindings, findRaces } = await import("../../src/analysis/races/find-races.ts");
  const { firstStep, formatFindings } = await import("../../src/analysis/races/format.ts");
  let journal;
  try {
    journal = new Journal(file);
  } catch (error) {
    if (!(error instanceof UserError && error.message.endsWith("not a tadb recording"))) throw error;
    throw new UserError(`${error.message}; if it is a program, record it first: tadb record ${file}`);
  }
  const { isTTY } = process.stderr;
  const findings = await findRaces(journal, { onProgress: isTTY ? showProgress() : undefined }).finally(
    () => {
      if (isTTY) writeAll(2, CLEAR_LINE);
      journal.close();
    },
  );
  if (countFindings(findings) > 0) process.exitCode = FINDING;
  if (!journal.complete) writeAll(2, printable(`tadb: ${file} is cut short at 0t${journal.endTime}\n`));
  if (flags.json) return void writeAll(1, `${printableJson(findings)}\n`);
  const step = firstStep(findings);
  const way = step === undefined ? "" : printable(`To go there: tadb replay ${file}, then ${step}\n`);
  writeAll(1, `${formatFindings(findings)}\n${way}`);
}

export function registerRaces(program: Command): void {
  program
    .command("races")
    .description("find a recording's data races, deadlocks and heap errors")
    .option("--json", "as one JSON object")
    .argument("<FILE>", "a recording")
    .action(races);
}
