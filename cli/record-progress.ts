import type { Run } from "../engine/run.ts";
import { destinationOf } from "./output.ts";
import { Progress } from "./progress.ts";
import type { StandardStreams } from "./standard-streams.ts";

const NEWLINE = 10;

/** Counts a recording's instructions, whenever that cannot get among what the guest writes or the user types. */
export function showRecordProgress(run: Run, streams: StandardStreams): void {
  const progress = new Progress();
  const destinations = { 1: destinationOf(1), 2: destinationOf(2) };
  if (destinations[2] !== "terminal") return;
  let isLineOpen = false;
  // The reader of a pipe may pass it on to the terminal at any time.
  let hasFedPipe = false;
  streams.onWrite = (stream, bytes) => {
    if (destinations[stream] === "file" || bytes.length === 0) return;
    progress.hide();
    if (destinations[stream] === "pipe") hasFedPipe = true;
    else isLineOpen = bytes.at(-1) !== NEWLINE;
  };
  streams.onTyping = () => progress.hide();
  run.engine.tape!.pieces.subscribe(() => {
    if (isLineOpen || hasFedPipe || streams.isBusy) return;
    progress.show(`recording: ${run.engine.machine.time.toLocaleString("en-US")} instructions`);
  });
}
