import { closeSync, existsSync, openSync, readSync, realpathSync, statSync } from "node:fs";
import { isSoff, parseSoff } from "../engine/formats/soff.ts";
import { isRecording, MAGIC } from "../journal/file/frame.ts";
import { openLiveSession } from "../src/debugger/open.ts";
import type { Executable } from "../src/debugger/session.ts";
import { loadProgram } from "../src/toolchain/build.ts";
import { UserError, withFile } from "../support/errors.ts";
import { writeBytes } from "../support/files.ts";
import { printable } from "../support/text.ts";
import { DebuggerTerminal } from "./debugger-terminal.ts";
import { type MachineFlags, machineOptions } from "./machine-options.ts";

export interface DebugFlags extends MachineFlags {
  readonly w?: boolean;
  readonly k?: boolean;
  readonly I?: string;
}

const DEFAULT_PROGRAM = "a.out";
const NONE = "-";

/** Enough of a file to tell its kind; a recording may be too large to read whole. */
function headOf(path: string): Uint8Array {
  return withFile("read", path, () => {
    const file = openSync(path, "r");
    try {
      const head = new Uint8Array(MAGIC.length);
      return head.subarray(0, readSync(file, head));
    } finally {
      closeSync(file);
    }
  });
}

function refuseRecording(path: string): void {
  if (isRecording(headOf(path)))
    throw new UserError(`${path} is a recording: open it with tadb replay ${path}`);
}

function loadExecutable(path: string | undefined): Executable | undefined {
  if (path === NONE || (path === undefined && !existsSync(DEFAULT_PROGRAM))) return undefined;
  const name = path ?? DEFAULT_PROGRAM;
  refuseRecording(name);
  const bytes = loadProgram(name, (warning) => console.error(printable(warning)));
  if (parseSoff(bytes, name).kind !== "executable") throw new UserError(`${name}: not a linked executable`);
  return { name, bytes };
}

function saverOf(executable: Executable | undefined): (bytes: Uint8Array) => void {
  if (!executable || !isSoff(headOf(executable.name)))
    throw new UserError("-w needs an executable file to write to");
  const path = realpathSync(executable.name);
  const { mode } = statSync(path);
  return (bytes) => writeBytes(path, bytes, mode);
}

/** `tadb [PROGRAM [CORE]]`. */
export async function debugLive(
  path: string | undefined,
  core: string | undefined,
  flags: DebugFlags,
): Promise<void> {
  const executable = loadExecutable(path);
  if (core !== undefined && core !== NONE) {
    if (existsSync(core)) refuseRecording(core);
    const problem = existsSync(core) ? "not a core file that this tadb reads" : "no such file or directory";
    throw new UserError(`${core}: ${problem} (a program's arguments go after :r)`);
  }
  if (flags.k) throw new UserError("-k needs an image of the whole machine, and this tadb reads none");
  const saveExecutable = flags.w ? saverOf(executable) : undefined;
  const terminal = new DebuggerTerminal();
  const session = openLiveSession({ ...machineOptions(flags), executable, terminal: terminal.guest });
  await terminal.debug(session, { includeDirectory: flags.I, saveExecutable });
}
