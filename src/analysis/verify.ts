import { Divergence } from "../../engine/host/replay-host.ts";
import { Rerun } from "../../engine/rerun.ts";
import { DamageError, damageText } from "../../journal/file/damage.ts";
import type { ChunkHandle, Journal, SnapshotHandle } from "../../journal/file/journal.ts";
import { NothingLeft, Recording } from "../../journal/file/recording.ts";
import type { Occurrence } from "../../journal/fold/occurrences.ts";
import { Player } from "../../journal/fold/player.ts";
import { walkChunk } from "../../journal/fold/walk.ts";
import { StateComparer } from "../../journal/state/compare.ts";
import { Machine } from "../../journal/state/machine.ts";
import type { MachineState } from "../../journal/state/machine-state.ts";
import { type Chunk, membersOf } from "../../journal/stream/chunk.ts";
import type { TemplateTable } from "../../journal/stream/template.ts";
import { UserError } from "../../support/errors.ts";
import { isSameValue } from "../../support/same-value.ts";
import { omissionIn, omissionOf, outlineOmission } from "./verify-summaries.ts";

export type Verdict =
  | { readonly isSound: true; readonly instructions: number; readonly complete: boolean }
  | { readonly isSound: false; readonly finding: string };

/**
 * Checks every checksum, then runs the engine again from the recorded inputs and compares all events. A `finding`
 * has a line for each fault.
 */
export function verify(path: string, onProgress?: (done: number, total: number) => void): Verdict {
  let recording: Recording | undefined;
  try {
    recording = new Recording(path, Infinity);
    const { stretches, damage, complete, startTime: start, endTime: end } = recording;
    const onTime = (time: number): void => onProgress?.(time - start, end - start);
    const instructions = stretches.reduce((sum, { startTime, endTime }) => sum + endTime - startTime, 0);
    const differences = stretches.flatMap((journal) => {
      const finding = new Verifier(journal).findDifference(onTime) ?? outlineOmission(journal);
      return finding === undefined ? [] : [`${path} differs from a second run ${finding}`];
    });
    if (damage.length + differences.length === 0) return { isSound: true, instructions, complete };
    const rest =
      differences.length > 0
        ? differences
        : [`${path}: the ${instructions} instructions that can be read are verified`];
    return { isSound: false, finding: [...damage.map((one) => damageText(path, one)), ...rest].join("\n") };
  } catch (error) {
    if (!(error instanceof DamageError)) throw error;
    const damage = error instanceof NothingLeft ? error.damage : recording?.damage;
    const last = error instanceof NothingLeft ? `${path}: no whole snapshot is left` : error.message;
    return {
      isSound: false,
      finding: [...(damage ?? []).map((one) => damageText(path, one)), last].join("\n"),
    };
  } finally {
    recording?.close();
  }
}

class Verifier {
  readonly #journal: Journal;
  readonly #rerun: Rerun;
  readonly #states = new StateComparer();
  readonly #machines = [new Machine(), new Machine()];
  /** The recorded templates that the second run is known to define alike. */
  readonly #alike = new WeakMap<TemplateTable, Set<number>>();
  #made: Chunk[] = [];

