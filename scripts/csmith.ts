/** `tsx scripts/csmith.ts FIRST LAST` compares tadb with the oracle on csmith's programs for those seeds. */
import type { Terminal } from "../engine/host/terminal.ts";
import { FREE_RUN } from "../engine/engine.ts";
import { Run } from "../engine/run.ts";
import { buildProgram } from "../src/toolchain/build.ts";
import { readSource } from "../src/toolchain/source.ts";
import { CSMITH_HEADERS, csmithCase } from "./outside/csmith-corpus.ts";

/** Far more than the oracle gets through in its time. A program that needs more counts as differing. */
const MOST_INSTRUCTIONS = 2e10;

type Verdict = "agree" | "differ" | "skipped";

async function outputOf(source: string): Promise<string> {
  let printed = "";
  const terminal: Terminal = {
    take: () => new Uint8Array(),
    ready: () => Promise.resolve(),
    write: (_, bytes) => {
      printed += Buffer.from(bytes).toString();
      return true;
    },
    isTerminal: () => false,
  };
  const bytes = buildProgram(readSource(source), { includePaths: [CSMITH_HEADERS] });
  const run = new Run({ name: "random", bytes, terminal });
  while ((await run.advance(FREE_RUN, MOST_INSTRUCTIONS)).kind === "signal");
  await run.close();
  return run.ending?.status === 0 && run.ending.signal === null ? printed : `${printed} and no clean exit`;
}

async function judge(seed: number): Promise<Verdict> {
  const { source, expected } = csmithCase(seed);
  if (expected === undefined) return "skipped";
  const actual = await outputOf(source).catch(String);
  if (actual === expected) return "agree";
  console.log(`seed ${seed}: expected ${expected.trim()}, got ${actual.trim()}`);
  return "differ";
}

const [first = 1, last = first] = process.argv.slice(2).map(Number);
const counts: Record<Verdict, number> = { agree: 0, differ: 0, skipped: 0 };
for (let seed = first; seed <= last; seed++) counts[await judge(seed)]++;
console.log(
  `${counts.agree} agree, ${counts.differ} differ, ${counts.skipped} skipped as too slow for the oracle`,
);
process.exitCode = counts.differ > 0 || counts.agree === 0 ? 1 : 0;
