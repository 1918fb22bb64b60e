// `npm run bench [SECTION…]` prints the tables of docs/performance.md.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { benchActivity } from "./activity.ts";
import { benchAwkward } from "./awkward.ts";
import { benchBranch } from "./branch.ts";
import { benchExplore } from "./explore.ts";
import { benchHotLoops } from "./hot-loops.ts";
import { benchInterrupt } from "./interrupt.ts";
import { benchLines } from "./lines.ts";
import { benchOrigin } from "./origin.ts";
import { benchQuestions } from "./questions.ts";
import { benchRaces } from "./races.ts";
import { benchSeeking } from "./seeking.ts";
import { benchSideBySide } from "./side-by-side.ts";
import { benchToolchain } from "./toolchain.ts";
import { benchVectors } from "./vectors.ts";
import { benchView } from "./view.ts";

type Section = (folder: string) => void | Promise<void>;

const SECTIONS: Readonly<Record<string, Section>> = {
  "side-by-side": (folder) => benchSideBySide(folder, true),
  seeking: benchSeeking,
  awkward: benchAwkward,
  toolchain: benchToolchain,
  branch: benchBranch,
  lines: benchLines,
  questions: benchQuestions,
  races: benchRaces,
  activity: benchActivity,
  origin: benchOrigin,
  explore: benchExplore,
  "hot-loops": benchHotLoops,
  vectors: benchVectors,
  interrupt: benchInterrupt,
  view: benchView,
};
/** The first section without the other tools, which take most of its time. */
const CHOICES: Readonly<Record<string, Section>> = {
  ...SECTIONS,
  ratios: (folder) => benchSideBySide(folder, false),
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = names.find((name) => !Object.hasOwn(CHOICES, name));
if (unknown !== undefined) {
  console.error(`${unknown} is not one of ${Object.keys(CHOICES).join(", ")}`);
  process.exit(2);
}
console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}\n`);
for (const name of names) {
  const folder = mkdtempSync(join(tmpdir(), "tadb-bench-"));
  try {
    await CHOICES[name](folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
