import { expect, onTestFinished } from "vitest";
import { Journal } from "../../../journal/file/journal.ts";
import { exportTrace } from "../../../src/analysis/activity/export.ts";
import { Activity } from "../../../src/analysis/activity/index.ts";
import { loadProgram } from "../../../src/toolchain/build.ts";
import { programPath } from "../../support/adb.ts";
import { runProgram } from "../../support/machine.ts";
import { workspace } from "../../support/tadb.ts";

const built = new Map();

export function fixture(name) {
  if (!built.has(name)) built.set(name, loadProgram(programPath(name)));
  return built.get(name);
}

export function opened(path) {
  const journal = new Journal(path);
  onTestFinished(() => journal.close());
  return journal;
}

export async function recorded(bytes, setup = {}) {
  const path = workspace().path("run.tadb");
  await runProgram(bytes, { seed: 1, journal: path, ...setup });
  return opened(path);
}

/** With a column for each instruction, in a range of up to 16,384. */
export const fine = (activity: Activity, from = 0, to = Infinity) =>
  activity.picture({ from, to, columns: 16384 });

export async function exported(journal, options = {}) {
  let text = "";
  const all = { from: 0, to: Infinity, limit: Infinity, shortest: 0, races: false, ...options };
  await exportTrace([journal], all, (piece) => (text += piece));
  return readTrace(text);
}

/** Reads a trace as a viewer does, and requires it to keep the format's rules. Times come back as instructions. */
export function readTrace(text) {
  const { traceEvents, otherData } = JSON.parse(text);
  const nanoseconds = (time) => Math.round(1000 * time);
  const names = new Map();
  for (const { ph, name, pid, tid, args } of traceEvents)
    if (ph === "M" && name.endsWith("_name"))
      names.set(name === "thread_name" ? `${pid} ${tid}` : pid, args.name);
  const [slices, notices, faults] = [[], [], []];
  const [stacks, flows] = [new Map(), new Map()];
  for (const event of traceEvents.filter(({ ph }) => ph !== "M").sort((a, b) => a.ts - b.ts)) {
    const { ph, pid, tid, name, cat, args, id } = event;
    const [start, key] = [nanoseconds(event.ts), `${pid} ${tid}`];
    if (ph === "i") {
      notices.push({ time: start, name });
      continue;
    }
    if (!names.has(key) || !names.has(pid)) faults.push(["no name", event]);
    const stack = (stacks.get(key) ?? []).filter(({ end }) => end > start);
    stacks.set(key, stack);
    if (ph === "X") {
      const end = start + nanoseconds(event.dur);
      if (!(end > start) || end > stack.at(-1)?.end) faults.push(["does not nest", event]);
      const slice = { track: names.get(key), start, end, name, cat, args, depth: stack.length };
      stack.push(slice);
      slices.push(slice);
    } else if (stack.length === 0) faults.push(["binds to no slice", event]);
    else if (ph === "s" && !flows.has(id)) flows.set(id, { name, cat, from: stack.at(-1) });
    else if (ph === "f" && event.bp === "e" && flows.get(id)?.name === name) flows.get(id).to = stack.at(-1);
    else faults.push(["out of place", event]);
  }
  expect([...faults, ...[...flows.values()].filter(({ to }) => !to)]).toEqual([]);
  return { slices, notices, flows: [...flows.values()], otherData };
}
