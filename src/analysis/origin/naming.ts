// Puts names and values to the bits of a chain. It needs whole states, so it is done only for what is shown.
import { type MachineState, readMemory } from "../../../journal/state/machine-state.ts";
import type { Accessor } from "../../../journal/state/memory.ts";
import { REGISTER_OF_CELL, scalarCell } from "../../../journal/state/registers.ts";
import { hex } from "../../../support/text.ts";
import { sourceFrames } from "../../program/backtrace.ts";
import type { Program } from "../../program/program.ts";
import { elementName, shapeOf } from "../../program/shapes.ts";
import { isRecord, type Member, plain, sizeOf, type Type } from "../../program/types.ts";
import { variableAt } from "../../program/variable-names.ts";
import { readPlace } from "../writes/place.ts";
import { type Bits, extentOf } from "./bits.ts";
import { placeOf } from "./distant.ts";
import { type Lvalue, lvalueOnLine } from "./expressions.ts";
import type { Doer } from "./line.ts";
import type { Windows } from "./windows.ts";

/** A value, with all that is needed to show it. */
export interface NamedValue {
  readonly name: string;
  /** What to ask about at its time in order to follow it, where the name would not do. */
  readonly handle: string;
  readonly bytes: Uint8Array;
  readonly type: Type | undefined;
  readonly bits?: Member["bits"];
  readonly state: MachineState;
  readonly owner: Accessor;
}

/** The length of `calls` with a full address. */
const CALL_BYTES = 6;

/** The routine of libc that the user's code called, by the name that it used. */
export function calleeOf(windows: Windows, { owner, site }: Doer): string | undefined {
  if (!site.inLibrary || site.pc === undefined) return undefined;
  const program = windows.programOf(owner);
  const { opcode, j, indirect, value } = program.instructionAt(site.pc + 1 - CALL_BYTES);
  if (!opcode?.mnemonic.startsWith("call") || j !== 0 || indirect) return "libc";
  const names = program.symbols.all.filter((symbol) => symbol.value === value >>> 0).map(({ name }) => name);
  const [shortest = "libc"] = names.sort((a, b) => a.length - b.length);
  if (shortest.startsWith("___f77_io_")) return "FORTRAN I/O";
  return shortest.replace(/^_+(f77_)?/, "").replace(/^(atomic_\w+)_\d$/, "$1");
}

/** The type that the routine at `pc` returns. */
function resultAt({ scopes }: Program, pc: number | undefined): Type | undefined {
  const declared = pc === undefined ? undefined : scopes.routineTypeAt(pc);
  const type = declared && plain(declared);
  return type?.kind === "function" ? type.result : undefined;
}

/** Several whole elements of an array, but not all. */
function sliceOf(
  { text, type, address, size }: Lvalue,
  start: number,
  end: number,
): { name: string; type: Type } | undefined {
  const array = plain(type);
  if (array.kind !== "array" || end - start === size) return undefined;
  const shape = shapeOf(array);
  const element = array.string ? array.element : shape.element;
  const stride = sizeOf(element) ?? 0;
  const [first, count] = [(start - address) / stride, (end - start) / stride];
  if (!Number.isInteger(first) || !Number.isInteger(count)) return undefined;
  if (array.string) return { name: `${text}(${first + 1}:${first + count})`, type: { ...array, count } };
  if (array.lower !== undefined) {
    const [from, to] = [first, first + count - 1].map((index) => elementName(shape, index));
    const name =
      shape.dimensions.length > 1 ? `${text}${from}..${to}` : `${text}${from.slice(0, -1)}:${to.slice(1)}`;
    return { name, type: { kind: "array", element, lower: 1, count } };
  }
  return { name: `${text}[${first}..${first + count - 1}]`, type: { ...array, count } };
}

function registerValue(
  state: MachineState,
  bits: Bits,
  program: Program,
  pc: number | undefined,
): NamedValue {
  const { owner } = bits;
  const [start, end] = extentOf(bits);
  const place = placeOf(bits);
  const value = (name: string, whole: Uint8Array, size: number, type?: Type): NamedValue => {
    const bytes = whole.subarray(Math.max(0, whole.length - size));
    return { name, handle: `<${name}`, bytes, type, state, owner };
  };
  const sizeFrom = (first: number): number => 2 ** Math.ceil(Math.log2(end - first));
  if (place.kind === "element")
    return value(
      `v${place.register}[${place.element}]`,
      readPlace(state, owner.thread, place)!,
      sizeFrom(start & ~7),
    );
  if (place.kind === "comm")
    return value(
      `h${place.index}`,
      readPlace(state, owner.thread, place)!.subarray(0, 8),
      sizeFrom(12 * place.index),
    );
  const { name, cell, cells } = REGISTER_OF_CELL[start >> 2];
  const whole = readPlace(state, owner.thread, { kind: "register", cell, size: 4 * cells })!;
  const result = cell === scalarCell(0) ? resultAt(program, pc) : undefined;
  const size = result && !isRecord(plain(result)) && result.kind !== "complex" ? sizeOf(result) : undefined;
  if (size === undefined) return value(name, whole, sizeFrom(4 * cell));
  return { ...value(name, whole, size, result), name: `${program.routineAt(pc!)!.name}()` };
}

