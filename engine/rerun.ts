import type { Entry } from "../journal/events.ts";
import { Machine } from "../journal/state/machine.ts";
import type { MachineState } from "../journal/state/machine-state.ts";
import { Engine, type EngineOptions } from "./engine.ts";
import { Divergence, ReplayHost } from "./host/replay-host.ts";

/** An engine that starts from any state and is driven by recorded inputs alone: no scheduler, no host. */
export class Rerun {
  readonly engine: Engine;
  readonly #host = new ReplayHost();

  constructor(state: MachineState, options: EngineOptions) {
    const machine = new Machine();
    machine.restore(state);
    this.engine = new Engine(machine, this.#host, options);
  }

  /** Runs to `end`, taking the inputs among `entries` at their times. */
  follow(entries: readonly Entry[], end: number): void {
    this.#host.expect(entries);
    for (const { at, thread, event } of entries) {
      if (event.kind !== "switch" && event.kind !== "stimulus") continue;
      this.#runTo(at);
      if (!this.engine.machine.tables.threads.has(thread))
        throw new Divergence("a recorded thread does not exist");
      if (event.kind === "switch") this.engine.switchTo({ thread, until: event.until });
      else this.engine.stimulate(thread, event.stimulus);
    }
    this.#runTo(end);
  }

  #runTo(time: number): void {
    const { machine } = this.engine;
    while (machine.time < time) {
      const thread = machine.tables.threads.get(machine.system.running);
      if (thread?.wait !== null || machine.row("jobs", thread.job).ending !== null)
        throw new Divergence("the recorded thread cannot run");
      this.engine.execute(time, () => false);
    }
  }
}
