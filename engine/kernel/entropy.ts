import { createHash } from "node:crypto";
import { WRITE } from "../../journal/state/tables.ts";
import { systemCall } from "./call.ts";
import type { Kernel } from "./kernel.ts";
import { copyOut, requireAccess } from "./user-memory.ts";

export const RANDOM_DEVICES: readonly string[] = ["/dev/random", "/dev/urandom"];

/** The bytes follow from the seed and the time, so a run repeats. */
export function copyRandomOut(kernel: Kernel, address: number, length: number): number {
  const { system, time } = kernel.machine;
  requireAccess(kernel, address, length, WRITE);
  const hash = createHash("shake128", { outputLength: length }).update(`${system.seed} ${time}`);
  copyOut(kernel, address, new Uint8Array(hash.digest()));
  return length;
}

export const ENTROPY_CALLS = [
  systemCall(563, "getrandom", 2, (kernel, [address, length]) => copyRandomOut(kernel, address, length)),
];
