// The entry point of the thread that reads the whole recording, so that the page never waits for that.
import { parentPort, workerData } from "node:worker_threads";
import { type Findings, findRaces } from "../analysis/races/find-races.ts";
import { openRecording } from "../debugger/open.ts";
import type { Report } from "./background.ts";
import { findingsIn } from "./findings.ts";
import { printedLines } from "./output.ts";

const report = (message: Report): void => parentPort!.postMessage(message);

const session = await openRecording(workerData as string);
const recording = session.recording!;
recording.check();
const { stretches, startTime, endTime } = recording;
report({ output: stretches.flatMap(printedLines) });

const parts: Findings[] = [];
for (const journal of stretches) {
  const onProgress = (done: number): void =>
    report({ share: (journal.startTime - startTime + done) / Math.max(endTime - startTime, 1) });
  parts.push(await findRaces(journal, { onProgress }));
}
report({ findings: findingsIn(parts) });
await session.close();