  constructor(journal: Journal) {
    this.#journal = journal;
    this.#rerun = new Rerun(journal.snapshotBefore(-1).state(), { tape: { snapshotSpacing: Infinity } });
    this.#rerun.engine.tape!.pieces.subscribe(
      (piece) => piece.kind === "chunk" && this.#made.push(piece.chunk),
    );
  }

  findDifference(onTime: (time: number) => void): string | undefined {
    const { machine } = this.#rerun.engine;
    const snapshots = this.#journal.snapshots();
    let snapshot: SnapshotHandle | void = snapshots.next().value;
    const checkSnapshots = (isDue: (snapshot: SnapshotHandle) => boolean): string | undefined => {
      for (; snapshot && isDue(snapshot); snapshot = snapshots.next().value) {
        const part = this.#states.difference(snapshot.state(), machine.snapshot());
        if (part !== undefined) return `in the snapshot at time 0t${snapshot.time}: ${part}`;
      }
      return undefined;
    };
    for (const chunk of this.#journal.chunksFrom(this.#journal.startTime)) {
      onTime(chunk.summary.start);
      const { place } = chunk;
      const isBefore = ({ next }: SnapshotHandle): boolean =>
        next.segment < place.segment || (next.segment === place.segment && next.chunk <= place.chunk);
      const finding = checkSnapshots(isBefore) ?? this.#checkReadable(chunk);
      if (finding !== undefined) return finding;
    }
    return checkSnapshots(() => true);
  }

  /** Events that cannot even be played are a finding too, not a failure of the tool. */
  #checkReadable({ summary, open }: ChunkHandle): string | undefined {
    try {
      return this.#checkChunk(open());
    } catch (error) {
      if (!(error instanceof UserError) || error instanceof DamageError) throw error;
      return `in the chunk at time 0t${summary.start}: ${error.message}`;
    }
  }

  #checkChunk(recorded: Chunk): string | undefined {
    const { machine, tape } = this.#rerun.engine;
    const before = machine.snapshot();
    let stuck: string | undefined;
    this.#made = [];
    try {
      this.#rerun.follow(recorded.entries, recorded.summary.end);
    } catch (error) {
      if (!(error instanceof Divergence)) throw error;
      stuck = `at time 0t${machine.time}: ${error.message}`;
    }
    tape!.cut();
    if (this.#made.length === 1 && this.#isSameEncoding(recorded, this.#made[0])) return stuck;
    return this.#compareEvents(before, recorded) ?? stuck;
  }

  /** An undisturbed run is even encoded the same way twice, and then its events need not be unpacked. */
  #isSameEncoding(recorded: Chunk, made: Chunk): boolean {
    if (!isSameValue(recorded.stream, made.stream) || !isSameValue(recorded.entries, made.entries))
      return false;
    if (!isSameValue(recorded.summary, made.summary)) return false;
    const alike = this.#alike.get(recorded.templates) ?? new Set();
    this.#alike.set(recorded.templates, alike);
    const isAlike = (id: number): boolean =>
      alike.has(id) ||
      (isSameValue(recorded.templates.get(id), made.templates.get(id)) && alike.add(id).has(id));
    return [...membersOf(made.summary.templates)].every(
      (id) => isAlike(id) && made.templates.shape(id).steps.every(isAlike),
    );
  }

  #compareEvents(before: MachineState, recorded: Chunk): string | undefined {
    const [first, second] = [[recorded], this.#made].map((chunks, n) =>
      eventsOf(this.#machines[n], before, chunks),
    );
    let omitted: string | undefined;
    for (;;) {
      const [expected, actual] = [first.next().value, second.next().value];
      if (!isSameValue(expected, actual))
        return `at time 0t${(expected ?? actual)!.time}: it has ${summarise(expected)} where the engine gives ${summarise(actual)}`;
      if (expected === undefined) break;
      omitted ??= omissionOf(expected, recorded.summary);
    }
    omitted ??= omissionIn(recorded, before.system[0].running);
    return (
      omitted &&
      `in the chunk at time 0t${recorded.summary.start}: "${omitted}" in its summary does not agree with its events`
    );
  }
}

function* eventsOf(
  machine: Machine,
  before: MachineState,
  chunks: readonly Chunk[],
): Generator<Occurrence, undefined> {
  machine.restore(before);
  for (const chunk of chunks) yield* walkChunk(machine, new Player(machine, chunk));
}

function summarise(occurrence: Occurrence | undefined): string {
  if (occurrence === undefined) return "nothing";
  const plain = (_: string, value: unknown): unknown =>
    typeof value === "bigint" ? `0x${value.toString(16)}` : value;
  return JSON.stringify(occurrence.event, plain).slice(0, 120);
}
