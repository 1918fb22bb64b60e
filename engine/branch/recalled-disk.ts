import { basename, dirname } from "node:path";
import { isType, type Status } from "../host/disk.ts";
import { FILE_TYPE, STAT } from "../host/host.ts";
import { type Inode, newInode, RealInodes, resizeInode, writeInode } from "../host/inodes.ts";
import type { Sandbox } from "../host/sandbox.ts";
import type { Original } from "./originals.ts";

/** Recalled inodes count down from here, away from the numbers of real ones. */
const RECALLED = -1;
const USUAL_MODES = { file: 0o644, folder: 0o755 } as const;

/** The disk as a run found it: the real one, corrected by what its journal remembers. */
export class RecalledDisk {
  readonly inodes = new RealInodes();
  /** Places outside the sandbox that now hold nothing but what the journal remembers, and so may be used. */
  readonly standIns = new Set<string>();
  readonly #sandbox: Sandbox;
  #count = 0;

  constructor(originals: ReadonlyMap<string, Original>, sandbox: Sandbox) {
    this.#sandbox = sandbox;
    for (const [path, original] of originals)
      if (original.exists !== undefined && !/^\/dev(\/|$)/.test(path)) this.#plant(path, original);
  }

  #plant(given: string, original: Original): void {
    const path = this.#sandbox.tryFile(given, original.type !== FILE_TYPE.link) ?? given;
    if (this.#sandbox.isAbove(path) || this.#sandbox.isRoot(path)) return;
    if (original.exists) {
      const folder = this.#folderAt(dirname(path));
      this.#enter(folder, path, this.#recall(this.#childOf(folder, path), original, folder));
      return;
    }
    const folder = this.#lookUp(dirname(path));
    if (folder && isType(folder.status, "directory")) this.#enter(folder, path, null);
  }

  #lookUp(path: string): Inode | undefined {
    if (dirname(path) === path) return this.inodes.at(path);
    const folder = this.#lookUp(dirname(path));
    return folder && isType(folder.status, "directory") ? this.#childOf(folder, path) : undefined;
  }

  /** Nothing real is taken from outside the sandbox. */
  #childOf(folder: Inode, path: string): Inode | undefined {
    const isOpen = this.#sandbox.holds(path) || this.#sandbox.isAbove(path);
    const name = basename(path);
    return isOpen ? this.inodes.childOf(folder, name) : (folder.entries.get(name) ?? undefined);
  }

  #folderAt(path: string): Inode {
    if (dirname(path) === path) return this.inodes.at(path)!;
    const parent = this.#folderAt(dirname(path));
    const found = this.#childOf(parent, path);
    if (found && isType(found.status, "directory")) return found;
    const folder = this.#fresh(FILE_TYPE.directory, parent);
    this.#enter(parent, path, folder);
    return folder;
  }

  #enter(folder: Inode, path: string, inode: Inode | null): void {
    folder.entries.set(basename(path), inode);
    if (!this.#sandbox.holds(path) && this.#sandbox.isAbove(dirname(path))) this.standIns.add(path);
  }

  #fresh(type: number, folder: Inode, target?: string): Inode {
    const isFolder = type === FILE_TYPE.directory;
    const status: Status = {
      ...folder.status,
      ino: RECALLED - this.#count++,
      mode: type | USUAL_MODES[isFolder ? "folder" : "file"],
      nlink: isFolder ? 2 : 1,
      uid: process.geteuid?.() ?? 0,
      size: 0,
      blocks: 0,
    };
    return newInode(status, { target });
  }

  #recall(found: Inode | undefined, original: Original, folder: Inode): Inode {
    const { pieces, size, status, target } = original;
    const foundType = found && found.status.mode & FILE_TYPE.mask;
    const told = original.type === FILE_TYPE.link && target === undefined ? undefined : original.type;
    const type = told ?? (pieces.length > 0 ? FILE_TYPE.regular : (foundType ?? FILE_TYPE.regular));
    const isKept = foundType === type && (target === undefined || target === found!.target);
    const isPlain = ([FILE_TYPE.directory, FILE_TYPE.link] as number[]).includes(type);
    const inode = isKept ? found! : this.#fresh(isPlain ? type : FILE_TYPE.regular, folder, target);
    if (!isType(inode.status, "regular")) return inode;
    for (const { offset, bytes } of pieces.toReversed()) writeInode(inode, bytes, offset);
    if (size !== undefined) resizeInode(inode, size);
    if (status === undefined) return inode;
    const mode = FILE_TYPE.regular | (status[STAT.mode] & ~FILE_TYPE.mask);
    inode.status = { ...inode.status, mode, mtimeMs: status[STAT.modified] * 1000 };
    return inode;
  }
}
