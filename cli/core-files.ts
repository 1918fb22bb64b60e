import { lstatSync, statSync } from "node:fs";
import { DUMPING_SIGNALS, dumpCore } from "../engine/dumps/core-writer.ts";
import type { Engine } from "../engine/engine.ts";
import { UserError, withFile } from "../support/errors.ts";
import { writeBytes } from "../support/files.ts";

const CORE = "core";
/** A core may hold whatever the program read. */
const OWNER_ONLY = 0o600;

export interface CoreSetup {
  readonly program: string;
  readonly recording: string | undefined;
  complain(line: string): void;
}

function obstacle({ program, recording }: CoreSetup): string | undefined {
  const old = withFile("write", CORE, () => lstatSync(CORE, { throwIfNoEntry: false }));
  if (old === undefined) return undefined;
  if (!old.isFile()) return old.isSymbolicLink() ? "it is a symbolic link" : "it is not a regular file";
  const isSame = (path: string | undefined): boolean => {
    const other = path === undefined ? undefined : statSync(path, { throwIfNoEntry: false });
    return other?.ino === old.ino && other.dev === old.dev;
  };
  return isSame(program) ? "it is the program" : isSame(recording) ? "it is the recording" : undefined;
}

/** Writes `core` whenever a signal that dumps kills a job. The set holds the jobs that have left one. */
export function leaveCores(engine: Engine, setup: CoreSetup): ReadonlySet<number> {
  const dumped = new Set<number>();
  let complaint: string | undefined;
  engine.entriesOf("killed").subscribe(({ thread, event }) => {
    if (event.kind !== "killed" || !DUMPING_SIGNALS.includes(event.signal.number)) return;
    try {
      const reason = obstacle(setup);
      if (reason !== undefined) throw new UserError(`cannot write ${CORE}: ${reason}`);
      const state = engine.machine.snapshot();
      const death = { thread, signal: event.signal, created: new Date(), recording: setup.recording };
      writeBytes(CORE, dumpCore(state, death), OWNER_ONLY);
      dumped.add(state.threads[thread].job);
    } catch (error) {
      // The run goes on whatever went wrong, even if it was a lack of memory.
      const message = error instanceof UserError ? error.message : `cannot write ${CORE}: ${String(error)}`;
      if (message !== complaint) setup.complain(`tadb: ${(complaint = message)}`);
    }
  });
  return dumped;
}
