import { below, binary, either, fields, flag, integer, listOf, natural } from "../../support/shapes.ts";
import { nullable, oneOf, optional, type Shape, sized, tagged, text, where } from "../../support/shapes.ts";
import type { MachineEvent, Stimulus, VectorElements } from "../events.ts";
import { COMM_REGISTERS, COMM_STRIDE, REGISTER_CELLS } from "../state/registers.ts";
import { TABLE_NAMES } from "../state/tables.ts";
import { VECTOR_ELEMENTS } from "../state/vectors.ts";
import { AMOUNT, ID, MAPPING, PAGE_EDGE, REASON, SIGNAL, UPDATES, WORD } from "./row-shapes.ts";

export const CELL_NUMBER: Shape = below(REGISTER_CELLS);
export const V_REGISTER: Shape = below(8);
const SIGNAL_NUMBER = below(256);
const ANY = fields({});

/** What the kernel and the debugger both may do. */
const WRITES = {
  write: fields({ address: WORD, bytes: binary }),
  registers: where<{ cell: number; values: number[] }>(
    fields({ cell: CELL_NUMBER, values: listOf(integer) }),
    ({ cell, values }) => cell + values.length <= REGISTER_CELLS,
  ),
  vector: where<VectorElements>(
    fields({ register: V_REGISTER, element: natural, values: listOf(integer) }),
    ({ element, values }) => values.length % 2 === 0 && element + values.length / 2 <= VECTOR_ELEMENTS,
  ),
  comm: fields({ index: below(COMM_REGISTERS), values: sized(integer, COMM_STRIDE) }),
};

const STIMULI: Readonly<Record<Stimulus["action"], Shape>> = {
  ...WRITES,
  input: fields({ bytes: binary }),
  post: fields({ signal: SIGNAL_NUMBER }),
  deliver: fields({ signal: SIGNAL_NUMBER, as: SIGNAL_NUMBER }),
  expire: fields({ timer: oneOf("real", "virtual", "profiling", "wait") }),
  idle: fields({ nanoseconds: AMOUNT }),
  seed: fields({ seed: AMOUNT }),
};

const EVENTS: Readonly<Record<MachineEvent["kind"], Shape>> = {
  ...WRITES,
  update: tagged("table", UPDATES),
  remove: fields({ table: oneOf(...TABLE_NAMES.filter((name) => name !== "system")), id: ID }),
  switch: fields({ until: AMOUNT }),
  program: fields({ id: text, bytes: binary }),
  load: fields({ address: WORD, program: text, offset: natural, length: natural }),
  mapping: fields({ start: PAGE_EDGE, end: PAGE_EDGE, mapping: nullable(MAPPING) }),
  clone: fields({ from: ID, to: ID }),
  discard: fields({ store: ID, start: AMOUNT, end: AMOUNT }),
  stimulus: fields({ stimulus: tagged("action", STIMULI) }),
  host: fields({ question: text, reply: ANY }),
  syscall: fields({ name: text, args: listOf(integer), results: listOf(AMOUNT), errno: integer }),
  read: fields({ address: WORD, size: below(2 ** 32) }),
  output: fields({ stream: oneOf(1, 2), bytes: binary }),
  thread: either(
    fields({ action: oneOf("start", "end", "wake") }),
    fields({ action: oneOf("block"), reason: REASON }),
  ),
  sync: fields({ operation: text, object: integer, argument: optional(nullable(integer)), success: flag }),
  fork: fields({ child: ID }),
  wait: fields({ child: ID }),
  exec: fields({ name: text }),
  exit: fields({ status: integer }),
  fault: fields({ signal: SIGNAL }),
  killed: fields({ signal: SIGNAL }),
  signal: fields({ action: oneOf("post", "deliver"), signal: SIGNAL }),
  handler: fields({ action: oneOf("enter", "leave"), frame: WORD }),
};

export const isEvent: Shape = tagged("kind", EVENTS);
