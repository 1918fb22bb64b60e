import { disassemble } from "../../engine/isa/disassemble.ts";
import type { MachineEvent } from "../../journal/events.ts";
import type { ChunkHandle, Journal } from "../../journal/file/journal.ts";
import { Fold } from "../../journal/fold/fold.ts";
import type { Happening } from "../../journal/fold/occurrences.ts";
import { walkChunk } from "../../journal/fold/walk.ts";
import { nextAmong, timesOfSteps } from "../../journal/search/instructions.ts";
import type { Machine } from "../../journal/state/machine.ts";
import type { Thread } from "../../journal/state/tables.ts";
import { hex } from "../../support/text.ts";
import { Places } from "../program/places.ts";
import { instructionIn } from "./instruction-in.ts";
import type { LogKind } from "./log-kinds.ts";

export type LogDetails = Readonly<
  Record<string, string | number | boolean | readonly (number | string)[] | undefined>
>;

export interface LogEvent {
  readonly time: number;
  readonly job: number;
  /** The number that adb shows, and the id that is never reused. */
  readonly thread: number;
  readonly threadId: number;
  readonly kind: LogKind;
  readonly details: LogDetails;
}

/** Both times are inclusive. */
export interface LogFilter {
  readonly from?: number;
  readonly to?: number;
  readonly job?: number;
  readonly thread?: number;
  readonly kinds?: readonly LogKind[];
}

/** Kinds that nearly every instruction has. */
const DENSE: readonly LogKind[] = ["instruction", "register", "read", "write"];
/** The stored kinds behind a shown kind, where those differ. */
const STORED_AS: Partial<Record<LogKind, readonly MachineEvent["kind"][]>> = {
  exit: ["exit", "killed"],
  signal: ["signal", "fault"],
  input: ["stimulus"],
  debugger: ["stimulus"],
};

/** A scan tells the time after this many events, whether or not they were wanted. */
const EVENTS_BETWEEN_TIMES = 2048;

const HEAP_OPERATIONS = ["alloc", "free", "stack"];

const hexBytes = (bytes: Uint8Array): string => Buffer.from(bytes).toString("hex");
const hexValue = (value: bigint): string => `0x${value.toString(16)}`;
const textOf = (bytes: Uint8Array): LogDetails => ({
  size: bytes.length,
  text: Buffer.from(bytes).toString(),
});

/** Spells out a journal's events in order. */
export class EventLog {
  readonly #journal: Journal;
  readonly #fold: Fold;
  readonly #places: Places;
  /** Threads stay here after they end, since events go on naming them for a moment. */
  readonly #threads = new Map<number, Thread>();

  constructor(journal: Journal) {
    this.#journal = journal;
    this.#fold = new Fold(journal);
    this.#places = new Places(this.#fold.machine);
  }

  *events(filter: LogFilter): Generator<LogEvent, void> {
    for (const item of this.scan(filter)) if (typeof item !== "number") yield item;
  }

  /** The events, and among them the time reached, often enough that a caller can pace a search that finds little. */
  *scan({ from = 0, to = Infinity, job, thread, kinds }: LogFilter): Generator<LogEvent | number, void> {
    const { machine } = this.#fold;
    let passed = 0;
    for (const chunk of this.#journal.chunksFrom(from)) {
      if (chunk.summary.start - 1 > to) return;
      yield chunk.summary.start;
      const nextWanted = wantedTimes(chunk, kinds);
      if (nextWanted === undefined) continue;
      const player = this.#fold.enter(chunk);
      this.#threads.clear();
      for (const [id, row] of machine.tables.threads) this.#threads.set(id, row);
      for (const { time, thread: id, event } of walkChunk(machine, player, (now) =>
        nextWanted(Math.max(now, from)),
      )) {
        if (time > to) return;
        if (++passed % EVENTS_BETWEEN_TIMES === 0) yield time;
        if (event.kind === "update" && event.table === "threads")
          this.#threads.set(event.id, machine.row("threads", event.id));
        const who = this.#threads.get(id);
        if (
          time < from ||
          who === undefined ||
          (job ?? who.job) !== who.job ||
          (thread ?? who.number) !== who.number
        )
          continue;
        if (
          kinds !== undefined &&
          DENSE.includes(event.kind as LogKind) &&
          !kinds.includes(event.kind as LogKind)
        )
          continue;
        const [kind, details] = this.#describe(machine, who, event) ?? [];
        if (kind && details && (kinds?.includes(kind) ?? true))
          yield { time, job: who.job, thread: who.number, threadId: id, kind, details };
      }
    }
  }

