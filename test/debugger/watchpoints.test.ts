import fc from "fast-check";
import { expect, test } from "vitest";
import { mappingAt } from "../../journal/state/tables.ts";
import { openRecording } from "../../src/debugger/open.ts";
import type { Direction, Session } from "../../src/debugger/session.ts";
import { eventsIn, forAll, picks, randomCase, record, setupOf } from "../support/random-run.ts";

const MOST_STOPS = 40;

async function watchStops(session: Session, direction: Direction) {
  const times: number[] = [];
  while (times.length < MOST_STOPS) {
    const { reason } = await session.continue(direction, "job");
    if (reason.kind === "start" || reason.kind === "end") break;
    if (reason.kind === "watch") times.push(session.state!.time);
  }
  return times;
}

test("watchpoints stop just after, and going back just before, the accesses that the event log shows", async () => {
  let stops = 0;
  await forAll(
    10,
    fc.tuple(randomCase, picks(2), fc.boolean()),
    async ([sample, [pick, extent], reads], path) => {
      await record(setupOf(sample), path("run.tadb"));
      const events = eventsIn(path("run.tadb"));
      const instructions = events.map(({ event }) => event.kind === "instruction");
      let completed = 0;
      const accesses = events.flatMap(({ event }, n) => {
        completed += Number(instructions[n]);
        if (event.kind === "write")
          return [{ at: completed, start: event.address, size: event.bytes.length }];
        return event.kind === "read" && reads
          ? [{ at: completed, start: event.address, size: event.size }]
          : [];
      });
      const session = await openRecording(path("run.tadb"));
      await session.goTo(0);
      // Thread-private data is loaded at each birth, which the log shows as a write and is no access.
      const chosen = accesses.filter(
        ({ start }) => mappingAt(session.state!.jobs[0], start)?.store === "job",
      );
      if (chosen.length === 0) return session.close();
      const [address, length] = [chosen[pick % chosen.length].start + 1, 1 + (extent % 12)];
      const hits = accesses.filter(({ start, size }) => start < address + length && address < start + size);
      const expected = [...new Set(hits.map(({ at }) => at))];
      stops += expected.length;

      session.setWatchpoint({ kind: "memory", address, length, reads });
      expect(await watchStops(session, "forward")).toEqual(expected.slice(0, MOST_STOPS));
      await session.goTo(session.endTime);
      const before = expected.toReversed().map((time) => time - 1);
      expect(await watchStops(session, "backward")).toEqual(before.slice(0, MOST_STOPS));
      await session.close();
    },
  );
  expect(stops).toBeGreaterThan(20);
});
