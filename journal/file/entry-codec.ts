import type { Entry, MachineEvent } from "../events.ts";
import { REGISTER_CELLS } from "../state/registers.ts";
import type { Wait, WaitReason } from "../state/tables.ts";
import { isEvent } from "./event-shapes.ts";
import { pack } from "./frame.ts";
import { demand, Malformed } from "./malformed.ts";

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

const INVALID = "an entry is not valid";

function checkedEvent(value: unknown): MachineEvent {
  demand(isEvent(value), INVALID);
  return value as MachineEvent;
}

/** The short forms are checked value by value, which is many times quicker than by their shapes. */
class Expander {
  readonly #values: readonly unknown[];
  #next = 0;
  #reason: WaitReason | undefined;

  constructor(values: readonly unknown[]) {
    this.#values = values;
  }

  entries(start: number): Entry[] {
    const entries: Entry[] = [];
    for (let at = start; this.#next < this.#values.length;) {
      at += this.#integer();
      const thread = this.#integer();
      const code = this.#integer();
      entries.push({ at, thread, between: (code & 1) === 1, event: this.#event(code >> 1, at, thread) });
    }
    return entries;
  }

  #number(): number {
    const value = this.#values[this.#next++];
    if (typeof value !== "number" || Number.isNaN(value)) throw new Malformed(INVALID);
    return value;
  }

  #integer(): number {
    const value = this.#values[this.#next++];
    if (!Number.isSafeInteger(value)) throw new Malformed(INVALID);
    return value as number;
  }

  #numberOrNil(): number | null {
    if (this.#values[this.#next] !== null) return this.#number();
    this.#next++;
    return null;
  }

  #integers(): number[] {
    const list = this.#values[this.#next++];
    if (!Array.isArray(list)) throw new Malformed(INVALID);
    for (const value of list) if (!Number.isInteger(value)) throw new Malformed(INVALID);
    return list as number[];
  }

  #text(): string {
    const value = this.#values[this.#next++];
    if (typeof value !== "string") throw new Malformed(INVALID);
    return value;
  }

  #event(form: Form, at: number, thread: number): MachineEvent {
    switch (form) {
      case Form.Switch:
        return { kind: "switch", until: at + this.#number() };
      case Form.Read: {
        const [address, size] = [this.#integer(), this.#integer()];
        demand(size >= 0 && size < 2 ** 32, INVALID);
        return { kind: "read", address, size };
      }
      case Form.Registers: {
        const cell = this.#integer();
        const values = this.#integers();
        demand(cell >= 0 && cell + values.length <= REGISTER_CELLS, INVALID);
        return { kind: "registers", cell, values };
      }
      case Form.Syscall:
        return {
          kind: "syscall",
          name: this.#text(),
          args: this.#integers(),
          results: this.#integers(),
          errno: this.#integer(),
        };
      case Form.Wake:
        return { kind: "thread", action: "wake" };
      case Form.Unwait:
        return { kind: "update", table: "threads", id: thread, fields: { wait: null } };
      case Form.WaitForWord:
        return { kind: "update", table: "threads", id: thread, fields: { wait: this.#wait(at) } };
      case Form.Block:
        demand(this.#reason !== undefined, INVALID);
        return { kind: "thread", action: "block", reason: this.#reason };
      default:
        demand(form === Form.Whole, INVALID);
        return checkedEvent(this.#values[this.#next++]);
    }
  }

  #wait(at: number): Wait {
    return {
      call: this.#integer(),
      name: this.#text(),
      args: this.#integers(),
      progress: this.#integer(),
      deadline: this.#numberOrNil(),
      mask: this.#numberOrNil(),
      reason: (this.#reason = {
        for: "word",
        store: this.#integer(),
        address: this.#integer(),
        since: at - this.#integer(),
        purpose: this.#text(),
        object: this.#integer(),
        holder: this.#integer(),
      }),
    };
  }
}

/** Format 1 has an array of four for each entry, with the event whole. */
function flattened(entries: readonly unknown[]): unknown[] {
  return entries.flatMap((entry) => {
    demand(Array.isArray(entry) && entry.length === 4, INVALID);
    const [sinceLast, thread, between, event] = entry as unknown[];
    return [sinceLast, thread, Number(between === true), event];
  });
}

/** From the decoded column of a chunk that lasts from `start` to `end`. */
export function unpackEntries(column: unknown, start: number, end: number, version: number): Entry[] {
  demand(Array.isArray(column), "the entries are not a list");
  const entries = new Expander(version > 1 ? column : flattened(column)).entries(start);
  let last = start;
  for (const { at } of entries) {
    demand(at >= last && at <= end, "an entry's time is out of order");
    last = at;
  }
  return entries;
}