  /** Undefined for the kernel's own bookkeeping. */
  #describe(machine: Machine, thread: Thread, event: Happening): [LogKind, LogDetails] | undefined {
    const place = (address: number): LogDetails => ({
      address,
      symbol: this.#nameOf(machine, thread, address),
    });
    switch (event.kind) {
      case "instruction":
        return [
          event.kind,
          {
            pc: event.pc,
            symbol: this.#nameOf(machine, thread, event.pc),
            text: this.#textAt(machine, thread, event.pc),
          },
        ];
      case "register":
        return [
          event.kind,
          {
            register: event.register,
            value: hexValue(event.value),
            element: event.element,
            values: event.values?.map(hexValue),
          },
        ];
      case "read":
        return [event.kind, { ...place(event.address), size: event.size }];
      case "write":
        return [
          event.kind,
          { ...place(event.address), size: event.bytes.length, bytes: hexBytes(event.bytes) },
        ];
      case "comm": {
        const { operation, index, value, lockedBefore, lockedAfter, success } = event;
        const locks = { lockBefore: Number(lockedBefore), lockAfter: Number(lockedAfter) };
        return [event.kind, { operation, register: index, value: hexValue(value), ...locks, success }];
      }
      case "sync": {
        const { operation, object, argument, success } = event;
        if (HEAP_OPERATIONS.includes(operation))
          return ["heap", { operation, address: object, size: argument }];
        return [event.kind, { operation, ...place(object), argument, success }];
      }
      case "switch":
        return [event.kind, {}];
      case "thread":
        return [
          event.kind,
          { action: event.action, reason: event.action === "block" ? event.reason.for : undefined },
        ];
      case "syscall":
        return [
          event.kind,
          { name: event.name, args: event.args, results: event.results, errno: event.errno },
        ];
      case "fork":
      case "wait":
        return [event.kind, { child: event.child }];
      case "exec":
        return [event.kind, { name: event.name }];
      case "exit":
        return [event.kind, { status: event.status }];
      case "killed":
        return ["exit", { signal: event.signal.number }];
      case "fault":
      case "signal":
        return [
          "signal",
          {
            action: event.kind === "fault" ? "fault" : event.action,
            signal: event.signal.number,
            code: event.signal.code,
          },
        ];
      case "handler":
        return ["signal", { action: event.action, frame: event.frame }];
      case "mapping":
        return [
          event.kind,
          { address: event.start, size: event.end - event.start, protection: event.mapping?.protection ?? 0 },
        ];
      case "output":
        return [event.kind, { stream: event.stream, ...textOf(event.bytes) }];
      case "stimulus": {
        const { stimulus } = event;
        if (stimulus.action === "input") return ["input", textOf(stimulus.bytes)];
        return ["write", "registers", "vector", "comm", "seed"].includes(stimulus.action)
          ? ["debugger", { action: stimulus.action }]
          : undefined;
      }
      default:
        return undefined;
    }
  }

  #nameOf(machine: Machine, thread: Thread, address: number): string | undefined {
    const job = machine.tables.jobs.get(thread.job);
    return job && this.#places.nameOf(job, address);
  }

  #textAt(machine: Machine, thread: Thread, pc: number): string {
    return disassemble(
      instructionIn(machine, thread.id, pc),
      (address) => this.#nameOf(machine, thread, address) ?? `0x${hex(address)}`,
    );
  }
}

/** For `walkChunk`; undefined if the chunk has nothing of these kinds. */
function wantedTimes(
  chunk: ChunkHandle,
  kinds: readonly LogKind[] | undefined,
): ((time: number) => number) | undefined {
  if (kinds === undefined || kinds.some((kind) => DENSE.includes(kind))) return (time) => time;
  const [comm, sync] = [kinds.includes("comm"), kinds.includes("sync") || kinds.includes("heap")];
  const times = timesOfSteps(
    chunk,
    (step) => (comm && step.comm !== undefined) || (sync && step.sync !== undefined),
  );
  const stored: readonly string[] = kinds.flatMap((kind): readonly string[] => STORED_AS[kind] ?? [kind]);
  if (times.length === 0 && !chunk.summary.kinds.some((kind) => stored.includes(kind))) return undefined;
  return nextAmong(times);
}
