import { Machine } from "../../journal/state/machine.ts";
import type { Limits } from "../../journal/state/tables.ts";
import { type Host, OPEN } from "../host/host.ts";
import { DEFAULT_CPUS, DEFAULT_LIMITS } from "../limits.ts";
import { blankJob } from "./blank-job.ts";
import { installFile } from "./descriptors.ts";
import { FIRST_JOB } from "./exit.ts";
import { Kernel } from "./kernel.ts";
import { loadImage, programKey } from "./loader.ts";
import { FIRST_PID } from "./process-calls.ts";
import { createThread } from "./threads.ts";

/** 2026-01-01 UTC. A fixed date keeps `srand(time(0))` from spoiling a seed's run. */
const DEFAULT_EPOCH = 1767225600;

export interface Launch {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly args?: readonly string[];
  /** `NAME=value` each. */
  readonly environment?: readonly string[];
  readonly seed?: number;
  readonly cpus?: number;
  readonly limits?: Partial<Limits>;
  /** Where the virtual clock starts, in seconds since 1970. */
  readonly epoch?: number;
  /** Bits to set in the first psw. */
  readonly psw?: number;
}

/** The machine at time 0: one job, about to run its first instruction. */
export function boot(launch: Launch, host: Host): Machine {
  const {
    name,
    bytes,
    args = [],
    environment = [],
    seed = 0,
    cpus = DEFAULT_CPUS,
    epoch = DEFAULT_EPOCH,
  } = launch;
  const kernel = new Kernel(new Machine(), host, () => undefined);
  const key = programKey(bytes);
  const counters = { nextJob: FIRST_JOB + 1, nextThread: 0, nextId: 0 };
  kernel.insert("system", {
    id: 0,
    cpus,
    seed,
    epoch,
    slept: 0,
    running: 0,
    until: 0,
    lastBirth: 0,
    ...counters,
    limits: { ...DEFAULT_LIMITS, ...launch.limits },
  });
  kernel.emit({ kind: "program", id: key, bytes });
  kernel.insert("jobs", {
    ...blankJob(),
    id: FIRST_JOB,
    pid: FIRST_PID,
    name,
    program: key,
    store: kernel.nextId(),
  });
  kernel.actor = createThread(kernel, FIRST_JOB, null).id;
  kernel.emit({ kind: "switch", until: 0 });
  for (const stream of [0, 1, 2] as const)
    installFile(
      kernel,
      kernel.nextId(),
      { kind: "terminal", stream },
      stream === 0 ? OPEN.readOnly : OPEN.writeOnly,
    );
  const encode = (strings: readonly string[]): Uint8Array[] => strings.map((string) => Buffer.from(string));
  loadImage(kernel, {
    name,
    key,
    args: encode([name, ...args]),
    environment: encode(environment),
    psw: launch.psw ?? 0,
  });
  return kernel.machine;
}
