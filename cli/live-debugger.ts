import { existsSync, statSync } from "node:fs";
import { parseMachineImage } from "../engine/dumps/machine-dump.ts";
import type { NamedBytes } from "../src/adb/file-map.ts";
import type { FileAccess } from "../src/adb/job-files.ts";
import type { SpaceName } from "../src/adb/spaces.ts";
import { openLiveSession } from "../src/debugger/open.ts";
import { UserError } from "../support/errors.ts";
import { fileAccess } from "./debugged-files.ts";
import { DebuggerTerminal } from "./debugger-terminal.ts";
import { type MachineFlags, machineOptions } from "./machine-options.ts";

export interface DebugFlags extends MachineFlags {
  readonly w?: boolean;
  readonly k?: boolean;
  readonly I?: string;
}

const DEFAULT_NAMES = { "?": "a.out", "/": "core" } as const;
const NONE = "-";

function openFile(access: FileAccess, name: string | undefined, space: SpaceName): NamedBytes | undefined {
  if (name !== undefined) return name === NONE ? undefined : access.open(name, space);
  const isThere = statSync(DEFAULT_NAMES[space], { throwIfNoEntry: false })?.isFile();
  return isThere ? access.open(DEFAULT_NAMES[space], space) : undefined;
}

/** `tadb [PROGRAM [CORE]]`. */
export async function debugLive(
  path: string | undefined,
  corePath: string | undefined,
  flags: DebugFlags,
): Promise<void> {
  const files = fileAccess(flags.w ?? false);
  const executable = openFile(files, path, "?");
  if (corePath !== undefined && corePath !== NONE && !flags.w && !existsSync(corePath))
    throw new UserError(`${corePath}: no such file or directory (a program's arguments go after :r)`);
  const core = openFile(files, corePath, "/");
  if (flags.k) {
    if (!core) throw new UserError("-k needs a kernel and an image of the machine; tadb image makes both");
    parseMachineImage(core.bytes, core.name);
  }
  const terminal = new DebuggerTerminal();
  const session = openLiveSession({ ...machineOptions(flags), executable, terminal: terminal.guest });
  await terminal.debug(session, { includeDirectory: flags.I, core, files, kernel: flags.k });
}
