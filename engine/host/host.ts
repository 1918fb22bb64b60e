import type { HostReply } from "../../journal/events.ts";

/** A host file as the kernel knows it. With the path, it can be opened again by an engine started later. */
export interface FileHandle {
  readonly id: number;
  readonly path: string;
  readonly flags: number;
}

/** The permissions of a new file. Unless they are exact, the host's own mask applies. */
export interface Mode {
  readonly bits: number;
  readonly isExact: boolean;
}

/** All that the kernel asks of the outside. The answers are journalled; the questions follow from the state. */
export interface Questions {
  open(file: FileHandle, mode: Mode): null;
  close(file: FileHandle): null;
  read(file: FileHandle, offset: number, length: number): Uint8Array;
  /** Gives the offset after the write. */
  write(file: FileHandle, offset: number, bytes: Uint8Array): number;
  /** The words of the guest's `struct stat`. */
  stat(path: string): number[];
  lstat(path: string): number[];
  fstat(file: FileHandle): number[];
  access(path: string, mode: number): null;
  unlink(path: string): null;
  rename(from: string, to: string): null;
  mkdir(path: string, mode: Mode): null;
  rmdir(path: string): null;
  /** A directory's entries, sorted by name. */
  list(path: string): [name: string, mode: number, inode: number][];
  link(from: string, to: string): null;
  symlink(target: string, path: string): null;
  readlink(path: string): string;
  realpath(path: string): string;
  chmod(path: string, mode: number): null;
  fchmod(file: FileHandle, mode: number): null;
  truncate(file: FileHandle, size: number): null;
  /** In seconds; null keeps a time as it is. */
  setTimes(path: string, accessed: number | null, modified: number | null): null;
  /** Gives the executable's key, for `Host.program`. */
  executable(path: string): string;
  output(stream: 1 | 2, bytes: Uint8Array): null;
  isTerminal(stream: 0 | 1 | 2): boolean;
}

export type Question = keyof Questions;

export interface Host {
  ask<Q extends Question>(question: Q, ...args: Parameters<Questions[Q]>): HostReply;
  program(key: string): Uint8Array;
}

/** Flags of `open`, as in 4.3BSD. */
export const OPEN = {
  readOnly: 0,
  writeOnly: 1,
  readWrite: 2,
  accessMode: 3,
  nonBlocking: 0x4,
  append: 0x8,
  noFollow: 0x100,
  create: 0x200,
  truncate: 0x400,
  exclusive: 0x800,
  directory: 0x20000,
  closeOnExec: 0x100000,
} as const;

/** Indexes into a `struct stat`. */
export const STAT = {
  device: 0,
  inode: 1,
  mode: 2,
  links: 3,
  size: 7,
  modified: 10,
  blockSize: 14,
  words: 16,
} as const;
export const FILE_TYPE = {
  mask: 0o170000,
  pipe: 0o010000,
  terminal: 0o020000,
  directory: 0o040000,
  regular: 0o100000,
  link: 0o120000,
} as const;
export const GUEST_USER = 100;
