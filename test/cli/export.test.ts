import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { fixture, readTrace } from "../analysis/activity/support.ts";
import { runProgram } from "../support/machine.ts";
import { TADB, workspace } from "../support/tadb.ts";

async function withRecording(name, args = [], tuning = {}) {
  const space = workspace();
  await runProgram(fixture(`activity/${name}.c`), { seed: 1, args, tuning, journal: space.path("run.tadb") });
  return space;
}

const named = ({ slices }, name) => slices.filter((slice) => slice.name === name);

test("a trace has the threads, calls, locks, flows and the race of the source", async () => {
  const { tadb, path } = await withRecording("tellers", ["10"]);
  expect(tadb(["export", "run.tadb"])).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^Wrote \d+ events to run\.trace\.json\. Open it at \S+\n$/),
    stderr: "",
  });
  const text = readFileSync(path("run.trace.json"), "utf8");
  expect(tadb(["export", "-o", "-", "run.tadb"])).toEqual({ status: 0, stdout: text, stderr: "" });
  const trace = readTrace(text);
  expect(named(trace, "add")).toHaveLength(30);
  expect(named(trace, "mutex locks[0]")).toHaveLength(30);
  expect(named(trace, "mutex locks[2]")).toHaveLength(15);
  expect(named(trace, "main")).toMatchObject([{ track: "job 0/0 main", depth: 0 }]);
  expect(
    trace.flows
      .filter(({ cat }) => cat !== "lock")
      .map(({ name }) => name)
      .sort(),
  ).toEqual([...["create", "create", "create", "join", "join", "join", "race on unguarded"]]);
  const [race] = JSON.parse(tadb(["races", "--json", "run.tadb"]).stdout).races;
  expect(trace.flows.find(({ cat }) => cat === "race")).toMatchObject({
    from: { start: race.first.time, args: { source: "unguarded = 1;" } },
    to: { start: race.second.time },
  });
});

test("both ends of the range are included, as in the log, and a crash is marked", async () => {
  const { tadb } = await withRecording("detours");
  const trace = (...flags) => readTrace(tadb(["export", "-o", "-", ...flags, "run.tadb"]).stdout);
  const whole = trace();
  const [{ start }] = named(whole, "leaf");
  const part = trace("--from", `0t${start}`, "--to", String(start));
  expect(part.slices.map(({ name, start, end, depth }) => [name, start, end, depth])).toEqual([
    ["running", start, start + 1, 0],
    ...["main", "raise", "caught", "leaf"].map((name, depth) => [name, start, start + 1, depth]),
  ]);
  expect([whole.notices.map(({ name }) => name), part.notices]).toEqual([["crash"], []]);
});

test("past the limit, short spans are left out and counted, but not the long ones or the last", async () => {
  const { tadb } = await withRecording("tellers", ["3000"]);
  const { stdout, stderr } = tadb(["export", "--limit", "2000", "--no-races", "-o", "-", "run.tadb"]);
  const trace = readTrace(stdout);
  const { leftOut, thinned, to } = trace.otherData;
  const calls = trace.slices.filter(({ cat }) => cat === "call" || cat === "libc");
  // Besides the loops: main with its ten calls, and the threads' five routines.
  expect(calls.length + leftOut.calls).toBe(3 * 3000 * 5 + 11 + 5);
  expect(leftOut.calls).toBeGreaterThan(40_000);
  expect(named(trace, "teller")).toHaveLength(3);
  expect(named(trace, "pthread_mutex_unlock").at(-1)).toMatchObject({ track: "job 0/0 main" });
  expect(thinned.to).toBeLessThanOrEqual(to - 2000);
  expect(stderr).toContain(`from 0t${thinned.from} to 0t${thinned.to} the trace has no hand-offs`);
  expect(trace.notices[0].name).toContain("left out");

  const long = readTrace(
    tadb(["export", "--shortest", "100000", "--no-races", "-o", "-", "run.tadb"]).stdout,
  );
  expect([named(long, "add").length, named(long, "teller").length]).toEqual([0, 3]);
});

test("bad requests get one line, and change no file", async () => {
  const { tadb, path, folder } = await withRecording("relay");
  symlinkSync("run.tadb", path("link"));
  writeFileSync(path("old.json"), "old");
  const before = readFileSync(path("run.tadb"));
  for (const [args, message] of [
    ["-o link run.tadb", "the trace would overwrite the recording run.tadb"],
    ["-o no/such.json run.tadb", "cannot write no/such.json: no such file or directory"],
    ["-o . run.tadb", "cannot write .: is a directory"],
    ["-o old.json --from 9 --to 3 run.tadb", "--from 0t9 is after --to 0t3"],
    ["-o old.json --from 99999999 run.tadb", "run.tadb holds only the times from 0t0 to"],
    ["old.json", "not a tadb recording"],
  ]) {
    const { status, stderr } = tadb(["export", ...args.split(" ")]);
    expect([status, stderr.split("\n").length, stderr]).toEqual([2, 2, expect.stringContaining(message)]);
  }
  expect(readdirSync(folder).sort()).toEqual(["link", "old.json", "run.tadb"]);
  expect([readFileSync(path("run.tadb")), readFileSync(path("old.json"), "utf8")]).toEqual([before, "old"]);
});

test("what is left of a cut or damaged recording is exported", async () => {
  const { tadb, path } = await withRecording("tellers", ["300"], { chunkLength: 10_000 });
  const bytes = readFileSync(path("run.tadb"));
  const middle = Math.floor(0.7 * bytes.length);
  writeFileSync(path("cut.tadb"), bytes.subarray(0, middle));
  writeFileSync(path("damaged.tadb"), Buffer.from(bytes).fill(0x55, middle, middle + 2000));
  for (const [file, status, warning] of [
    ["cut.tadb", 0, "is cut short"],
    ["damaged.tadb", 2, "damaged"],
  ] as const) {
    const result = tadb(["export", "-o", "-", file]);
    expect(result).toMatchObject({ status, stderr: expect.stringContaining(warning) });
    const { length } = named(readTrace(result.stdout), "add");
    expect(length > 0 && length < 900).toBe(true);
  }
});

test("an interrupted export leaves the old file and nothing else", async () => {
  const { path, folder } = await withRecording("tellers", ["40000"]);
  writeFileSync(path("run.trace.json"), "old");
  const child = spawn(process.execPath, [TADB, "export", "run.tadb"], { cwd: folder, stdio: "ignore" });
  await vi.waitFor(() => expect(readdirSync(folder)).toHaveLength(3), { interval: 10, timeout: 30_000 });
  child.kill("SIGINT");
  expect((await once(child, "exit"))[0]).toBe(130);
  expect(readdirSync(folder).sort()).toEqual(["run.tadb", "run.trace.json"]);
  expect(readFileSync(path("run.trace.json"), "utf8")).toBe("old");
});
