import { PAGE_SIZE, READ, WRITE } from "../../journal/state/tables.ts";
import { accessFault } from "../cpu/protection.ts";
import { fail } from "./errno.ts";
import type { Kernel } from "./kernel.ts";

const LONGEST_STRING = 1 << 17;

export function requireAccess(kernel: Kernel, address: number, length: number, access: number): void {
  if (length < 0 || accessFault(kernel.job, address, length, access) !== undefined) fail("EFAULT");
}

function peek(kernel: Kernel, address: number, length: number): Uint8Array {
  requireAccess(kernel, address, length, READ);
  return kernel.machine.memory.read(kernel.machine.accessor(kernel.actor), address, length);
}

export function copyIn(kernel: Kernel, address: number, length: number): Uint8Array {
  const bytes = peek(kernel, address, length);
  if (length > 0) kernel.emit({ kind: "read", address: address >>> 0, size: length });
  return bytes;
}

export function copyOut(kernel: Kernel, address: number, bytes: Uint8Array): void {
  requireAccess(kernel, address, bytes.length, WRITE);
  if (bytes.length > 0) kernel.emit({ kind: "write", address: address >>> 0, bytes });
}

export function copyWordsIn(kernel: Kernel, address: number, count: number): number[] {
  const words: number[] = [];
  if (count === 0) return words;
  const { machine, actor } = kernel;
  requireAccess(kernel, address, 4 * count, READ);
  machine.memory.readWords(machine.accessor(actor), address, count, words);
  kernel.emit({ kind: "read", address: address >>> 0, size: 4 * count });
  return words;
}

export function wordBytes(words: readonly number[]): Uint8Array {
  // A view would need a buffer of its own, which costs more than most system calls.
  const bytes = new Uint8Array(4 * words.length);
  for (let n = 0; n < bytes.length; n++) bytes[n] = words[n >> 2] >> (24 - 8 * (n & 3));
  return bytes;
}

/** Without its NUL. */
export function copyStringIn(kernel: Kernel, address: number): Uint8Array {
  for (let length = 0; length < LONGEST_STRING;) {
    const at = (address + length) >>> 0;
    const part = peek(kernel, at, Math.min(256, PAGE_SIZE - (at % PAGE_SIZE)));
    const end = part.indexOf(0);
    if (end >= 0) return copyIn(kernel, address, length + end + 1).subarray(0, -1);
    length += part.length;
  }
  return fail("E2BIG");
}
