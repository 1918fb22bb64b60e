import { type Command, InvalidArgumentError } from "commander";
import { MAXIMUM_SEED } from "../../engine/limits.ts";
import { MOST_RUNS, MOST_WORKERS, type Shard } from "../../src/analysis/explore/ledger.ts";
import type { ExploreFlags } from "../exploration.ts";
import { addSurroundings } from "../machine-options.ts";
import { wholeNumber } from "../numbers.ts";

function parseShard(text: string): Shard {
  const [, which, count] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? []).map(Number);
  if (which >= 1 && which <= count) return { index: which - 1, count };
  throw new InvalidArgumentError("It must be K/N with K from 1 to N, such as 2/4.");
}

export function registerExplore(program: Command): void {
  const command = program
    .command("explore")
    .description("search a program's schedules for a failure, and record it")
    .option("--runs <N>", "schedules in the whole search (default 10000)", wholeNumber(1, MOST_RUNS))
    .option("--workers <N>", "threads to search with (default: one a core)", wholeNumber(1, MOST_WORKERS))
    .option("--shard <K/N>", "do only the Kth of N parts of the search", parseShard)
    .option("-o, --output <FILE>", "the recording of a failure (default NAME.tadb)")
    .option("--seed <N>", "which search it is (default 0)", wholeNumber(0, MAXIMUM_SEED))
    .option("--races", "a data race or a misuse of the heap is a failure too")
    .option("--compare-output", "so is standard output that differs from the first run's")
    .option(
      "--max-instructions <N>",
      "a longer run is a failure (default: from the first run)",
      wholeNumber(1),
    )
    .option("--json", "print the result as JSON");
  addSurroundings(command)
    .argument("<PROGRAM>", "an executable, or a source file to build first")
    .argument("[ARGS...]", "its arguments")
    .passThroughOptions()
    .action(async (name: string, args: string[], flags: ExploreFlags) => {
      const { exploreProgram } = await import("../exploration.ts");
      process.exitCode = await exploreProgram(name, args, flags);
    });
}
