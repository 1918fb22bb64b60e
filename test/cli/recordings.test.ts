import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Compressor } from "../../journal/file/compressor.ts";
import { packEntries, unpackEntries } from "../../journal/file/entry-codec.ts";
import { encodeFrame, pack, SIGNATURE, unpack } from "../../journal/file/frame.ts";
import { verify } from "../../src/analysis/verify.ts";
import { UserError } from "../../support/errors.ts";
import { framesOf } from "../journal/independent-reader.ts";
import { programSource } from "../support/adb.ts";
import { record, setupOf } from "../support/random-run.ts";
import { workspace } from "../support/tadb.ts";

const SOURCE = programSource("two-of-each.s");
const INSTRUCTIONS = 24;

/** A folder with a recording of the program, `r.tadb`, in chunks of five instructions. */
async function recorded() {
  const space = workspace();
  await record(
    setupOf({ source: SOURCE, seed: 0, cpus: 2, tuning: { chunkLength: 5, snapshotSpacing: 0.5 } }),
    space.path("r.tadb"),
  );
  const log = (...flags: string[]) => {
    const { stdout, stderr, status } = space.tadb(["log", "--json", ...flags, "r.tadb"]);
    expect([stderr, status]).toEqual(["", 0]);
    return stdout
      .split("\n")
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  };
  return { ...space, log, bytes: readFileSync(space.path("r.tadb")) };
}

const refusal = (pattern: RegExp) => ({
  stdout: "",
  stderr: expect.stringMatching(new RegExp(`^[^\\n]*${pattern.source}[^\\n]*\\n$`)),
  status: 2,
});

describe("record and info", () => {
  test("the guest keeps its output and status, and the recording needs no program", () => {
    const { tadb, path } = workspace({ "two.s": SOURCE });
    expect(tadb(["record", "--seed", "5", "two.s", "-o", "x"])).toEqual({
      stdout: "hi\n",
      stderr: "",
      status: 2,
    });
    rmSync(path("two.s"));
    expect(JSON.parse(tadb(["info", "--json", "two.tadb"]).stdout)).toMatchObject({
      format: 2,
      command: ["two.s", "-o", "x"],
      instructions: INSTRUCTIONS,
      bytes: statSync(path("two.tadb")).size,
      jobs: 2,
      threads: 3,
      complete: true,
      start: 0,
      end: INSTRUCTIONS,
      seed: 5,
      cpus: 2,
      status: 2,
      signal: null,
    });
    expect(tadb(["verify", "two.tadb"])).toEqual({
      stdout: "two.tadb: ok, 24 instructions verified\n",
      stderr: "",
      status: 0,
    });
  });

  test("-o names the file, and --cpus limits the threads", () => {
    const { tadb } = workspace({ "two.s": SOURCE });
    expect(tadb(["record", "-o", "one", "--cpus", "1", "two.s"]).status).toBe(1);
    expect(tadb(["info", "one"]).stdout).toMatch(
      /outcome: +exit status 1\ninstructions: 20\n.*\njobs: +2\nthreads: +2\n/,
    );
  });

  test("a crash is recorded whole", () => {
    const { tadb } = workspace({ "bad.s": ".globl start\nstart: bkpt\n" });
    expect(tadb(["record", "bad.s"]).status).toBe(128 + 5);
    expect(JSON.parse(tadb(["info", "--json", "bad.tadb"]).stdout)).toMatchObject({
      complete: true,
      status: null,
      signal: 5,
    });
  });

  test("record refuses what it cannot run or write, and overwrites nothing then", () => {
    const { tadb, path } = workspace({ "two.s": SOURCE, notes: "not a program", "notes.tadb": "precious" });
    expect(tadb(["record", "absent"])).toEqual(refusal(/absent/));
    expect(existsSync(path("absent.tadb"))).toBe(false);
    expect(tadb(["record", "notes"])).toEqual(refusal(/notes/));
    expect(readFileSync(path("notes.tadb"), "utf8")).toBe("precious");
    expect(tadb(["record", "-o", "nowhere/r", "two.s"])).toEqual(refusal(/nowhere\/r/));
    expect(tadb(["record", "-o", "./two.s", "two.s"])).toEqual(refusal(/would overwrite the program/));
  });
});

