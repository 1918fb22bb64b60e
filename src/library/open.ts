import type { Observable } from "rxjs";
import { UserError } from "../../support/errors.ts";
import { infoOf } from "../analysis/recording-info.ts";
import { openRecording } from "../debugger/open.ts";
import type { Session } from "../debugger/session.ts";
import { abortable, asJson, text, whole } from "./boundary.ts";
import { eventStream } from "./event-stream.ts";
import type { EventFilter, EventKind, RecordedEvent } from "./events.ts";
import type { Damage } from "./findings.ts";
import type { Abortable } from "./options.ts";
import type { State } from "./state.ts";
import { stateOf } from "./state-reader.ts";

/** What `tadb info --json` prints. */
export interface RecordingInfo {
  readonly format: number;
  readonly writer: string;
  readonly command: readonly string[];
  /** The first and last times, and their difference. */
  readonly start: number;
  readonly end: number;
  readonly instructions: number;
  readonly bytes: number;
  /** How many there have been in all. */
  readonly jobs: number;
  readonly threads: number;
  /** False if the recorder did not get to close the file. */
  readonly complete: boolean;
  readonly seed: number;
  readonly cpus: number;
  /** The first job's exit status, or the signal that killed it; otherwise null. */
  readonly status: number | null;
  readonly signal: number | null;
  /** Present if any has been found so far. */
  readonly damage?: readonly Damage[];
}

/** An open file. It has no position of its own, so any number of states and subscriptions can use it at once. */
export interface Recording {
  readonly info: RecordingInfo;
  /** Where `tadb replay` starts: the last moment of the job that crashed, or else of the first job. */
  readonly last: State;
  /** The machine just before instruction `time`, which is from `info.start` to `info.end`. */
  seek(time: number, options?: Abortable): Promise<State>;
  /** Cold: each subscription reads the events in order, holds none back, and stops reading when it ends. */
  events<Kind extends EventKind = EventKind>(filter?: EventFilter<Kind>): Observable<RecordedEvent<Kind>>;
  /** Releases the file. Subscriptions that are still running end with an error. */
  close(): Promise<void>;
}

function recordingOver(session: Session, path: string): Recording {
  const file = session.recording!;
  let isClosed = false;
  const openSession = (): Session => {
    if (isClosed) throw new UserError(`${path} has been closed`);
    return session;
  };
  const info = infoOf(file);
  // The session has one position, so seeks take turns.
  let turn: Promise<unknown> = Promise.resolve();
  const seek = async (time: number): Promise<State> => {
    await openSession().goTo(whole("time", time));
    return stateOf(openSession(), openSession);
  };
  return {
    get info() {
      return asJson({ ...info, ...(file.damage.length > 0 && { damage: file.damage }) });
    },
    last: stateOf(session, openSession),
    seek: (time, options = {}) =>
      abortable(options, () => {
        const state = turn.then(() => seek(time));
        turn = state.catch(() => undefined);
        return state;
      }),
    events: (filter = {}) => eventStream(openSession, filter),
    close: () => {
      isClosed = true;
      return session.close();
    },
  };
}

/** Opens a recording, also one that is cut short or damaged. Close it after use. */
export function open(path: string, options: Abortable = {}): Promise<Recording> {
  let session: Session | undefined;
  return abortable(options, async () => {
    session = await openRecording(text("the recording's path", path));
    return recordingOver(session, path);
  }).catch(async (error: unknown) => {
    await session?.close();
    throw error;
  });
}
