import type { CommWatcher, StepWatcher } from "../../engine/cpu/interpreter.ts";
import type { Engine } from "../../engine/engine.ts";
import type { Entry } from "../../journal/events.ts";
import { entryTouch, isOnRegister, mayTouch, stepTouch } from "./register-watching.ts";
import type { Watchpoint } from "./session.ts";
import { commTouch, memoryWatcher, type Touch, type WatchList } from "./watching.ts";

export interface LiveWatchpoints {
  /** Translated code is made for all that are on memory, so that it outlasts a step, which heeds none. */
  readonly all: readonly Watchpoint[];
  /** Those that `listOf` gives for some job. */
  readonly inForce: readonly Watchpoint[];
  readonly listOf: WatchList;
}

/** Has a running engine report its touches. Gives the function that ends the watch. */
export function watchLive(
  engine: Engine,
  { all, inForce, listOf }: LiveWatchpoints,
  onTouch: (touch: Touch) => void,
): () => void {
  const { machine } = engine;
  const report = (touch: Touch | undefined): void => touch && onTouch(touch);
  engine.watchMemory(memoryWatcher(all, listOf, onTouch));
  const onComm: CommWatcher = (access) => {
    const { job, thread } = machine.accessor(machine.system.running);
    report(commTouch(listOf(job), thread.id, access));
  };
  engine.watchComm(inForce.some(({ kind }) => kind === "comm") ? onComm : undefined);
  const registers = inForce.filter(isOnRegister);
  const onStep: StepWatcher = {
    key: JSON.stringify(registers),
    includes: (step) => mayTouch(step, registers),
    ran: (step) => report(stepTouch(step, machine, registers)),
  };
  engine.watchSteps(registers.length > 0 ? onStep : undefined);
  let previous: Entry | undefined;
  const entries = engine.entries.subscribe((entry) => {
    if (registers.length > 0) report(entryTouch(entry, previous, registers));
    previous = entry;
  });
  return () => {
    machine.memory.watch(undefined);
    entries.unsubscribe();
  };
}
