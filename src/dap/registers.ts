// The three banks of registers, as entries.
import { decodeFloat } from "../../engine/float/format.ts";
import { cellValue, COMM_REGISTERS, commRegister, REGISTERS } from "../../journal/state/registers.ts";
import type { RegisterName } from "../../journal/state/registers.ts";
import { VECTOR_ELEMENTS, VECTOR_REGISTERS, vectorElement } from "../../journal/state/vectors.ts";
import type { Session } from "../debugger/session.ts";
import { evaluate, integerOf, type Scope } from "../debugger/values/index.ts";
import { View } from "../debugger/values/view.ts";
import { type Entry, inScope, type Listing } from "./entries.ts";

const ALIASES: Readonly<Record<string, string>> = { a0: "sp", a6: "ap", a7: "fp" };

const inHex = (value: bigint, bytes: number): string => `0x${value.toString(16).padStart(2 * bytes, "0")}`;
const numbers = (count: number): number[] => Array.from({ length: count }, (_, n) => n);
const isVectorControl = ({ name }: RegisterName): boolean => name.startsWith("v");

/** Those of one thread, whatever the frame. */
export class Registers {
  readonly #session: Session;
  readonly #scope: Scope;

  constructor(session: Session, scope: Scope) {
    this.#session = session;
    this.#scope = scope;
  }

  get scalar(): Listing {
    const bank = REGISTERS.filter((each) => !isVectorControl(each));
    return { entries: (start, end) => bank.slice(start, end).map((each) => this.#register(each)) };
  }

  get communication(): Listing {
    return {
      entries: (start, end) =>
        numbers(COMM_REGISTERS)
          .slice(start, end)
          .map((n) => this.#comm(n)),
    };
  }

  get vector(): Listing {
    const controls = (): Entry[] => REGISTERS.filter(isVectorControl).map((each) => this.#register(each));
    const vectors = (): Entry[] => numbers(VECTOR_REGISTERS).map((n) => this.#vector(n));
    return { entries: (start, end) => [...controls(), ...vectors()].slice(start, end) };
  }

  get #now(): Scope {
    return { ...this.#scope, state: this.#session.state! };
  }

  /** An editor offers the shown text for editing, so a remark in brackets after a number is dropped. */
  #setter(write: (value: bigint) => void): (text: string) => void {
    return (text) => {
      const value = integerOf(evaluate(text.replace(/^(0x[\da-f]+) \(.*\)$/i, "$1"), this.#now));
      inScope(this.#session, this.#scope, () => write(BigInt.asUintN(64, value)));
    };
  }

  #register({ name, cell, cells }: RegisterName): Entry {
    const { state, thread } = this.#now;
    const value = cellValue(state.contexts[thread.id].cells, cell, cells);
    const [label, size] = [ALIASES[name] ?? name, 4 * cells];
    return {
      name: label,
      text: () => inHex(value, size),
      expression: `$${name}`,
      address: /^(pc|a\d)$/.test(name) ? Number(value) : undefined,
      watchable: {
        name: label,
        watchpoint: { kind: "register", cell, size, thread: thread.id, reads: false },
      },
      set: this.#setter((given) => this.#session.writeRegister(name, given)),
    };
  }

  #comm(index: number): Entry {
    const { state, thread } = this.#now;
    const { value, locked } = commRegister(state.comm[thread.job], index);
    const name = `h${index}`;
    return {
      name,
      text: () => inHex(value, 8) + (locked ? " (locked)" : ""),
      watchable: { name, watchpoint: { kind: "comm", index, reads: false } },
      set: this.#setter((given) => this.#session.writeComm(index, given, locked)),
    };
  }

  #vector(register: number): Entry {
    const entries = (start?: number, end?: number): Entry[] =>
      numbers(VECTOR_ELEMENTS)
        .slice(start, end)
        .map((element) => this.#element(register, element));
    return {
      name: `v${register}`,
      text: () => `${VECTOR_ELEMENTS} elements`,
      children: { length: VECTOR_ELEMENTS, entries },
    };
  }

  #element(register: number, element: number): Entry {
    const { state, thread } = this.#now;
    const bits = vectorElement(state.contexts[thread.id].vectors, register, element);
    // With no high word, it is an integer or a single-precision number.
    const remark = (): string =>
      bits >> 32n ? ` (${decodeFloat(bits, 8, new View(this.#now).isIeee)})` : "";
    return {
      name: `[${element}]`,
      text: () => inHex(bits, 8) + remark(),
      watchable: {
        name: `v${register}[${element}]`,
        watchpoint: { kind: "element", register, element, thread: thread.id, reads: false },
      },
      set: this.#setter((given) => this.#session.writeElement(register, element, given)),
    };
  }
}
