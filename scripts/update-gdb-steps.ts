/** Writes NAME.steps and NAME.walk beside each C file given, or else the stepping tests' own: where the host's gdb stops. */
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
  for (const path of paths.filter((each) => each.endsWith(".c"))) {
    execFileSync("gcc", ["-w", "-O0", "-g", "-fno-stack-protector", "-o", executable, path, "-lm"]);
    // One extra stop would put a walk out of step, and choices.c is about the places where gcc has them.
    for (const kind of path.endsWith("choices.c") ? ["steps"] : ["steps", "walk"]) {
      const output = execFileSync("gdb", [
        ...GDB_FLAGS,
        "-x",
        packagePath(`scripts/gdb-${kind}.py`),
        executable,
      ]);
      const stops = output.toString().match(/(?<=^STOP ).*\n/gm) ?? [];
      writeFileSync(path.replace(/c$/, kind), stops.join(""));
    }
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