describe("log", () => {
  test("--json gives the events that the program's text implies", async () => {
    const events = (await recorded()).log();
    const of = (kind: string) => events.filter((event) => event.kind === kind);
    expect(of("instruction").map(({ time }) => time)).toEqual([...Array(INSTRUCTIONS).keys()]);
    expect(events[0]).toMatchObject({
      time: 0,
      job: 0,
      thread: 0,
      threadId: 0,
      kind: "instruction",
      symbol: "start",
    });
    expect(of("comm").filter(({ job }) => job === 0)).toMatchObject([
      { operation: "snd", register: 32, value: "0x0", lockBefore: 0, lockAfter: 1, success: true },
      { operation: "inc", value: "0x1" },
      { operation: "inc", value: "0x2" },
      { operation: "get", value: "0x2" },
    ]);
    expect(
      of("sync")
        .filter(({ operation }) => operation === "tas")
        .map(({ success }) => success),
    ).toEqual([true, false]);
    expect(of("write").at(-1)).toMatchObject({ job: 0, symbol: "status", size: 4, bytes: "00000002" });
    expect(of("register")).toContainEqual(expect.objectContaining({ register: "a2", value: "0x2" }));
    expect(of("output")).toMatchObject([{ job: 1, thread: 0, threadId: 2, stream: 1, text: "hi\n" }]);
    expect(of("exit")).toMatchObject([
      { job: 1, status: 3 },
      { job: 0, status: 2 },
    ]);
  });

  test("each filter keeps just what it names", async () => {
    const { log } = await recorded();
    const all = log();
    const check = (flags: string, keeps: (event: (typeof all)[number]) => boolean) => {
      expect(all.some(keeps) && !all.every(keeps), flags).toBe(true);
      expect(log(...flags.split(" ")), flags).toEqual(all.filter(keeps));
    };
    check("--from 0t10", ({ time }) => time >= 10);
    check("--to 9", ({ time }) => time <= 9);
    check("--job 1", ({ job }) => job === 1);
    check("--thread 1", ({ thread }) => thread === 1);
    check("--kind comm", ({ kind }) => kind === "comm");
    check("--kind sync,exit --kind output", ({ kind }) => ["sync", "exit", "output"].includes(kind));
    check(
      "--kind write --job 0 --from 5 --to 22",
      (e) => e.kind === "write" && e.job === 0 && e.time >= 5 && e.time <= 22,
    );
    expect(log("--from", "1000")).toEqual([]);
  });

  test("as text, an event is one line; a bad filter is refused", async () => {
    const { tadb } = await recorded();
    expect(tadb(["log", "--kind", "output", "r.tadb"]).stdout).toMatch(
      /^0t\d+ 1\/0 output stream=1 size=3 "hi\\n"\n$/,
    );
    expect(tadb(["log", "--kind", "gossip", "r.tadb"])).toEqual(refusal(/The kinds are instruction/));
    expect(tadb(["log", "--from", "soon", "r.tadb"])).toEqual(refusal(/whole number/));
  });
});

