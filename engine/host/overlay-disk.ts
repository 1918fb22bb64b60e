import { constants } from "node:fs";
import { basename, dirname, parse, resolve, sep } from "node:path";
import { fail } from "../kernel/errno.ts";
import { type Disk, isType, type Status } from "./disk.ts";
import { FILE_TYPE, OPEN } from "./host.ts";
import {
  BLOCK_SIZE,
  copyInode,
  type Inode,
  namesIn,
  newInode,
  readInode,
  readReal,
  RealInodes,
  resizeInode,
  writeInode,
} from "./inodes.ts";

const { O_CREAT, O_EXCL, O_TRUNC, R_OK, W_OK, X_OK } = constants;
/** What each access mode of `open` lets a descriptor do. */
const RIGHTS = [R_OK, W_OK, R_OK | W_OK, 0];
const LONGEST_NAME = 255;
/** New inodes count down from here, away from the numbers of real ones. */
const LAST_INODE = 0x7fffffff;
const USER = process.geteuid?.() ?? 0;
const GROUP = process.getegid?.() ?? 0;
const GROUPS = [GROUP, ...(process.getgroups?.() ?? [])];

function requireRights(status: Status, wanted: number): void {
  const { mode, uid, gid } = status;
  const ofRoot = R_OK | W_OK | (isType(status, "directory") || (mode & 0o111) !== 0 ? X_OK : 0);
  const rights = USER === 0 ? ofRoot : mode >> (uid === USER ? 6 : GROUPS.includes(gid) ? 3 : 0);
  if ((wanted & ~rights) !== 0) fail("EACCES");
}

const isFolder = (inode: Inode): boolean => isType(inode.status, "directory");

/** A name in a folder, and what it names, if anything. */
interface Slot {
  readonly folder: Inode;
  readonly name: string;
  readonly inode: Inode | undefined;
}

/** The real disk with all changes kept in memory. Errors, and their order, are those of Linux. */
export class OverlayDisk implements Disk {
  readonly #real: RealInodes;
  readonly #umask: number;
  /** The present form of each inode that has changed. */
  readonly #changed: Map<string, Inode>;
  /** Those of them that no copy shares. */
  readonly #owned = new Set<Inode>();
  readonly #open: Map<number, { readonly inode: Inode; readonly rights: number }>;
  /** Stands in for the clock and numbers what is new, so that copies give the same answers. */
  #serial: number;
  readonly #start: number;

  /** Starts as an independent copy of another overlay, or as the real disk. */
  constructor(from: OverlayDisk | RealInodes = new RealInodes()) {
    const source = from instanceof OverlayDisk ? from : undefined;
    this.#real = from instanceof OverlayDisk ? from.#real : from;
    this.#umask = source ? source.#umask : process.umask();
    this.#changed = new Map(source && source.#changed);
    this.#open = new Map(source && source.#open);
    this.#serial = source ? source.#serial : 0;
    this.#start = source ? source.#start : Date.now();
    if (source) source.#owned.clear();
  }

  find(path: string): Status | undefined {
    return this.#lookUp(path)?.status;
  }

