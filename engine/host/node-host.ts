import { constants } from "node:fs";
import { join } from "node:path";
import type { HostReply } from "../../journal/events.ts";
import { hostErrorCode } from "../../support/errors.ts";
import { CallFailure, ERRNO, type ErrnoName, fail } from "../kernel/errno.ts";
import { programKey } from "../kernel/loader.ts";
import { Allowance, ENTRY_BYTES } from "./allowance.ts";
import { type Disk, isType, type Status } from "./disk.ts";
import {
  FILE_TYPE,
  type FileHandle,
  GUEST_USER,
  type Host,
  type Mode,
  OPEN,
  type Question,
  type Questions,
  STAT,
} from "./host.ts";
import type { Sandbox } from "./sandbox.ts";
import type { Terminal } from "./terminal.ts";

const { O_CREAT, O_EXCL, O_NONBLOCK, O_TRUNC } = constants;
const HOST_FLAGS = [
  [OPEN.create, O_CREAT],
  [OPEN.truncate, O_TRUNC],
  [OPEN.exclusive, O_EXCL],
];
const LARGEST_SIZE = 0x7fffffff;
const PERMISSIONS = 0o777;

function statWords(stat: Status): number[] {
  const times = [stat.atimeMs, stat.mtimeMs, stat.ctimeMs].flatMap((time) => [
    time / 1000,
    Math.floor((time % 1000) * 1000) * 1000,
  ]);
  const size = Math.min(stat.size, LARGEST_SIZE);
  const words = [
    stat.dev,
    stat.ino,
    stat.mode,
    stat.nlink,
    GUEST_USER,
    GUEST_USER,
    stat.rdev,
    size,
    ...times,
  ];
  return [...words, stat.blksize, stat.blocks].map((word) => word | 0);
}

/** All that a guest learns of a folder that the sandbox lies in. */
const FOLDER_ABOVE = Array.from({ length: STAT.words }, (_, n) =>
  n === STAT.mode ? FILE_TYPE.directory | 0o111 : 0,
);

function listFolder(disk: Disk, folder: string): ReturnType<Questions["list"]> {
  const entry = (name: string, path: string): ReturnType<Questions["list"]> => {
    const stat = disk.find(path);
    return stat === undefined ? [] : [[name, stat.mode, stat.ino | 0]];
  };
  const names = disk.names(folder).sort();
  // The parent may lie outside the sandbox.
  return [
    ...entry(".", folder),
    ["..", FILE_TYPE.directory, 1],
    ...names.flatMap((name) => entry(name, join(folder, name))),
  ];
}

/** Answers the kernel from the files of a sandbox. */
export class NodeHost implements Host {
  readonly #sandbox: Sandbox;
  readonly #terminal: Terminal;
  readonly #disk: Disk;
  readonly #descriptors: Map<number, number>;
  readonly #programs: Map<string, Uint8Array>;
  readonly #builtOnTheFly: Map<string, string>;
  #allowance: Allowance;

  /** It takes over the programs and open files of `source`, whose disk the sandbox's must be a copy of. */
  constructor(sandbox: Sandbox, terminal: Terminal, source?: NodeHost) {
    this.#disk = sandbox.disk;
    this.#descriptors = new Map(source && source.#descriptors);
    this.#programs = new Map(source && source.#programs);
    this.#builtOnTheFly = new Map(source && source.#builtOnTheFly);
    this.#allowance = new Allowance(source ? source.#allowance : Infinity);
    this.#sandbox = sandbox;
    this.#terminal = terminal;
  }

  /** Lets the guest execute `path` as `bytes`: the first program may be a source file, or lie outside. */
  offer(path: string, bytes: Uint8Array): void {
    this.#builtOnTheFly.set(path, this.#remember(bytes));
  }

  /** From now on the guest may write this many bytes. */
  allow(bytes: number): void {
    this.#allowance = new Allowance(bytes);
  }

  ask<Q extends Question>(question: Q, ...args: Parameters<Questions[Q]>): HostReply {
    try {
      const answer = this.#answers[question] as (...args: Parameters<Questions[Q]>) => unknown;
      return { value: answer(...args) };
    } catch (error) {
      if (error instanceof CallFailure) return { errno: error.errno };
      const code = hostErrorCode(error);
      if (code === undefined) throw error;
      return { errno: ERRNO[code as ErrnoName] ?? ERRNO.EIO };
    }
  }

  program(key: string): Uint8Array {
    return this.#programs.get(key)!;
  }

