import type { Entry, MachineEvent } from "../events.ts";
import type { Wait, WaitReason } from "../state/tables.ts";
import { pack, unpack } from "./frame.ts";

/** The events of switches and of waits for locks, which may number millions, go without their keys. */
const enum Form {
  Whole,
  Switch,
  Read,
  Registers,
  Syscall,
  Wake,
  Unwait,
  WaitForWord,
  Block,
}

function onlyWaitOf(event: MachineEvent & { kind: "update" }, thread: number): Wait | null | undefined {
  const isOwn = event.table === "threads" && event.id === thread;
  return isOwn && Object.keys(event.fields).length === 1 ? event.fields.wait : undefined;
}

class Flattener {
  readonly values: unknown[] = [];
  #reason: WaitReason | undefined;

  /** Appends the event's fields. */
  add({ at, thread, event }: Entry): Form {
    const { values } = this;
    switch (event.kind) {
      case "switch":
        values.push(event.until - at);
        return Form.Switch;
      case "read":
        values.push(event.address, event.size);
        return Form.Read;
      case "registers":
        values.push(event.cell, event.values);
        return Form.Registers;
      case "syscall":
        values.push(event.name, event.args, event.results, event.errno);
        return Form.Syscall;
      case "thread":
        if (event.action === "wake") return Form.Wake;
        if (event.action === "block" && event.reason === this.#reason) return Form.Block;
        break;
      case "update": {
        const wait = onlyWaitOf(event, thread);
        if (wait === null) return Form.Unwait;
        if (wait?.reason.for !== "word") break;
        const { call, name, args, progress, deadline, mask } = wait;
        const { store, address, since, purpose, object, holder } = (this.#reason = wait.reason);
        values.push(call, name, args, progress, deadline, mask);
        values.push(store, address, at - since, purpose, object, holder);
        return Form.WaitForWord;
      }
    }
    values.push(event);
    return Form.Whole;
  }
}

export function packEntries(entries: readonly Entry[], start: number): Uint8Array {
  const flattener = new Flattener();
  const { values } = flattener;
  let last = start;
  for (const entry of entries) {
    const codeAt = values.push(entry.at - last, entry.thread, 0) - 1;
    values[codeAt] = 2 * flattener.add(entry) + Number(entry.between);
    last = entry.at;
  }
  return pack(values);
}

class Expander {
  readonly #values: readonly unknown[];
  #next = 0;
  #reason: WaitReason | undefined;

  constructor(values: readonly unknown[]) {
    this.#values = values;
  }

  entries(start: number): Entry[] {
    const entries: Entry[] = [];
    for (let at = start; this.#next < this.#values.length; ) {
      at += this.#take<number>();
      const thread = this.#take<number>();
      const code = this.#take<number>();
      entries.push({ at, thread, between: (code & 1) === 1, event: this.#event(code >> 1, at, thread) });
    }
    return entries;
  }

  #take<Value>(): Value {
    return this.#values[this.#next++] as Value;
  }

  #event(form: Form, at: number, thread: number): MachineEvent {
    switch (form) {
      case Form.Switch:
        return { kind: "switch", until: at + this.#take<number>() };
      case Form.Read:
        return { kind: "read", address: this.#take(), size: this.#take() };
      case Form.Registers:
        return { kind: "registers", cell: this.#take(), values: this.#take() };
      case Form.Syscall:
        return { kind: "syscall", name: this.#take(), args: this.#take(), results: this.#take(), errno: this.#take() };
      case Form.Wake:
        return { kind: "thread", action: "wake" };
      case Form.Unwait:
        return { kind: "update", table: "threads", id: thread, fields: { wait: null } };
      case Form.WaitForWord:
        return { kind: "update", table: "threads", id: thread, fields: { wait: this.#wait(at) } };
      case Form.Block:
        return { kind: "thread", action: "block", reason: this.#reason! };
      default:
        return this.#take();
    }
  }

  #wait(at: number): Wait {
    return {
      call: this.#take(),
      name: this.#take(),
      args: this.#take(),
      progress: this.#take(),
      deadline: this.#take(),
      mask: this.#take(),
      reason: (this.#reason = {
        for: "word",
        store: this.#take(),
        address: this.#take(),
        since: at - this.#take<number>(),
        purpose: this.#take(),
        object: this.#take(),
        holder: this.#take(),
      }),
    };
  }
}

type FirstFormatEntry = [sinceLast: number, thread: number, between: boolean, event: MachineEvent];

export function unpackEntries(bytes: Uint8Array, start: number, version: number): Entry[] {
  if (version > 1) return new Expander(unpack(bytes)).entries(start);
  let at = start;
  return unpack<FirstFormatEntry[]>(bytes).map(([sinceLast, thread, between, event]) => {
    at += sinceLast;
    return { at, thread, between, event };
  });
}
