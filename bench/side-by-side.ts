import { rmSync } from "node:fs";
import { join } from "node:path";
import { sqliteFolder } from "../scripts/outside/sources.ts";
import { recordingInfo } from "../src/analysis/recording-info.ts";
import { packagePath } from "../support/files.ts";
import { geometricMean, measureTadb, printTable } from "./measure.ts";
import { measureOthers, type Subject } from "./other-tools.ts";

/** Each takes 0.1 s or more natively. */
const ROUNDS = { sieve: 3000, sort: 2000, crc: 800, matmul: 2000, bank: 1200 };

function sqlite(): Subject {
  const sources = [
    packagePath("scripts/outside/drivers/sqlite-threads.c"),
    join(sqliteFolder(), "sqlite3.c"),
  ];
  return { name: "sqlite", build: [`-I${sqliteFolder()}`, ...sources, "-ldl", "-lm"], args: [] };
}

interface Result {
  readonly label: string;
  readonly native: number;
  /** Seconds by tool; none for one that is missing. */
  readonly seconds: Readonly<Record<string, number | undefined>>;
  readonly instructions: number;
  readonly bytes: number;
  readonly peakMegabytes: number;
}

function measure(folder: string, subject: Subject, withOthers: boolean): Result {
  const { name, build, args } = subject;
  const { native, stdout, others } = measureOthers(folder, subject, withOthers);
  measureTadb(folder, ["cc", "-o", name, ...build]);
  const run = measureTadb(folder, ["run", name, ...args]);
  const record = measureTadb(folder, ["record", name, ...args]);
  if (run.stdout !== stdout || record.stdout !== stdout) throw new Error(`${name} prints something else`);
  const path = join(folder, `${name}.tadb`);
  const races = measureTadb(folder, ["races", path], "", [0, 1]);
  const { instructions, bytes } = recordingInfo(path);
  rmSync(path);
  return {
    label: [name, ...args].join(" "),
    native,
    seconds: { ...others, "`run`": run.seconds, "`record`": record.seconds, "`races`": races.seconds },
    instructions,
    bytes,
    peakMegabytes: record.peakMegabytes,
  };
}

function ratio(value: number | undefined): string {
  if (value === undefined || Number.isNaN(value)) return "-";
  return value < 10 ? value.toFixed(1) : Number(value.toPrecision(value < 1000 ? 3 : 2)).toFixed(0);
}

/** Whole-process wall times, as multiples of that of `gcc -O0`'s build. */
export function benchSideBySide(folder: string, withOthers: boolean): void {
  const five = Object.entries(ROUNDS).map(([name, rounds]) => {
    const build = [packagePath("bench/workloads", `${name}.c`)];
    return measure(folder, { name, build, args: [String(rounds)] }, withOthers);
  });
  const large = measure(folder, sqlite(), withOthers);
  const ratios = (results: readonly Result[]): Record<string, string> =>
    Object.fromEntries(
      Object.keys(large.seconds).map((tool) => [
        tool,
        ratio(
          geometricMean(
            results.map(({ seconds, native }) => (seconds[tool] ?? NaN) / native).filter(Boolean),
          ),
        ),
      ]),
    );
  const row = (result: Result): Record<string, string> => ({
    Program: result.label,
    "Native, s": result.native.toFixed(3),
    ...ratios([result]),
  });
  printTable([...five.map(row), { Program: "Geometric mean", "Native, s": "", ...ratios(five) }, row(large)]);
  printTable(
    [...five, large].map(({ label, seconds, instructions, bytes, peakMegabytes }) => ({
      Program: label,
      "M instructions": (instructions / 1e6).toFixed(0),
      ...Object.fromEntries(
        ["`run`", "`record`", "`races`"].map((tool) => [
          `${tool}, M/s`,
          (instructions / 1e6 / seconds[tool]!).toFixed(0),
        ]),
      ),
      "Bytes/instruction": (bytes / instructions).toFixed(3),
      "Recorder's peak, MB": peakMegabytes.toFixed(0),
    })),
  );
  const size = geometricMean(five.map(({ bytes, instructions }) => bytes / instructions));
  console.log(`Geometric mean of the five: ${size.toFixed(3)} bytes an instruction.`);
  const { seconds } = five[five.length - 1];
  const lead = (seconds.Helgrind ?? NaN) / (seconds["`record`"]! + seconds["`races`"]!);
  console.log(`On bank, Helgrind takes ${ratio(lead)} times as long as record and races together.\n`);
}
