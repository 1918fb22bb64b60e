import type { Place, SwitchAccount } from "../src/analysis/explore/account.ts";
import { describeBadAccess } from "../src/analysis/explore/bad-access.ts";
import type { Exploration, Finding } from "../src/analysis/explore/explore.ts";
import { counted, hex, shellPath, shellWord } from "../support/text.ts";
import { limitWords } from "./limit-options.ts";
import type { MachineFlags } from "./machine-options.ts";

const MOST_LINES = 12;

const indented = (lines: readonly string[], by: string = "  "): string[] => lines.map((line) => by + line);

function abridged(items: readonly (readonly string[])[]): string[] {
  const rest = items.length - MOST_LINES;
  return [...items.slice(0, MOST_LINES).flat(), ...(rest > 0 ? [`and ${rest} more`] : [])];
}

/** The debugger's name is added where it is another. */
function nameOf(thread: number, { job = 0, number = thread }: Partial<Place>): string {
  return `thread ${thread}${job === 0 && number === thread ? "" : ` (job ${job}/${number})`}`;
}

function whereIs({ function: name, file, line, address }: Partial<Place>): string {
  if (address === undefined) return "";
  return `${name === undefined ? "" : ` in ${name}`} at ${file === undefined ? `0x${hex(address)}` : `${file}:${line}`}`;
}

const sourceOf = ({ line, text }: Partial<Place>): string[] =>
  text === undefined ? [] : [`    ${line}  ${text}`];

function describeWait(line: string, place: Partial<Place> = {}): string[] {
  return [place.file === undefined ? line : `${line},${whereIs(place)}`, ...sourceOf(place)];
}

function describeSwitch(made: SwitchAccount): string[] {
  const { kind, thread, to, count, inside } = made;
  if (kind === "end") return [`thread ${thread} ends; thread ${to} runs`];
  const verb = kind === "wait" ? "waits" : `is preempted${inside === undefined ? "" : ` inside ${inside}`}`;
  const pass = kind === "preemption" && count > 1 ? ` (pass ${count})` : "";
  return [`${nameOf(thread, made)} ${verb}${whereIs(made)}${pass}; thread ${to} runs`, ...sourceOf(made)];
}

function repeatCommand(schedule: string, command: readonly string[], flags: MachineFlags): string {
  const { cpus, dir = [], env = [], date } = flags;
  const words = [
    ...(cpus === undefined ? [] : ["--cpus", `${cpus}`]),
    ...dir.flatMap((folder) => ["--dir", folder]),
    ...env.flatMap((entry) => ["--env", entry]),
    ...(date === undefined ? [] : ["--date", new Date(1000 * date).toISOString()]),
    ...limitWords(flags),
  ];
  return ["tadb", "run", "--schedule", schedule, ...words, ...command].map(shellWord).join(" ");
}

function describeFinding(finding: Finding, command: readonly string[], flags: MachineFlags): string[] {
  const { run, failure, expected, schedule, preemptions, switches, holdsOnTerminal, recording } = finding;
  const culprit = failure.thread === undefined ? [] : [nameOf(failure.thread, failure) + whereIs(failure)];
  return [
    `schedule ${run + 1} fails: ${failure.message}`,
    ...indented([
      ...culprit,
      ...sourceOf(failure),
      ...(failure.access === undefined ? [] : [describeBadAccess(failure.access)]),
      ...(failure.kind === "race" || failure.kind === "heap"
        ? failure.details
        : abridged(failure.details.map((line, n) => describeWait(line, failure.waits?.[n])))),
    ]),
    ...(failure.output.length === 0 ? [] : ["its last output:", ...indented(failure.output, "  | ")]),
    ...(expected === undefined ? [] : ["that of the first run:", ...indented(expected, "  | ")]),
    "",
    switches.length === 0
      ? "even the plain schedule fails, in which each thread runs until it must wait"
      : `it takes ${preemptions === 0 ? "no preemption, only this order" : counted(preemptions, "preemption")}:`,
    ...indented(abridged(switches.map(describeSwitch))),
    "",
    `repeat it:  ${repeatCommand(schedule, command, flags)}`,
    ...(holdsOnTerminal
      ? []
      : ["            (only with its output in a file or a pipe, which changes its timing)"]),
    ...(recording === undefined ? [] : [`open it:    tadb replay ${shellPath(recording)}`]),
  ];
}

/** The lines that `tadb explore` prints. `command` is the program and its arguments. */
export function describeExploration(
  { schedules, interrupted, concurrent, finding }: Exploration,
  command: readonly string[],
  flags: MachineFlags,
): string[] {
  if (finding !== undefined) return describeFinding(finding, command, flags);
  const remark = concurrent ? "" : " (the program starts no thread and no job, so it has no other)";
  return [
    `${interrupted ? "interrupted; " : ""}failures: none in ${counted(schedules, "schedule")}${remark}`,
  ];
}
