import { posix } from "node:path";
import { alignUp } from "../../support/numbers.ts";
import { FILE_TYPE, type Mode, OPEN, STAT } from "../host/host.ts";
import { type SystemCall, systemCall } from "./call.ts";
import { clockOf } from "./clock.ts";
import {
  fileAt,
  freeDescriptor,
  hostFileAt,
  installFile,
  requireRoomForFiles,
  setDescriptor,
  statOf,
} from "./descriptors.ts";
import { fail } from "./errno.ts";
import type { Kernel } from "./kernel.ts";
import { copyOut, copyStringIn, copyWordsIn, wordBytes } from "./user-memory.ts";

const AT = { workingDirectory: -100, noFollow: 0x200, removeDirectory: 0x800 } as const;
const TIME = { now: -1, omit: -2 } as const;
const USUAL_UMASK = 0o022;
const STREAM_DEVICES = ["/dev/stdin", "/dev/stdout", "/dev/stderr"];
/** Where the fields of a `struct dirent` lie. */
const DIRENT = { inode: 0, next: 4, length: 8, type: 10, name: 11 } as const;

const textAt = (kernel: Kernel, address: number): string =>
  Buffer.from(copyStringIn(kernel, address)).toString() || fail("ENOENT");

/** A guest's path, made relative to where the first job started unless it is absolute. */
export function pathAt(kernel: Kernel, address: number, from: number = AT.workingDirectory): string {
  const path = textAt(kernel, address);
  if (posix.isAbsolute(path)) return posix.normalize(path);
  return posix.join(
    from === AT.workingDirectory ? kernel.job.directory : hostFileAt(kernel, from).path,
    path,
  );
}

/** The descriptor that a path such as `/dev/stdin` or `/dev/fd/3` stands for. */
function descriptorNamed(path: string): number | undefined {
  const number = Number(/^\/dev\/fd\/(\d+)$/.exec(path)?.[1] ?? STREAM_DEVICES.indexOf(path));
  return number < 0 ? undefined : number;
}

/** Until the program sets a mask of its own, that of tadb's user holds. */
function modeFor({ job: { umask } }: Kernel, mode: number): Mode {
  return { bits: mode & ~(umask ?? 0), isExact: umask !== null };
}

function requireDirectory(kernel: Kernel, path: string): void {
  if ((kernel.ask("stat", path)[STAT.mode] & FILE_TYPE.mask) !== FILE_TYPE.directory) fail("ENOTDIR");
}

function open(kernel: Kernel, path: string, flags: number, mode: number): number {
  if ((flags & OPEN.accessMode) === OPEN.accessMode) fail("EINVAL");
  const descriptor = freeDescriptor(kernel);
  const original = descriptorNamed(path);
  if (original !== undefined) {
    const closeOnExec = (flags & OPEN.closeOnExec) !== 0;
    return setDescriptor(kernel, descriptor, { file: fileAt(kernel, original).id, closeOnExec });
  }
  if ((flags & OPEN.directory) !== 0) requireDirectory(kernel, path);
  requireRoomForFiles(kernel, 1);
  kernel.ask("open", { id: kernel.machine.system.nextId, path, flags }, modeFor(kernel, mode));
  return installFile(kernel, kernel.nextId(), { kind: "host", path }, flags);
}

function changeDirectory(kernel: Kernel, directory: string): number {
  requireDirectory(kernel, directory);
  // The folders above the sandbox can be seen but not entered.
  kernel.ask("access", directory, 0);
  kernel.updateJob({ directory });
  return 0;
}

function status(kernel: Kernel, path: string, address: number, flags: number): number {
  const descriptor = descriptorNamed(path);
  const words =
    descriptor === undefined
      ? kernel.ask((flags & AT.noFollow) === 0 ? "stat" : "lstat", path)
      : statOf(kernel, fileAt(kernel, descriptor));
  copyOut(kernel, address, wordBytes(words));
  return 0;
}

function access(kernel: Kernel, path: string, mode: number): number {
  const descriptor = descriptorNamed(path);
  if (descriptor === undefined) kernel.ask("access", path, mode);
  else fileAt(kernel, descriptor);
  return 0;
}

const makeDirectory = (kernel: Kernel, path: string, mode: number): number =>
  kernel.ask("mkdir", path, modeFor(kernel, mode)) ?? 0;

function readLink(kernel: Kernel, path: string, address: number, size: number): number {
  if (size <= 0) fail("EINVAL");
  const bytes = new TextEncoder().encode(kernel.ask("readlink", path)).slice(0, size);
  copyOut(kernel, address, bytes);
  return bytes.length;
}

/** The only call that shows the program where on the host it is. */
function resolve(kernel: Kernel, path: string, address: number, size: number): number {
  const bytes = new TextEncoder().encode(`${kernel.ask("realpath", path)}\0`);
  if (bytes.length > size >>> 0) fail("ERANGE");
  copyOut(kernel, address, bytes);
  return 0;
}

