import type { DataObject } from "../../ir/ir.ts";
import type { ExpressionOf, Variable } from "../check/tree.ts";
import { alignmentOf } from "../types/layout.ts";

/** The assembler's names for a unit's functions, static objects and strings. */
export class Symbols {
  readonly strings: DataObject[] = [];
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
    return this.#localNames.get(variable) ?? `_${variable.name}`;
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
