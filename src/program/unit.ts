import { contains, type DebugUnit } from "../../engine/formats/debug-section.ts";
import type {
  Constant,
  Location,
  Row,
  StoredLines,
  StoredRoutine,
  StoredVariable,
} from "../../engine/formats/debug-types.ts";
import { unpackLines, unpackNames, unpackSources } from "../../engine/formats/debug-unit.ts";
import { lastAtMost } from "../../support/search.ts";
import { asAssumedSize } from "./shapes.ts";
import type { SymbolTable } from "./symbols.ts";
import { linkTypes, type Type } from "./types.ts";

export interface Variable extends Omit<StoredVariable, "type" | "scope"> {
  readonly type: Type;
  /** Where it was declared. */
  readonly unit: Unit;
}

export interface Scope {
  /** Undefined for the file's scope. */
  readonly parent: Scope | undefined;
  /** In order of declaration. */
  readonly variables: Variable[];
  /** Typedefs, structures, unions and enumerations. */
  readonly types: readonly Type[];
  readonly constants: readonly Constant<Type>[];
}

interface Lines extends StoredLines {
  /** The `taken` rows by their addresses. `rows` has the others. */
  readonly shortcuts: ReadonlyMap<number, Row>;
}

interface Names {
  readonly language: string;
  readonly types: readonly Type[];
  readonly scopes: readonly Scope[];
}

/** The debug data of one object, at its addresses in the executable. Each part is unpacked at its first use. */
export class Unit {
  readonly #stored: DebugUnit;
  readonly #symbols: SymbolTable;
  readonly #fileName: string;
  #lines: Lines | undefined;
  #names: Names | undefined;
  #sources: (string[] | undefined)[] | undefined;
  #ownSymbols: Map<string, number> | undefined;

  constructor(stored: DebugUnit, symbols: SymbolTable, fileName: string) {
    this.#stored = stored;
    this.#symbols = symbols;
    this.#fileName = fileName;
  }

  get text(): DebugUnit["ranges"]["text"] {
    return this.#stored.ranges.text;
  }

  get lines(): Lines {
    if (this.#lines) return this.#lines;
    const lines = unpackLines(this.#stored, this.#fileName);
    for (const row of lines.rows) row.address += this.text.start;
    for (const routine of lines.routines) {
      routine.start += this.text.start;
      routine.end += this.text.start;
    }
    const shortcuts = new Map(
      lines.rows.filter(({ kind }) => kind === "taken").map((row) => [row.address, row]),
    );
    return (this.#lines = { ...lines, shortcuts, rows: lines.rows.filter(({ kind }) => kind !== "taken") });
  }

  get names(): Names {
    if (this.#names) return this.#names;
    const stored = unpackNames(this.#stored, this.#fileName);
    const types = linkTypes(stored.types);
    const scopes: Scope[] = [];
    for (const { parent, types: declared, constants = [] } of stored.scopes) {
      const outer = parent === undefined ? undefined : scopes[parent];
      scopes.push({
        parent: outer,
        variables: [],
        types: declared.map((number) => types[number]),
        constants: constants.map((each) => ({ ...each, type: types[each.type] })),
      });
    }
    for (const { scope, type, ...rest } of stored.variables)
      scopes[scope].variables.push({
        ...rest,
        type: rest.role === "parameter" ? asAssumedSize(types[type]) : types[type],
        unit: this,
      });
    return (this.#names = { language: stored.language, types, scopes });
  }

  /** The lines of one of its files, if it holds that file's text. */
  sourceLines(file: string): readonly string[] | undefined {
    const number = this.lines.files.indexOf(file);
    if (number < 0) return undefined;
    this.#sources ??= unpackSources(this.#stored, this.#fileName).map((text) =>
      text?.replace(/\n$/, "").split("\n"),
    );
    return this.#sources[number];
  }

  /** -1 before the first row. */
  rowIndexAt(pc: number): number {
    return lastAtMost(this.lines.rows, pc, ({ address }) => address);
  }

  rowAt(pc: number): Row | undefined {
    const row: Row | undefined = this.lines.rows[this.rowIndexAt(pc)];
    return row?.line ? row : undefined;
  }

  routineAt(pc: number): StoredRoutine | undefined {
    const { routines } = this.lines;
    const routine: StoredRoutine | undefined = routines[lastAtMost(routines, pc, ({ start }) => start)];
    return routine && pc < routine.end ? routine : undefined;
  }

  /** Without any thread's displacement. Undefined for a weak reference that nothing defines. */
  addressOf({ name, local, offset = 0 }: Location & { kind: "symbol" }): number | undefined {
    const spelled = Buffer.from(name).toString("latin1");
    const value = local ? this.#ownSymbol(spelled) : this.#symbols.named(spelled, "global")?.value;
    return value === undefined ? undefined : value + offset;
  }

  #ownSymbol(name: string): number | undefined {
    const ranges = Object.values(this.#stored.ranges);
    this.#ownSymbols ??= new Map(
      this.#symbols.all
        .filter(
          ({ global, section, value }) =>
            !global && section !== "absolute" && ranges.some((range) => contains(range, value)),
        )
        .map((symbol) => [symbol.name, symbol.value]),
    );
    return this.#ownSymbols.get(name);
  }
}

/** `units` are in the order of their addresses. */
export function unitAt(units: readonly Unit[], pc: number): Unit | undefined {
  const unit: Unit | undefined = units[lastAtMost(units, pc, ({ text }) => text.start)];
  return unit && pc < unit.text.end ? unit : undefined;
}
