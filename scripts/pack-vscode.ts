// Packs editors/vscode as a .vsix, by default tadb.vsix. vsce is large, so it is fetched only when this is run.
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";
import { packagePath, packageVersion } from "../support/files.ts";

const VSCE = "@vscode/vsce@3.9.2";

const source = (name: string): string => packagePath("editors/vscode", name);
const output = resolve(process.env.INIT_CWD ?? ".", process.argv[2] ?? "tadb.vsix");
const folder = mkdtempSync(join(tmpdir(), "tadb-vscode-"));
try {
  const manifest = JSON.parse(readFileSync(source("manifest.json"), "utf8")) as object;
  writeFileSync(
    join(folder, "package.json"),
    JSON.stringify({ ...manifest, version: packageVersion() }, null, 2),
  );
  copyFileSync(source("README.md"), join(folder, "README.md"));
  copyFileSync(packagePath("LICENSE"), join(folder, "LICENSE"));
  buildSync({
    entryPoints: [source("extension.ts")],
    outfile: join(folder, "extension.js"),
    format: "cjs",
    target: "node16",
  });
  const vsce = [VSCE, "package", "--no-dependencies", "--allow-missing-repository", "--out", output];
  // Its install scripts fetch a signing tool and a key store, and packing needs neither.
  const { status } = spawnSync("npx", ["--yes", "--ignore-scripts", ...vsce], {
    cwd: folder,
    stdio: "inherit",
  });
  process.exitCode = status ?? 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
