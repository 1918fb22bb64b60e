import { RoutineBuilder } from "../../ir/builder.ts";
import * as ir from "../../ir/expressions.ts";
import { argumentLayout, SIZE_OF } from "../../ir/ir.ts";
import type { Expression as Value, Label, ScalarType, Slot, Temporary } from "../../ir/ir.ts";
import type { Entry, Expression, LoopControl, Place, Statement, Unit } from "../check/tree.ts";
import { lowerAddress } from "./calls.ts";
import { lowerBranch } from "./conditions.ts";
import { lowerCountedLoop } from "./counted-loop.ts";
import { lowerValue } from "./expressions.ts";
import type { ModuleBuilder } from "./module-builder.ts";
import { elementCount } from "./places.ts";
import { lowerStatement } from "./statements.ts";
import { Storage } from "./storage.ts";
import { lowerString } from "./strings.ts";

/** Both are `i32`. The length is never negative. */
export interface Text {
  readonly address: Value;
  readonly length: Value;
}

/**
 * A routine under construction. Each ENTRY is a routine of its own, with its own copy of the statements it reaches.
 * What the methods return are trees, whose loads happen where they are used: `pin` one to keep its value.
 */
export class Context extends RoutineBuilder {
  readonly module: ModuleBuilder;
  readonly unit: Unit;
  readonly entry: Entry;
  readonly storage: Storage;
  readonly #labels = new Map<number, Label>();
  #scratch: { stackBefore?: Temporary } = {};

  constructor(module: ModuleBuilder, unit: Unit, entry: Entry) {
    super(entry.position, () => module.newLabel());
    this.module = module;
    this.unit = unit;
    this.entry = entry;
    this.storage = new Storage(this, entry);
  }

  /** Of an INTEGER, REAL or LOGICAL expression. */
  value(expression: Expression): Value {
    return lowerValue(this, expression);
  }

  /** Of a place or a whole array. Any other expression is put in memory first. */
  address(expression: Expression): Value {
    return lowerAddress(this, expression);
  }

  /** Of a CHARACTER expression; for a whole array, of its first element. */
  string(expression: Expression): Text {
    return lowerString(this, expression);
  }

  /** How many elements a place stands for: 1, unless it is a whole array. */
  count(place: Place): Value {
    return elementCount(this, place);
  }

  /** Jumps to `target` if the truth of `test` is `when`, and otherwise goes on. */
  branchOn(test: Expression, when: boolean, target: Label): void {
    lowerBranch(this, test, when, target);
  }

  /** The label that stands for one of the source's. */
  label(number: number): Label {
    const label = this.#labels.get(number) ?? this.newLabel();
    this.#labels.set(number, label);
    return label;
  }

  statements(body: readonly Statement[]): void {
    for (const statement of body) lowerStatement(this, statement);
  }

  /** A DO loop around what `lowerBody` emits. Its own code has the current position. */
  countedLoop(control: LoopControl, lowerBody: () => void): void {
    lowerCountedLoop(this, control, () => this.withScratch(lowerBody));
  }

  /** Calls the C function `__f77_NAME`, which has a prototype. */
  callRuntime(name: string, values: readonly Value[]): void;
  callRuntime(name: string, values: readonly Value[], result: ScalarType): Value;
  callRuntime(name: string, values: readonly Value[], result?: ScalarType): Value | undefined {
    const target = ir.symbol(`___f77_${name}`);
    return result ? this.callFor(result, target, values) : void this.call(target, values);
  }

  /** A result narrower than a word comes back as a word. */
  callFor(type: ScalarType, target: Value, values: readonly Value[]): Value {
    const result = this.newTemporary(SIZE_OF[type] < 4 ? "i32" : type);
    this.call(target, values, { result });
    return ir.convert(type, result, true);
  }

  call(target: Value, values: readonly Value[], into: { result?: Temporary; resultBlock?: Slot } = {}): void {
    let argumentBytes = 0;
    for (const value of values.toReversed()) {
      this.emit({
        kind: "argument",
        value: SIZE_OF[value.type] < 4 ? ir.convert("i32", value, true) : value,
      });
      argumentBytes += argumentLayout(SIZE_OF[value.type]).bytes;
    }
    this.emit({ kind: "call", target, argumentBytes, ...into });
  }

  /** Evaluates `value` now, into the frame. Unlike a pinned value, the result is good in every round of a loop. */
  keep(value: Value): Value {
    if (value.kind === "integer" || value.kind === "float") return value;
    const address = ir.slotAddress(this.newSlot(SIZE_OF[value.type], 4));
    this.store(address, value);
    return ir.load(value.type, address);
  }

  /** Room on the stack, until the innermost `withScratch` ends. Every statement is inside one. */
  allocateScratch(bytes: Value): Value {
    const stack = this.newTemporary("i32");
    this.emit({ kind: "read-pointer", pointer: "stack", result: stack });
    this.#scratch.stackBefore ??= stack;
    const room = this.pin(ir.binary("and", ir.binary("sub", stack, bytes), ir.integer("i32", -4)));
    this.emit({ kind: "set-stack", value: room });
    return room;
  }

  withScratch<T>(lower: () => T): T {
    const outer = this.#scratch;
    this.#scratch = {};
    const result = lower();
    const { stackBefore } = this.#scratch;
    if (stackBefore) this.emit({ kind: "set-stack", value: stackBefore });
    this.#scratch = outer;
    return result;
  }
}
