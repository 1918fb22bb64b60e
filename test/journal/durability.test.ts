import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Run } from "../../engine/run.ts";
import { encodeFrame } from "../../journal/file/frame.ts";
import { FrameFile } from "../../journal/file/frame-file.ts";
import { copyRecording } from "../../journal/file/output-file.ts";
import { Recording } from "../../journal/file/recording.ts";
import { Fold } from "../../journal/fold/fold.ts";
import { recordInto, Trials } from "../../scripts/torture/trials.ts";
import { verify } from "../../src/analysis/verify.ts";
import { DebugSession } from "../../src/debugger/debug-session.ts";
import { openRecording } from "../../src/debugger/open.ts";
import { packagePath } from "../../support/files.ts";
import { programSource } from "../support/adb.ts";
import { setupOf } from "../support/random-run.ts";
import { workspace } from "../support/tadb.ts";

/** 24 instructions in four chunks and two segments, each chunk followed by a snapshot. */
const SETUP = setupOf({
  source: programSource("two-of-each.s"),
  seed: 0,
  cpus: 2,
  tuning: { chunkLength: 7, snapshotSpacing: 0, segmentChunks: 3, segmentSpacing: 0 },
});

async function sample() {
  const space = workspace();
  const path = space.path("r.tadb");
  await recordInto(path, SETUP);
  const trials = new Trials(path);
  const harm = (kind: string, nth: number) => {
    const bytes = readFileSync(path);
    const { offset, end } = trials.frames.filter((frame) => frame.kind === kind).at(nth)!;
    bytes[end - 6] ^= 1;
    writeFileSync(path, bytes);
    return offset;
  };
  return { ...space, file: path, trials, harm };
}

test("a cut at any byte opens up to the last whole frame", async () => {
  expect((await sample()).trials.cutEverywhere()).toBeGreaterThan(2000);
});

test("a changed byte is noticed, and the rest stays true", async () => {
  const { trials } = await sample();
  expect(trials.changeBytes(1, undefined, 5)).toBeGreaterThan(400);
  trials.changeBytes(2, trials.frames.at(-3)!.offset, 37);
  trials.blot(3, 40);
});

test("a write that fails or tears leaves a file that opens, or the earlier one", async () => {
  expect(await (await sample()).trials.failWrites(SETUP, 3)).toBeGreaterThan(10);
});

test("whichever frame is damaged, each stretch that is left saves as a sound recording", async () => {
  expect(await (await sample()).trials.saveRemains()).toBeGreaterThan(20);
});

test(")save writes what the debugger has open, though the name has passed to another recording", async () => {
  const { file, path } = await sample();
  const session = await openRecording(file);
  const run = new Run({ ...SETUP, journal: file });
  await run.advance(undefined, 10);
  await run.close();
  await session.save(path("copy"));
  await session.close();
  expect(verify(path("copy"))).toEqual({ isSound: true, instructions: 24, complete: true });
});

test("the commands work on both sides of a gap, and name it", async () => {
  const { tadb, harm, file } = await sample();
  const [chunk, index] = [harm("chunk", 1), harm("index", -1)];
  const lines = [
    `is damaged: the frame at offset ${chunk} fails its checksum; times 0t7 to 0t14 are lost`,
    `is damaged: the frame at offset ${index} fails its checksum; no time is lost`,
  ];
  const stderr = lines.map((line) => `tadb: r.tadb ${line}\n`).join("");
  expect(verify(file)).toEqual({
    isSound: false,
    finding: [
      ...lines.map((line) => `${file} ${line}`),
      `${file}: the 17 instructions that can be read are verified`,
    ].join("\n"),
  });
  const log = tadb(["log", "--kind", "instruction", "r.tadb"]);
  expect(log).toMatchObject({ stderr, status: 2 });
  expect(log.stdout.match(/^0t\d+/gm)).toEqual(
    [...Array(24).keys()].filter((t) => t < 7 || t >= 14).map((t) => `0t${t}`),
  );
  expect(JSON.parse(tadb(["info", "--json", "r.tadb"]).stdout)).toMatchObject({
    status: 2,
    damage: [{ offset: chunk, lost: [{ from: 7, to: 14 }] }, { offset: index }],
  });
  expect(tadb(["races", "r.tadb"])).toMatchObject({
    stderr,
    stdout: expect.stringMatching(/From 0t0 to 0t7:[^]*From 0t14 to 0t24:/),
  });
  const replay = tadb(["replay", "r.tadb"], ":-c\n0t9:g\n0t3:g\n:c\n$T\n");
  expect(replay.stderr).toBe(stderr);
  expect(replay.stdout).toMatch(/gap.*0t7 to 0t14.*0t7:g[^]*no time 0t9[^]*gap.*0t14:g[^]*time 0t7 of 0t24/);
  expect(tadb(["image", "--at", "3", "r.tadb"])).toMatchObject({ stderr, status: 0 });
  expect(tadb(["image", "--at", "9", "r.tadb"]).stderr).toMatch(/no time 0t9: times 0t7 to 0t14 are lost/);
});

