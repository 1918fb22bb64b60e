import type { Recording } from "../../journal/file/recording.ts";
import { EventLog, type LogDetails, type LogEvent, type LogFilter } from "./event-log.ts";

/** An event as `tadb log --json` prints it. */
export const flatEvent = ({ details, ...event }: LogEvent): LogDetails => ({ ...event, ...details });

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
