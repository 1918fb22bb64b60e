import { constants } from "node:fs";
import { join } from "node:path";
import { isType, REAL_DISK, type Status } from "./disk.ts";

export const BLOCK_SIZE = 4096;
const SECTOR_SIZE = 512;

/** A file, folder or link of an `OverlayDisk`: what lies on the real disk, and how it differs from that. */
export interface Inode {
  readonly key: string;
  status: Status;
  /** Where it really lies, whatever it is called by now. */
  readonly origin?: string;
  /** How many bytes of the real file no truncation has cut off. */
  kept: number;
  /** Written blocks by number. They are replaced, never changed, since copies share them. */
  readonly blocks: Map<number, Uint8Array>;
  /** Changed entries of a folder. Null hides a real one. */
  readonly entries: Map<string, Inode | null>;
  readonly target?: string;
}

export function newInode(status: Status, more: Partial<Inode>): Inode {
  const key = `${status.dev}:${status.ino}`;
  return { key, status, kept: 0, blocks: new Map(), entries: new Map(), ...more };
}

export function copyInode(inode: Inode): Inode {
  return { ...inode, blocks: new Map(inode.blocks), entries: new Map(inode.entries) };
}

/** The real disk's inodes as they were when first seen. All copies of an overlay share them. */
export class RealInodes {
  readonly #seen = new Map<string, Inode | undefined>();

  at(path: string): Inode | undefined {
    if (this.#seen.has(path)) return this.#seen.get(path);
    const status = REAL_DISK.find(path);
    const target = status && isType(status, "link") ? REAL_DISK.readlink(path) : undefined;
    const inode = status && newInode({ ...status }, { origin: path, kept: status.size, target });
    this.#seen.set(path, inode);
    return inode;
  }

  childOf(folder: Inode, name: string): Inode | undefined {
    if (folder.entries.has(name)) return folder.entries.get(name) ?? undefined;
    return folder.origin === undefined ? undefined : this.at(join(folder.origin, name));
  }
}

export function namesIn({ origin, entries }: Inode): string[] {
  const real = origin === undefined ? [] : REAL_DISK.names(origin);
  return [...new Set([...real, ...entries.keys()])].filter((name) => entries.get(name) !== null);
}

/** The only access to a real file's contents. */
export function readReal(path: string, into: Uint8Array, offset: number): number {
  const descriptor = REAL_DISK.open(path, constants.O_RDONLY | constants.O_NONBLOCK, 0);
  try {
    return REAL_DISK.read(descriptor, into, offset);
  } finally {
    REAL_DISK.close(descriptor);
  }
}

/** Each block that a range touches, with the part of the range in it and where in the block that starts. */
function* pieces(range: Uint8Array, offset: number): Generator<[number, Uint8Array, number]> {
  for (let done = 0; done < range.length;) {
    const within = (offset + done) % BLOCK_SIZE;
    const piece = range.subarray(done, done + BLOCK_SIZE - within);
    yield [Math.floor((offset + done) / BLOCK_SIZE), piece, within];
    done += piece.length;
  }
}

export function readInode(inode: Inode, into: Uint8Array, offset: number): number {
  const range = into.subarray(0, Math.max(0, inode.status.size - offset)).fill(0);
  if (offset < inode.kept) readReal(inode.origin!, range.subarray(0, inode.kept - offset), offset);
  for (const [number, piece, within] of pieces(range, offset)) {
    const block = inode.blocks.get(number);
    if (block) piece.set(block.subarray(within, within + piece.length));
  }
  return range.length;
}

export function writeInode(inode: Inode, bytes: Uint8Array, offset: number): void {
  for (const [number, piece, within] of pieces(bytes, offset)) {
    const block = new Uint8Array(BLOCK_SIZE);
    const written = inode.blocks.get(number);
    if (written) block.set(written);
    else if (piece.length < BLOCK_SIZE) readInode(inode, block, number * BLOCK_SIZE);
    block.set(piece, within);
    inode.blocks.set(number, block);
  }
  if (offset + bytes.length > inode.status.size) resizeInode(inode, offset + bytes.length);
}

export function resizeInode(inode: Inode, size: number): void {
  if (size < inode.status.size) {
    inode.kept = Math.min(inode.kept, size);
    for (const [number, block] of inode.blocks) {
      const left = size - number * BLOCK_SIZE;
      if (left <= 0) inode.blocks.delete(number);
      else if (left < BLOCK_SIZE) inode.blocks.set(number, block.slice().fill(0, left));
    }
  }
  const blocks = Math.ceil(size / BLOCK_SIZE) * (BLOCK_SIZE / SECTOR_SIZE);
  inode.status = { ...inode.status, size, blocks };
}
