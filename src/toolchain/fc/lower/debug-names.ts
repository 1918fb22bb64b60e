/** The types, scopes and variables of a file, in the form of debug data. */
import type {
  Bound,
  Location,
  RoutineHead,
  StoredNames,
  StoredScope,
  StoredType,
  StoredVariable,
} from "../../../../engine/formats/debug-types.ts";
import { Frame } from "../../codegen/frame.ts";
import type { Expression as Value, Routine } from "../../ir/ir.ts";
import { locate, toSourceText, type Position } from "../../source.ts";
import type { Procedure, Type, Variable } from "../check/tree.ts";
import type { Context } from "./context.ts";
import { isStatic } from "./storage.ts";

const KINDS = { integer: "integer", real: "float", complex: "complex", logical: "boolean" } as const;

export class DebugNames {
  readonly #types: StoredType[] = [];
  readonly #typeNumbers = new Map<string, number>();
  readonly #scopes: StoredScope[] = [{ types: [] }];
  readonly #variables: StoredVariable[] = [];

  /** A routine has one scope, which holds all that it can name. */
  openScope(): number {
    return this.#scopes.push({ parent: 0, types: [] }) - 1;
  }

  /** Once the routine is lowered, and so all its variables have slots. */
  describe(context: Context, routine: Routine): RoutineHead {
    const { unit, entry, storage, scope } = context;
    const frame = new Frame(routine);
    const add = (position: Position, variable: Omit<StoredVariable, "file" | "line" | "scope">): void => {
      const { name: file, line } = locate(position);
      this.#variables.push({ ...variable, file: toSourceText(file), line, scope });
    };
    for (const each of new Set<Variable | Procedure>([...entry.dummies, ...unit.variables])) {
      if ("type" in each) {
        if (each.isHidden || !storage.has(each)) continue;
        const { name, home } = each;
        // A thread's private copy is in no block.
        const block = home.kind === "block" && isStatic(storage.addressOf(each)) ? home.block : undefined;
        add(each.position, {
          name,
          role: home.kind === "dummy" ? "parameter" : block ? "static" : "local",
          type: this.#typeOfVariable(context, frame, each),
          common: block?.kind === "common" ? (block.name ?? "") : undefined,
          location: locationOf(
            frame,
            storage.addressOf(each),
            block?.kind === "static" && unit.kind !== "program",
          ),
        });
      } else if (each.kind === "dummy") {
        const type = this.#numberOf({ kind: "pointer", target: this.#procedureType(undefined) });
        const location = { ...locationOf(frame, storage.addressOfProcedure(each)), indirect: undefined };
        add(entry.position, { name: each.name, role: "parameter", type, location });
      }
    }
    if (unit.constants.size > 0)
      this.#scopes[scope].constants = [...unit.constants].map(([name, { type, value }]) => ({
        name,
        type: this.#elementType(type, type.size),
        parts: [value].flat().map((part) => String(typeof part === "boolean" ? Number(part) : part)),
      }));
    return { name: entry.name, type: this.#procedureType(entry.result?.type), exported: routine.exported };
  }

  finish(): StoredNames {
    return { language: "fortran", types: this.#types, scopes: this.#scopes, variables: this.#variables };
  }

  #numberOf(type: StoredType): number {
    const key = JSON.stringify(type);
    const number = this.#typeNumbers.get(key) ?? this.#types.push(type) - 1;
    this.#typeNumbers.set(key, number);
    return number;
  }

  /** A CHARACTER result is not returned, but stored in the caller. */
  #procedureType(type: Type | undefined): number {
    const result =
      type && type.kind !== "character"
        ? this.#elementType(type, undefined)
        : this.#numberOf({ kind: "void" });
    return this.#numberOf({ kind: "function", result, variadic: false });
  }

  #elementType({ kind, size = 1 }: Type, length: Bound | undefined): number {
    if (kind !== "character")
      return this.#numberOf({ kind: KINDS[kind], name: `${kind}*${size}`, size, signed: kind !== "logical" });
    const element = this.#numberOf({ kind, name: kind, size: 1, signed: false });
    return this.#numberOf({ kind: "array", element, count: length, lower: 1, string: true });
  }

  #typeOfVariable({ storage }: Context, frame: Frame, variable: Variable): number {
    return (storage.extents.get(variable) ?? []).reduce(
      (element, { lower, count }, index) =>
        this.#numberOf({
          kind: "array",
          element,
          count: count && countOf(frame, count),
          lower: boundOf(frame, lower),
          columnMajor: index > 0 || undefined,
        }),
      this.#elementType(variable.type, boundOf(frame, storage.sizeOf(variable))),
    );
  }
}

function locationOf(frame: Frame, address: Value, isLocal = false): Location {
  if (address.kind === "slot") return frame.locationOf(address.slot);
  if (address.kind === "symbol") return { kind: "symbol", name: address.name, local: isLocal || undefined };
  if (address.kind === "load") return { ...locationOf(frame, address.address), indirect: true };
  if (address.kind === "binary" && address.right.kind === "integer") {
    const start = locationOf(frame, address.left, isLocal);
    if (start.kind !== "register")
      return { ...start, offset: (start.offset ?? 0) + Number(address.right.value) };
  }
  throw new Error("a variable has no fixed place");
}

function boundOf(frame: Frame, value: Value): Bound {
  if (value.kind === "integer") return Number(value.value);
  return { ...locationOf(frame, value), indirect: undefined };
}

function countOf(frame: Frame, value: Value): Bound {
  const count = boundOf(frame, value);
  return typeof count === "number" ? Math.max(count, 0) : count;
}
