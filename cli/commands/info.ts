import type { Command } from "commander";
import { damageText } from "../../journal/file/damage.ts";
import type { RecordingInfo } from "../../src/analysis/recording-info.ts";
import { printable, printableJson } from "../../support/text.ts";
import { say, writeAll } from "../output.ts";

function outcome({ status, signal, damage, end }: RecordingInfo): string {
  return signal !== null
    ? `killed by signal ${signal}`
    : status !== null
      ? `exit status ${status}`
      : damage?.some(({ lost }) => lost.some(({ from }) => from === end))
        ? "lost"
        : "not ended";
}

function asText(info: RecordingInfo): string {
  const density =
    info.instructions === 0 ? "" : ` (${(info.bytes / info.instructions).toFixed(3)} an instruction)`;
  const rows = {
    command: info.command.join(" "),
    outcome: outcome(info),
    instructions: info.instructions,
    times: `0t${info.start} to 0t${info.end}`,
    jobs: info.jobs,
    threads: info.threads,
    seed: info.seed,
    cpus: info.cpus,
    bytes: `${info.bytes}${density}`,
    complete: info.complete ? "yes" : `no: the recorder did not close it, and it ends at 0t${info.end}`,
    ...(info.damage && { damage: `at offset ${info.damage.map(({ offset }) => offset).join(", ")}` }),
    format: `${info.format} (${info.writer})`,
  };
  return Object.entries(rows)
    .map(([name, value]) => `${`${name}:`.padEnd(14)}${printable(String(value))}`)
    .join("\n");
}

export function registerInfo(program: Command): void {
  program
    .command("info")
    .description("say what a recording holds")
    .option("--json", "as one JSON object")
    .argument("<FILE>", "a recording")
    .action(async (file: string, flags: { json?: boolean }) => {
      const { recordingInfo } = await import("../../src/analysis/recording-info.ts");
      const info = recordingInfo(file);
      writeAll(1, `${flags.json ? printableJson(info) : asText(info)}\n`);
      for (const damage of info.damage ?? []) say(`tadb: ${damageText(file, damage)}`);
    });
}
