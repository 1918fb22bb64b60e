import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { DEFAULT_RUNS, type Finding } from "../../src/analysis/explore/explore.ts";
import { KILLED } from "../../support/exit-status.ts";
import { packagePath } from "../../support/files.ts";
import { falseClaimsOf, type Program } from "./programs.ts";
import { printHeading, printRow } from "./table.ts";
import { type Search, UnderTadb } from "./tadb.ts";

/** Searches for each bug, with seeds from 0, since one may be lucky. Odd, for the median. */
const SEARCHES = 5;
/** Schedules of each correct program with `--races`, which is slower. */
const TRACED_RUNS = 500;
const RUN_MILLISECONDS = 60_000;

/** Whether the built command fails in the same way when it is given the schedule. */
function reproduces({ path }: Program, { schedule, failure }: Finding, folder: string): boolean {
  const tadb = (...args: string[]): { status: number | null; stdout: string; stderr: string } =>
    spawnSync(process.execPath, [packagePath("dist/tadb.js"), ...args], {
      cwd: folder,
      encoding: "utf8",
      timeout: RUN_MILLISECONDS,
    });
  if (failure.kind === "race") {
    const recording = join(folder, "again.tadb");
    tadb("record", "-o", recording, "--schedule", schedule, path);
    return tadb("races", recording).stdout.includes(failure.details[0]);
  }
  const { status, stderr } = tadb("run", "--schedule", schedule, path);
  if (failure.signal === undefined)
    return status !== 0 && failure.details.every((line) => stderr.includes(line));
  // The last line is the message of the assertion or the abort.
  return status === KILLED + failure.signal && stderr.includes(failure.output.at(-1) ?? "");
}

async function checkBuggy(program: Program, folder: string): Promise<string[]> {
  const tadb = new UnderTadb(program, folder);
  const searches: Search[] = [];
  for (let seed = 0; seed < SEARCHES; seed++)
    searches.push(await tadb.search(DEFAULT_RUNS, program.fails === "never", seed));
  const faults = searches.flatMap(({ fails, claims }, seed) => [
    ...(fails === program.fails ? [] : [`search ${seed} finds ${fails ?? "nothing"}`]),
    ...falseClaimsOf(program, claims).map((claim) => `search ${seed} records a false ${claim}`),
  ]);
  const [{ finding, schedules }] = searches;
  if (finding !== undefined && !reproduces(program, finding, folder))
    faults.push(`--schedule ${finding.schedule} does not fail in the same way`);
  const counts = searches.map((search) => search.schedules).sort((a, b) => a - b);
  const failure = program.fails === "never" ? "race, with `--races`" : program.fails!;
  const [median, most] = [counts[SEARCHES >> 1], counts[SEARCHES - 1]];
  printRow([program.name, failure, schedules, median, most, finding?.preemptions ?? "not found"]);
  return faults;
}

async function checkCorrect(program: Program, folder: string): Promise<string[]> {
  const tadb = new UnderTadb(program, folder);
  const searches = [await tadb.search(DEFAULT_RUNS, false), await tadb.search(TRACED_RUNS, true)];
  return searches.flatMap(({ finding }) =>
    finding === undefined ? [] : [`${finding.failure.message} with --schedule ${finding.schedule}`],
  );
}

/** Prints the schedules that each bug takes. Gives what tadb gets wrong. */
export async function checkExplore(programs: readonly Program[], folder: string): Promise<string[]> {
  const faults: string[] = [];
  let [correct, blamed] = [0, 0];
  printHeading(["Program", "Failure", "Schedules", "Median", "Most", "Preemptions"]);
  for (const program of programs) {
    const isCorrect = program.fails === undefined;
    const own = await (isCorrect ? checkCorrect : checkBuggy)(program, folder);
    faults.push(...own.map((fault) => `${program.name}: ${fault}`));
    if (isCorrect) correct++;
    if (isCorrect && own.length > 0) blamed++;
  }
  console.log(
    `\nCorrect programs blamed in ${DEFAULT_RUNS} schedules, or in ${TRACED_RUNS} with --races: ${blamed} of ${correct}`,
  );
  return faults;
}
