// Who wrote a value.
import type { MachineState } from "../../journal/state/machine-state.ts";
import { REGISTERS } from "../../journal/state/registers.ts";
import { fromBigEndian } from "../../support/bytes.ts";
import { UserError } from "../../support/errors.ts";
import { Pace } from "../../support/pace.ts";
import { partName } from "../program/part-names.ts";
import { type Place, readPlace, type Write, writesBefore } from "../analysis/writes/index.ts";
import { formatBytes, placeOf, type Scope } from "../debugger/values/index.ts";
import { sizeOf } from "../program/types.ts";
import { registerText } from "./details.ts";
import type { Journal } from "./navigator.ts";
import type { Writes } from "./protocol.ts";
import { siteOf } from "./sites.ts";
import { shortened, valueWithId } from "./variables.ts";

export interface Target {
  readonly place: Place;
  text(bytes: Uint8Array, state: MachineState): string;
  /** Names the element or member that holds a byte. */
  partAt?(offset: number): string;
}

const MOST_WRITES = 4;
/** The last write is looked for however long that takes, and earlier ones only for so long. */
const FURTHER_MILLISECONDS = 200;
const LARGEST_TARGET = 1 << 24;

export function registerTarget(name: string): Target {
  const register = REGISTERS.find((each) => each.name === name);
  if (!register) throw new UserError("no such register");
  const { cell, cells } = register;
  return {
    place: { kind: "register", cell, size: 4 * cells },
    text: (bytes) => registerText(fromBigEndian(bytes), cells),
  };
}

export function variableTarget(scope: Scope, id: string): Target {
  const value = valueWithId(scope, id);
  const { type, home, bits } = value;
  const text = (bytes: Uint8Array, state: MachineState): string => {
    const thread = state.threads[scope.thread.id];
    const seenFrom = thread ? { state, thread, frame: 0 } : scope;
    return shortened(formatBytes(type, bytes.subarray(-(bits?.size ?? sizeOf(type) ?? 0)), seenFrom, bits));
  };
  if (home.kind === "held" && home.register !== undefined) return { ...registerTarget(home.register), text };
  const memory = placeOf(value);
  if (!memory?.size) throw new UserError("it has no place in memory");
  if (memory.size > LARGEST_TARGET) throw new UserError("it is over 16 MB; open it, and choose a part");
  const place = { kind: "memory", address: memory.address, size: memory.size } as const;
  return { place, text, partAt: (offset) => partName(type, offset, 1) };
}

function describe(target: Target, write: Write): Writes["writes"][number] {
  const { time, thread, before, after, by, old } = write;
  // What the kernel gives a new thread belongs to the call that made it.
  const actor = (thread.origin?.time === time && before.threads[thread.origin.thread]) || thread;
  const changed = old.findIndex((byte, n) => byte !== write.new[n]);
  const part = changed < 0 ? undefined : target.partAt?.(changed);
  const means =
    by.kind === "kernel" ? `through ${by.call ?? "the kernel"}` : by.kind === "debugger" && "by the debugger";
  const action = ["wrote", part, means].filter(Boolean).join(" ");
  const site = siteOf(before.threads[actor.id] ? before : after, actor, action);
  return { ...site, time, old: target.text(old, before), new: target.text(write.new, after) };
}

export async function writesTo(
  journal: Journal,
  scope: Scope,
  target: Target,
  signal: AbortSignal,
): Promise<Writes> {
  const { state, thread } = scope;
  if (!readPlace(state, thread, target.place)) throw new UserError("its memory is not mapped");
  const [pace, writes] = [new Pace(), new Array<Writes["writes"][number]>()];
  let deadline = Infinity;
  for (const write of writesBefore(journal, target.place, thread.id, state.time)) {
    await pace.breathe();
    signal.throwIfAborted();
    if (write?.by.kind === "loader") break;
    if (write && writes.length === MOST_WRITES) return { writes, before: "There are earlier writes." };
    if (write) writes.push(describe(target, write));
    else if (performance.now() > deadline) return { writes, before: "There may be earlier writes." };
    if (write) deadline = Math.min(deadline, performance.now() + FURTHER_MILLISECONDS);
  }
  const lead = writes.length === 0 ? "Nothing has written it" : "No earlier write";
  const first = writes.at(-1)?.old ?? "it is now";
  return {
    writes,
    before: journal.startTime > 0 ? `${lead} in this recording.` : `${lead}: it began as ${first}.`,
  };
}
