import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { benchBranch } from "./branch.ts";
import { benchExplore } from "./explore.ts";
import { benchInterrupt } from "./interrupt.ts";
import { benchOrigin } from "./origin.ts";
import { benchLines } from "./lines.ts";
import { benchQuestions } from "./questions.ts";
import { benchRaces } from "./races.ts";
import { benchRecording } from "./recording.ts";
import { benchToolchain } from "./toolchain.ts";

const folder = mkdtempSync(join(tmpdir(), "tadb-bench-"));
try {
  console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}\n`);
  benchToolchain(folder);
  await benchRecording(folder);
  await benchBranch(folder);
  await benchLines();
  await benchQuestions(folder);
  benchRaces(folder);
  await benchOrigin(folder);
  benchExplore(folder);
  await benchInterrupt(folder);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
