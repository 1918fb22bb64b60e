import { FREE_RUN } from "../../engine/engine.ts";
import { Run } from "../../engine/run.ts";
import { CELL } from "../../journal/state/registers.ts";
import { backtrace } from "../../src/program/backtrace.ts";
import { programOf } from "../../src/program/program.ts";

const terminal = {
  take: () => new Uint8Array(),
  ready: async () => {},
  write: () => true,
  isTerminal: () => false,
};

/** Runs a program one instruction at a time. `look` takes the state, which costs more than the pc does. */
export function* moments(bytes: Uint8Array) {
  const run = new Run({ name: "a.out", bytes, terminal, tuning: { hot: Infinity } });
  const { machine } = run.engine;
  for (;;) {
    run.engine.run(machine.time + 1, FREE_RUN);

    const thread = machine.tables.threads.get(machine.system.running);
    if (!thread && run.isOver) return;
    if (!thread) continue;
    const look = () => {
      const state = machine.snapshot();
      return { state, thread, frames: backtrace(state, thread) };
    };
    const cells = machine.cellsOf(thread);
    yield { pc: cells[CELL.pc] >>> 0, psw: cells[CELL.psw], look };
    if (run.isOver) return;
  }
}

/** The first moment at which a thread is about to run the line that holds `text`. */
export function stopAt(bytes: Uint8Array, file: string, text: string) {
  const program = programOf(bytes, "a.out");
  const line = program.lines.textOf(file)!.findIndex((each) => each.includes(text)) + 1;
  const { addresses } = program.lines.addressesOf(file, line)!;
  for (const { pc, psw, look } of moments(bytes))
    if (addresses.includes(pc) && program.lines.isStatementStart(pc, psw)) return { program, pc, ...look() };
  throw new Error(`${text} is never reached`);
}

/** Each statement that starts, in the form of a .steps file. */
export function* statements(bytes: Uint8Array) {
  const { lines, scopes } = programOf(bytes, "a.out");
  for (const { pc, psw, look } of moments(bytes)) {
    if (!lines.isStatementStart(pc, psw)) continue;
    const frames = look().frames.filter(({ isLibrary }) => !isLibrary);
    const names = scopes.variablesAt(pc).map(({ name }) => name);
    yield [frames.length - 1, frames[0].function, frames[0].line, ...names.sort()].join(" ");
  }
}

/** Drops the stops at which a call is still on the line that it was on. */
export function newLines(stops: Iterable<string>) {
  const current: string[] = [];
  return [...stops].filter((stop) => {
    const [depth, , line] = stop.split(" ");
    const isNew = current[Number(depth)] !== line;
    current.splice(Number(depth), Infinity, line);
    return isNew;
  });
}
