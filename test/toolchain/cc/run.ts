import { expect } from "vitest";
import { workspace } from "../../support/tadb.ts";

/** What a C program prints when the built tadb runs it. It must exit with 0. */
export function outputOf(source: string) {
  const { stdout, stderr, status } = workspace({ "program.c": source }).tadb(["run", "program.c"]);
  expect(status, stderr).toBe(0);
  return stdout;
}