test("a large file is checked when a read meets damage, and the read is tried again", async () => {
  const { harm, file } = await sample();
  const offset = harm("index", -1);
  const recording = new Recording(file, 0);
  expect(recording.damage).toEqual([]);
  expect(recording.attempt(() => new Fold(recording.stretches[0]).stateAt(24)).jobs[0].ending?.status).toBe(
    2,
  );
  expect(recording.damage).toMatchObject([{ offset, lost: [] }]);
  recording.close();
});

test.each([1, 2])(
  "a format %i fixture whose signature names the other format is read as what it is",
  (version) => {
    const bytes = readFileSync(packagePath(`test/fixtures/formats/recording-${version}.tadb`));
    bytes[6] = 3 - version;
    const recording = new Recording(workspace({ r: bytes }).path("r"));
    expect([recording.file.version, recording.damage]).toMatchObject([version, [{ offset: 6, lost: [] }]]);
    recording.close();
  },
);

test.each([1, 2])(
  "what is left of a damaged format %i fixture saves as a sound recording",
  async (version) => {
    const bytes = readFileSync(packagePath(`test/fixtures/formats/recording-${version}.tadb`));
    const trials = new Trials(workspace({ r: bytes }).path("r"));
    expect(await trials.saveRemains()).toBeGreaterThan(5);
    trials.close();
  },
);

test("a branch of a large file runs on through times that damage has taken", async () => {
  const { harm, file } = await sample();
  harm("chunk", 1);
  const session = new DebugSession({ journal: new Recording(file, 0).stretches[0] });
  await session.goTo(1);
  await session.branch();
  while (session.currentThread !== undefined) await session.continue("forward", "job");
  expect(session.state!.jobs[0].ending?.status).toBe(2);
  await session.close();
});

test("explore names the failing schedule even if it cannot record it", () => {
  const { tadb } = workspace({ "t.c": readFileSync(packagePath("examples/tickets.c")) });
  const { stderr, status } = tadb(["explore", "-o", "absent/t.tadb", "t.c"]);
  const [, schedule] = /cannot write absent.*fails: --schedule (.*)\n$/.exec(stderr)!;
  expect([status, tadb(["run", "--schedule", schedule, "t.c"]).status]).toEqual([2, 134]);
});

test("verify finds a summary or an outline that hides events", async () => {
  const { file, path, trials } = await sample();
  const source = new FrameFile(file);
  const findingAfter = (at: number, change: (head: never) => object, rest: Buffer) => {
    const frame = source.frameAt(at)!;
    const altered = encodeFrame({
      ...frame,
      head: { ...(frame.head as object), ...change(frame.head as never) },
    });
    writeFileSync(path("x"), Buffer.concat([trials.bytes.subarray(0, at), altered, rest]));
    return verify(path("x"));
  };
  const chunk = trials.frames.find((frame) => frame.kind === "chunk" && frame.head.written?.length)!;
  for (const key of ["writes", "written", "kinds", "threads"])
    expect(findingAfter(chunk.offset, () => ({ [key]: [] }), Buffer.alloc(0))).toMatchObject({
      finding: expect.stringContaining(`"${key}" in its summary`),
    });
  for (const key of ["code", "kinds"]) {
    const hide = ({ segments }: { segments: { outline: object }[] }) => ({
      segments: segments.map((place) => ({ ...place, outline: { ...place.outline, [key]: [] } })),
    });
    expect(findingAfter(trials.frames.at(-2)!.offset, hide, trials.bytes.subarray(-30))).toMatchObject({
      finding: expect.stringContaining("outline leaves out"),
    });
  }
  source.close();
});

test("a file has one writer, under any name, and can be read meanwhile", async () => {
  const { file, path, folder } = await sample();
  const earlier = new Recording(file);
  symlinkSync(file, path("link"));
  const run = new Run({ ...SETUP, journal: file });
  await run.advance(undefined, 10);
  await run.flush();
  expect(() => new Run({ ...SETUP, journal: path("link") })).toThrow(/another tadb is recording into it/);
  expect(() => copyRecording(file, path("link"))).toThrow(/another tadb/);
  expect(verify(file)).toEqual({ isSound: true, instructions: 10, complete: false });
  expect(new Fold(earlier.stretches[0]).stateAt(24).jobs[0].ending?.status).toBe(2);
  earlier.close();
  await run.close();
  await recordInto(path("link"), SETUP);
  expect(verify(file)).toEqual({ isSound: true, instructions: 24, complete: true });
  expect(readdirSync(folder).sort()).toEqual(["link", "r.tadb"]);
});
