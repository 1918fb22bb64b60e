import { setTimeout } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { packagePath } from "../../support/files.ts";
import type { PrintedLine } from "./output.ts";
import type { Finding, Search } from "./protocol.ts";

export type Report = { output: PrintedLine[] } | { share: number } | { findings: Finding[] };

const PROGRESS_MILLISECONDS = 400;

/** The server's end of worker.ts. */
export class Background {
  /** Undefined until it has been read. */
  output: readonly PrintedLine[] | undefined;
  #worker: Worker | undefined;
  readonly #onResult = new Set<() => void>();
  #share = 0;
  #result: Search | undefined;

  get isDone(): boolean {
    return this.#result !== undefined;
  }

  start(path: string): void {
    if (this.isDone) return;
    this.#worker = new Worker(packagePath("dist", "view-worker.js"), { workerData: path });
    this.#worker.on("error", ({ message }: Error) => this.#finish({ state: "failed", reason: message }));
    this.#worker.on("message", (report: Report) => {
      if ("output" in report) this.output = report.output;
      else if ("share" in report) this.#share = report.share;
      else this.#finish({ state: "done", findings: report.findings });
    });
  }

  /** The result as soon as there is one, or else the progress after a moment. */
  async search(): Promise<Search> {
    if (!this.#result)
      await new Promise<void>((resolve) => {
        this.#onResult.add(resolve);
        void setTimeout(PROGRESS_MILLISECONDS, undefined, { ref: false }).then(() => {
          this.#onResult.delete(resolve);
          resolve();
        });
      });
    return this.#result ?? { state: "searching", share: this.#share, hasOutput: this.output !== undefined };
  }

  async stop(): Promise<void> {
    this.#finish({ state: "failed", reason: "tadb view has stopped" });
    await this.#worker?.terminate();
  }

  #finish(result: Search): void {
    this.#result = result;
    for (const wake of this.#onResult) wake();
  }
}
