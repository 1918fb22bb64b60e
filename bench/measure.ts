import { spawnSync } from "node:child_process";
import { packagePath } from "../support/files.ts";

export interface Measurement {
  /** Wall time of the whole process. */
  readonly seconds: number;
  readonly peakMegabytes: number;
  readonly stdout: string;
}

const MARK = "peak-kilobytes";
/** On Linux `maxRSS` is never below that of the parent, so /proc is asked first. */
const REPORT_PEAK = `data:text/javascript,${encodeURIComponent(`
  import { existsSync, readFileSync } from "node:fs";
  const status = () => (existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "");
  const peak = () => /VmHWM:\\s*(\\d+)/.exec(status())?.[1] ?? process.resourceUsage().maxRSS;
  process.on("exit", () => console.error("${MARK}", peak()));
`)}`;

/** Runs the built tadb in `folder`; throws unless it ends with one of `statuses`. */
export function measureTadb(
  folder: string,
  args: readonly string[],
  input: string = "",
  statuses: readonly (number | null)[] = [0],
): Measurement {
  const start = performance.now();
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    ["--import", REPORT_PEAK, packagePath("dist/tadb.js"), ...args],
    { cwd: folder, input, encoding: "utf8", maxBuffer: 1 << 28 },
  );
  const seconds = (performance.now() - start) / 1000;
  if (!statuses.includes(status)) throw new Error(`tadb ${args.join(" ")} exited with ${status}: ${stderr}`);
  return { seconds, peakMegabytes: Number(stderr.split(MARK)[1]) / 1024, stdout };
}

export async function milliseconds(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function printTable(rows: readonly Readonly<Record<string, string>>[]): void {
  const names = Object.keys(rows[0]);
  for (const cells of [names, names.map(() => "---"), ...rows.map((row) => Object.values(row))])
    console.log(`| ${cells.join(" | ")} |`);
  console.log();
}

export const SILENT_TERMINAL = {
  take: (): Uint8Array => new Uint8Array(),
  ready: async (): Promise<void> => {},
  write: (): boolean => true,
  isTerminal: (): boolean => false,
};

/** Of all threads of this process. */
export async function cpuSeconds(work: () => Promise<unknown>): Promise<number> {
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

/** Compiles bench/workloads/NAME.c to NAME in `folder`. */
export function buildWorkload(folder: string, name: string): void {
  measureTadb(folder, ["cc", "-o", name, packagePath("bench/workloads", `${name}.c`)]);
}
