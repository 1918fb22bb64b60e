/**
 * `tsx scripts/real-code.ts [sqlite] [stb]` builds outside code with the built tadb, compares what it prints
 * with a build by the host's gcc, records it, verifies the recording and goes backward through it.
 */
import { ok, strictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { measureTadb, milliseconds, printTable } from "../bench/measure.ts";
import { recordingInfo } from "../src/analysis/recording-info.ts";
import { openRecording } from "../src/debugger/open.ts";
import { packagePath } from "../support/files.ts";
import { outsideFolder } from "./outside/folder.ts";
import { sqliteFolder, stbFolder } from "./outside/sources.ts";

interface Subject {
  /** The same words go to gcc and to tadb cc. */
  readonly build: () => string[];
  /** A routine deep in the outside code, to run backward to. */
  readonly landmark: string;
}

const driver = (name: string): string => packagePath("scripts/outside/drivers", name);

const SUBJECTS: Readonly<Record<string, Subject | undefined>> = {
  sqlite: {
    build: () => [
      "-pthread",
      `-I${sqliteFolder()}`,
      driver("sqlite-threads.c"),
      join(sqliteFolder(), "sqlite3.c"),
      "-ldl",
      "-lm",
    ],
    landmark: "_sqlite3BtreeInsert",
  },
  stb: { build: () => [`-I${stbFolder()}`, driver("stb-png.c"), "-lm"], landmark: "_stbi_zlib_compress" },
};

const SEEDS = ["1", "2", "3"];
const STEPS = 100;

function checkBreakpoint(folder: string, landmark: string): void {
  const command = [packagePath("dist/tadb.js"), "replay", "program.tadb"];
  const input = `)static\n${landmark}:b\n:-c\n$c\n`;
  const printed = execFileSync(process.execPath, command, { cwd: folder, input, encoding: "utf8" });
  if (!printed.includes(`breakpoint ${landmark}`))
    throw new Error(`:-c did not reach ${landmark}:\n${printed}`);
}

/** Steps back from the middle of the recording, and gives the mean time of a step. */
async function stepBack(path: string): Promise<number> {
  const session = await openRecording(path);
  await session.goTo(Math.floor(session.endTime / 2));
  const total = await milliseconds(async () => {
    for (let step = 0; step < STEPS; step++) {
      const before = session.state!.time;
      await session.stepThread("backward");
      ok(session.state!.time < before, `no step back from time ${before}`);
    }
  });
  await session.close();
  return total / STEPS;
}

async function check(name: string, { build, landmark }: Subject): Promise<Record<string, string>> {
  const folder = outsideFolder(`${name}-build`);
  execFileSync("gcc", ["-w", ...build(), "-o", "native"], { cwd: folder });
  const expected = execFileSync("./native", { cwd: folder, encoding: "utf8" });
  const compile = measureTadb(folder, ["cc", ...build(), "-o", "program"]);
  const runs = SEEDS.map((seed) => measureTadb(folder, ["run", "--seed", seed, "program"]));
  const record = measureTadb(folder, ["record", "program"]);
  for (const { stdout } of [...runs, record]) strictEqual(stdout, expected);
  const verify = measureTadb(folder, ["verify", "program.tadb"]);
  checkBreakpoint(folder, landmark);
  const path = join(folder, "program.tadb");
  const { instructions, bytes } = recordingInfo(path);
  return {
    Program: name,
    "`cc`, s": compile.seconds.toFixed(1),
    "M instructions": (instructions / 1e6).toFixed(0),
    "`run`, s": runs[0].seconds.toFixed(1),
    "`record`, s": record.seconds.toFixed(1),
    "Recording, MB": (bytes / 1e6).toFixed(1),
    "`verify`, s": verify.seconds.toFixed(1),
    "Step back, ms": (await stepBack(path)).toFixed(1),
  };
}

const rows: Record<string, string>[] = [];
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUBJECTS)) {
  const subject = SUBJECTS[name];
  if (subject === undefined) throw new Error(`${name} is not one of ${Object.keys(SUBJECTS).join(", ")}`);
  rows.push(await check(name, subject));
}
printTable(rows);
