import { readFileSync, writeFileSync } from "node:fs";
import { FREE_RUN } from "../../engine/engine.ts";
import { Run, type RunSetup } from "../../engine/run.ts";
import { SIGNATURE, unpack } from "../../journal/file/frame.ts";
import { JournalWriter } from "../../journal/file/writer.ts";
import { Adb } from "../../src/adb/adb.ts";
import { Capture } from "../../src/analysis/explore/capture.ts";
import { HoldingsFollower } from "../../src/analysis/locks/follower.ts";
import { openRecording } from "../../src/debugger/open.ts";

type Setup = Omit<RunSetup, "terminal"> & { journal: string };

async function runToEnd(setup: Omit<RunSetup, "terminal">) {
  const run = new Run({ ...setup, terminal: new Capture(new Uint8Array(), false) });
  await run.advance(FREE_RUN, 1e8).finally(() => run.close());
  return run.engine.machine.time;
}

/** Records as `--keep` does, in about `count` segments of which none is dropped. */
async function recordInSegments(setup: Setup, count: number) {
  const length = await runToEnd({ ...setup, journal: undefined });
  const keep = { bytes: 2 ** 40, holdings: new HoldingsFollower(setup.journal) };
  const usual = Object.getOwnPropertyDescriptor(JournalWriter.prototype, "wantsSnapshot")!;
  Object.defineProperty(JournalWriter.prototype, "wantsSnapshot", { get: () => true });
  await runToEnd({ ...setup, tuning: { keep, chunkLength: Math.ceil(length / count) } }).finally(() =>
    Object.defineProperty(JournalWriter.prototype, "wantsSnapshot", usual),
  );
}

/** Records a whole run into `journal`, and gives the windows on it that begin at about `count` even steps. */
export async function windowsOf(setup: Setup, count: number) {
  await recordInSegments(setup, count);
  const bytes = readFileSync(setup.journal);
  const segments: { offset: number; start: number }[] = [];
  let offset = SIGNATURE.length;
  for (; ; offset += bytes.readUInt32BE(offset + 2)) {
    const [, kind, head] = unpack(bytes.subarray(offset, offset + bytes.readUInt32BE(offset + 2)));
    if (kind === "end") break;
    if (kind === "segment") segments.push({ offset, start: head.time });
  }
  return segments.slice(1).map(({ offset: first, start }, n) => {
    const path = `${setup.journal}.${n}`;
    writeFileSync(
      path,
      Buffer.concat([bytes.subarray(0, segments[0].offset), bytes.subarray(first, offset)]),
    );
    return { path, start };
  });
}

/** What `tadb replay` answers to each command, in this process. */
export async function replies(recording: string, commands: string[]) {
  const answers = [""];
  const write = (bytes: Uint8Array) => {
    answers[answers.length - 1] += Buffer.from(bytes).toString();
    return true;
  };
  const terminal = { take: () => new Uint8Array(), ready: async () => {}, isTerminal: () => false };
  const session = await openRecording(recording, {
    terminal: { ...terminal, write: (_, bytes) => write(bytes) },
  });
  const readLine = async () => commands[answers.push("") - 2];
  await new Adb(session, { isTerminal: false, readLine, write }, {}).run().finally(() => session.close());
  return answers.slice(1, -1);
}
