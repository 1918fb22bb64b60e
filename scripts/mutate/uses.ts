// Does with a file what the commands do.
import { writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parseArchive } from "../../engine/formats/archive.ts";
import { writeSoff } from "../../engine/formats/soff.ts";
import type { Terminal } from "../../engine/host/terminal.ts";
import type { Journal } from "../../journal/file/journal.ts";
import { Recording } from "../../journal/file/recording.ts";
import { Adb } from "../../src/adb/adb.ts";
import type { AdbOptions } from "../../src/adb/context.ts";
import { EventLog } from "../../src/analysis/event-log.ts";
import { eventText } from "../../src/analysis/log-text.ts";
import { findRaces } from "../../src/analysis/races/find-races.ts";
import { formatFindings } from "../../src/analysis/races/format.ts";
import { recordingInfo } from "../../src/analysis/recording-info.ts";
import { verify } from "../../src/analysis/verify.ts";
import { openLiveSession, openRecording } from "../../src/debugger/open.ts";
import type { Session } from "../../src/debugger/session.ts";
import { checkExtractable } from "../../src/toolchain/archiver.ts";
import { link } from "../../src/toolchain/ld/index.ts";
import { listNames } from "../../src/toolchain/nm.ts";
import { UserError } from "../../support/errors.ts";

/** Gives the text that a terminal would get, if the code under test is what makes it plain. */
export type Use = (bytes: Uint8Array, folder: string) => Promise<string | void> | string | void;

const LOGGED_EVENTS = 500;
export const SILENT: Terminal = {
  take: () => new Uint8Array(),
  ready: () => Promise.resolve(),
  write: () => true,
  isTerminal: () => false,
};

export async function debug(
  session: Session,
  commands: readonly string[],
  options: AdbOptions = {},
  /** Ctrl-C is pressed when a line has taken this many milliseconds. */
  patience?: number,
): Promise<string> {
  const unread = [...commands];
  let shown = "";
  const write = (bytes: Uint8Array): boolean => (shown += Buffer.from(bytes).toString()).length < 1 << 20;
  const readLine = (): Promise<string | undefined> => {
    timer?.refresh();
    return Promise.resolve(unread.shift());
  };
  // This console has no shell, so `!` is refused.
  const adb = new Adb(session, { isTerminal: true, readLine, write }, { ...options, showStacks: true });
  const timer = patience === undefined ? undefined : setInterval(() => adb.interrupt(), patience);
  try {
    await adb.run();
  } finally {
    clearInterval(timer);
    await session.close();
  }
  return shown;
}

function saved(bytes: Uint8Array, folder: string): string {
  const path = join(folder, "mutant.tadb");
  writeFileSync(path, bytes);
  return path;
}

async function withJournal(
  path: string,
  use: (journal: Journal) => Promise<string> | string,
): Promise<string> {
  const recording = new Recording(path);
  try {
    let text = "";
    for (const journal of recording.stretches) text += await use(journal);
    return text;
  } finally {
    recording.close();
  }
}

function log(journal: Journal): string {
  const lines: string[] = [];
  const from = Math.max(journal.startTime, journal.endTime - LOGGED_EVENTS / 4);
  for (const filter of [{ from }, { kinds: ["syscall", "output", "thread", "exec", "signal"] as const }])
    for (const event of new EventLog(journal).events(filter))
      if (lines.push(eventText(event)) % LOGGED_EVENTS === 0) break;
  return lines.join("\n");
}

const LOOKS = ["$c", "$r", "$j", "$m", ")where", ")list", ")locals"];
const TRAVELS = [":-s", ...LOOKS, ")output", ")locks", ")goto 0t700", ":s", ...LOOKS, ":c", ":-c"];

export const RECORDING_USES: readonly Use[] = Array.of<Use>(
  (bytes, folder) => void recordingInfo(saved(bytes, folder)),
  (bytes, folder) => withJournal(saved(bytes, folder), log),
  (bytes, folder) =>
    withJournal(saved(bytes, folder), async (journal) => formatFindings(await findRaces(journal))),
  (bytes, folder) => void verify(saved(bytes, folder)),
  async (bytes, folder) => debug(await openRecording(saved(bytes, folder)), TRAVELS),
);

const names: Use = (bytes) => void listNames(bytes, "mutant", { order: "name" });
/** The seeds lack the C library, so even whole ones may not link. That must not keep them from other uses. */
export const linked: Use = (bytes) => {
  try {
    writeSoff(link([{ name: "mutant", bytes }], {}));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
  }
};

const READINGS = ["$m", "$e", "main,8?ia", ")list main", ")whatis main", ")break main"];
/** A changed program may loop for ever, as any program may, so it is only stepped. */
const STEPS = [",0t60:s", ...LOOKS, ":-s"];

export const SOFF_USES: readonly Use[] = Array.of<Use>(names, linked, (bytes) =>
  debug(openLiveSession({ executable: { name: "mutant", bytes }, terminal: SILENT }), [
    ...READINGS,
    ...STEPS,
  ]),
);

export const ARCHIVE_USES: readonly Use[] = Array.of<Use>(names, linked, (bytes, folder) => {
  for (const member of parseArchive(bytes, "mutant").members) {
    checkExtractable(member, "mutant");
    if (dirname(resolve(folder, member.name)) !== folder) throw new Error("a member would leave the folder");
  }
});

export function coreUses(executable: Uint8Array, kernel: boolean): readonly Use[] {
  const commands = [...LOOKS, "$?", "$e", "<sp,8/X", "<pc,4?i", "<sp/s"];
  return [
    (bytes) =>
      debug(
        openLiveSession({ executable: { name: "a.out", bytes: executable }, terminal: SILENT }),
        commands,
        {
          core: { name: "mutant", bytes },
          kernel,
        },
      ),
  ];
}
