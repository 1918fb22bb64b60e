import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { startViewer, type Viewer } from "../../scripts/browser.ts";
import { packagePath } from "../../support/files.ts";
import { TADB } from "../support/tadb.ts";

export const TICKETS = readFileSync(packagePath("examples/tickets.c"), "utf8");

/** A folder, and viewers of what is recorded in it, that last as long as the test file. */
export function studio() {
  const folder = mkdtempSync(join(tmpdir(), "tadb-view-"));
  const viewers: Viewer[] = [];
  afterAll(async () => {
    await Promise.all(viewers.map((viewer) => viewer.stop()));
    rmSync(folder, { recursive: true, force: true });
  });
  const tadb = (args: string[], input = "") =>
    spawnSync(process.execPath, [TADB, ...args], { cwd: folder, input, encoding: "utf8", timeout: 60_000 });
  const open = async (...args: string[]) => {
    viewers.push(await startViewer(folder, args));
    return viewers.at(-1)!;
  };
  const view = (name: string, source: string, how = ["record"]) => {
    writeFileSync(join(folder, `${name}.c`), source);
    tadb([...how, `${name}.c`]);
    return open(`${name}.tadb`);
  };
  return { folder, tadb, open, view };
}
