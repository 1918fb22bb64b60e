// Remakes the README's picture: the page as it opens on the failure that `explore` finds in tickets.c.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packagePath } from "../support/files.ts";
import { launchChromium, settled, startViewer } from "./browser.ts";

const browser = await launchChromium();
const folder = mkdtempSync(join(tmpdir(), "tadb-screenshot-"));
try {
  copyFileSync(packagePath("examples/tickets.c"), join(folder, "tickets.c"));
  spawnSync(process.execPath, [packagePath("dist/tadb.js"), "explore", "tickets.c"], { cwd: folder });
  const page = await browser.newPage({ viewport: { width: 1200, height: 780 } });
  const viewer = await startViewer(folder, ["tickets.tadb"]);
  try {
    await page.goto(viewer.url);
    await settled(page);
    await page.screenshot({ path: packagePath("docs/view.png") });
  } finally {
    await viewer.stop();
  }
} finally {
  await browser.close();
  rmSync(folder, { recursive: true, force: true });
}
