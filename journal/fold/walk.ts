import { timeOf } from "../events.ts";
import type { Machine } from "../state/machine.ts";
import { eventsOfEntry, eventsOfStep, type Occurrence } from "./occurrences.ts";
import type { Player } from "./player.ts";

/**
 * Plays the rest of a chunk and gives its events one by one, with the machine standing just after each.
 * `nextWanted` gives the first time, from the given one on, whose instruction is of interest; the others
 * are folded at full speed and not reported.
 */
export function* walkChunk(
  machine: Machine,
  player: Player,
  nextWanted: (time: number) => number = (time) => time,
): Generator<Occurrence, void> {
  for (;;) {
    const entry = player.dueEntry();
    const { time } = machine;
    if (entry !== undefined) {
      for (const event of eventsOfEntry(machine, entry, () => player.playEntry()))
        yield { time: timeOf(entry), thread: entry.thread, event };
    } else if (time >= player.chunk.summary.end) return;
    else if (nextWanted(time) > time) player.skipTowards(nextWanted(time));
    else {
      const thread = machine.system.running;
      for (const event of eventsOfStep(machine, player.playTracedStep())) yield { time, thread, event };
    }
  }
}
