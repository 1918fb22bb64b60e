import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { packagePath } from "../../support/files.ts";

export const TADB = packagePath("dist/tadb.js");

/** A folder holding `files` that is removed after the test, and the built `tadb` running in it. */
export function workspace(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "tadb-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  const tadb = (args: string[], input: string | Uint8Array = "", env: Record<string, string> = {}) => {
    const { stdout, stderr, status } = spawnSync(process.execPath, [TADB, ...args], {
      cwd: folder,
      input,
      env: { ...process.env, HOME: folder, ...env },
      encoding: "utf8",
      maxBuffer: 1 << 28,
      timeout: 100_000,
    });
    return { stdout, stderr, status };
  };
  return { folder, path, tadb };
}
