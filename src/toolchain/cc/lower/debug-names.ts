/** The scopes and variables of a unit, in the form of debug data. */
import type {
  Location,
  RoutineHead,
  StoredNames,
  StoredScope,
  StoredVariable,
} from "../../../../engine/formats/debug-types.ts";
import { Frame } from "../../codegen/frame.ts";
import type { Routine } from "../../ir/ir.ts";
import { withinNestingLimit } from "../../ir/nesting.ts";
import { isOwnHeader } from "../../own-headers.ts";
import { locate, toSourceText } from "../../source.ts";
import type { DeclaredType, StatementOf, TranslationUnit, Variable } from "../check/tree.ts";
import { TypeTable } from "./debug-types.ts";
import type { FunctionBuilder } from "./function-builder.ts";
import type { Symbols } from "./symbols.ts";

const FILE_SCOPE = 0;

export class DebugNames {
  readonly #symbols: Symbols;
  readonly #types = new TypeTable((variable) => this.#locationOf(variable));
  readonly #scopes: StoredScope[] = [{ types: [] }];
  readonly #variables: StoredVariable[] = [];
  /** Those of the function at hand, by the numbers of their scopes. */
  readonly #blocks = new Map<number, StatementOf<"block">>();
  #function: { builder: FunctionBuilder; frame: Frame } | undefined;

  constructor(symbols: Symbols) {
    this.#symbols = symbols;
  }

  /** The number of the block's scope. One that declares nothing shares its parent's. */
  openScope(parent: number, block: StatementOf<"block">): number {
    if (block.variables.length === 0 && !block.types?.length) return parent;
    this.#blocks.set(this.#scopes.length, block);
    return this.#scopes.push({ parent, types: [] }) - 1;
  }

  /** Once the function is lowered, and so all its variables have slots. */
  describeFunction(builder: FunctionBuilder, routine: Routine): RoutineHead {
    const { variable, parameters } = builder.definition;
    this.#function = { builder, frame: new Frame(routine) };
    const passed = parameters.map((parameter) => parameter.variable);
    for (const [scope, { variables, types = [] }] of this.#blocks) {
      for (const each of passed) if (variables.includes(each)) this.#addVariable(each, "parameter", scope);
      for (const each of variables)
        if (!passed.includes(each))
          this.#addVariable(each, each.duration === "automatic" ? "local" : "static", scope);
      this.#scopes[scope].types = this.#declared(types);
    }
    this.#blocks.clear();
    return {
      name: variable.name ?? "",
      type: this.#types.numberOf(variable.type),
      exported: routine.exported,
    };
  }

  finish({ statics, types }: TranslationUnit): StoredNames {
    for (const variable of statics) {
      if (variable.linkage === "none" || variable.type.kind === "function") continue;
      if (!this.#symbols.mentioned.has(this.#symbols.nameOf(variable))) continue;
      const external = variable.status === "declared" ? "extern" : "global";
      this.#addVariable(variable, variable.linkage === "internal" ? "static" : external, FILE_SCOPE);
    }
    this.#scopes[FILE_SCOPE].types = this.#declared(types);
    return { language: "c", types: this.#types.types, scopes: this.#scopes, variables: this.#variables };
  }

  /** All of the user's types count, but of libc's only those that are used. */
  #declared(types: readonly DeclaredType[]): number[] {
    for (const { type, position } of types)
      if (!isOwnHeader(locate(position).name)) withinNestingLimit(position, () => this.#types.numberOf(type));
    return [...new Set(types.flatMap(({ type }) => this.#types.known(type) ?? []))];
  }

  #addVariable(variable: Variable, role: StoredVariable["role"], scope: number): void {
    const { name, type, position } = variable;
    const location = this.#locationOf(variable);
    if (name === undefined || location === undefined) return;
    const { name: file, line } = locate(position);
    this.#variables.push({
      name,
      role,
      type: withinNestingLimit(position, () => this.#types.numberOf(type)),
      file: isOwnHeader(file) ? undefined : toSourceText(file),
      line,
      scope,
      location,
    });
  }

  #locationOf(variable: Variable): Location | undefined {
    const { duration, linkage, storage } = variable;
    if (duration !== "automatic") {
      const name = this.#symbols.nameOf(variable);
      return {
        kind: "symbol",
        name,
        local: linkage !== "external" || undefined,
        thread: duration === "thread" || undefined,
      };
    }
    if (storage) {
      const pointer = this.#locationOf(storage);
      return pointer && { ...pointer, indirect: true };
    }
    const home = this.#function?.builder.homeOf(variable);
    const location = home && this.#function?.frame.locationOf(home.slot);
    if (!home || !location || home.slack === 0) return location;
    return { ...location, offset: location.offset + home.slack, align: home.alignment };
  }
}
