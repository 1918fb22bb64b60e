import fc from "fast-check";
import { expect, test } from "vitest";
import { Fold } from "../../journal/fold/fold.ts";
import { REGISTERS } from "../../journal/state/registers.ts";
import { mappingAt } from "../../journal/state/tables.ts";
import { EventLog, type LogEvent } from "../../src/analysis/event-log.ts";
import { type Place, readPlace, writesBefore } from "../../src/analysis/writes/index.ts";
import { forAll, picks, randomCase, record, setupOf, withJournal } from "../support/random-run.ts";

const distinct = (writes: string[]) => writes.filter((one, n) => one !== writes[n - 1]);
const pick = <Item>(items: Item[], number: number) => items[number % items.length];

/** The log's events before `asker` that concern it, newest first. Before a fork, it was the parent. */
function inherited(log: LogEvent[], asker: number, isPrivate: boolean) {
  let { job, threadId } = log[asker];
  return log
    .slice(0, asker)
    .reverse()
    .filter((event) => {
      if (event.kind === "fork" && event.details.child === job) {
        const firstThread = log.find((other) => other.job === job)!.threadId;
        if (!isPrivate || threadId === firstThread) ({ job, threadId } = event);
      }
      return isPrivate ? event.threadId === threadId : event.job === job;
    });
}

test("the writes to a place are those that a plain reading of the log finds", () => {
  const seen = { memory: 0, register: 0, comm: 0, ofParent: 0 };
  return forAll(
    6,
    fc.tuple(randomCase, fc.array(picks(3), { minLength: 12, maxLength: 12 })),
    async ([one, questions], path) => {
      await record(setupOf(one), path("run"));
      withJournal(path("run"), (journal) => {
        const log = [...new EventLog(journal).events({})];
        const instructions = [...log.keys()].filter((n) => log[n].kind === "instruction");
        const stores = log.filter(({ kind, time }) => kind === "write" && time > 0);
        const comms = log.filter(({ kind }) => kind === "comm");
        const fold = new Fold(journal);
        for (const [when, what, how] of questions) {
          const asker = pick(instructions, when);
          const { time, threadId, job } = log[asker];
          const state = fold.stateAt(time);
          let place: Place;
          let expected: LogEvent[];
          if (how % 4 === 0) {
            const { name, cell, cells } = pick(REGISTERS.slice(1), what);
            place = { kind: "register", cell, size: 4 * cells };
            expected = log
              .slice(0, asker)
              .reverse()
              .filter((e) => e.threadId === threadId && e.details.register === name);
          } else if (how % 4 === 1 && comms.length > 0) {
            const index = Number(pick(comms, what).details.register);
            place = { kind: "comm", index };
            expected = log
              .slice(0, asker)
              .reverse()
              .filter(
                ({ kind, details, job: owner }) =>
                  kind === "comm" &&
                  owner === job &&
                  details.register === index &&
                  details.success &&
                  !["get", "tst", "mat"].includes(String(details.operation)),
              );
          } else {
            if (stores.length === 0) continue;
            const [address, size] = [Number(pick(stores, what).details.address) + (how % 3), 1 + (how % 7)];
            const mapping = mappingAt(state.jobs[job], address);
            if (mapping === undefined || address + size > mapping.end) continue;
            place = { kind: "memory", address, size };
            expected = inherited(log, asker, mapping.store === "thread").filter(
              ({ kind, details }) =>
                kind === "write" &&
                Number(details.address) < address + size &&
                address < Number(details.address) + Number(details.size),
            );
          }
          const writes = [...writesBefore(journal, place, threadId, time)].flatMap((write) =>
            write && write.entry?.event.kind !== "discard" ? write : [],
          );
          expect(
            distinct(writes.map((write) => `${write.time} ${write.thread.id}`)),
            JSON.stringify({ place, time }),
          ).toEqual(distinct(expected.map((event) => `${event.time} ${event.threadId}`)));
          // Each write leaves what the next one finds.
          const values = [readPlace(state, state.threads[threadId], place), ...writes.map(({ old }) => old)];
          expect(writes.map((write) => write.new)).toEqual(values.slice(0, -1));
          seen[place.kind] += writes.length;
          seen.ofParent += writes.filter(({ thread }) => thread.job !== job).length;
        }
      });
    },
  ).then(() => expect(Object.entries(seen).filter(([, count]) => count === 0)).toEqual([]));
});
