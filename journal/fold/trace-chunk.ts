import type { Player } from "./player.ts";
import type { TraceListener } from "./trace.ts";

/** Plays a chunk for listeners, up to the state at `time` or to its end. */
export function traceChunk(
  player: Player,
  listeners: readonly TraceListener[],
  time: number = Infinity,
): void {
  const wanting = listeners.filter(({ wantsAccesses }) => wantsAccesses);
  for (;;) {
    const entry = player.dueEntry();
    if (entry !== undefined) {
      for (const listener of listeners) listener.beforeEntry?.(entry);
      player.playEntry();
      for (const listener of listeners) listener.afterEntry?.(entry);
      continue;
    }
    for (const listener of listeners) listener.beforeInstructions?.();
    const trace = player.traceTowards(
      time,
      wanting.length > 0,
      wanting.length === 1 ? wanting[0].sieve : undefined,
    );
    if (trace === undefined) return;
    if (trace.length > 0) for (const listener of listeners) listener.instructions(trace);
  }
}
