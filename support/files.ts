import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { withFile } from "./errors.ts";

export function readBytes(path: string): Uint8Array {
  return withFile("read", path, () => readFileSync(path));
}

/** Replaces a file in one step, so that a failure leaves the old one as it was. */
export function writeBytes(path: string, bytes: Uint8Array | string, mode: number = 0o666): void {
  withFile("write", path, () => {
    if (path.startsWith("/dev/")) return writeFileSync(path, bytes);
    const draft = `${path}.${process.pid}.tmp`;
    try {
      writeFileSync(draft, bytes, { mode });
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

/** A file that ships with tadb. Sources and the bundle lie at different depths, hence the search. */
export function packagePath(...parts: string[]): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, "package.json")) && folder !== dirname(folder)) folder = dirname(folder);
  return join(folder, ...parts);
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string }).version;
}
