import type { HostReply } from "../../journal/events.ts";

/** A host file as the kernel knows it. With the path, it can be opened again by an engine started later. */
export interface FileHandle {
  readonly id: number;
  readonly path: string;
  readonly flags: number;
}

/** All that the kernel asks of the outside. The answers are journalled; the questions follow from the state. */
export interface Questions {
  open(file: FileHandle, mode: number): null;
  close(file: FileHandle): null;
  read(file: FileHandle, offset: number, length: number): Uint8Array;
  /** Gives the offset after the write. */
  write(file: FileHandle, offset: number, bytes: Uint8Array): number;
  /** The words of the guest's `struct stat`. */
  stat(path: string): number[];
  fstat(file: FileHandle): number[];
  access(path: string, mode: number): null;
  unlink(path: string): null;
  rename(from: string, to: string): null;
  mkdir(path: string, mode: number): null;
  rmdir(path: string): null;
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
  create: 0x200,
  truncate: 0x400,
  exclusive: 0x800,
} as const;

/** Indexes into a `struct stat`. */
export const STAT = { device: 0, inode: 1, mode: 2, links: 3, size: 7, blockSize: 11, words: 13 } as const;
export const FILE_TYPE = { mask: 0o170000, pipe: 0o010000, terminal: 0o020000, directory: 0o040000 } as const;
export const GUEST_USER = 100;
