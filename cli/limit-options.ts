import { type Command, InvalidArgumentError } from "commander";
import { DEFAULT_LIMITS, LIMIT_RANGES, type LimitMet, type LimitName, LIMITS_MET } from "../engine/limits.ts";
import type { Limits } from "../journal/state/tables.ts";
import { SIZE_UNITS } from "../support/sizes.ts";
import { wholeNumber } from "./numbers.ts";
import { writeAll } from "./output.ts";

type FlagName<Name extends LimitName> = `max${Capitalize<Name>}`;
export type LimitFlags = { readonly [Name in LimitName as FlagName<Name>]?: number };

const SUBJECTS: Readonly<Record<LimitName, string>> = {
  jobs: "processes at once",
  threads: "threads at once",
  descriptors: "descriptors in a process",
  files: "open files in all processes",
  memory: "memory in all processes",
  stack: "the main thread's stack",
  output: "output to each stream, and to files",
};
const NAMES = Object.keys(SUBJECTS) as LimitName[];
const SIZES: readonly LimitName[] = ["memory", "stack", "output"];

function show(name: LimitName, value: number): string {
  const power = SIZE_UNITS.findLastIndex((_, n) => value % 1024 ** n === 0);
  return SIZES.includes(name) && value > 0 ? `${value / 1024 ** power}${SIZE_UNITS[power]}` : `${value}`;
}

function parser(name: LimitName): (text: string) => number {
  const [least, most] = LIMIT_RANGES[name];
  if (!SIZES.includes(name)) return wholeNumber(least, most);
  return (text) => {
    const [, digits, unit = ""] = /^(\d+(?:\.\d+)?)([KMGT]?)B?$/.exec(text.toUpperCase()) ?? [];
    const value = Math.floor(Number(digits) * 1024 ** SIZE_UNITS.indexOf(unit));
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a size from ${show(name, least)} to ${show(name, most)}.`);
  };
}

function describe(met: LimitMet): string {
  if (met.name === "addresses") return "a process's addresses (2G), which thread stacks use too; it is fixed";
  return `${SUBJECTS[met.name]} (${show(met.name, met.value)}); --max-${met.name} raises it`;
}

/** Speaks of each limit the first time that it is met. */
function reportLimits(): void {
  const said = new Set<LimitMet["name"]>();
  LIMITS_MET.subscribe((message) => {
    const met = message as LimitMet;
    if (!said.has(met.name)) writeAll(2, `tadb: the program met the limit on ${describe(met)}\n`);
    said.add(met.name);
  });
}

export function addLimitOptions(command: Command): Command {
  for (const name of NAMES)
    command.option(
      `--max-${name} <${SIZES.includes(name) ? "SIZE" : "N"}>`,
      `limit on ${SUBJECTS[name]} (default ${show(name, DEFAULT_LIMITS[name])})`,
      parser(name),
    );
  return command.hook("preAction", reportLimits);
}

function given(flags: LimitFlags): [LimitName, number][] {
  return NAMES.flatMap((name) => {
    const value = flags[`max${name[0].toUpperCase()}${name.slice(1)}` as FlagName<LimitName>];
    return value === undefined ? [] : [[name, value]];
  });
}

export const limitsIn = (flags: LimitFlags): Partial<Limits> => Object.fromEntries(given(flags));

/** As they would be typed. */
export function limitWords(flags: LimitFlags): string[] {
  return given(flags).flatMap(([name, value]) => [`--max-${name}`, show(name, value)]);
}