  close(): void {
    for (const descriptor of this.#descriptors.values()) this.#disk.close(descriptor);
    this.#descriptors.clear();
  }

  readonly #answers: Questions = {
    open: (file, mode) => (this.#open(file, file.flags, mode), null),
    close: ({ id }) => {
      const descriptor = this.#descriptors.get(id);
      if (this.#descriptors.delete(id)) this.#disk.close(descriptor!);
      return null;
    },
    read: (file, offset, length) => {
      const bytes = new Uint8Array(length);
      return bytes.slice(0, this.#disk.read(this.#descriptor(file), bytes, offset));
    },
    write: (file, offset, bytes) => {
      const descriptor = this.#descriptor(file);
      const status = this.#disk.fstat(descriptor);
      const start = (file.flags & OPEN.append) === 0 ? offset : status.size;
      if (start + bytes.length > LARGEST_SIZE) fail("EFBIG");
      this.#payForSize(status, start + bytes.length);
      this.#disk.write(descriptor, bytes, start);
      return start + bytes.length;
    },
    stat: (path) =>
      this.#sandbox.isAbove(path) ? FOLDER_ABOVE : statWords(this.#status(this.#sandbox.file(path))),
    lstat: (path) =>
      this.#sandbox.isAbove(path) ? FOLDER_ABOVE : statWords(this.#status(this.#sandbox.file(path, false))),
    fstat: (file) => statWords(this.#disk.fstat(this.#descriptor(file))),
    access: (path, mode) => (this.#disk.access(this.#sandbox.file(path), mode & 7), null),
    unlink: (path) => (this.#disk.unlink(this.#sandbox.entry(path)), null),
    rename: (from, to) => {
      const [source, target] = [this.#sandbox.entry(from), this.#sandbox.entry(to)];
      this.#sandbox.requireMovable(source, target);
      return (this.#disk.rename(source, target), null);
    },
    mkdir: (path, mode) => {
      const folder = this.#newEntry(path);
      this.#disk.mkdir(folder, mode.bits & PERMISSIONS);
      if (mode.isExact) this.#disk.chmod(folder, mode.bits & PERMISSIONS);
      return null;
    },
    rmdir: (path) => (this.#disk.rmdir(this.#sandbox.entry(path)), null),
    list: (path) => listFolder(this.#disk, this.#sandbox.file(path)),
    link: (from, to) => (this.#disk.link(this.#sandbox.changeable(from), this.#newEntry(to)), null),
    symlink: (target, path) => {
      const link = this.#newEntry(path);
      this.#sandbox.requireInward(link, target);
      return (this.#disk.symlink(target, link), null);
    },
    readlink: (path) =>
      this.#sandbox.isAbove(path) ? fail("EINVAL") : this.#disk.readlink(this.#sandbox.file(path, false)),
    realpath: (path) => this.#disk.realpath(this.#sandbox.file(path)),
    chmod: (path, mode) => (this.#disk.chmod(this.#sandbox.changeable(path), mode & PERMISSIONS), null),
    fchmod: (file, mode) => {
      const descriptor = this.#descriptor(file);
      const status = this.#disk.fstat(descriptor);
      if (isType(status, "terminal")) fail("EPERM");
      this.#sandbox.requireUnprotected(status);
      return (this.#disk.fchmod(descriptor, mode & PERMISSIONS), null);
    },
    truncate: (file, size) => {
      const descriptor = this.#descriptor(file);
      this.#payForSize(this.#disk.fstat(descriptor), size);
      return (this.#disk.truncate(descriptor, size), null);
    },
    setTimes: (path, accessed, modified) => {
      const file = this.#sandbox.changeable(path);
      const { atimeMs, mtimeMs } = this.#status(file);
      return (this.#disk.setTimes(file, accessed ?? atimeMs / 1000, modified ?? mtimeMs / 1000), null);
    },
    executable: (path) => {
      const offered = this.#builtOnTheFly.get(path);
      if (offered !== undefined) return offered;
      const file = this.#sandbox.file(path);
      return isType(this.#status(file), "regular")
        ? this.#remember(this.#disk.contents(file))
        : fail("EACCES");
    },
    output: (stream, bytes) => {
      this.#allowance.spend(stream, bytes.length);
      return this.#terminal.write(stream, bytes) ? null : fail("EPIPE");
    },
    isTerminal: (stream) => this.#terminal.isTerminal(stream),
  };

  #status(path: string): Status {
    return this.#disk.find(path) ?? fail("ENOENT");
  }

  /** Only growth counts, so a database can rewrite its pages for ever. */
  #payForSize(status: Status, size: number): void {
    if (isType(status, "regular") && size > status.size) this.#allowance.spend("files", size - status.size);
  }

  #newEntry(path: string): string {
    const entry = this.#sandbox.entry(path);
    if (this.#disk.find(entry) === undefined) this.#allowance.spend("files", ENTRY_BYTES);
    return entry;
  }

  #remember(bytes: Uint8Array): string {
    const key = programKey(bytes);
    this.#programs.set(key, bytes);
    return key;
  }

  #open({ id, path }: FileHandle, flags: number, mode?: Mode): number {
    // Without O_NONBLOCK, opening a named pipe would hang the whole machine.
    let hostFlags = (flags & OPEN.accessMode) | O_NONBLOCK;
    for (const [guest, host] of HOST_FLAGS) if ((flags & guest) !== 0) hostFlags |= host;
    const follows = (flags & OPEN.noFollow) === 0;
    const file = this.#sandbox.file(path, follows);
    const found = this.#disk.find(file);
    if (found && isType(found, "link")) fail("ELOOP");
    if ((flags & (OPEN.accessMode | OPEN.truncate)) !== 0) this.#sandbox.requireUnprotected(found);
    if (!found && (flags & OPEN.create) !== 0) this.#allowance.spend("files", ENTRY_BYTES);
    const permissions = (mode?.bits ?? 0) & PERMISSIONS;
    const descriptor = this.#disk.open(file, hostFlags, permissions);
    if (found === undefined && mode?.isExact) this.#disk.fchmod(descriptor, permissions);
    this.#descriptors.set(id, descriptor);
    return descriptor;
  }

  #descriptor(file: FileHandle): number {
    return this.#descriptors.get(file.id) ?? this.#open(file, file.flags & OPEN.accessMode);
  }
}
