import { expect } from "vitest";
import { toSourceText } from "../../../src/toolchain/source.ts";
import { program, runProgram } from "../../support/machine.ts";

/** What a C program prints. It must exit with 0. */
export async function outputOf(source: string) {
  const { stdout, stderr, status } = await runProgram(program(toSourceText(source), "program.c"));
  expect(status, stderr).toBe(0);
  return stdout;
}
