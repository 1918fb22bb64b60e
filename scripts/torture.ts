// Cuts, changes and starves small recordings in every place: npm run torture -- [SEEDS]. See docs/durability.md.
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { RunSetup } from "../engine/run.ts";
import { FORMAT_VERSION } from "../journal/file/frame.ts";
import { outputOnly } from "../src/debugger/timelines.ts";
import { loadProgram } from "../src/toolchain/build.ts";
import { packagePath } from "../support/files.ts";
import { recordInto, Trials } from "./torture/trials.ts";

const BLOTS = 1000;
const FIXTURE_STRIDE = 7;
const seeds = Number(process.argv[2] ?? 4);
const folder = mkdtempSync(join(tmpdir(), "tadb-torture-"));
const bytes = loadProgram(packagePath("test/fixtures/programs/two-of-each.s"), console.error);
const counts = {
  cuts: 0,
  "changed bytes": 0,
  "changed bytes, no ending": 0,
  blots: 0,
  "failed writes": 0,
  "saved stretches": 0,
};
try {
  for (let seed = 0; seed < seeds; seed++) {
    const tuning = {
      chunkLength: 3 + (seed % 4),
      snapshotSpacing: 0,
      segmentChunks: 2 + (seed % 3),
      segmentSpacing: 0,
    };
    const setup: RunSetup = { name: "a.out", bytes, seed, cpus: 2, terminal: outputOnly(undefined), tuning };
    const path = join(folder, `${seed}.tadb`);
    await recordInto(path, setup);
    const trials = new Trials(path);
    counts.cuts += trials.cutEverywhere();
    counts["changed bytes"] += trials.changeBytes(seed);
    counts["changed bytes, no ending"] += trials.changeBytes(seed, trials.frames.at(-3)!.offset);
    counts.blots += trials.blot(seed, BLOTS);
    counts["failed writes"] += await trials.failWrites(setup);
    counts["saved stretches"] += await trials.saveRemains();
    trials.close();
  }
  for (let format = 1; format <= FORMAT_VERSION; format++) {
    const path = join(folder, `format-${format}.tadb`);
    copyFileSync(packagePath(`test/fixtures/formats/recording-${format}.tadb`), path);
    const trials = new Trials(path);
    counts.cuts += trials.cutEverywhere();
    counts["changed bytes"] += trials.changeBytes(format, undefined, FIXTURE_STRIDE);
    counts["saved stretches"] += await trials.saveRemains();
    trials.close();
  }
  console.table(counts);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
