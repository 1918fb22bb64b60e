// Races, heap errors and deadlocks, in the one form that the page shows.
import { hex } from "../../support/text.ts";
import type { DeadlockReport } from "../analysis/locks/index.ts";
import { KIND_WORDS } from "../analysis/locks/naming.ts";
import type { Findings } from "../analysis/races/find-races.ts";
import { subjectOf } from "../analysis/races/format.ts";
import type { AccessReport, HeapErrorReport, Place, RaceReport } from "../analysis/races/reports.ts";
import type { Finding, Site } from "./protocol.ts";
import { shortPlace } from "./sites.ts";

type Unnumbered = Omit<Finding, "id">;

function siteAt({ time, threadId, stack, file, line, source }: Place, action: string): Site {
  return { time, thread: threadId, action, place: shortPlace(stack[0]), file, line, source };
}

function accessSite(access: AccessReport, subject: string): Site {
  const { atomic, kind, via, locks } = access;
  const action = `${atomic ? "atomically " : ""}${kind}s ${subject}${via === null || atomic ? "" : ` in ${via}`}`;
  return { ...siteAt(access, action), locks: locks.map(({ name }) => name) };
}

function raceFinding(race: RaceReport, index: number, all: readonly RaceReport[]): Unnumbered {
  const { first, second, count, expression, address } = race;
  const subject = expression ?? `0x${hex(address)}`;
  const where = expression === null && race.block ? ` It is ${subjectOf(race)}.` : "";
  return {
    kind: "race",
    title: `Race ${all.length > 1 ? `${index + 1} ` : ""}on ${subject}`,
    explanation: `Nothing orders these two accesses.${where}${count > 1 ? ` It happens ${count} times.` : ""}`,
    address,
    sites: [accessSite(first, subject), accessSite(second, subject)],
  };
}

function heapFinding({ kind, address, block, freed, access }: HeapErrorReport): Unnumbered {
  const isDouble = kind === "double-free";
  const name = `0x${hex(block.address)}`;
  return {
    kind: "heap",
    title: isDouble ? "Double free" : "Use after free",
    explanation: `A block of ${block.size} bytes is ${isDouble ? "freed twice" : "used after it was freed"}.`,
    address,
    sites: [
      siteAt(freed, `frees ${name}`),
      isDouble ? siteAt(access, `frees ${name} again`) : accessSite(access, `0x${hex(address)}`),
    ],
  };
}

function deadlockFinding({ kind, cycle, threads }: DeadlockReport): Unnumbered {
  const happened = kind === "happened";
  const sites = threads.map(({ threadId, held, wanted }): Site => {
    const { time, stack, file, line, name, kind: awaited } = (wanted ?? held)!;
    const verb = wanted === null ? "never releases" : happened ? "waits for" : "takes";
    const action = [verb, KIND_WORDS[awaited], name].filter(Boolean).join(" ");
    const locks = held?.name && wanted ? [held.name] : undefined;
    return { time, thread: threadId, action, place: shortPlace(stack[0]), file, line, source: null, locks };
  });
  const why = cycle ? "Each thread waits for what the next one holds." : "What is waited for cannot come.";
  return {
    kind: "deadlock",
    title: happened ? "Deadlock" : "Possible deadlock",
    explanation: happened ? why : "These threads take locks in orders that form a cycle.",
    sites,
  };
}

/** Races have the numbers that `tadb races` gives them. */
export function findingsIn(parts: readonly Findings[]): Finding[] {
  return [
    parts.flatMap(({ races }) => races).map(raceFinding),
    parts.flatMap(({ heapErrors }) => heapErrors.map(heapFinding)),
    parts.flatMap(({ deadlocks }) => deadlocks.map(deadlockFinding)),
  ].flatMap((ofKind) => ofKind.map((finding, n) => ({ ...finding, id: `${finding.kind}${n + 1}` })));
}
