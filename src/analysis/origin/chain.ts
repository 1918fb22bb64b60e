// Follows a value back through a run, one source line at a time.
import { timeOf } from "../../../journal/events.ts";
import { type Bits, precedes, type Source, unionOf, WHOLE_BYTE } from "./bits.ts";
import { type Doer, type Input, type Line, type Lines, type Link } from "./line.ts";
import { objectsOf } from "./objects.ts";

/** One run of one source line, or one instruction where there is no source. */
export interface ChainStep {
  /** Of its last write to the value. */
  readonly time: number;
  readonly doer: Doer | undefined;
  /** Latest first. */
  readonly outputs: readonly Link[];
  readonly line: Line;
  /** Where the value, or a part of it, began. */
  readonly sources: readonly Source[];
  /** Set if it was computed from several things, which the chain does not choose among. */
  readonly operands: readonly Input[] | undefined;
}

const WIDEST_GAP = 8;

function timeOfLink({ writer }: Link): number {
  if (writer === undefined) return -1;
  return writer.kind === "entry" ? timeOf(writer.entry) : writer.moment.time;
}

/** What no line wrote comes first, so that it is told right after the line that read it. */
function latestFirst(one: Link, other: Link): number {
  const [a, b] = [one, other].map(({ doer, hop, writer }) =>
    doer || hop.inputs.length > 0 ? writer : undefined,
  );
  if (a === undefined || b === undefined) return Number(b === undefined) - Number(a === undefined);
  return Number(precedes(a.moment, b.moment)) - Number(precedes(b.moment, a.moment));
}

/** Storing one bit-field writes its neighbours back as they were. */
function isRewrite(outputs: Bits, { inputs, computes }: Line): boolean {
  if (computes || inputs.length !== 1 || inputs[0].bits.space !== outputs.space) return false;
  const masks = [...outputs.masks];
  const isSame = masks.every(([index, mask]) => inputs[0].bits.masks.get(index) === mask);
  return isSame && masks.some(([, mask]) => mask !== WHOLE_BYTE);
}

/** Variables that lie side by side are two operands, but libc reads one text piece by piece, and skips some of it. */
function areOneOperand({ bits, reader }: Input, previous: Input, gap: number): boolean {
  return (
    bits.before.time === previous.bits.before.time || (reader?.site.inLibrary !== false && gap <= WIDEST_GAP)
  );
}

/** Pieces of one input count once. */
function merged(sources: readonly Source[]): Source[] {
  const byName = new Map<string, Source>();
  for (const source of sources) {
    const name = "name" in source ? source.name : "";
    const key = `${source.kind} ${name} ${source.kind === "input" ? source.path : ""}`;
    const known = byName.get(key) ?? source;
    if (known.kind === "input" && source.kind === "input")
      byName.set(key, {
        ...known,
        start: Math.min(known.start, source.start),
        end: Math.max(known.end, source.end),
      });
    else if ("bits" in known && "bits" in source)
      byName.set(key, { ...known, bits: unionOf([known.bits, source.bits]) });
    else byName.set(key, known);
  }
  return [...byName.values()];
}

/** Newest first. Parts of the value that were written separately are all followed. */
export async function* stepsBehind(lines: Lines, bits: Bits): AsyncGenerator<ChainStep, void> {
  const parts = await lines.linksOf({ bits, reader: undefined });
  // The half of a wide register that was never used is no part of the story.
  const used = parts.filter(({ hop }) => hop.source?.kind !== "fresh-register");
  let pending = used.length > 0 ? used : parts;
  while (pending.length > 0) {
    const [latest] = pending.sort(latestFirst);
    const isOutput = (link: Link): boolean =>
      link.bits.space === latest.bits.space &&
      (link.doer !== undefined || link.hop.source?.kind === latest.hop.source?.kind) &&
      lines.areTogether(latest, link);
    const outputs = pending.filter(isOutput);
    pending = pending.filter((link) => !isOutput(link));
    const line = await lines.explain(outputs);
    const objects = objectsOf(line.inputs, areOneOperand);
    const all = merged(line.sources);
    // An address on the stack is as good as a constant.
    const varying = all.filter(({ kind }) => kind !== "stack-address");
    const forks = line.mixes && objects.length > 0 && objects.length + varying.length > 1;
    const sources = objects.length > 0 ? varying : all.length > 0 ? all : [{ kind: "constant" } as const];
    const operands = forks
      ? objects
          .map((parts) => ({ ...parts[0], bits: unionOf(parts.map((part) => part.bits)) }))
          .sort((a, b) => a.bits.before.time - b.bits.before.time)
      : undefined;
    if (latest.writer?.kind === "entry" || !isRewrite(unionOf(outputs.map((link) => link.bits)), line))
      yield { time: timeOfLink(latest), doer: latest.doer, outputs, line, sources, operands };
    if (!forks) for (const input of line.inputs) pending.push(...(await lines.linksOf(input)));
  }
}
