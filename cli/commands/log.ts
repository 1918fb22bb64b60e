import { type Command, InvalidArgumentError } from "commander";
import type { LogEvent, LogFilter } from "../../src/analysis/event-log.ts";
import { LOG_KINDS, type LogKind } from "../../src/analysis/log-kinds.ts";
import { eventText } from "../../src/analysis/log-text.ts";
import { printableJson } from "../../support/text.ts";
import { wholeNumber } from "../numbers.ts";
import { destinationOf, writeAll } from "../output.ts";
import { Progress } from "../progress.ts";
import { lacksTimes, TIMES_LOST, warnOf } from "../warnings.ts";

const BATCH_CHARACTERS = 1 << 15;

function parseKinds(text: string, earlier: readonly LogKind[] = []): LogKind[] {
  const kinds = text.split(",") as LogKind[];
  if (kinds.every((kind) => LOG_KINDS.includes(kind))) return [...earlier, ...kinds];
  throw new InvalidArgumentError(`The kinds are ${LOG_KINDS.join(", ")}.`);
}

async function log(file: string, flags: LogFilter & { json?: boolean; kind?: LogKind[] }): Promise<void> {
  const { Recording } = await import("../../journal/file/recording.ts");
  const { flatEvent, scanRecording } = await import("../../src/analysis/recording-log.ts");
  const format = flags.json ? (event: LogEvent) => printableJson(flatEvent(event)) : eventText;
  const { from = 0, to = Infinity } = flags;
  const recording = new Recording(file, from === 0 && to === Infinity ? Infinity : undefined);
  const [first, last] = [Math.max(from, recording.startTime), Math.min(to, recording.endTime)];
  // Elsewhere the events themselves are seen, and a line of progress would get among them.
  const progress = new Progress(destinationOf(1) === "file");
  let batch = "";
  try {
    for (const item of scanRecording(recording, { ...flags, kinds: flags.kind })) {
      if (typeof item === "number") progress.showShare("listing events", item - first, last - first);
      else if ((batch += `${format(item)}\n`).length >= BATCH_CHARACTERS) {
        const isRead = writeAll(1, batch);
        batch = "";
        if (!isRead) break;
      }
    }
  } finally {
    writeAll(1, batch);
    recording.close();
  }
  warnOf(recording);
  if (lacksTimes(recording, from, to)) process.exitCode = TIMES_LOST;
}

export function registerLog(program: Command): void {
  program
    .command("log")
    .description("list a recording's events, one a line")
    .option("--json", "each as a JSON object")
    .option("--from <T>", "from this time on", wholeNumber())
    .option("--to <T>", "up to and including this time", wholeNumber())
    .option("--job <J>", "of this job only", wholeNumber())
    .option("--thread <T>", "of this thread number only", wholeNumber())
    .option("--kind <K>", `of these kinds only (repeatable): ${LOG_KINDS.join(", ")}`, parseKinds)
    .argument("<FILE>", "a recording")
    .action(log);
}
