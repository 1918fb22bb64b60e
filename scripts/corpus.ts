/** `npm run corpus [races|explore] [NAME…]` checks tadb on test/corpus, and prints docs/corpus.md's tables. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checkExplore } from "./corpus/check-explore.ts";
import { compareRaces } from "./corpus/compare-races.ts";
import { type Program, readCorpus } from "./corpus/programs.ts";

const PARTS = new Map([
  ["races", compareRaces],
  ["explore", checkExplore],
]);

const isCalled = ({ name }: Program, word: string): boolean =>
  name === word || name.split("/").includes(word);

const words = process.argv.slice(2);
const part = PARTS.get(words[0]);
const names = words.slice(part === undefined ? 0 : 1);
const corpus = readCorpus();
const unknown = names.find((word) => !corpus.some((program) => isCalled(program, word)));
if (unknown !== undefined) {
  console.error(`corpus: test/corpus has no program ${unknown}; names are like aba, buggy/aba or buggy`);
  process.exit(2);
}

const programs = corpus.filter(
  (program) => names.length === 0 || names.some((word) => isCalled(program, word)),
);
const folder = mkdtempSync(join(tmpdir(), "tadb-corpus-"));
try {
  for (const check of part === undefined ? PARTS.values() : [part])
    for (const fault of await check(programs, folder)) {
      console.error(`corpus: ${fault}`);
      process.exitCode = 1;
    }
} finally {
  rmSync(folder, { recursive: true });
}
