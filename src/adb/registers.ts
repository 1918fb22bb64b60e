import { EXTENDED_FRAME } from "../../engine/isa/frames.ts";
import { cellValue, COMM_REGISTERS, type CommRegister, commRegister } from "../../journal/state/registers.ts";
import { REGISTERS } from "../../journal/state/registers.ts";
import type { Thread } from "../../journal/state/tables.ts";
import { vectorElement } from "../../journal/state/vectors.ts";
import { PSW } from "../../engine/isa/psw.ts";
import { SIG } from "../../engine/kernel/signal-names.ts";
import { UserError } from "../../support/errors.ts";
import { viewOfCurrentThread } from "../debugger/current-view.ts";
import type { ThreadView } from "../debugger/session.ts";
import type { Context } from "./context.ts";
import { parseNumber } from "./expression.ts";

export interface Register {
  /** As the machine state names it. */
  readonly name: string;
  /** As adb shows it. */
  readonly label: string;
  readonly cell: number;
  readonly cells: 1 | 2;
}

const LABELS: Readonly<Record<string, string>> = { a0: "sp", a6: "ap", a7: "fp", psw: "ps" };
const ALL: readonly Register[] = REGISTERS.map((register) => ({
  ...register,
  label: LABELS[register.name] ?? register.name,
}));

export const [PC, PS] = ALL;
export const ADDRESS_REGISTERS = ALL.filter(({ name }) => /^a\d/.test(name));
export const SCALAR_REGISTERS = ALL.filter(({ name }) => /^s\d/.test(name));

export function findRegister(typed: string): Register | undefined {
  const wanted = typed.toLowerCase();
  return ALL.find(({ name, label }) => name === wanted || label === wanted);
}

export function currentView(context: Context): ThreadView {
  const view = viewOfCurrentThread(context.session);
  if (!view) throw new UserError("no process");
  return view;
}

export function threadViews(context: Context, job: Thread["job"]): readonly ThreadView[] {
  return context.session.jobs().find((view) => view.job.id === job)?.threads ?? [];
}

/** The psw shows the kind of frame that the stop would have pushed: none for a memory fault, else extended. */
export function readRegister(
  context: Context,
  register: Register,
  view: ThreadView = currentView(context),
): bigint {
  const value = cellValue(
    context.process().state.contexts[view.thread.id].cells,
    register.cell,
    register.cells,
  );
  const memoryFault = view.signal?.number === SIG.BUS || view.signal?.number === SIG.SEGV;
  return register.name === "psw" && !memoryFault ? value | BigInt(EXTENDED_FRAME.lengthCode) : value;
}

export function writeRegister(context: Context, register: Register, value: bigint): void {
  const stored = register.name === "psw" ? value & ~BigInt(PSW.FRL) : value;
  context.session.writeRegister(register.name, BigInt.asUintN(32 * register.cells, stored));
}

export function readElement(context: Context, register: number, element: number): bigint {
  const { state, thread } = context.process();
  return vectorElement(state.contexts[thread.id].vectors, register, element);
}

export function commIndex(context: Context, numeral: string): number {
  const index = parseNumber(numeral, context.inputRadix);
  if (index < 0n || index >= COMM_REGISTERS) throw new UserError("bad register: the last is $h0t63");
  return Number(index);
}

export function readComm(context: Context, index: number): CommRegister {
  const { state, thread } = context.process();
  return commRegister(state.comm[thread.job], index);
}

/** Changes the value or the lock bit and keeps the other. */
export function writeComm(context: Context, index: number, change: Partial<CommRegister>): void {
  const { value, locked } = { ...readComm(context, index), ...change };
  context.session.writeComm(index, BigInt.asUintN(64, value), locked);
}

export const commName = (index: number): string => `h[${`${index}`.padStart(2, "0")}]`;
