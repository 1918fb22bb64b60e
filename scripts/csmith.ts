/** `tsx scripts/csmith.ts FIRST LAST` compares the built tadb with the oracle on csmith's programs for those seeds. */
import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { packagePath } from "../support/files.ts";
import { inScratchFolder, referenceOutput } from "./reference-cc.ts";

const FLAGS = ["-w", "-I/usr/include/csmith"];
/** csmith's header names these functions, which our libc lacks, in helpers that its programs never call. */
const STAND_INS = ["-Dfabsf=fabs", "-Dldexpf=ldexp"];

type Verdict = "agree" | "differ" | "skipped";

function judge(seed: number, folder: string): Verdict {
  const options = ["--no-packed-struct", "--no-unions", "--seed", String(seed), "--output", "random.c"];
  execFileSync("csmith", options, { cwd: folder });
  const expected = referenceOutput(join(folder, "random.c"), FLAGS);
  if (expected === undefined) return "skipped";
  const tadb = (...words: string[]): string => {
    const command = [packagePath("dist/tadb.js"), ...words];
    const { stdout, stderr } = spawnSync(process.execPath, command, {
      cwd: folder,
      encoding: "utf8",
      timeout: 60_000,
    });
    return stdout + stderr;
  };
  const actual = tadb("cc", ...FLAGS, ...STAND_INS, "random.c") || tadb("run", "a.out");
  if (actual === expected) return "agree";
  console.log(`seed ${seed}: expected ${expected.trim()}, got ${actual.trim()}`);
  return "differ";
}

const [first = 1, last = first] = process.argv.slice(2).map(Number);
const counts: Record<Verdict, number> = { agree: 0, differ: 0, skipped: 0 };
for (let seed = first; seed <= last; seed++) counts[inScratchFolder((folder) => judge(seed, folder))]++;
console.log(
  `${counts.agree} agree, ${counts.differ} differ, ${counts.skipped} skipped as too slow for the oracle`,
);
process.exitCode = counts.differ > 0 ? 1 : 0;
