import type { Journal } from "../../journal/file/journal.ts";
import type { Occurrence } from "../../journal/fold/occurrences.ts";
import { PAGE_SIZE } from "../../journal/state/tables.ts";
import { type Chunk, membersOf, type Ranges, type Summary } from "../../journal/stream/chunk.ts";
import { RecordReader } from "../../journal/stream/records.ts";
import { isBlock } from "../../journal/stream/template.ts";

// Searches pass over whatever summaries and outlines rule out, so one that leaves something out hides events.

function covers(ranges: Ranges, start: number, end: number): boolean {
  for (let n = 0; n < ranges.length && start < end; n += 2)
    if (ranges[n] <= start && start < ranges[n + 1]) start = ranges[n + 1];
  return start >= end;
}

/** The key of the summary that leaves out something of the chunk's entries or records, if any does. */
export function omissionIn(chunk: Chunk, running: number): keyof Summary | undefined {
  const { summary, entries, stream } = chunk;
  if (summary.running !== running) return "running";
  if (!entries.every(({ event }) => summary.kinds.includes(event.kind))) return "kinds";
  const runners = entries.filter(({ event }) => event.kind === "switch").map(({ thread }) => thread);
  if (![running, ...runners].every((thread) => summary.threads.includes(thread))) return "threads";
  for (const records = new RecordReader(chunk); records.position < stream.length; records.skipPayload()) {
    records.open();
    if (!covers(summary.templates, records.id, records.id + 1)) return "templates";
  }
  return undefined;
}

/** The same for an instruction's or the kernel's access to memory. */
export function omissionOf(
  { event }: Occurrence,
  { reads, writes, written }: Summary,
): keyof Summary | undefined {
  if (event.kind !== "read" && event.kind !== "write") return undefined;
  const start = event.address;
  const end = start + (event.kind === "read" ? event.size : event.bytes.length);
  if (start === end) return undefined;
  const pages = [Math.floor(start / PAGE_SIZE), Math.ceil(end / PAGE_SIZE)] as const;
  if (event.kind === "read") return covers(reads, ...pages) ? undefined : "reads";
  if (!covers(writes, ...pages)) return "writes";
  return written === undefined || covers(written, start, end) ? undefined : "written";
}

/** The first time whose segment's outline leaves out something of a chunk's summary, and what. */
export function outlineOmission(journal: Journal): string | undefined {
  let [segment, seen] = [-1, new Set<number>()];
  for (const { place, summary, templates } of journal.chunksFrom(journal.startTime)) {
    const outline = journal.outlineOf(place.segment);
    if (outline === undefined) continue;
    if (place.segment !== segment) [segment, seen] = [place.segment, new Set()];
    const finding = (what: string): string =>
      `at time 0t${summary.start}: its segment's outline leaves out ${what}`;
    const kind = summary.kinds.find((one) => !outline.kinds.includes(one));
    if (kind !== undefined) return finding(`the kind ${kind}`);
    for (const id of membersOf(summary.templates)) {
      if (seen.has(id)) continue;
      seen.add(id);
      for (const step of templates()
        .shape(id)
        .steps.map((member) => templates().get(member)))
        if (!isBlock(step) && !covers(outline.code, step.pc, step.pc + 1))
          return finding(`the instruction at 0x${step.pc.toString(16)}`);
    }
  }
  return undefined;
}
