import { existsSync, readFileSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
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
      // A link left under the draft's name must not be followed.
      rmSync(draft, { force: true });
      writeFileSync(draft, bytes, { mode, flag: "wx" });
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

/** Replaces the contents of the file that `path` leads to, and keeps its mode. */
export function rewriteFile(path: string, bytes: Uint8Array): void {
  withFile("write", path, () => writeBytes(realpathSync(path), bytes, statSync(path).mode));
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() === true;
  } catch {
    return false;
  }
}

/** Links of both kinds are seen through. */
export function isSameFile(one: string, other: string | undefined): boolean {
  if (other === undefined || ![one, other].every((path) => existsSync(path))) return false;
  const [first, second] = [statSync(one), statSync(other)];
  return first.ino === second.ino && first.dev === second.dev;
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
