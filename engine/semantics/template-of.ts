import { CELL } from "../../journal/state/registers.ts";
import type { Adjustment, Formula, Operand, Step } from "../../journal/stream/template.ts";
import type { Effects } from "./effects.ts";
import { operandsOf, type Value } from "./values.ts";
import { vectorTemplate } from "./vector-template.ts";

export interface DerivedTemplate {
  readonly step: Step;
  /** The values that the step takes from the stream, in order. */
  readonly streamed: readonly Value[];
}

const ADJUSTMENTS: readonly string[] = ["add", "and", "or", "xor", "shl", "shr", "sar"];
const PSW_CELL: Operand = ["cell", CELL.psw];

function operandOf(value: Value): Operand | undefined {
  if (value.op === "cell") return ["cell", value.cell];
  if (value.op === "load") return ["load", value.load, value.word];
  if (value.op === "comm") return ["comm", value.word];
  return undefined;
}

function inputsOf(value: Value): Operand[] {
  const inputs = new Map<string, Operand>();
  const visit = (part: Value): void => {
    const operand = part.op === "flag" ? PSW_CELL : operandOf(part);
    if (operand !== undefined) inputs.set(operand.join(), operand);
    operandsOf(part).forEach(visit);
  };
  visit(value);
  return [...inputs.values()];
}

function isSame(a: Value, b: Value): boolean {
  return a === b || ((a.op === "low" || a.op === "high") && a.op === b.op && a.a === b.a);
}

/** Splits an instruction's effects into the static part and what must be journalled each time. */
export function templateOf(pc: number, effects: Effects): DerivedTemplate {
  const streamed: Value[] = [];
  const formula = (value: Value): Formula => {
    if (value.op === "constant") return value.value;
    if (ADJUSTMENTS.includes(value.op) && "b" in value && value.b.op === "constant")
      return [value.op as Adjustment, formula(value.a), value.b.value];
    if (
      value.op === "select" &&
      value.test.op === "flag" &&
      value.a.op === "constant" &&
      value.b.op === "constant"
    )
      return ["choose", ["and", PSW_CELL, value.test.mask], value.a.value, value.b.value];
    const known = streamed.findIndex((other) => isSame(other, value));
    return operandOf(value) ?? ["stream", known >= 0 ? known : streamed.push(value) - 1];
  };
  const { loads, stores, writes, status, comm, sync, role } = effects;
  const parts = {
    loads: loads.map(({ address, size }) => ({ address: formula(address), size })),
    stores: stores.map(({ address, size, words }) => ({
      address: formula(address),
      size,
      words: words.map(formula),
    })),
    writes: writes.map(({ cell, size, value }) => ({ cell, size, value: formula(value) })),
    status: status && {
      clear: status.carry === undefined ? 0 : status.flags.carry,
      shift: status.flags.shift,
    },
    comm: comm && {
      ...comm,
      index: formula(comm.index),
      writes: comm.writes.map(({ word, value }) => ({ word, value: formula(value) })),
    },
    sync: sync && {
      operation: sync.operation,
      address: formula(sync.address),
      success: sync.success,
      ...(sync.argument && { argument: formula(sync.argument) }),
    },
    role,
  };
  const next = formula(effects.next);
  const present = Object.entries({ ...parts, stream: streamed.map(inputsOf) }).filter(([, part]) =>
    Array.isArray(part) ? part.length > 0 : part !== undefined,
  );
  const vector = effects.vector && vectorTemplate(effects.vector, formula);
  return { step: { pc, next, ...Object.fromEntries(present), ...vector }, streamed };
}
