import { accessSync, chmodSync, closeSync, constants, existsSync, openSync, readSync } from "node:fs";
import { realpathSync, statSync } from "node:fs";
import { isRecording, MAGIC } from "../journal/file/frame.ts";
import type { NamedBytes } from "../src/adb/file-map.ts";
import type { FileAccess } from "../src/adb/job-files.ts";
import { loadProgram } from "../src/toolchain/build.ts";
import { UserError, withFile } from "../support/errors.ts";
import { readBytes, writeBytes } from "../support/files.ts";
import { languageOf } from "../support/languages.ts";
import { printable, shellPath } from "../support/text.ts";

const isSource = (name: string): boolean => languageOf(name) !== undefined;

/** Enough of a file to tell its kind; a recording may be too large to read whole. */
export function headOf(path: string): Uint8Array {
  return withFile("open", path, () => {
    const file = openSync(path, "r");
    try {
      const head = new Uint8Array(MAGIC.length);
      return head.subarray(0, readSync(file, head));
    } finally {
      closeSync(file);
    }
  });
}

function read(name: string, buildsSources: boolean): NamedBytes {
  if (isRecording(headOf(name)))
    throw new UserError(`${name} is a recording: open it with tadb replay ${shellPath(name)}`);
  if (!withFile("open", name, () => statSync(name).isFile()))
    throw new UserError(`cannot open ${name}: not a regular file`);
  if (!buildsSources) return { name, bytes: readBytes(name) };
  return { name, bytes: loadProgram(name, (warning) => console.error(printable(warning))) };
}

function readForUpdate(name: string): NamedBytes {
  if (isSource(name)) throw new UserError(`-w needs an executable file to write to, and ${name} is source`);
  if (!existsSync(name)) writeBytes(name, new Uint8Array());
  withFile("write", name, () => accessSync(name, constants.W_OK));
  return read(name, false);
}

function save({ name, bytes }: NamedBytes): void {
  withFile("write", name, () => {
    const path = realpathSync(name);
    const { mode } = statSync(path);
    accessSync(path, constants.W_OK);
    writeBytes(path, bytes, mode);
    chmodSync(path, mode);
  });
}

/** The executable and the core on disk; `writable` is `-w`. */
export function fileAccess(writable: boolean): FileAccess {
  return writable ? { open: readForUpdate, save } : { open: (name, space) => read(name, space === "?") };
}
