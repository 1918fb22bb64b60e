import { RoutineBuilder } from "../../ir/builder.ts";
import { binary, integer, load, offsetBy, slotAddress, symbol } from "../../ir/expressions.ts";
import { argumentLayout, type Expression, type Label, type Slot } from "../../ir/ir.ts";
import {
  alignmentOfVariable,
  type FunctionDefinition,
  type StatementOf,
  type Target,
  type Variable,
} from "../check/tree.ts";
import { alignmentOf, sizeOf } from "../types/layout.ts";
import type { DebugNames } from "./debug-names.ts";
import type { Symbols } from "./symbols.ts";

/** A thread-private word of libc's: how far this thread's variables are from their symbols. */
const THREAD_OFFSET = "___tls_offset";

const FRAME_ALIGNMENT = 4;

/** Frames are aligned to a word only, so a stricter variable floats in a slot that is `slack` bytes larger. */
interface Placement {
  readonly alignment: number;
  readonly slack: number;
}

/** A routine under construction, and where the C function's variables and labels are in it. */
export class FunctionBuilder extends RoutineBuilder {
  readonly definition: FunctionDefinition;
  readonly symbols: Symbols;
  readonly debug: DebugNames | undefined;
  readonly parameters: Slot[];
  /** How many have been emitted. */
  cleanups = 0;
  readonly #slots = new Map<Variable, Slot>();

  constructor(definition: FunctionDefinition, symbols: Symbols, debug: DebugNames | undefined) {
    super(definition.body.position, () => symbols.newLabel());
    this.definition = definition;
    this.symbols = symbols;
    this.debug = debug;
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
    const { alignment, slack } = this.#placement(variable);
    const slot = this.#slots.get(variable) ?? this.newSlot(sizeOf(variable.type) + slack, alignment - slack);
    this.#slots.set(variable, slot);
    if (slack === 0) return slotAddress(slot);
    return binary("and", offsetBy(slotAddress(slot), slack), integer("i32", -alignment));
  }

  /** Where an automatic variable is, if any code has needed it. */
  homeOf(variable: Variable): (Placement & { slot: Slot }) | undefined {
    const slot = this.#slots.get(variable);
    return slot && { slot, ...this.#placement(variable) };
  }

  #placement(variable: Variable): Placement {
    const alignment = alignmentOfVariable(variable);
    const floats =
      alignment > FRAME_ALIGNMENT && !this.definition.parameters.some((each) => each.variable === variable);
    return { alignment, slack: floats ? alignment - FRAME_ALIGNMENT : 0 };
  }

  /** Makes a block's scope the current one. */
  enter(block: StatementOf<"block">): void {
    this.scope = this.debug?.openScope(this.scope, block) ?? this.scope;
    // Slots follow the order of declaration, and even a variable that is never used has one.
    for (const variable of block.variables) this.addressOf(variable);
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
