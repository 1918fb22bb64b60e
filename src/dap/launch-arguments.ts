import { MAXIMUM_CPUS, MAXIMUM_SEED } from "../../engine/limits.ts";
import { UserError } from "../../support/errors.ts";
import type { LineDepth } from "../debugger/session.ts";
import { KINDS, optional } from "./arguments.ts";

/** Those of `launch` and of `attach`; docs/editors.md describes them. */
export interface LaunchArguments {
  readonly request: "launch" | "attach";
  readonly program: string;
  readonly args: readonly string[];
  readonly cwd: string | undefined;
  readonly stdin: string | undefined;
  /** As after `--env`. */
  readonly env: readonly string[];
  readonly dirs: readonly string[];
  readonly seed: number | undefined;
  readonly schedule: string | undefined;
  readonly cpus: number | undefined;
  readonly stopOnEntry: boolean;
  readonly stopOnExit: boolean;
  readonly stepBack: LineDepth;
  readonly noDebug: boolean;
}

function numberIn(args: object, name: string, least: number, most: number): number | undefined {
  const value = optional(args, name, "an integer");
  if (value === undefined || (value >= least && value <= most)) return value;
  throw new UserError(`"${name}" must be from ${least} to ${most}`);
}

function environmentIn(args: { env?: unknown }): string[] {
  if (KINDS["a list of strings"](args.env)) return args.env;
  return Object.entries(optional(args, "env", "an object") ?? {}).flatMap(([name, value]) => {
    if (value === null) return [];
    if (typeof value === "object") throw new UserError(`"env": ${name} must be a string`);
    return `${name}=${String(value)}`;
  });
}

/** Editors add keys of their own, so unknown ones are let through. */
export function launchArguments(request: LaunchArguments["request"], args: object): LaunchArguments {
  const text = (name: string): string | undefined => optional(args, name, "a string") || undefined;
  const flag = (name: string): boolean => optional(args, name, "true or false") ?? false;
  const program = text("recording") ?? text("program");
  if (program === undefined)
    throw new UserError('"program" is missing: it names a source file, an executable or a recording');
  const stepBack = text("stepBack") ?? "over";
  if (stepBack !== "over" && stepBack !== "into") throw new UserError('"stepBack" must be "over" or "into"');
  return {
    request,
    program,
    args: optional(args, "args", "a list of strings") ?? [],
    cwd: text("cwd"),
    stdin: text("stdin"),
    env: environmentIn(args),
    dirs: optional(args, "dirs", "a list of strings") ?? [],
    seed: numberIn(args, "seed", 0, MAXIMUM_SEED),
    schedule: text("schedule"),
    cpus: numberIn(args, "cpus", 1, MAXIMUM_CPUS),
    stopOnEntry: flag("stopOnEntry"),
    stopOnExit: flag("stopOnExit"),
    stepBack,
    noDebug: flag("noDebug"),
  };
}
