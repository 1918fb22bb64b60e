/** Writes NAME.steps and NAME.walk beside each C or FORTRAN file given, or else the stepping tests' own: where the host's gdb stops. */
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { packagePath } from "../support/files.ts";
import { forEachSource, runGdb } from "./host-gdb.ts";

// Without libc's debug data, gdb steps over it.
const NO_LIBC_DATA = ["-iex", "set debug-file-directory"];

forEachSource("test/program/stepping", (path, executable) => {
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
    const output = runGdb([...NO_LIBC_DATA, "-x", packagePath(`scripts/gdb-${kind}.py`), executable]);
    const stops = output.match(/(?<=^STOP ).*\n/gm) ?? [];
    writeFileSync(path.replace(/[cf]$/, kind), stops.join(""));
  }
});