/** Gives the size of the whole listing, which is copied only if it fits. */
function listDirectory(kernel: Kernel, [descriptor, address, size]: readonly number[]): number {
  const records = kernel.ask("list", hostFileAt(kernel, descriptor).path).map(([name, mode, inode], n) => {
    const record = Buffer.alloc(alignUp(DIRENT.name + Buffer.byteLength(name) + 1, 4));
    record.writeInt32BE(inode, DIRENT.inode);
    record.writeInt32BE(n + 1, DIRENT.next);
    record.writeUInt16BE(record.length, DIRENT.length);
    record[DIRENT.type] = (mode & FILE_TYPE.mask) >> 12;
    record.write(name, DIRENT.name);
    return record;
  });
  const bytes = new Uint8Array(Buffer.concat(records));
  if (bytes.length <= size) copyOut(kernel, address, bytes);
  return bytes.length;
}

/** With no path, it is for the descriptor's own file. */
function setTimes(kernel: Kernel, [from, path, address]: readonly number[]): number {
  const words = address === 0 ? [0, TIME.now, 0, TIME.now] : copyWordsIn(kernel, address, 4);
  const time = (seconds: number, nanoseconds: number): number | null => {
    if (nanoseconds === TIME.omit) return null;
    if (nanoseconds === TIME.now) return kernel.machine.system.epoch + clockOf(kernel.machine) / 1e9;
    return nanoseconds >= 0 && nanoseconds < 1e9 ? seconds + nanoseconds / 1e9 : fail("EINVAL");
  };
  const file = path === 0 ? hostFileAt(kernel, from).path : pathAt(kernel, path, from);
  return kernel.ask("setTimes", file, time(words[0], words[1]), time(words[2], words[3])) ?? 0;
}

function setMask(kernel: Kernel, [mask]: readonly number[]): number {
  const old = kernel.job.umask ?? USUAL_UMASK;
  kernel.updateJob({ umask: mask & 0o777 });
  return old;
}

type PathRoutine = (kernel: Kernel, path: string, ...rest: number[]) => number | null;

/** A call whose first argument is a path. */
const onPath = (number: number, name: string, arity: number, run: PathRoutine): SystemCall =>
  systemCall(
    number,
    name,
    arity,
    (kernel, [path, ...rest]) => run(kernel, pathAt(kernel, path), ...rest) ?? 0,
  );

/** One that starts with a directory's descriptor and a path from there. */
const onPathAt = (number: number, name: string, arity: number, run: PathRoutine): SystemCall =>
  systemCall(
    number,
    name,
    arity,
    (kernel, [from, path, ...rest]) => run(kernel, pathAt(kernel, path, from), ...rest) ?? 0,
  );

export const PATH_CALLS = [
  onPath(5, "open", 3, open),
  onPath(8, "creat", 2, (kernel, path, mode) =>
    open(kernel, path, OPEN.writeOnly | OPEN.create | OPEN.truncate, mode),
  ),
  onPath(9, "link", 2, (kernel, from, to) => kernel.ask("link", from, pathAt(kernel, to))),
  onPath(10, "unlink", 1, (kernel, path) => kernel.ask("unlink", path)),
  onPath(12, "chdir", 1, changeDirectory),
  onPath(15, "chmod", 2, (kernel, path, mode) => kernel.ask("chmod", path, mode)),
  onPath(33, "access", 2, access),
  onPath(38, "stat", 2, (kernel, path, address) => status(kernel, path, address, 0)),
  onPath(40, "lstat", 2, (kernel, path, address) => status(kernel, path, address, AT.noFollow)),
  onPath(58, "readlink", 3, readLink),
  onPath(128, "rename", 2, (kernel, from, to) => kernel.ask("rename", from, pathAt(kernel, to))),
  onPath(136, "mkdir", 2, makeDirectory),
  onPath(137, "rmdir", 1, (kernel, path) => kernel.ask("rmdir", path)),
  onPath(253, "realpath", 3, resolve),
  onPathAt(489, "faccessat", 3, access),
  onPathAt(493, "fstatat", 4, status),
  onPathAt(496, "mkdirat", 3, makeDirectory),
  onPathAt(499, "openat", 4, open),
  onPathAt(500, "readlinkat", 4, readLink),
  onPathAt(501, "renameat", 4, (kernel, from, folder, to) =>
    kernel.ask("rename", from, pathAt(kernel, to, folder)),
  ),
  onPathAt(503, "unlinkat", 3, (kernel, path, flags) =>
    kernel.ask((flags & AT.removeDirectory) === 0 ? "unlink" : "rmdir", path),
  ),
  systemCall(13, "fchdir", 1, (kernel, [descriptor]) =>
    changeDirectory(kernel, hostFileAt(kernel, descriptor).path),
  ),
  systemCall(
    57,
    "symlink",
    2,
    (kernel, [target, path]) => kernel.ask("symlink", textAt(kernel, target), pathAt(kernel, path)) ?? 0,
  ),
  systemCall(60, "umask", 1, setMask),
  systemCall(
    124,
    "fchmod",
    2,
    (kernel, [descriptor, mode]) => kernel.ask("fchmod", hostFileAt(kernel, descriptor), mode) ?? 0,
  ),
  systemCall(156, "getdirentries", 3, listDirectory),
  systemCall(547, "utimensat", 3, setTimes),
];
