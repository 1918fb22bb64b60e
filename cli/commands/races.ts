import type { Command } from "commander";
import type { Findings } from "../../src/analysis/races/find-races.ts";
import { UserError } from "../../support/errors.ts";
import { printable, printableJson, shellPath } from "../../support/text.ts";
import { writeAll } from "../output.ts";
import { TIMES_LOST, warnOf } from "../warnings.ts";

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

function merged(parts: readonly Findings[]): Findings {
  return {
    ...parts[0],
    races: parts.flatMap(({ races }) => races),
    deadlocks: parts.flatMap(({ deadlocks }) => deadlocks),
    heapErrors: parts.flatMap(({ heapErrors }) => heapErrors),
    ...(parts.some(({ cycleSearchGaveUp }) => cycleSearchGaveUp) && { cycleSearchGaveUp: true }),
  };
}

async function races(file: string, flags: { json?: boolean }): Promise<void> {
  const { Recording } = await import("../../journal/file/recording.ts");
  const { countFindings, findRaces } = await import("../../src/analysis/races/find-races.ts");
  const { firstStep, formatFindings } = await import("../../src/analysis/races/format.ts");
  let recording;
  try {
    recording = new Recording(file, Infinity);
  } catch (error) {
    if (!(error instanceof UserError && error.message.endsWith("not a tadb recording"))) throw error;
    throw new UserError(
      `${error.message}; if it is a program, record it first: tadb record ${shellPath(file)}`,
    );
  }
  const { isTTY } = process.stderr;
  const { stretches, damage, gaps } = recording;
  const parts: Findings[] = [];
  try {
    for (const journal of stretches)
      parts.push(await findRaces(journal, { onProgress: isTTY ? showProgress() : undefined }));
  } finally {
    if (isTTY) writeAll(2, CLEAR_LINE);
    recording.close();
  }
  const all = merged(parts);
  if (countFindings(all) > 0) process.exitCode = FINDING;
  else if (gaps.length > 0) process.exitCode = TIMES_LOST;
  warnOf(recording);
  if (flags.json)
    return void writeAll(1, `${printableJson({ ...all, ...(damage.length > 0 && { damage }) })}\n`);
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
