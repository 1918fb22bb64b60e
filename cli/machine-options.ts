import { type Command, InvalidArgumentError } from "commander";
import { DEFAULT_CPUS, LATEST_EPOCH, MAXIMUM_CPUS, MAXIMUM_SEED } from "../engine/limits.ts";
import { looksLikeSchedule, parseSchedule, type Schedule } from "../engine/schedule/notation.ts";
import type { Limits } from "../journal/state/tables.ts";
import { decodeText } from "../support/encoding.ts";
import { readBytes } from "../support/files.ts";
import { addLimitOptions, type LimitFlags, limitsIn } from "./limit-options.ts";
import { wholeNumber } from "./numbers.ts";

export interface MachineFlags extends LimitFlags {
  readonly seed?: number;
  readonly schedule?: Schedule;
  readonly cpus?: number;
  readonly dir?: readonly string[];
  readonly env?: readonly string[];
  readonly date?: number;
}

export interface MachineOptions {
  readonly seed: number | undefined;
  readonly schedule: Schedule | undefined;
  readonly cpus: number | undefined;
  readonly directories: readonly string[];
  readonly environment: readonly string[];
  readonly epoch: number | undefined;
  readonly limits: Partial<Limits>;
}

export const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

function parseDate(text: string): number {
  const seconds = Math.floor((text === "now" ? Date.now() : Date.parse(text)) / 1000);
  if (seconds >= 0 && seconds <= LATEST_EPOCH) return seconds;
  throw new InvalidArgumentError('It must be "now" or a date from 1970 to 2037, such as 2026-05-17T12:00Z.');
}

export function readSchedule(text: string): Schedule {
  return parseSchedule(looksLikeSchedule(text) ? text : decodeText(readBytes(text)));
}

/** The flags of every command that starts a program. */
export function addMachineOptions(command: Command): Command {
  command
    .option("--seed <N>", "which schedule the threads get (default 0)", wholeNumber(0, MAXIMUM_SEED))
    .option("--schedule <LIST|FILE>", "switch threads just here, as explore prints it", readSchedule);
  return addSurroundings(command);
}

/** Those of them that say nothing of the schedule. */
export function addSurroundings(command: Command): Command {
  command
    .option(
      "--cpus <N>",
      `processors for spawn and pfork (default ${DEFAULT_CPUS})`,
      wholeNumber(1, MAXIMUM_CPUS),
    )
    .option("--dir <FOLDER>", "let the program use this folder too (repeatable)", collect)
    .option("--env <NAME[=VALUE]>", "put a variable in its environment (repeatable)", collect)
    .option("--date <DATE>", 'where its clock starts: a date or "now" (default 2026-01-01)', parseDate);
  return addLimitOptions(command);
}

export function machineOptions({
  seed,
  schedule,
  cpus,
  dir = [],
  env = [],
  date,
  ...rest
}: MachineFlags): MachineOptions {
  const environment = env.flatMap((entry) => {
    if (entry.includes("=")) return [entry];
    return process.env[entry] === undefined ? [] : [`${entry}=${process.env[entry]}`];
  });
  return { seed, schedule, cpus, directories: dir, environment, epoch: date, limits: limitsIn(rest) };
}
