import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { buildProgram } from "../../src/toolchain/build.ts";
import { SourceFile } from "../../src/toolchain/source.ts";
import { packagePath } from "../../support/files.ts";
import { runProgram } from "../support/machine.ts";

const read = (name: string) => readFileSync(packagePath("test/sysroot/accuracy", name), "utf8");
const rows = (text: string) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => line.split(" "));
const bitsOf = (text: string) => new BigInt64Array(Float64Array.of(Number(text)).buffer)[0];

/** Units in the last place that a function may be off by, where that is more than one. */
const ALLOWED = { asin: 2, tan: 2, lgamma: 8 };

test.each(["ieee", "native"] as const)(
  "math.h is accurate to the last place in %s mode",
  async (floatMode) => {
    const { stdout } = await runProgram(
      buildProgram(new SourceFile("t.c", read("samples.c")), { floatMode }),
    );
    const actual = rows(stdout);
    const faults = rows(read("samples.out")).flatMap(([name, ...values], row) =>
      values
        .map((wanted, column) => ({ name, wanted, got: actual[row][column + 1] }))
        .filter(({ wanted, got }) => Math.abs(Number(bitsOf(got) - bitsOf(wanted))) > (ALLOWED[name] ?? 1)),
    );
    expect(faults).toEqual([]);
  },
);
