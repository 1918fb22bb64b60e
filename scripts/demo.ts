// Builds examples/lost-update, finds a schedule that loses the update, records it and walks back to the cause.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, cpSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packagePath } from "../support/files.ts";

const PROMPT = "(adb) ";
const SEEDS = 100;
const folder = mkdtempSync(join(tmpdir(), "tadb-demo-"));

function tadb(command: string, input: string = ""): { stdout: string; status: number | null } {
  const args = [packagePath("dist/tadb.js"), ...command.split(" ")];
  const result = spawnSync(process.execPath, args, { cwd: folder, input, encoding: "utf8" });
  if (result.stderr !== "") throw new Error(result.stderr);
  return result;
}

function show(command: string): number | null {
  const { stdout, status } = tadb(command);
  process.stdout.write(`$ tadb ${command}\n${stdout}`);
  return status;
}

try {
  cpSync(packagePath("examples/lost-update"), folder, { recursive: true });
  show("cc -o bank main.c deposit.s");
  let seed = 0;
  while (show(`record --seed ${seed} bank`) === 0)
    if (++seed === SEEDS) throw new Error("no seed lost the update");
  const script = readFileSync(join(folder, "walk.adb"), "utf8");
  // A pipe is not echoed, so put each command back after its prompt.
  const commands = script.split("\n");
  const session = tadb("replay bank.tadb", script).stdout.replaceAll(
    PROMPT,
    () => `${PROMPT}${commands.shift()}\n`,
  );
  process.stdout.write(`$ tadb replay bank.tadb\n${session}`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
