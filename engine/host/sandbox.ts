import { lstatSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { withFile } from "../../support/errors.ts";
import { fail } from "../kernel/errno.ts";

const HARMLESS_DEVICES = ["/dev/null", "/dev/zero", "/dev/urandom", "/dev/random"];

/** Decides which host files a guest may name: those under the working directory and the granted folders. */
export class Sandbox {
  readonly #base: string;
  readonly #roots: readonly string[];

  constructor(workingDirectory: string, granted: readonly string[]) {
    const real = (folder: string): string => withFile("use", folder, () => realpathSync(folder));
    this.#base = real(workingDirectory);
    this.#roots = [this.#base, ...granted.map(real)];
  }

  /** The host path of the file that `path` leads to, whether or not it exists yet. */
  file(path: string): string {
    if (HARMLESS_DEVICES.includes(path)) return path;
    const entry = this.#locate(path);
    const isLink = lstatSync(entry, { throwIfNoEntry: false })?.isSymbolicLink();
    return this.#granted(isLink ? realpathSync(entry) : entry);
  }

  /** The host path of the directory entry itself, for removing or renaming. A granted folder has none. */
  entry(path: string): string {
    const entry = this.#locate(path);
    this.#granted(dirname(entry));
    return entry;
  }

  #locate(path: string): string {
    const absolute = resolve(this.#base, path);
    try {
      return join(realpathSync(dirname(absolute)), basename(absolute));
    } catch (error) {
      // What exists outside is none of the guest's business either.
      this.#granted(absolute);
      throw error;
    }
  }

  #granted(path: string): string {
    const isInside = this.#roots.some((root) => path === root || path.startsWith(join(root, sep)));
    return isInside ? path : fail("EACCES");
  }
}