  access(path: string, mode: number): void {
    requireRights(this.#existing(path).status, mode);
  }

  names(path: string): string[] {
    const folder = this.#existing(path);
    if (!isFolder(folder)) fail("ENOTDIR");
    requireRights(folder.status, R_OK);
    return namesIn(folder);
  }

  readlink(path: string): string {
    return this.#existing(path).target ?? fail("EINVAL");
  }

  realpath(path: string): string {
    this.#existing(path);
    return resolve(path);
  }

  unlink(path: string): void {
    const slot = this.#slot(path);
    this.#requireRemovable(slot, false);
    this.#remove(slot);
  }

  rmdir(path: string): void {
    const slot = this.#slot(path);
    this.#requireRemovable(slot, true);
    this.#remove(slot);
  }

  rename(from: string, to: string): void {
    const [source, target] = [this.#slot(from), this.#slot(to)];
    if (source.folder.status.dev !== target.folder.status.dev) fail("EXDEV");
    const inode = source.inode ?? fail("ENOENT");
    if (to.startsWith(from + sep)) fail("EINVAL");
    if (from.startsWith(to + sep)) fail("ENOTEMPTY");
    if (inode.key === target.inode?.key) return;
    for (const { folder } of [source, target]) requireRights(folder.status, W_OK);
    if (target.inode) this.#requireRemovable(target, isFolder(inode));
    if (isFolder(inode) && source.folder.key !== target.folder.key) requireRights(inode.status, W_OK);
    if (target.inode) this.#remove(target);
    this.#enter(source, null);
    this.#enter({ ...target, inode: undefined }, inode);
  }

  mkdir(path: string, permissions: number): void {
    const status = { mode: FILE_TYPE.directory | (permissions & ~this.#umask), nlink: 2, size: BLOCK_SIZE };
    this.#create(this.#vacant(path), status);
  }

  link(from: string, to: string): void {
    const inode = this.#existing(from);
    const slot = this.#vacant(to);
    if (inode.status.dev !== slot.folder.status.dev) fail("EXDEV");
    if (isFolder(inode)) fail("EPERM");
    this.#enter(slot, this.#change(inode, { nlink: inode.status.nlink + 1 }));
  }

  symlink(target: string, path: string): void {
    if (target === "") fail("ENOENT");
    this.#create(
      this.#vacant(path),
      { mode: FILE_TYPE.link | 0o777, size: Buffer.byteLength(target) },
      target,
    );
  }

  chmod(path: string, permissions: number): void {
    this.#setPermissions(this.#existing(path), permissions);
  }

  setTimes(path: string, accessed: number, modified: number): void {
    this.#changeAsOwner(this.#existing(path), { atimeMs: accessed * 1000, mtimeMs: modified * 1000 });
  }

  contents(path: string): Uint8Array {
    const inode = this.#existing(path);
    requireRights(inode.status, R_OK);
    const bytes = new Uint8Array(inode.status.size);
    readInode(inode, bytes, 0);
    return bytes;
  }

  open(path: string, flags: number, permissions: number): number {
    const creates = (flags & O_CREAT) !== 0;
    const truncates = (flags & O_TRUNC) !== 0;
    const rights = RIGHTS[flags & OPEN.accessMode];
    if (creates && path.endsWith(sep)) fail("EISDIR");
    let inode = this.#lookUp(path);
    if (inode) {
      const wanted = (rights || R_OK | W_OK) | (truncates ? W_OK : 0);
      if (creates && (flags & O_EXCL) !== 0) fail("EEXIST");
      if (isFolder(inode) && (creates || (wanted & W_OK) !== 0)) fail("EISDIR");
      requireRights(inode.status, wanted);
      if (truncates && isType(inode.status, "regular")) resizeInode(this.#modify(inode), 0);
    } else if (creates)
      inode = this.#create(this.#vacant(path), { mode: FILE_TYPE.regular | (permissions & ~this.#umask) });
    else fail("ENOENT");
    this.#open.set(++this.#serial, { inode, rights });
    return this.#serial;
  }

  close(descriptor: number): void {
    const inode = this.#opened(descriptor);
    this.#open.delete(descriptor);
    this.#dropIfUnused(inode);
  }

  fstat(descriptor: number): Status {
    return this.#opened(descriptor).status;
  }

  fchmod(descriptor: number, permissions: number): void {
    this.#setPermissions(this.#opened(descriptor), permissions);
  }

  truncate(descriptor: number, size: number): void {
    const inode = this.#opened(descriptor);
    if (!isType(inode.status, "regular") || (this.#open.get(descriptor)!.rights & W_OK) === 0) fail("EINVAL");
    resizeInode(this.#modify(inode), Math.max(0, size));
  }

  read(descriptor: number, into: Uint8Array, offset: number): number {
    if (into.length === 0) return 0;
    const inode = this.#opened(descriptor, R_OK);
    if (isFolder(inode)) fail("EISDIR");
    return isType(inode.status, "regular")
      ? readInode(inode, into, offset)
      : readReal(inode.origin!, into, offset);
  }

  write(descriptor: number, bytes: Uint8Array, offset: number): void {
    if (bytes.length === 0) return;
    const inode = this.#opened(descriptor, W_OK);
    if (isType(inode.status, "regular")) writeInode(this.#modify(inode), bytes, offset);
  }

  #present(inode: Inode): Inode {
    return this.#changed.get(inode.key) ?? inode;
  }

  #opened(descriptor: number, wanted: number = 0): Inode {
    const { inode, rights } = this.#open.get(descriptor)!;
    if (wanted !== 0 && isType(inode.status, "pipe")) fail("ESPIPE");
    return (wanted & ~rights) === 0 ? this.#present(inode) : fail("EBADF");
  }

  #child(folder: Inode, name: string): Inode | undefined {
    if (!isFolder(folder)) fail("ENOTDIR");
    requireRights(folder.status, X_OK);
    if (Buffer.byteLength(name) > LONGEST_NAME) fail("ENAMETOOLONG");
    const child = this.#real.childOf(folder, name);
    return child && this.#present(child);
  }

  #lookUp(path: string): Inode | undefined {
    const { root } = parse(path);
    let inode: Inode | undefined = this.#present(this.#real.at(root)!);
    for (const name of path.slice(root.length).split(sep)) if (name) inode &&= this.#child(inode, name);
    return inode;
  }

  #existing(path: string): Inode {
    return this.#lookUp(path) ?? fail("ENOENT");
  }

  #slot(path: string): Slot {
    const [folder, name] = [this.#existing(dirname(path)), basename(path)];
    return { folder, name, inode: this.#child(folder, name) };
  }

  #vacant(path: string): Slot {
    const slot = this.#slot(path);
    if (slot.inode) fail("EEXIST");
    requireRights(slot.folder.status, W_OK);
    return slot;
  }

  #requireRemovable({ folder, inode }: Slot, asFolder: boolean): void {
    if (!inode) fail("ENOENT");
    requireRights(folder.status, W_OK);
    if (isFolder(inode) !== asFolder) fail(asFolder ? "ENOTDIR" : "EISDIR");
    if (asFolder && namesIn(inode).length > 0) fail("ENOTEMPTY");
  }

  #now(): number {
    return this.#start + ++this.#serial / 1000;
  }

  /** Gives the inode in a form that no copy shares. */
  #change(inode: Inode, fields: Partial<Status>): Inode {
    let own = this.#present(inode);
    if (!this.#owned.has(own)) {
      own = copyInode(own);
      this.#owned.add(own);
      this.#changed.set(own.key, own);
    }
    own.status = { ...own.status, ctimeMs: this.#now(), ...fields };
    return own;
  }

  #modify(inode: Inode): Inode {
    return this.#change(inode, { mtimeMs: this.#now() });
  }

