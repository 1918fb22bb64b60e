import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packEntries, unpackEntries } from "../../journal/file/entry-codec.ts";
import { unpack } from "../../journal/file/frame.ts";
import { packagePath } from "../../support/files.ts";
import { program, runProgram } from "../support/machine.ts";

test("the entries of a run with contended locks come back as they were, wherever a chunk starts", async () => {
  const bank = program(readFileSync(packagePath("bench/workloads/bank.c"), "utf8"));
  const { entries } = await runProgram(bank, { args: ["1"] });
  const plain = entries.filter(({ event }) => !("bytes" in event) && event.kind !== "host");
  const block = plain.findIndex(({ event }) => event.kind === "thread" && event.action === "block");
  expect(block).toBeGreaterThan(0);
  for (const first of [0, block, block + 1]) {
    const [part, start] = [plain.slice(first), plain[first].at];
    expect(unpackEntries(unpack(packEntries(part, start)), start, Infinity, 2)).toEqual(part);
  }
});
