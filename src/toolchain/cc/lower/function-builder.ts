import { RoutineBuilder } from "../../ir/builder.ts";
import { binary, integer, load, offsetBy, slotAddress, symbol } from "../../ir/expressions.ts";
import { argumentLayout, type Expression, type Label, type Slot } from "../../ir/ir.ts";
import { alignmentOfVariable, type FunctionDefinition, type Target, type Variable } from "../check/tree.ts";
import { alignmentOf, sizeOf } from "../types/layout.ts";
import type { Symbols } from "./symbols.ts";

/** A thread-private word of libc's: how far this thread's variables are from their symbols. */
const THREAD_OFFSET = "___tls_offset";

const FRAME_ALIGNMENT = 4;

/** A routine under construction, and where the C function's variables and labels are in it. */
export class FunctionBuilder extends RoutineBuilder {
  readonly definition: FunctionDefinition;
  readonly symbols: Symbols;
  readonly parameters: Slot[];
  readonly #slots = new Map<Variable, Slot>();

  constructor(definition: FunctionDefinition, symbols: Symbols) {
    super(definition.position, () => symbols.newLabel());
    this.definition = definition;
    this.symbols = symbols;
    // A narrow integer is the end of the word that was passed; a float replaces the start of its double.
    this.parameters = definition.parameters.map(({ variable, passedAs }) => {
      const { type } = variable;
      const slot = { size: sizeOf(type.kind === "floating" ? passedAs : type), alignment: alignmentOf(type) };
      this.#slots.set(variable, slot);
      return slot;
    });
  }

  addressOf(variable: Variable): Expression {
    if (variable.duration !== "automatic") {
      const name = this.symbols.ofVariable(variable);
      const address = symbol(name);
      const isDisplaced = variable.duration === "thread" && name !== THREAD_OFFSET;
      return isDisplaced ? binary("add", address, load("i32", symbol(THREAD_OFFSET))) : address;
    }
    if (variable.storage) return load("i32", this.addressOf(variable.storage));
    const alignment = alignmentOfVariable(variable);
    // Frames are aligned to a word only, so a stricter variable floats in a larger slot.
    const slack = Math.max(0, alignment - FRAME_ALIGNMENT);
    const slot = this.#slots.get(variable) ?? this.newSlot(sizeOf(variable.type) + slack, alignment - slack);
    this.#slots.set(variable, slot);
    if (slack === 0 || this.parameters.includes(slot)) return slotAddress(slot);
    return binary("and", offsetBy(slotAddress(slot), slack), integer("i32", -alignment));
  }

  variadicArguments(): Expression {
    const last = this.parameters.at(-1);
    if (!last) return integer("i32", 0);
    const { bytes, padding } = argumentLayout(last.size);
    return offsetBy(slotAddress(last), bytes - padding);
  }

  labelOf(target: Target): Label {
    return this.symbols.labelOf(target);
  }
}
