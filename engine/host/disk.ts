import fs from "node:fs";
import { FILE_TYPE } from "./host.ts";

type Times = "atimeMs" | "mtimeMs" | "ctimeMs";
type Sizes = "size" | "blksize" | "blocks";
export type Status = Readonly<
  Pick<fs.Stats, "dev" | "ino" | "mode" | "nlink" | "uid" | "gid" | "rdev" | Sizes | Times>
>;

export function isType({ mode }: Status, type: keyof typeof FILE_TYPE): boolean {
  return (mode & FILE_TYPE.mask) === FILE_TYPE[type];
}

/**
 * The host's file calls, with its flags and errors. Paths come from a `Sandbox`: they are absolute, and hold no link
 * but perhaps the last name, which is not followed.
 */
export interface Disk {
  /** Undefined if there is no such file. */
  find(path: string): Status | undefined;
  access(path: string, mode: number): void;
  names(folder: string): string[];
  readlink(path: string): string;
  realpath(path: string): string;
  unlink(path: string): void;
  rename(from: string, to: string): void;
  mkdir(path: string, permissions: number): void;
  rmdir(path: string): void;
  link(from: string, to: string): void;
  symlink(target: string, path: string): void;
  chmod(path: string, permissions: number): void;
  /** In seconds. */
  setTimes(path: string, accessed: number, modified: number): void;
  contents(path: string): Uint8Array;
  open(path: string, flags: number, permissions: number): number;
  close(descriptor: number): void;
  fstat(descriptor: number): Status;
  fchmod(descriptor: number, permissions: number): void;
  truncate(descriptor: number, size: number): void;
  /** Gives the number of bytes read. */
  read(descriptor: number, into: Uint8Array, offset: number): number;
  write(descriptor: number, bytes: Uint8Array, offset: number): void;
}

export const REAL_DISK: Disk = {
  find: (path) => fs.lstatSync(path, { throwIfNoEntry: false }),
  access: fs.accessSync,
  names: (folder) => fs.readdirSync(folder),
  readlink: (path) => fs.readlinkSync(path),
  realpath: (path) => fs.realpathSync(path),
  unlink: fs.unlinkSync,
  rename: fs.renameSync,
  mkdir: fs.mkdirSync,
  rmdir: fs.rmdirSync,
  link: fs.linkSync,
  symlink: fs.symlinkSync,
  chmod: fs.chmodSync,
  setTimes: fs.utimesSync,
  contents: (path) => fs.readFileSync(path),
  open: fs.openSync,
  close: fs.closeSync,
  fstat: (descriptor) => fs.fstatSync(descriptor),
  fchmod: fs.fchmodSync,
  truncate: fs.ftruncateSync,
  read: (descriptor, into, offset) => fs.readSync(descriptor, into, 0, into.length, offset),
  write(descriptor, bytes, offset) {
    for (let done = 0; done < bytes.length;)
      done += fs.writeSync(descriptor, bytes, done, bytes.length - done, offset + done);
  },
};
