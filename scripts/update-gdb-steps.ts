/** Writes NAME.steps and NAME.walk beside each C or FORTRAN file given, or else the stepping tests' own: where the host's gdb stops. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packagePath } from "../support/files.ts";

const OWN = packagePath("test/program/stepping");
// Without libc's debug data, gdb steps over it.
const GDB_FLAGS = ["-nx", "-batch", "-iex", "set debug-file-directory", "-iex", "set debuginfod enabled off"];

const given = process.argv.slice(2);
const paths = given.length > 0 ? given : readdirSync(OWN).map((name) => join(OWN, name));
const folder = mkdtempSync(join(tmpdir(), "tadb-gdb-"));
try {
  const executable = join(folder, "a.out");
  for (const path of paths.filter((each) => /\.[cf]$/.test(each))) {
    const [compiler, ...flags] = path.endsWith(".f") ? ["gfortran", "-std=legacy"] : ["gcc"];
    execFileSync(compiler, [
      ...flags,
      "-w",
      "-O0",
      "-g",
      "-fno-stack-protector",
      "-o",
      executable,
      path,
      "-lm",
    ]);
    // One extra stop would put a walk out of step, and choices.c is about the places where gcc has them.
    // gfortran has them too.
    for (const kind of /choices\.c$|\.f$/.test(path) ? ["steps"] : ["steps", "walk"]) {
      const output = execFileSync("gdb", [
        ...GDB_FLAGS,
        "-x",
        packagePath(`scripts/gdb-${kind}.py`),
        executable,
      ]);
      const stops = output.toString().match(/(?<=^STOP ).*\n/gm) ?? [];
      writeFileSync(path.replace(/[cf]$/, kind), stops.join(""));
    }
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