describe("verify", () => {
  test("finds a changed byte", async () => {
    const { tadb, path, bytes } = await recorded();
    const { offset, length } = framesOf(bytes).find(({ kind }) => kind === "chunk")!;
    bytes[offset + length - 9] ^= 1;
    writeFileSync(path("r.tadb"), bytes);
    expect(tadb(["verify", "r.tadb"])).toEqual({
      stdout: expect.stringContaining(
        `r.tadb is damaged: the frame at offset ${offset} fails its checksum; times 0t0 to`,
      ),
      stderr: "",
      status: 1,
    });
    expect(tadb(["log", "r.tadb"])).toMatchObject({
      stderr: expect.stringMatching(/r.tadb is damaged/),
      status: 2,
    });
  });

  test("finds it in any part of any frame", async () => {
    const { path, bytes } = await recorded();
    for (const { kind, offset, length } of framesOf(bytes))
      for (const at of [0, 2, 5, length >> 1, length - 1]) {
        writeFileSync(
          path("changed"),
          bytes.map((byte, n) => (n === offset + at ? byte ^ 0x10 : byte)),
        );
        expect(verify(path("changed")).isSound, `byte ${at} of ${kind}`).toBe(false);
      }
  });

  const repacked = (column: Buffer, edit: (text: string) => string) =>
    Buffer.from(edit(column.toString("latin1")), "latin1");
  const withoutLast = (column: Buffer) => pack(unpack<unknown[]>(column).slice(0, -1));

  test.each<[string, string, number, (column: Buffer) => Buffer]>([
    ["other output", "chunk", 1, (column) => repacked(column, (text) => text.replace("hi\n", "ho\n"))],
    [
      "a lost entry",
      "chunk",
      1,
      (column) => Buffer.from(packEntries(unpackEntries(unpack(column), 0, Infinity, 2).slice(0, -1), 0)),
    ],
    [
      "another computed value",
      "chunk",
      0,
      (column) => repacked(column, (text) => text.replace("\x01\0\0\0", "\x07\0\0\0")),
    ],
    ["a shortened stream", "chunk", 0, (column) => column.subarray(0, -1)],
    ["a lost template", "templates", 0, withoutLast],
  ])("finds %s behind correct checksums", async (_, alteredKind, alteredColumn, alter) => {
    const { tadb, path, bytes } = await recorded();
    const parts: Buffer[] = [SIGNATURE];
    // The index and the ending hold offsets, so the altered file goes without them.
    for (const { kind, head, columns } of framesOf(bytes).slice(0, -3)) {
      if (kind === alteredKind) columns[alteredColumn] = alter(columns[alteredColumn]);
      parts.push(
        encodeFrame({
          kind,
          head,
          columns: await Promise.all(columns.map((column) => new Compressor().compress(column))),
        }),
      );
    }
    writeFileSync(path("r.tadb"), Buffer.concat(parts));
    expect(tadb(["verify", "r.tadb"])).toEqual({
      stdout: expect.stringMatching(/^r.tadb differs from a second run .*time 0t\d+: .*\n$/),
      stderr: "",
      status: 1,
    });
  });

  test("a cut file verifies as far as it goes, and says that it is cut", async () => {
    const { tadb, path, bytes } = await recorded();
    const frames = framesOf(bytes);
    writeFileSync(
      path("r.tadb"),
      bytes.subarray(0, frames.filter(({ kind }) => kind === "chunk")[2].offset + 20),
    );
    expect(tadb(["verify", "r.tadb"])).toEqual({
      stdout: "r.tadb: ok, 10 instructions verified (it is cut short there)\n",
      stderr: "",
      status: 0,
    });
    expect(JSON.parse(tadb(["info", "--json", "r.tadb"]).stdout)).toMatchObject({
      instructions: 10,
      complete: false,
      status: null,
    });
    let instructions: number | undefined;
    for (const { kind, head, offset, length } of frames) {
      writeFileSync(path("cut"), bytes.subarray(0, offset + length - 1));
      if (instructions === undefined) expect(() => verify(path("cut"))).toThrow(UserError);
      else expect(verify(path("cut"))).toEqual({ isSound: true, instructions, complete: false });
      if (kind === "snapshot" || kind === "chunk") instructions = head.end ?? head.time;
    }
  });
});

test.each(["info", "log", "verify"])(
  "%s refuses a missing file, another kind of file and a newer format",
  (command) => {
    const { tadb } = workspace({
      "two.s": SOURCE,
      "folder/file": "",
      newer: Buffer.from("\x92\xa4tadb\x63", "latin1"),
    });
    expect(tadb([command, "absent"])).toEqual(refusal(/absent.*no such file/));
    expect(tadb([command, "two.s"])).toEqual(refusal(/two.s is not a tadb recording; .* tadb record two.s/));
    expect(tadb([command, "folder"])).toEqual(refusal(/folder/));
    expect(tadb([command, "newer"])).toEqual(refusal(/newer has format 99; this tadb reads up to format 2/));
  },
);
