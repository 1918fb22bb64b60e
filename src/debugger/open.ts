import { Recording } from "../../journal/file/recording.ts";
import { DebugSession, type LiveSetup, type ReplaySetup } from "./debug-session.ts";
import type { Executable, Session } from "./session.ts";

/** A session in which `run` starts the executable. */
export function openLiveSession(
  options: LiveSetup & { readonly executable: Executable | undefined },
): Session {
  const { executable, ...setup } = options;
  const session = new DebugSession({ setup });
  session.setExecutable(executable);
  return session;
}

/** A session on a recording, standing at the last moment of the job that crashed, or else of the first job. */
export async function openRecording(path: string, granted?: ReplaySetup): Promise<Session> {
  const recording = new Recording(path);
  for (;;) {
    const { stretches } = recording;
    try {
      const session = new DebugSession({ journal: stretches.at(-1)!, granted });
      await session.goToOutcome();
      return session;
    } catch (error) {
      // Meeting damage has had the whole file checked.
      if (recording.canRetry(error, stretches)) continue;
      recording.close();
      throw error;
    }
  }
}
