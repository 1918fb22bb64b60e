import { packHoldings } from "../../../journal/file/holdings-codec.ts";
import { Journal } from "../../../journal/file/journal.ts";
import type { HoldingsSource } from "../../../journal/file/window.ts";
import { Machine } from "../../../journal/state/machine.ts";
import { LockHistory } from "./history.ts";
import type { LockTracker } from "./tracker.ts";

/** Reads a recording while it is being made, playing only the chunks that have lock or heap events. */
export class HoldingsFollower implements HoldingsSource {
  readonly #path: string;
  /** One serves all forms of the file, since a machine is costly to make. */
  readonly #machine = new Machine();
  #open: { readonly journal: Journal; readonly history: LockHistory } | undefined;

  constructor(path: string) {
    this.#path = path;
  }

  follow(): LockTracker {
    if (this.#open === undefined) {
      const journal = new Journal(this.#path);
      this.#open = { journal, history: new LockHistory(journal, this.#machine) };
    }
    const { journal, history } = this.#open;
    journal.refresh();
    return history.atEnd();
  }

  packed(): Uint8Array {
    return packHoldings(this.follow().data());
  }

  close(): void {
    this.#open?.journal.close();
    this.#open = undefined;
  }
}
