import { realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, parse, resolve, sep } from "node:path";
import { hostErrorCode, withFile } from "../../support/errors.ts";
import { CallFailure, fail } from "../kernel/errno.ts";
import { type Disk, isType, REAL_DISK, type Status } from "./disk.ts";

const HARMLESS_DEVICES = ["/dev/null", "/dev/zero", "/dev/urandom", "/dev/random"];
const MOST_LINKS = 40;

/** Decides which host files a guest may name: those under the working directory and the granted folders. */
export class Sandbox {
  readonly disk: Disk;
  readonly #base: string;
  readonly #roots: readonly string[];
  #standIns: readonly string[] = [];
  /** A path, since a recording under `--keep` is replaced by another file again and again. */
  #protected: string | undefined;

  constructor(workingDirectory: string, granted: readonly string[], disk: Disk = REAL_DISK) {
    // `on` passes folders that are resolved already.
    const real = (folder: string): string =>
      disk === REAL_DISK ? withFile("use", folder, () => realpathSync(folder)) : folder;
    this.disk = disk;
    this.#base = real(workingDirectory);
    this.#roots = [this.#base, ...granted.map(real)];
  }

  /** The working directory's real path. */
  get base(): string {
    return this.#base;
  }

  /** From now on the guest can read this file, which must exist, but not change, replace or move it. */
  protect(file: string): void {
    if (statSync(file, { throwIfNoEntry: false })?.isFile()) this.#protected = realpathSync(file);
  }

  requireUnprotected(status: Status | undefined): void {
    if (status === undefined || this.#protected === undefined) return;
    const kept = statSync(this.#protected, { throwIfNoEntry: false });
    if (status.ino === kept?.ino && status.dev === kept.dev) fail("EACCES");
  }

  /** The same folders, as another disk has them, and places at which that disk has nothing real. */
  on(disk: Disk, standIns: readonly string[] = []): Sandbox {
    const sandbox = new Sandbox(this.#base, [...this.#roots.slice(1), ...standIns], disk);
    sandbox.#standIns = standIns;
    return sandbox;
  }

  /** As `file`, but undefined where that fails. */
  tryFile(path: string, followsLast: boolean): string | undefined {
    try {
      return this.file(path, followsLast);
    } catch (error) {
      if (error instanceof CallFailure || hostErrorCode(error) !== undefined) return undefined;
      throw error;
    }
  }

  /** This and the next go by the names alone, in an absolute path. */
  isRoot(path: string): boolean {
    return this.#roots.includes(path);
  }

  holds(path: string): boolean {
    return this.#roots.some((root) => path === root || path.startsWith(join(root, sep)));
  }

  /** The host path of the file that `path` leads to, whether or not it exists yet. */
  file(path: string, followsLast: boolean = true): string {
    if (HARMLESS_DEVICES.includes(path)) return path;
    return (
      this.#granted(this.#locate(path, followsLast || path.endsWith("/"))) + (path.endsWith("/") ? sep : "")
    );
  }

  /** The same, for changing a file's attributes, which a device's are not. */
  changeable(path: string): string {
    return this.#unprotected(this.#granted(this.#locate(path, true)));
  }

  /**
   * The guest cannot follow a link out, but the host's programs would, so it may not leave one behind. `link` is an
   * entry. A `..` after a name is refused, since that name may come to be a link itself.
   */
  requireInward(link: string, target: string): void {
    const names = target.split("/").filter((name) => name !== "" && name !== ".");
    if (names.some((name, n) => name === ".." && n > 0 && names[n - 1] !== "..")) fail("EACCES");
    this.#granted(resolve(dirname(link), target));
  }

  /** For two entries. A move must not turn a relative link outward, nor carry off the protected file. */
  requireMovable(from: string, to: string): void {
    if (this.#protected?.startsWith(join(from, sep))) fail("EACCES");
    if (dirname(from) !== dirname(to)) this.#requireLinksInward(from, to);
  }

  #requireLinksInward(from: string, to: string): void {
    const found = this.disk.find(from);
    if (found && isType(found, "directory"))
      for (const name of this.disk.names(from)) this.#requireLinksInward(join(from, name), join(to, name));
    const target = found && isType(found, "link") ? this.disk.readlink(from) : undefined;
    if (target !== undefined && !isAbsolute(target)) this.requireInward(to, target);
  }

  #unprotected(path: string): string {
    if (this.#protected) this.requireUnprotected(this.disk.find(path));
    return path;
  }

  /** Whether it is a folder outside that a granted one lies in. Programs look at those to resolve a path. */
  isAbove(path: string): boolean {
    const folder = resolve(this.#base, path);
    return !this.holds(folder) && this.#roots.some((root) => root.startsWith(join(folder, sep)));
  }

  /** The host path of the directory entry itself, for removing or renaming. A granted folder has none. */
  entry(path: string): string {
    const entry = this.#locate(path, false);
    if (!this.#standIns.includes(entry)) this.#granted(dirname(entry));
    return this.#unprotected(entry);
  }

  /** Walks a path name by name, so that the result holds no link but, if it is not followed, the last. */
  #locate(path: string, followsLast: boolean): string {
    let at = "";
    const names: string[] = [];
    const goBy = (route: string): void => {
      const { root } = parse(route);
      at = root || dirname(at);
      names.unshift(...route.slice(root.length).split(sep).filter(Boolean));
    };
    goBy(resolve(this.#base, path));
    try {
      for (let links = 0; names.length > 0;) {
        at = join(at, names.shift()!);
        const isLast = names.length === 0;
        const found = this.disk.find(at) ?? (isLast ? undefined : fail("ENOENT"));
        if (found && isType(found, "link") && (followsLast || !isLast)) {
          if (++links > MOST_LINKS) fail("ELOOP");
          goBy(this.disk.readlink(at));
        } else if (found && !isType(found, "directory") && (!isLast || path.endsWith("/"))) fail("ENOTDIR");
      }
    } catch (error) {
      // What exists outside is none of the guest's business either.
      this.#granted(at);
      throw error;
    }
    return at;
  }

  #granted(path: string): string {
    return this.holds(path) ? path : fail("EACCES");
  }
}
