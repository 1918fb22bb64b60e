import type { DataObject, Routine, ScalarType, Site, Temporary } from "../ir/ir.ts";
import type { FloatMode } from "./floats.ts";
import { Frame } from "./frame.ts";
import { newRegister } from "./instructions.ts";
import type { Bank, Instruction, Operand, Register, Role } from "./instructions.ts";

/** The suffix of arithmetic on each type, and of its loads and stores. */
export const SUFFIX: Readonly<Record<ScalarType, string>> = {
  i8: "b",
  i16: "h",
  i32: "w",
  i64: "l",
  f32: "s",
  f64: "d",
};
export const MEMORY_SUFFIX: Readonly<Record<ScalarType, string>> = { ...SUFFIX, f32: "w", f64: "l" };

/** What the routines of one module share. */
export interface ModuleContext {
  readonly floatMode: FloatMode;
  readonly routineNames: ReadonlySet<string>;
  /** Objects that the back end adds: jump tables and result buffers. */
  readonly data: DataObject[];
  readonly newLabel: () => string;
}

/** Collects the instructions of one routine. */
export class Emitter {
  readonly code: Instruction[] = [];
  readonly temporaries = new Map<Temporary, Register>();
  readonly module: ModuleContext;
  readonly frame: Frame;
  position: Site;
  readonly #end: Site | undefined;

  constructor(module: ModuleContext, routine: Routine) {
    this.module = module;
    this.frame = new Frame(routine);
    this.position = routine.position;
    this.#end = routine.end;
  }

  emit(role: Role, mnemonic: string, ...operands: Operand[]): void {
    this.code.push({ role, mnemonic, operands, position: this.position });
  }

  /** An instruction that changes no register of the allocator's. */
  perform(mnemonic: string, ...operands: Operand[]): void {
    this.emit("reads", mnemonic, ...operands);
  }

  /** An instruction whose result goes to a new register. */
  define(mnemonic: string, source: Operand, bank: Bank): Register {
    const result = newRegister(bank);
    this.emit("defines", mnemonic, source, result);
    return result;
  }

  /** `target = target OP source`; a shared target is copied first. Returns where the result is. */
  update(mnemonic: string, source: Operand, target: Register): Register {
    const result = target.shared ? this.copy(target) : target;
    this.emit("updates", mnemonic, source, result);
    return result;
  }

  move(source: Register, target: Register): void {
    this.emit("move", "mov", source, target);
  }

  copy(source: Register, bank: Bank = source.bank): Register {
    const result = newRegister(bank);
    this.move(source, result);
    return result;
  }

  inBank(source: Register, bank: Bank): Register {
    return source.bank === bank ? source : this.copy(source, bank);
  }

  /** Returns the result that is in s0. A debugger sees this as the routine's last line. */
  returnResult(): void {
    if (this.position.part !== "epilogue") this.position = this.#end ?? this.position;
    this.perform("rtn");
  }

  place(label: string): void {
    this.emit("label", label);
  }

  /** Branches if the flag that a comparison in `bank` has set equals `flag`. */
  branchOnFlag(bank: Bank, flag: boolean, target: string): void {
    this.perform(`jbr${bank}.${flag ? "t" : "f"}`, target);
  }
}
