import fc from "fast-check";
import { expect, test } from "vitest";
import { Activity } from "../../../src/analysis/activity/index.ts";
import { EventLog } from "../../../src/analysis/event-log.ts";
import { exported, fine, fixture, recorded } from "./support.ts";

const OWN = /^_(main|teller|racer|add)(\+|$)/;

/** Spans as `[what, thread, start, end, detail]`, worked out from the events that `tadb log` lists. */
function spansInLog(journal) {
  const spans = [];
  const [stacks, holds, blocked] = [new Map(), new Map(), new Map()];
  let running;
  const open = (what, thread, start, detail) =>
    spans[spans.push([what, thread, start, Infinity, detail]) - 1];
  const kinds = ["instruction", "sync", "thread"] as const;
  for (const { time, threadId: thread, kind, details } of new EventLog(journal).events({ kinds })) {
    if (!stacks.has(thread)) stacks.set(thread, []);
    const stack = stacks.get(thread);
    if (kind === "instruction") {
      if (running?.[1] !== thread) running = open("running", thread, time, "");
      running[3] = time + 1;
      if (blocked.has(thread)) throw new Error("a blocked thread runs");
      const top = stack.at(-1);
      if (top && top.span === undefined) {
        const depth = stack.filter(({ span }) => span).length;
        const isShown = top.isOwn || OWN.test(details.symbol);
        top.span = isShown ? open("call", thread, top.time, `${depth} ${details.symbol.slice(1)}`) : null;
      }
      if (/^call/.test(details.text)) stack.push({ time, isOwn: OWN.test(details.symbol) });
      else if (/^rtn/.test(details.text)) (stack.pop().span ?? [])[3] = time + 1;
    } else if (details.operation === "mutex-lock") holds.set(details.address, open("lock", thread, time, ""));
    else if (details.operation === "mutex-unlock") holds.get(details.address)[3] = time + 1;
    else if (details.action === "block") blocked.set(thread, open("blocked", thread, time + 1, ""));
    else if (details.action === "wake") {
      blocked.get(thread)[3] = time;
      blocked.delete(thread);
    }
  }
  return spans;
}

const texts = (spans, from, to) =>
  spans
    .map(([what, thread, start, end, detail]) => [
      what,
      thread,
      Math.max(from, start),
      Math.min(to, end),
      detail,
    ])
    .filter(([, , start, end]) => start < end)
    .map((span) => span.join(" "))
    .sort();

const spansInPicture = ({ lanes }) =>
  lanes.flatMap(({ thread, states, calls, locks }) => [
    ...states.flatMap(({ state, start, end }) =>
      state === "ready" ? [] : [[state, thread, start, end, ""]],
    ),
    ...calls.map(({ start, end, depth, name }) => ["call", thread, start, end, `${depth} ${name}`]),
    ...locks.map(({ start, end }) => ["lock", thread, start, end, ""]),
  ]);

const spansInTrace = ({ slices }, threads) =>
  slices.flatMap(({ track, cat, start, end, depth, name }) => {
    if (track.endsWith("events") || cat === "ready") return [];
    const number = Number(/\/(\d+)/.exec(track)[1]);
    const { id } = threads.findLast((thread) => thread.number === number && thread.birth <= start);
    const isCall = cat === "call" || cat === "libc";
    return [[isCall ? "call" : cat, id, start, end, isCall ? `${depth} ${name}` : ""]];
  });

test("the exact picture and the export agree with the log, on any range under any seed", async () => {
  const share = fc.noBias(fc.nat(10_000)).map((n) => n / 10_000);
  const ranges = fc.array(fc.tuple(share, share), { minLength: 3, maxLength: 3 });
  const check = fc.asyncProperty(fc.nat(1000), ranges, async (seed, parts) => {
    const setup = { seed, args: ["12"], tuning: { chunkLength: 1500 } };
    const journal = await recorded(fixture("activity/tellers.c"), setup);
    const [activity, logged] = [new Activity(journal), spansInLog(journal)];
    for (const part of [[0, 1], ...parts]) {
      const [from, to] = part.map((at) => Math.round(at * journal.endTime)).sort((a, b) => a - b);
      const expected = texts(logged, from, to);
      expect(texts(spansInPicture(await fine(activity, from, to)), -1, Infinity)).toEqual(expected);
      const trace = await exported(journal, { from, to });
      expect(texts(spansInTrace(trace, activity.lanes().jobs[0].threads), -1, Infinity)).toEqual(expected);
    }
  });
  await fc.assert(check, { seed: 1, numRuns: Number(process.env.ACTIVITY_RUNS ?? 8) });
});
