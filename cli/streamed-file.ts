import { closeSync, existsSync, openSync, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import { withFile } from "../support/errors.ts";
import { KILLED } from "../support/exit-status.ts";
import { clearStatus, writeAll } from "./output.ts";
import { catchStopSignals } from "./stop-signals.ts";

class ReaderGone extends Error {}

type Producer<Result> = (write: (text: string) => void) => Promise<Result>;

async function produceInto<Result>(
  descriptor: number,
  name: string | undefined,
  produce: Producer<Result>,
): Promise<Result | undefined> {
  try {
    return await produce((text) => {
      if (!writeAll(descriptor, text, name)) throw new ReaderGone();
    });
  } catch (error) {
    if (error instanceof ReaderGone) return undefined;
    throw error;
  } finally {
    if (descriptor !== 1) closeSync(descriptor);
  }
}

/**
 * Writes a file piece by piece, and puts it in place only when it is whole. `-` is standard output. Undefined if the
 * reader of a pipe has gone. `produce` must give way to the event loop, or Ctrl-C would wait for it.
 */
export async function streamFile<Result>(
  path: string,
  produce: Producer<Result>,
): Promise<Result | undefined> {
  if (path === "-") return produceInto(1, undefined, produce);
  const open = (name: string, flags: string): number => withFile("write", path, () => openSync(name, flags));
  const exists = existsSync(path);
  if (exists && !statSync(path).isFile()) return produceInto(open(path, "w"), path, produce);
  const target = exists ? realpathSync(path) : path;
  const draft = `${target}.${process.pid}.tmp`;
  const release = catchStopSignals((signal) => {
    rmSync(draft, { force: true });
    clearStatus();
    process.exit(KILLED + signal);
  });
  try {
    const result = await produceInto(open(draft, "wx"), path, produce);
    withFile("write", path, () => renameSync(draft, target));
    return result;
  } finally {
    release();
    rmSync(draft, { force: true });
  }
}
