import type { Entry, HostReply } from "../journal/events.ts";
import { Machine } from "../journal/state/machine.ts";
import type { MachineState } from "../journal/state/machine-state.ts";
import { Engine, type EngineOptions } from "./engine.ts";
import type { Host, Question } from "./host/host.ts";
import { Divergence, ReplayHost } from "./host/replay-host.ts";

export type Listener = (at: number, question: Question, args: unknown[], reply: HostReply) => void;

/** An engine that starts from any state and is driven by recorded inputs alone: no scheduler, no host. */
export class Rerun {
  readonly engine: Engine;
  readonly #host = new ReplayHost();

  /** `listener` hears what the kernel asks the host. */
  constructor(state: MachineState, options: EngineOptions, listener?: Listener) {
    const machine = new Machine();
    machine.restore(state);
    const host: Host = {
      ask: (question, ...args) => {
        const reply = this.#host.ask(question);
        listener?.(machine.time, question, args, reply);
        return reply;
      },
      program: (key) => this.#host.program(key),
    };
    this.engine = new Engine(machine, host, options);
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
