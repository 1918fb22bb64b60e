/**
 * `tsx scripts/fortran-io/compare.ts [SEED [COUNT [FILE]]]` runs random I/O statements with gfortran and with the
 * built tadb, and shows those that differ. FILE gets the program.
 */
import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { packagePath } from "../../support/files.ts";
import { inScratchFolder } from "../reference-cc.ts";
import { CASES, programOf } from "./cases.ts";

const [seed = "1", count = "2000", kept] = process.argv.slice(2) as (string | undefined)[];
const cases = fc.sample(fc.noBias(CASES), { seed: Number(seed), numRuns: Number(count) });
const source = programOf(cases);
if (kept !== undefined) writeFileSync(kept, source);

const [expected, actual] = inScratchFolder((cwd) => {
  const tadb = packagePath("dist/tadb.js");
  const outputByCase = (command: string, ...words: string[]): string[] => {
    const { stdout, stderr } = spawnSync(command, words, { cwd, encoding: "latin1", maxBuffer: 1 << 28 });
    return (stdout + stderr).split(/^#\d+\n/m).slice(1);
  };
  writeFileSync(join(cwd, "random.f"), source);
  execFileSync("gfortran", ["-std=legacy", "-w", "random.f", "-o", "theirs"], { cwd });
  execFileSync(process.execPath, [tadb, "fc", "-fi", "random.f", "-o", "ours"], { cwd });
  return [outputByCase("./theirs"), outputByCase(process.execPath, tadb, "run", "ours")];
});

const differing = [...cases.keys()].filter((index) => expected[index] !== actual[index]);
for (const index of differing) {
  console.log(cases[index].join("; "));
  console.log(`  gfortran ${JSON.stringify(expected[index])}\n  tadb     ${JSON.stringify(actual[index])}`);
}
console.log(`${differing.length} of ${cases.length} cases differ`);
process.exitCode = differing.length > 0 || expected.length < cases.length ? 1 : 0;
