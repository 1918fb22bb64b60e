import { expect, test } from "vitest";
import { Fold } from "../../journal/fold/fold.ts";
import { traceChunk } from "../../journal/fold/trace-chunk.ts";
import { Row, ROW_WORDS, rowOfTag, sizeOfTag, stepOfTag, type Trace } from "../../journal/fold/trace.ts";
import { walkChunk } from "../../journal/fold/walk.ts";
import { expectSameEvents, forAll, randomCase, record, setupOf, withJournal } from "../support/random-run.ts";

/** Accesses go byte by byte, since the log joins a vector's elements and a trace does not. */
const bytesOf = (kind, time, thread, address, size) =>
  Array.from({ length: size }, (_, n) => [time, thread, kind, address + n]);

function* rowsOf({ words, length, start, thread, templates }: Trace) {
  for (let at = 0; at < length; at += ROW_WORDS) {
    const [tag, address, offset, detail] = words.subarray(at);
    const [row, size, time] = [rowOfTag(tag), sizeOfTag(tag), start + offset];
    const { sync, comm } = templates.step(stepOfTag(tag));
    if (row <= Row.AtomicWrite) yield* bytesOf(row % 2 ? "write" : "read", time, thread, address >>> 0, size);
    if (row === Row.Sync) yield [time, thread, sync.operation, address >>> 0, size === 1];
    if (row === Row.Comm) yield [time, thread, comm.operation, address, size === 1, detail !== 0];
  }
}

function traced(journal) {
  const [fold, rows] = [new Fold(journal), []];
  const listener = { wantsAccesses: true, instructions: (trace) => void rows.push(...rowsOf(trace)) };
  for (const chunk of journal.chunksFrom(0)) traceChunk(fold.enter(chunk), [listener]);
  return rows;
}

function logged(journal) {
  const [fold, rows] = [new Fold(journal), []];
  for (const chunk of journal.chunksFrom(0)) {
    const player = fold.enter(chunk);
    let isEntry = false;
    const playEntry = player.playEntry.bind(player);
    player.playEntry = () => ((isEntry = true), playEntry());
    for (const { time, thread, event } of walkChunk(fold.machine, player)) {
      if (event.kind === "instruction") isEntry = false;
      if (isEntry) continue;
      if (event.kind === "read" || event.kind === "write")
        rows.push(...bytesOf(event.kind, time, thread, event.address, event.size ?? event.bytes.length));
      if (event.kind === "sync") rows.push([time, thread, event.operation, event.object, event.success]);
      if (event.kind === "comm")
        rows.push([time, thread, event.operation, event.index, event.success, event.lockedBefore]);
    }
  }
  return rows;
}

test("a trace has the instructions' accesses and synchronisation, as the log has them", async () => {
  await forAll(12, randomCase, async (given, path) => {
    await record(setupOf(given), path("run.tadb"));
    const expected = withJournal(path("run.tadb"), logged);
    expect(expected.length).toBeGreaterThan(0);
    expectSameEvents(withJournal(path("run.tadb"), traced), expected);
  });
});
