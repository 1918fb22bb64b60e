// Changes to adb's commands. They have no shell, and whatever file they name lies in a scratch folder.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { openLiveSession, openRecording } from "../../src/debugger/open.ts";
import type { Session } from "../../src/debugger/session.ts";
import { loadProgram } from "../../src/toolchain/build.ts";
import { decodeText } from "../../support/encoding.ts";
import { packagePath } from "../../support/files.ts";
import type { Subject } from "./cases.ts";
import type { Dice } from "./mutations.ts";
import { mutateText, wordsOf } from "./texts.ts";
import { debug, SILENT } from "./uses.ts";

/** A command may rightly take for ever, as `,0x7fffffff:s` does. It must then yield to Ctrl-C. */
const PATIENCE_MILLISECONDS = 1000;
const OPENINGS = [")break inspect;:r", ")break work;:r", ")break inspect;:r;)branch", "$T"];

let debuggee: Uint8Array | undefined;

function live(workingDirectory: string): Session {
  debuggee ??= loadProgram(packagePath("scripts/mutate/seeds/debuggee.c"));
  return openLiveSession({
    executable: { name: "a.out", bytes: debuggee },
    terminal: SILENT,
    workingDirectory,
  });
}

async function replay(workingDirectory: string, folder: string): Promise<Session> {
  const path = join(folder, "debuggee.tadb");
  if (!existsSync(path)) await debug(live(workingDirectory), [":r", `)save ${path}`]);
  return openRecording(path, { workingDirectory });
}

export async function obey(
  bytes: Uint8Array,
  folder: string,
  open: (scratch: string, folder: string) => Session | Promise<Session> = live,
  patience?: number,
): Promise<string> {
  const scratch = mkdtempSync(join(folder, "commands-"));
  const locateFile = (name: string): string => join(scratch, name.replace(/\W/g, "_"));
  try {
    const options = { locateFile, includeDirectory: scratch };
    return await debug(await open(scratch, folder), decodeText(bytes).split("\n"), options, patience);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** Two changed lines between two whole ones, at a stop in a run, in a branch, or at the end. */
function mutateCommands(bytes: Buffer, dice: Dice): Buffer {
  const text = bytes.toString("latin1").trim();
  const [commands, words] = [text.split("\n"), wordsOf(text)];
  const whole = (): string => dice.pick(commands);
  const changed = (): string => mutateText(whole(), dice, words);
  return Buffer.from([dice.pick(OPENINGS), whole(), changed(), changed(), whole()].join("\n"), "latin1");
}

export const ADB_SUBJECTS: readonly Subject[] = [live, replay].map((open) => ({
  seed: packagePath("scripts/mutate/seeds/commands.adb"),
  mutate: mutateCommands,
  uses: [
    (bytes: Uint8Array, folder: string): Promise<string> => obey(bytes, folder, open, PATIENCE_MILLISECONDS),
  ],
}));
