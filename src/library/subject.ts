import { resolve } from "node:path";
import { LATEST_EPOCH, LIMIT_RANGES, type LimitName, MAXIMUM_CPUS } from "../../engine/limits.ts";
import type { Limits } from "../../journal/state/tables.ts";
import { recordingName } from "../../support/recording-name.ts";
import type { Subject } from "../analysis/explore/subject.ts";
import { loadProgram } from "../toolchain/build.ts";
import { demand, optional, text, texts, whole } from "./boundary.ts";
import type { Program } from "./build.ts";
import type { RunOptions } from "./options.ts";

function limitsOf(limits: RunOptions["limits"]): Partial<Limits> {
  const given = Object.entries(limits ?? {}).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    demand(
      Object.hasOwn(LIMIT_RANGES, name),
      "a limit",
      `one of ${Object.keys(LIMIT_RANGES).join(", ")}`,
      name,
    );
    whole(`limits.${name}`, value, ...LIMIT_RANGES[name as LimitName]);
  }
  return Object.fromEntries(given);
}

function epochOf(date: Date): number {
  const seconds = Math.floor(date?.getTime?.() / 1000);
  demand(seconds >= 0 && seconds <= LATEST_EPOCH, "date", "a Date from 1970 to 2037", date);
  return seconds;
}

function environmentOf(env: Readonly<Record<string, string>>): string[] {
  demand(typeof env === "object" && env !== null && !Array.isArray(env), "env", "an object of strings", env);
  return Object.entries(env).map(([name, value]) => `${name}=${text(`env.${name}`, value)}`);
}

/** Checks the options, builds the program if it is source, and names its recording. */
export function prepare(
  program: string | Program,
  { args = [], input = "", env = {}, cwd = ".", directories = [], cpus, date, limits, output }: RunOptions,
): { readonly subject: Subject; readonly recording: string } {
  const isBuilt = typeof program !== "string";
  if (isBuilt)
    demand(
      typeof program?.name === "string" && ArrayBuffer.isView(program.bytes),
      "the program",
      "a path, or what build gives",
      program,
    );
  demand(typeof input === "string" || ArrayBuffer.isView(input), "input", "a string or bytes", input);
  const name = isBuilt ? program.name : program;
  const recording = recordingName(name, optional(text, "output", output));
  const subject = {
    name,
    args: texts("args", args),
    input: Buffer.from(input),
    environment: environmentOf(env),
    workingDirectory: resolve(text("cwd", cwd)),
    directories: texts("directories", directories),
    cpus: optional(whole, "cpus", cpus, 1, MAXIMUM_CPUS),
    epoch: date === undefined ? undefined : epochOf(date),
    limits: limitsOf(limits),
    bytes: isBuilt ? program.bytes : loadProgram(name),
  };
  return { subject, recording };
}