/** One of the parameters of the routine that a thread is in. */
function parameterName(state: MachineState, bits: Bits): string | undefined {
  const [start, end] = extentOf(bits);
  const [frame] = sourceFrames(state, state.threads[bits.owner.thread.id]);
  return frame.isLibrary ? undefined : variableAt(state, bits.owner.thread, start, end - start)?.expression;
}

export class Namer {
  readonly #windows: Windows;

  constructor(windows: Windows) {
    this.#windows = windows;
  }

  /** Bits as their reader saw them. */
  asRead(bits: Bits, reader: Doer | undefined): NamedValue {
    const state = this.#windows.stateAt(bits.before.time);
    if (bits.space !== "memory")
      return registerValue(state, bits, this.#windows.programOf(bits.owner), undefined);
    const value = this.#inMemory(state, state, bits, bits.owner);
    const isCompiled = reader?.site.inLibrary === false && value.type !== undefined;
    return isCompiled ? value : { ...value, handle: this.#addressHandle(bits) };
  }

  /**
   * Bits as `doer` left them, in the state at `after`. `before` is the time at which its line can name them.
   * An argument has no name until the routine that reads it gives it one.
   */
  asWritten(bits: Bits, doer: Doer, before: number, after: number, isArgument: boolean): NamedValue {
    const earlier = this.#windows.stateAt(before);
    const later = this.#windows.stateAt(after);
    if (bits.space !== "memory") {
      const pc = doer.site.inLibrary ? undefined : doer.site.pc;
      return registerValue(later, bits, this.#windows.programOf(doer.owner), pc);
    }
    const isSameView = doer.owner.job.id === bits.owner.job.id;
    const value = isArgument || !isSameView ? undefined : this.#inMemory(earlier, later, bits, doer.owner);
    if (value?.type !== undefined) return value;
    const present = this.#windows.stateAt(bits.before.time);
    const read = this.#inMemory(present, present, bits, bits.owner);
    const name = isArgument ? parameterName(present, bits) : undefined;
    if (name !== undefined) return { ...read, name };
    const isBetter = value !== undefined && !value.name.startsWith("0x") && value.name !== read.name;
    return isBetter ? value : read;
  }

  /** Bytes with no type, in a buffer or on their way out of a routine, are shown like the copy that was made of them. */
  asCopyOf(value: NamedValue, copy: NamedValue | undefined, { owner, site }: Doer): NamedValue {
    if (copy === undefined || Buffer.compare(copy.bytes, value.bytes) !== 0) return value;
    const typed = { ...value, type: copy.type, bits: copy.bits };
    const program = this.#windows.programOf(owner);
    const result = site.inLibrary ? undefined : resultAt(program, site.pc);
    const record = result && plain(result);
    if (record?.kind === "complex" && value.name.startsWith("0x"))
      return { ...typed, name: `${program.routineAt(site.pc!)!.name}()` };
    if (!record || !isRecord(record) || !value.name.startsWith("0x")) return typed;
    const starts = (record.members ?? []).map(({ name }) =>
      copy.name.search(new RegExp(`(?<=[.>])${name}\\b`)),
    );
    const start = Math.min(...starts.filter((at) => at > 0));
    const path = value.bytes.length < record.size && start < Infinity ? `.${copy.name.slice(start)}` : "";
    return { ...typed, name: `${program.routineAt(site.pc!)!.name}()${path}` };
  }

  #addressHandle(bits: Bits): string {
    const [start, end] = extentOf(bits);
    return `0x${hex(start)}${end - start === 4 ? "" : `,0t${end - start}`}`;
  }

  #inMemory(naming: MachineState, state: MachineState, bits: Bits, owner: Accessor): NamedValue {
    const [start, end] = extentOf(bits);
    const thread = naming.threads[owner.thread.id];
    const lvalue = thread && lvalueOnLine(naming, thread, bits);
    const slice = lvalue && sliceOf(lvalue, start, end);
    if (slice !== undefined) {
      const bytes = readMemory(state, state.threads[owner.thread.id] ?? owner.thread, start, end - start)!;
      return { ...slice, handle: this.#addressHandle(bits), bytes, state, owner };
    }
    // A part of a structure has no type of its own.
    const isWhole = lvalue && (lvalue.size <= 8 || lvalue.size === end - start);
    const { address, size } = isWhole ? lvalue : { address: start, size: end - start };
    const variable =
      thread && !lvalue?.bits ? variableAt(naming, thread, address, size)?.expression : undefined;
    return {
      name: variable ?? lvalue?.text ?? `0x${hex(start)}`,
      handle: isWhole ? lvalue.text : this.#addressHandle(bits),
      bytes:
        readMemory(state, state.threads[owner.thread.id] ?? owner.thread, address, size) ?? new Uint8Array(),
      type: isWhole ? lvalue.type : undefined,
      bits: lvalue?.bits,
      state,
      owner,
    };
  }
}
