// What the scripts that write down the host gdb's answers share.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packagePath } from "../support/files.ts";

export function runGdb(args: readonly string[], env: NodeJS.ProcessEnv = process.env): string {
  return execFileSync("gdb", ["-nx", "-batch", "-iex", "set debuginfod enabled off", ...args], {
    env,
  }).toString();
}

/** Visits the C and FORTRAN files on the command line, or else those in `own`, with a place to build each. */
export function forEachSource(own: string, visit: (path: string, executable: string) => void): void {
  const given = process.argv.slice(2);
  const paths =
    given.length > 0 ? given : readdirSync(packagePath(own)).map((name) => packagePath(own, name));
  const folder = mkdtempSync(join(tmpdir(), "tadb-gdb-"));
  try {
    for (const path of paths) if (/\.[cf]$/.test(path)) visit(path, join(folder, "a.out"));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
