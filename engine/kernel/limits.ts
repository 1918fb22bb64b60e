import { type LimitMet, type LimitName, LIMITS_MET } from "../limits.ts";
import { type ErrnoName, fail } from "./errno.ts";
import type { Kernel } from "./kernel.ts";
import { SIG } from "./signal-names.ts";
import { postToOwnJob } from "./signals.ts";

const MODEST_MAPPING = 16 << 20;

export function noteLimit({ limits }: Kernel, name: LimitName): void {
  LIMITS_MET.publish({ name, value: limits[name] } satisfies LimitMet);
}

/** Fails a call that would pass a limit. */
export function refuse(kernel: Kernel, name: LimitName, errno: ErrnoName): never {
  noteLimit(kernel, name);
  return fail(errno);
}

/** The signal stops a program that ignores what `write` returns. */
export function refuseOutput(kernel: Kernel): never {
  postToOwnJob(kernel, SIG.XFSZ);
  return refuse(kernel, "output", "EFBIG");
}

/** A program may well ask for a huge mapping to see whether it gets it, so only a modest one is worth a word. */
export function refuseAddresses(size: number): never {
  if (size <= MODEST_MAPPING) LIMITS_MET.publish({ name: "addresses" } satisfies LimitMet);
  return fail("ENOMEM");
}
