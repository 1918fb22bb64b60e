// scripts/update-fc-outputs.ts makes the expected outputs.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildProgram } from "../../../src/toolchain/build.ts";
import { readSource } from "../../../src/toolchain/source.ts";
import { packagePath } from "../../../support/files.ts";
import { runProgram } from "../../support/machine.ts";
import { workspace } from "../../support/tadb.ts";

const FOLDER = packagePath("test/toolchain/fc/programs");
const NAMES = readdirSync(FOLDER).flatMap((name) => /(.*)\.f$/.exec(name)?.[1] ?? []);

const BUILDS = NAMES.flatMap((name) => [
  [name, "-O0"],
  [name, "-O2"],
]);

test.each(BUILDS)("%s.f prints at %s what it prints with gfortran", async (name, level) => {
  const stem = join(FOLDER, name);
  const bytes = buildProgram(readSource(`${stem}.f`), {
    floatMode: "ieee",
    fortran: { vectorize: level === "-O2" },
  });
  const input = existsSync(`${stem}.in`) ? [readFileSync(`${stem}.in`, "latin1")] : [];
  const { stdout, stderr, status } = await runProgram(bytes, { workingDirectory: workspace().folder }, input);
  expect(status, stderr).toBe(0);
  expect(stdout).toBe(readFileSync(`${stem}.out`, "latin1"));
});
