import { channel } from "node:diagnostics_channel";
import type { Limits, System } from "../journal/state/tables.ts";

export const DEFAULT_CPUS = 2;
export const MAXIMUM_CPUS = 64;
export const MAXIMUM_SEED = 2 ** 32 - 1;
/** In seconds since 1970, the latest at which the clock can start. */
export const LATEST_EPOCH = 2 ** 31 - 1;

export type LimitName = keyof Limits;

const [KB, MB, GB] = [2 ** 10, 2 ** 20, 2 ** 30];

export const DEFAULT_LIMITS: Limits = {
  jobs: 2048,
  threads: 8192,
  descriptors: 1024,
  files: 16384,
  memory: 1536 * MB,
  stack: 8 * MB,
  output: GB,
};

/** The least and the most that each can be set to. */
export const LIMIT_RANGES: Readonly<Record<LimitName, readonly [number, number]>> = {
  jobs: [1, 65536],
  threads: [1, 65536],
  descriptors: [3, 16384],
  files: [3, 1 << 20],
  memory: [MB, 3584 * MB],
  stack: [64 * KB, GB],
  output: [0, 2 ** 50],
};

/** Those under which recordings of format 1 were made. */
const FIRST_LIMITS: Limits = { ...DEFAULT_LIMITS, files: Infinity, memory: Infinity, output: Infinity };

export const limitsOf = ({ limits }: System): Limits => limits ?? FIRST_LIMITS;

/** A process has only so many addresses, whatever the limits. */
export type LimitMet = { readonly name: LimitName; readonly value: number } | { readonly name: "addresses" };

/** Carries a `LimitMet` each time that any engine refuses its guest something. It is no part of the journal. */
export const LIMITS_MET = channel("tadb:limit");
