import { printable } from "../../../support/text.ts";
import { KIND_WORDS, placeText } from "./naming.ts";
import type { DeadlockedThread, DeadlockReport, LockUse } from "./reports.ts";

const MOST_THREADS = 8;
const MOST_FRAMES = 8;

function useLines(lead: string, { kind, name, time, stack }: LockUse, when: string): string[] {
  const what = name === null ? KIND_WORDS[kind] : `${KIND_WORDS[kind]} ${name}`;
  const frames = stack.slice(0, MOST_FRAMES).map((frame) => `      ${placeText(frame)}`);
  if (stack.length > MOST_FRAMES) frames.push(`      and ${stack.length - MOST_FRAMES} more calls`);
  return [`${lead} ${what}, ${when} 0t${time}`, ...frames];
}

function threadLines({ job, thread, held, wanted }: DeadlockedThread, happened: boolean): string[] {
  const who = `  job ${job}/${thread}`;
  const holds = wanted === null ? "is gone, and left behind" : happened ? "holds" : "held";
  const wants = `${held === null ? who : "    and"} ${happened ? "waits for" : "took"}`;
  return [
    ...(held === null ? [] : useLines(`${who} ${holds}`, held, "taken at")),
    ...(wanted === null ? [] : useLines(wants, wanted, happened ? "since" : "at")),
  ];
}

function heading({ kind, cycle, threads }: DeadlockReport): string {
  const count = threads.filter(({ wanted }) => wanted !== null).length;
  if (kind === "possible")
    return `Possible deadlock: ${count} threads take locks in orders that form a cycle`;
  if (cycle)
    return `Deadlock: ${count === 1 ? "a thread waits for itself" : `${count} threads wait in a cycle`}`;
  return `Deadlock: ${count === 1 ? "a thread waits" : `${count} threads wait`} for what cannot come`;
}

/** Some lines, with no newline after the last. */
export function formatDeadlock(report: DeadlockReport): string {
  const { kind, threads } = report;
  const shown = threads.length > MOST_THREADS + 1 ? threads.slice(0, MOST_THREADS) : threads;
  const lines = [heading(report), ...shown.flatMap((thread) => threadLines(thread, kind === "happened"))];
  if (shown !== threads)
    lines.push(`  and ${threads.length - shown.length} more threads, which --json lists`);
  return lines.map((line) => printable(line)).join("\n");
}
