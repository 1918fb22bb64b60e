import { basename } from "node:path";
import type { Command } from "commander";
import type { Recording } from "../../journal/file/recording.ts";
import type { ExportSummary } from "../../src/analysis/activity/export.ts";
import { UserError } from "../../support/errors.ts";
import { isSameFile } from "../../support/files.ts";
import { counted, printable } from "../../support/text.ts";
import { wholeNumber } from "../numbers.ts";
import { destinationOf, writeAll } from "../output.ts";
import { Progress } from "../progress.ts";
import { streamFile } from "../streamed-file.ts";
import { lacksTimes, TIMES_LOST, warnOf } from "../warnings.ts";

interface Flags {
  readonly output?: string;
  readonly from?: number;
  readonly to?: number;
  readonly limit: number;
  readonly shortest: number;
  readonly races: boolean;
}

/** About 100 MB, which a browser still opens with ease. */
const LIMIT = 1_000_000;
const VIEWER = "https://ui.perfetto.dev";
const STANDARD_OUTPUT = "/dev/stdout";

function checkRange({ file, startTime, endTime }: Recording, from: number, to: number): void {
  if (from > to) throw new UserError(`--from 0t${from} is after --to 0t${to}`);
  if (from > endTime || to < startTime)
    throw new UserError(`${file.path} holds only the times from 0t${startTime} to 0t${endTime}`);
}

function report(output: string, { events, thinned, leftOut }: ExportSummary): void {
  const losses = Object.entries(leftOut).flatMap(([what, count]) =>
    count > 0 ? counted(count, what.slice(0, -1)) : [],
  );
  const lost = losses.length > 0 ? `, leaving out ${losses.join(", ")}` : "";
  if (output !== "-" && !isSameFile(output, STANDARD_OUTPUT))
    writeAll(1, printable(`Wrote ${counted(events, "event")} to ${output}${lost}. Open it at ${VIEWER}\n`));
  if (thinned)
    writeAll(
      2,
      `tadb: from 0t${thinned.from} to 0t${thinned.to} the trace has no hand-offs, and no spans of under ` +
        `${counted(thinned.shorterThan, "instruction")}; narrow it with --from and --to, or raise --limit\n`,
    );
}

async function exportFile(file: string, flags: Flags): Promise<void> {
  const { Recording } = await import("../../journal/file/recording.ts");
  const { exportTrace } = await import("../../src/analysis/activity/export.ts");
  const { from = 0, to = Infinity, output = `${basename(file, ".tadb")}.trace.json` } = flags;
  if (isSameFile(file, output === "-" ? STANDARD_OUTPUT : output))
    throw new UserError(`the trace would overwrite the recording ${file}`);
  // What has been written cannot be taken back, so damage must be known beforehand.
  const recording = new Recording(file, Infinity);
  // A line of progress would get among a trace that reaches the screen.
  const progress = new Progress(output !== "-" || destinationOf(1) === "file");
  try {
    checkRange(recording, from, to);
    const options = { ...flags, from, to: to + 1, onProgress: progress.showShare.bind(progress) };
    const summary = await streamFile(output, (write) => exportTrace(recording.stretches, options, write));
    warnOf(recording);
    if (summary) report(output, summary);
  } finally {
    progress.hide();
    recording.close();
  }
  if (lacksTimes(recording, from, to)) process.exitCode = TIMES_LOST;
}

export function registerExport(program: Command): void {
  program
    .command("export")
    .description("write a recording's threads, calls, locks and races as a trace for Perfetto")
    .option("-o, --output <OUT>", "the file to write, or - for standard output (default: NAME.trace.json)")
    .option("--from <T>", "from this time on", wholeNumber())
    .option("--to <T>", "up to and including this time", wholeNumber())
    .option("--limit <N>", "after N events, keep only long spans and the range's end", wholeNumber(), LIMIT)
    .option("--shortest <N>", "leave out calls and holds of under N instructions", wholeNumber(), 0)
    .option("--no-races", "skip the search for races, which reads the whole recording")
    .argument("<FILE>", "a recording")
    .addHelpText("after", `\nOpen the trace at ${VIEWER}, where an instruction is a nanosecond.`)
    .action(exportFile);
}
