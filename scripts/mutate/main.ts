// npm run mutate -- [FORMAT [COUNT [FIRST]]]. Cases run in a child process, which is ended if it passes a cap.
import { fork } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { printable } from "../../support/text.ts";
import { FORMATS, type Outcome, runCase } from "./cases.ts";

const CASE_SECONDS = 20;
/** Loading the code is not counted against the first case. */
const READY = "ready";
const HEAP_MEGABYTES = 1024;
const RESIDENT_BYTES = 2 ** 31;

async function work(format: string, first: number, end: number, folder: string): Promise<void> {
  process.send!(READY);
  for (let number = first; number < end; number++) {
    const outcome = await runCase(format, number, folder);
    const isBloated = process.memoryUsage.rss() > RESIDENT_BYTES;
    await new Promise((sent) => process.send!(isBloated ? { fault: "too much memory" } : outcome, sent));
    if (isBloated) break;
  }
  process.exit();
}

async function supervise(format: string, first: number, end: number): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "mutants-"));
  let [next, refused, faults] = [first, 0, 0];
  const note = ({ isRefused, fault }: Outcome): void => {
    if (fault !== undefined) console.log(printable(`${format} ${next}: ${fault.split("\n", 4).join("\n")}`));
    faults += Number(fault !== undefined);
    refused += Number(isRefused === true);
    if (++next % 1000 === 0 || next === end)
      console.log(`${format}: ${next - first} cases, ${refused} refused, ${faults} faults`);
  };
  while (next < end) {
    const child = fork(fileURLToPath(import.meta.url), [format, `${end - next}`, `${next}`, folder], {
      execArgv: [...process.execArgv, `--max-old-space-size=${HEAP_MEGABYTES}`],
      env: { ...process.env, TMPDIR: folder },
    });
    let watchdog: NodeJS.Timeout | undefined;
    child.on("message", (outcome: Outcome | typeof READY) => {
      clearTimeout(watchdog);
      watchdog = setTimeout(() => child.kill("SIGKILL"), 1000 * CASE_SECONDS);
      if (outcome !== READY) note(outcome);
    });
    const status = await new Promise((closed) => child.on("close", closed));
    clearTimeout(watchdog);
    if (status !== 0) note({ isRefused: false, fault: "it hung or crashed" });
  }
  rmSync(folder, { recursive: true });
  if (faults > 0) process.exitCode = 1;
}

const [format = "all", count = "10000", first = "0", folder = ""] = process.argv.slice(2);
const range = [Number(first), Number(first) + Number(count)] as const;
if (folder !== "") await work(format, ...range, folder);
else if (format === "all") for (const each of Object.keys(FORMATS)) await supervise(each, ...range);
else if (format in FORMATS) await supervise(format, ...range);
else console.error(`the formats are ${Object.keys(FORMATS).join(", ")}`);