  #changeAsOwner(inode: Inode, fields: Partial<Status>): void {
    if (USER !== 0 && USER !== inode.status.uid) fail("EPERM");
    this.#change(inode, fields);
  }

  #setPermissions(inode: Inode, permissions: number): void {
    this.#changeAsOwner(inode, { mode: (inode.status.mode & FILE_TYPE.mask) | permissions });
  }

  #create(slot: Slot, fields: Partial<Status>, target?: string): Inode {
    const now = this.#now();
    const times = { atimeMs: now, mtimeMs: now, ctimeMs: now };
    const fresh = { ino: LAST_INODE - this.#serial, nlink: 1, uid: USER, gid: GROUP, size: 0, blocks: 0 };
    const inode = newInode({ ...slot.folder.status, ...times, ...fresh, ...fields }, { target });
    this.#enter(slot, inode);
    return inode;
  }

  /** A folder has a link from each folder in it. */
  #enter({ folder, name, inode: old }: Slot, inode: Inode | null): void {
    const gained = Number(inode !== null && isFolder(inode)) - Number(old !== undefined && isFolder(old));
    const nlink = this.#present(folder).status.nlink + gained;
    this.#change(folder, { nlink, mtimeMs: this.#now() }).entries.set(name, inode);
  }

  #remove(slot: Slot): void {
    const inode = slot.inode!;
    this.#enter(slot, null);
    this.#change(inode, { nlink: isFolder(inode) ? 0 : inode.status.nlink - 1 });
    this.#dropIfUnused(inode);
  }

  /** Programs that go through many temporary files must not fill the memory. */
  #dropIfUnused({ key }: Inode): void {
    const changed = this.#changed.get(key);
    if (changed?.status.nlink !== 0) return;
    if ([...this.#open.values()].some(({ inode }) => inode.key === key)) return;
    this.#owned.delete(changed);
    this.#changed.delete(key);
  }
}
