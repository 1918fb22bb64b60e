import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../support/files.ts";

const hits = (text: string) => text.match(/job 0\/\d: breakpoint _(load|store):/g) ?? [];

test("the demonstration walks back to two loads that precede both stores, as the README shows", () => {
  const shown = execFileSync(process.execPath, ["--import", "tsx", "scripts/demo.ts"], {
    cwd: packagePath(),
    encoding: "utf8",
  });
  expect(shown).toContain("balance 100, expected 200");
  expect(hits(shown).map((hit) => hit.split("_")[1])).toEqual(["store:", "store:", "load:", "load:"]);
  expect(new Set(hits(shown)).size).toBe(4);
  expect(hits(shown)).toEqual(hits(readFileSync(packagePath("README.md"), "utf8")));
});
