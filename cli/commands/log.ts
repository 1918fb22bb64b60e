import { type Command, InvalidArgumentError } from "commander";
import type { LogEvent, LogFilter } from "../../src/analysis/event-log.ts";
import { LOG_KINDS, type LogKind } from "../../src/analysis/log-kinds.ts";
import { eventText } from "../../src/analysis/log-text.ts";
import { printableJson } from "../../support/text.ts";
import { wholeNumber } from "../numbers.ts";
import { writeAll } from "../output.ts";
import { TIMES_LOST, warnOf } from "../warnings.ts";

const BATCH_CHARACTERS = 1 << 15;

function parseKinds(text: string, earlier: readonly LogKind[] = []): LogKind[] {
  const kinds = text.split(",") as LogKind[];
  if (kinds.every((kind) => LOG_KINDS.includes(kind))) return [...earlier, ...kinds];
  throw new InvalidArgumentError(`The kinds are ${LOG_KINDS.join(", ")}.`);
}

const asJson = ({ details, ...event }: LogEvent): string => printableJson({ ...event, ...details });

async function log(file: string, flags: LogFilter & { json?: boolean; kind?: LogKind[] }): Promise<void> {
  const { Recording } = await import("../../journal/file/recording.ts");
  const { EventLog } = await import("../../src/analysis/event-log.ts");
  const format = flags.json ? asJson : eventText;
  const { from = 0, to = Infinity } = flags;
  const recording = new Recording(file, from === 0 && to === Infinity ? Infinity : undefined);
  let batch = "";
  // The last time listed and how many of its events, so that a second attempt repeats none.
  let [time, count] = [from, 0];
  const list = (): void => {
    const start = time;
    let repeats = count;
    for (const journal of recording.stretches)
      for (const event of new EventLog(journal).events({ ...flags, from: start, kinds: flags.kind })) {
        if (event.time === start && repeats-- > 0) continue;
        count = event.time === time ? count + 1 : 1;
        time = event.time;
        if ((batch += `${format(event)}\n`).length < BATCH_CHARACTERS) continue;
        const isRead = writeAll(1, batch);
        batch = "";
        if (!isRead) return;
      }
  };
  try {
    recording.attempt(list);
  } finally {
    writeAll(1, batch);
    recording.close();
  }
  warnOf(recording);
  if (recording.gaps.some((gap) => (gap.from ?? 0) <= to && from <= (gap.to ?? Infinity)))
    process.exitCode = TIMES_LOST;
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
