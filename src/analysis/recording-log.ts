import type { Recording } from "../../journal/file/recording.ts";
import { EventLog, type LogDetails, type LogEvent, type LogFilter } from "./event-log.ts";

/** An event as `tadb log --json` prints it, with no undefined members. */
export function flatEvent({ time, job, thread, threadId, kind, details }: LogEvent): LogDetails {
  const flat: Record<string, LogDetails[string]> = { time, job, thread, threadId, kind };
  for (const name in details) {
    const value = details[name];
    // A list may be the journal's own.
    if (value !== undefined) flat[name] = typeof value === "object" ? [...value] : value;
  }
  return flat;
}

/** As `EventLog.scan`, over all that can be read of a file. Damage that turns up on the way is stepped over. */
export function* scanRecording(recording: Recording, filter: LogFilter): Generator<LogEvent | number, void> {
  // The last time given and how many of its events, so that a second attempt repeats none.
  let [time, count] = [filter.from ?? 0, 0];
  for (;;) {
    const { stretches } = recording;
    const from = time;
    let repeats = count;
    try {
      for (const journal of stretches)
        for (const item of new EventLog(journal).scan({ ...filter, from })) {
          if (typeof item !== "number") {
            if (item.time === from && repeats-- > 0) continue;
            count = item.time === time ? count + 1 : 1;
            time = item.time;
          }
          yield item;
        }
      return;
    } catch (error) {
      if (!recording.canRetry(error, stretches)) throw error;
    }
  }
}
