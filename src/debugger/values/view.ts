import { PSW } from "../../../engine/isa/psw.ts";
import { type MachineState, readMemory } from "../../../journal/state/machine-state.ts";
import { CELL } from "../../../journal/state/registers.ts";
import type { Thread } from "../../../journal/state/tables.ts";
import { UserError } from "../../../support/errors.ts";
import { hex } from "../../../support/text.ts";
import { frameNumbered, type SourceFrame } from "../../program/backtrace.ts";
import { Program, programOfThread } from "../../program/program.ts";

/** One call of one thread at one moment. Frame 0 is the innermost. */
export interface Scope {
  readonly state: MachineState;
  readonly thread: Thread;
  readonly frame: number;
}

/** With no process, a program's variables have the values that its executable gives them. */
export type Setting = Scope | Program;

export class MemoryError extends UserError {
  constructor(address: number) {
    super(`cannot access memory at address 0x${hex(address)}`);
  }
}

/** What a value needs to be read and shown. Like a state, it never changes. */
export class View {
  readonly program: Program;
  readonly scope: Scope | undefined;
  /** Only types are wanted, as under `sizeof`: memory reads as zeros and no operation fails. */
  readonly isDry: boolean;
  #frame: SourceFrame | undefined;

  /** `frame` saves unwinding to the scope's frame again. */
  constructor(setting: Setting, frame?: SourceFrame, isDry: boolean = false) {
    if (setting instanceof Program) this.program = setting;
    else {
      this.scope = setting;
      this.program = programOfThread(setting.state, setting.thread);
    }
    this.#frame = frame;
    this.isDry = isDry;
  }

  get dry(): View {
    return new View(this.scope ?? this.program, this.#frame, true);
  }

  get process(): Scope {
    if (!this.scope) throw new UserError("no process");
    return this.scope;
  }

  get frame(): SourceFrame {
    const { state, thread, frame } = this.process;
    return (this.#frame ??= frameNumbered(state, thread, frame));
  }

  /** The address at which names are looked up. */
  get site(): number {
    return this.scope ? this.frame.site : (this.#frame?.site ?? 0);
  }

  get isIeee(): boolean {
    const { floatMode } = this.program;
    if (floatMode !== "either" || !this.scope) return floatMode === "ieee";
    return (this.scope.state.contexts[this.scope.thread.id].cells[CELL.psw] & PSW.IEEE) !== 0;
  }

  /** Undefined if any of it is unmapped. */
  peek(address: number, length: number): Uint8Array | undefined {
    if (this.isDry) return new Uint8Array(length);
    if (address + length > 2 ** 32) return undefined;
    const { scope, program } = this;
    return scope ? readMemory(scope.state, scope.thread, address, length) : program.bytesAt(address, length);
  }

  read(address: number, length: number): Uint8Array {
    const bytes = this.peek(address, length);
    if (bytes) return bytes;
    let bad = address;
    while (bad < address + length - 1 && this.peek(bad, 1)) bad++;
    throw new MemoryError(bad);
  }
}
