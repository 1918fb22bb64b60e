import { counted, hex, printable } from "../../../support/text.ts";
import { formatDeadlock } from "../locks/index.ts";
import { placeText } from "../locks/naming.ts";
import type { Findings } from "./find-races.ts";
import type { AccessReport, BlockReport, HeapErrorReport, Place, RaceReport } from "./reports.ts";

const MOST_FRAMES = 8;
const LOCK_ROUTINE = /^(pthread|sem|mtx|cnd)_/;
const GAVE_UP =
  "The search for possible deadlocks gave up: the locks are taken in too many orders. There may be more.";
const STRIPPED =
  "The program has no symbols, so libc's own accesses cannot be told from the program's, and these reports " +
  "may be false. Record it again without -s or strip.";

const repeats = (count: number): string => (count === 1 ? "" : ` (${count} times)`);
const who = ({ job, thread, time }: Place): string => `by job ${job}/${thread} at 0t${time}`;

function stackLines({ stack, source }: Place): string[] {
  const [innermost, ...callers] = stack.slice(0, MOST_FRAMES).map((frame) => `      ${placeText(frame)}`);
  return [
    innermost,
    ...(source === null ? [] : [`        | ${source}`]),
    ...callers,
    ...(stack.length > MOST_FRAMES ? [`      and ${counted(stack.length - MOST_FRAMES, "more call")}`] : []),
  ];
}

export function accessText(access: AccessReport): string {
  const { atomic, kind, size, via, locks } = access;
  const isOfLock = size === 1 && LOCK_ROUTINE.test(via ?? "");
  const what = isOfLock ? `call of ${via}` : `${atomic ? "atomic " : ""}${kind} of ${counted(size, "byte")}`;
  const held = locks.length === 0 ? "no lock" : locks.map(({ name }) => name).join(", ");
  return `${what}${via === null || atomic || isOfLock ? "" : ` in ${via}`} ${who(access)}, holding ${held}`;
}

const accessLines = (access: AccessReport): string[] => [`  ${accessText(access)}`, ...stackLines(access)];
const placeLines = (what: string, place: Place | null): string[] =>
  place ? [`  ${what} ${who(place)}`, ...stackLines(place)] : [`  ${what} before the start of the recording`];

const blockText = ({ address, size }: BlockReport): string =>
  `the heap block of ${counted(size, "byte")} at 0x${hex(address)}`;

export function subjectOf({ expression, block, address }: RaceReport): string {
  return (
    expression ?? (block ? `byte ${address - block.address} of ${blockText(block)}` : `0x${hex(address)}`)
  );
}

function raceLines(race: RaceReport, index: number): string[] {
  return [
    `Race ${index + 1}: on ${subjectOf(race)}${repeats(race.count)}`,
    ...accessLines(race.first),
    ...accessLines(race.second),
    ...(race.block ? placeLines("allocated", race.block.allocated) : []),
  ];
}

function heapErrorLines({ kind, address, block, freed, access, count }: HeapErrorReport): string[] {
  const isDouble = kind === "double-free";
  const lead = isDouble ? "Double free: of" : `Use after free: byte ${address - block.address} of`;
  return [
    `${lead} ${blockText(block)}${repeats(count)}`,
    ...(isDouble ? placeLines("freed again", access) : accessLines(access)),
    ...placeLines("freed", freed),
    ...placeLines("allocated", block.allocated),
  ];
}

function summary({ races, deadlocks, heapErrors }: Findings): string {
  const happened = deadlocks.filter(({ kind }) => kind === "happened").length;
  const counts = Object.entries({
    race: races.length,
    "heap error": heapErrors.length,
    deadlock: happened,
    "possible deadlock": deadlocks.length - happened,
  }).flatMap(([noun, count]) => (count === 0 ? [] : counted(count, noun)));
  return counts.length === 0
    ? "No races, deadlocks or heap errors in this run."
    : `Found ${counts.join(", ")}.`;
}

/** The debugger's command that leads to the first finding. */
export function firstStep({ races, deadlocks, heapErrors }: Findings): string | undefined {
  const time = heapErrors.at(0)?.access.time ?? deadlocks.at(0)?.time;
  return races.length > 0 ? ")race 1" : time === undefined ? undefined : `0t${time}:g`;
}

/** Paragraphs, of which the last counts them. There is no newline at the end. */
export function formatFindings(findings: Findings): string {
  const own = [...findings.races.map(raceLines), ...findings.heapErrors.map(heapErrorLines)];
  const paragraphs = own.map((lines) => printable(lines.join("\n")));
  const caveats = findings.cycleSearchGaveUp ? [GAVE_UP] : [];
  const accesses = [
    ...findings.races.map(({ first }) => first),
    ...findings.heapErrors.map(({ access }) => access),
  ];
  if (accesses.some(({ stack }) => stack.every((frame) => frame.function === null))) caveats.push(STRIPPED);
  if (findings.start !== undefined)
    caveats.push(`The recording starts at 0t${findings.start}; what came before was not checked.`);
  return [...paragraphs, ...findings.deadlocks.map(formatDeadlock), ...caveats, summary(findings)].join(
    "\n\n",
  );
}
