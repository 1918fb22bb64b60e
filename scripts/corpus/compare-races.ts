import { DEFAULT_RUNS } from "../../src/analysis/explore/explore.ts";
import { detectOnHost, HELGRIND, THREAD_SANITIZER } from "./host-tools.ts";
import { type Claim, CYCLE, falseClaimsOf, isHeapError, isRace, missesOf, type Program } from "./programs.ts";
import { printHeading, printRow } from "./table.ts";
import { UnderTadb } from "./tadb.ts";

/** Of each program, for each tool. */
const RUNS = 5;
const TOOLS = ["`races`", "`races` and `explore`", "ThreadSanitizer", "Helgrind"];

interface Answer {
  readonly program: Program;
  readonly missed: readonly Claim[];
  readonly untrue: readonly Claim[];
}

/** In the order of `TOOLS`. */
async function answersFor(program: Program, folder: string): Promise<Answer[]> {
  const tadb = new UnderTadb(program, folder);
  const seeded = await tadb.detect(RUNS);
  const searched = program.fails && (await tadb.search(DEFAULT_RUNS, program.fails === "never"));
  return [
    seeded,
    [...seeded, ...(searched?.claims ?? [])],
    detectOnHost(THREAD_SANITIZER, program, RUNS, folder),
    detectOnHost(HELGRIND, program, RUNS, folder),
  ].map((claims) => ({ program, missed: missesOf(program, claims), untrue: falseClaimsOf(program, claims) }));
}

const isRight = ({ missed, untrue }: Answer): boolean => missed.length + untrue.length === 0;

function describe({ missed, untrue }: Answer): string {
  const list = (title: string, claims: readonly Claim[]): string[] =>
    claims.length === 0 ? [] : [`${title} ${claims.join(", ").replaceAll(", race", ",")}`];
  return [...list("misses", missed), ...list("false", untrue)].join("; ") || "right";
}

function printTotals(programs: readonly Program[], answers: readonly Answer[][]): void {
  const byTool = TOOLS.map((_, tool) => answers.map((row) => row[tool]));
  const printFound = (title: string, isOfKind: (claim: Claim) => boolean): void => {
    const all = programs.flatMap(({ truth }) => truth).filter(isOfKind).length;
    const found = byTool.map((own) => all - own.flatMap(({ missed }) => missed).filter(isOfKind).length);
    printRow([`${title} found, of ${all}`, ...found]);
  };
  const printCount = (title: string, among: (program: Program) => boolean, counts: typeof isRight): void =>
    printRow([
      `${title}, of ${programs.filter(among).length}`,
      ...byTool.map((own) => own.filter((answer) => among(answer.program) && counts(answer)).length),
    ]);
  const isBlamed = ({ untrue }: Answer): boolean => untrue.length > 0;
  printHeading(["", ...TOOLS]);
  printCount(
    "Racy programs with a true race reported",
    ({ truth }) => truth.some(isRace),
    ({ program, missed }) => missed.filter(isRace).length < program.truth.filter(isRace).length,
  );
  printFound("Racing pairs of lines", isRace);
  printFound("Lock cycles", (claim) => claim === CYCLE);
  printFound("Heap errors", isHeapError);
  printCount("Correct programs blamed", ({ fails }) => fails === undefined, isBlamed);
  printCount("Buggy programs with a false report", ({ fails }) => fails !== undefined, isBlamed);
}

/** Prints the programs that some tool gets wrong, then the totals. Gives what tadb gets wrong. */
export async function compareRaces(programs: readonly Program[], folder: string): Promise<string[]> {
  const answers: Answer[][] = [];
  printHeading(["Program", ...TOOLS]);
  for (const program of programs) {
    const row = await answersFor(program, folder);
    answers.push(row);
    if (!row.every(isRight)) printRow([program.name, ...row.map(describe)]);
  }
  printTotals(programs, answers);
  return answers.flatMap(([, tadb]) => (isRight(tadb) ? [] : [`${tadb.program.name}: ${describe(tadb)}`]));
}
