import { labelName, type DataObject, type Label } from "../../ir/ir.ts";
import type { ExpressionOf, Target, Variable } from "../check/tree.ts";
import { alignmentOf } from "../types/layout.ts";

/** The assembler's names for a unit's functions, static objects and strings. */
export class Symbols {
  readonly strings: DataObject[] = [];
  /** The names that have been asked for, in order. */
  readonly mentioned = new Map<string, Variable>();
  readonly #labels = new Map<Target, Label>();
  #labelCount = 0;
  readonly #stringNames = new Map<string, string>();
  readonly #localNames = new Map<Variable, string>();

  /** A static inside a function gets a number if its name is among `linkedNames` or has been used. */
  constructor(statics: readonly Variable[], linkedNames: Iterable<string>) {
    const taken = new Set(linkedNames);
    for (const variable of statics) {
      if (variable.linkage !== "none") continue;
      const { name } = variable;
      const number = this.#localNames.size;
      if (name === undefined) {
        this.#localNames.set(variable, `LD${number}`);
      } else {
        this.#localNames.set(variable, taken.has(name) ? `_${name}.${number}` : `_${name}`);
        taken.add(name);
      }
    }
  }

  ofVariable(variable: Variable): string {
    const name = this.nameOf(variable);
    this.mentioned.set(name, variable);
    return name;
  }

  /** Unlike `ofVariable`, this does not count as a use. */
  nameOf(variable: Variable): string {
    return this.#localNames.get(variable) ?? `_${variable.assemblyName ?? variable.name}`;
  }

  newLabel(): Label {
    return this.#labelCount++;
  }

  labelOf(target: Target): Label {
    const label = this.#labels.get(target) ?? this.newLabel();
    this.#labels.set(target, label);
    return label;
  }

  ofAddress(base: ExpressionOf<"variable" | "string" | "label-address">): string {
    if (base.kind === "label-address") return labelName(this.labelOf(base.target));
    return base.kind === "string" ? this.ofString(base) : this.ofVariable(base.variable);
  }

  /** Equal strings share their bytes. */
  ofString({ bytes, type }: ExpressionOf<"string">): string {
    const alignment = alignmentOf(type);
    const key = `${alignment}${bytes}`;
    let name = this.#stringNames.get(key);
    if (name === undefined) {
      name = `LC${this.strings.length}`;
      this.#stringNames.set(key, name);
      const image = { bytes: Buffer.from(bytes, "latin1"), patches: new Map() };
      this.strings.push({
        name,
        exported: false,
        storage: "read-only",
        size: bytes.length,
        alignment,
        image,
      });
    }
    return name;
  }
}
