import { readMemory } from "../../journal/state/machine-state.ts";
import { cellValue, REGISTERS } from "../../journal/state/registers.ts";
import type { Thread } from "../../journal/state/tables.ts";
import { UserError } from "../../support/errors.ts";
import type { Session } from "../debugger/session.ts";
import * as values from "../debugger/values/index.ts";
import { floatOf } from "../debugger/values/value.ts";
import { backtrace, frameNumbered, innermostUserFrame } from "../program/backtrace.ts";
import { plain, sizeOf } from "../program/types.ts";
import { guarded, optional, text, whole } from "./boundary.ts";
import type { State, ThreadState, Value } from "./state.ts";

const ADDRESSES = 2 ** 32;
const INTEGERS = ["integer", "character", "boolean", "enum", "pointer"];

function numberOf(value: values.Value): Value["value"] {
  const { kind } = plain(value.type);
  if (kind === "float") return floatOf(value);
  if (!INTEGERS.includes(kind)) return null;
  return sizeOf(value.type)! > 4 ? values.integerOf(value) : Number(values.integerOf(value));
}

function publicValue(value: values.Value, scope: values.Scope, shown: string): Value {
  const address = values.placeOf(value)?.address ?? null;
  return { type: values.typeName(value.type, scope), text: shown, value: numberOf(value), address };
}

/** Where the session stands now. Memory is read from the file later, so `checkOpen` must throw once that is closed. */
export function stateOf(session: Session, checkOpen: () => unknown): State {
  const state = session.state!;
  const reading = <Result>(work: () => Result): Result => guarded(() => (checkOpen(), work()));

  const threadOf = (thread: Thread): ThreadState => {
    const scopeOf = (asked: number | undefined): values.Scope => {
      const frame = optional(whole, "frame", asked) ?? innermostUserFrame(state, thread);
      frameNumbered(state, thread, frame);
      return { state, thread, frame };
    };
    return {
      job: thread.job,
      thread: thread.number,
      threadId: thread.id,
      waiting: thread.wait !== null,
      stack: () =>
        reading(() =>
          backtrace(state, thread).map(
            ({ pc, function: name = null, file = null, line = null, isLibrary }) => ({
              pc,
              function: name,
              file,
              line,
              library: isLibrary,
            }),
          ),
        ),
      evaluate: (expression, frame) =>
        reading(() => {
          const scope = scopeOf(frame);
          const value = values.evaluate(text("the expression", expression), scope);
          return publicValue(value, scope, values.formatValue(value));
        }),
      locals: (frame) =>
        reading(() => {
          const scope = scopeOf(frame);
          const visible = values.localsOf(scope).filter(({ isHidden }) => !isHidden);
          return Object.fromEntries(
            visible.map(({ name, value }) => [name, publicValue(value, scope, values.formatOrError(value))]),
          );
        }),
      registers: () =>
        reading(() => {
          const row = state.contexts[thread.id].cells;
          return Object.fromEntries(
            REGISTERS.map(({ name, cell, cells }) => [name, cellValue(row, cell, cells)]),
          );
        }),
      memory: (address, length) =>
        reading(() => {
          whole("address", address, 0, ADDRESSES - 1);
          const bytes = readMemory(state, thread, address, whole("length", length, 0, ADDRESSES - address));
          if (bytes !== undefined) return bytes;
          throw new UserError(`cannot access ${length} bytes at address 0x${address.toString(16)}`);
        }),
    };
  };

  const threads = session.jobs().flatMap((job) => job.threads.map(({ thread }) => threadOf(thread)));
  const current = threads.find(({ threadId }) => threadId === session.currentThread?.id) ?? null;
  return {
    time: state.time,
    threads,
    current,
    evaluate: (expression) =>
      reading(() => {
        if (current === null) throw new UserError(`no thread is left at time 0t${state.time}`);
        return current.evaluate(expression);
      }),
  };
}
