import type { AddressRange } from "../../engine/formats/debug-section.ts";
import type { Constant, StoredRoutine } from "../../engine/formats/debug-types.ts";
import { lastAtMost } from "../../support/search.ts";
import { type EnumType, isRecord, type RecordType, sizeOf, type Type } from "./types.ts";
import { type Scope, type Unit, unitAt, type Variable } from "./unit.ts";

/** What an identifier stands for. */
export type Meaning =
  | { readonly kind: "variable"; readonly variable: Variable }
  | { readonly kind: "routine"; readonly type: Type; readonly address: number }
  | { readonly kind: "typedef"; readonly type: Type }
  | { readonly kind: "enumerator"; readonly type: EnumType; readonly value: bigint };

/** A variable that is not on a stack, with its address before any thread's displacement. */
export interface StaticVariable extends AddressRange {
  readonly variable: Variable;
}

function meaningIn({ variables, types }: Scope, name: string): Meaning | undefined {
  const variable = variables.find((each) => each.name === name);
  if (variable) return { kind: "variable", variable };
  for (const type of types) {
    if (type.kind === "typedef" && type.name === name) return { kind: "typedef", type };
    if (type.kind !== "enum") continue;
    const enumerator = type.enumerators.find((each) => each.name === name);
    if (enumerator) return { kind: "enumerator", type, value: BigInt(enumerator.value) };
  }
  return undefined;
}

function routineMeaning(unit: Unit, routine: StoredRoutine | undefined): Meaning | undefined {
  const type = routine && unit.names.types.at(routine.type);
  return routine && type && { kind: "routine", type, address: routine.start };
}

const fileScopes = (unit: Unit): Scope[] => unit.names.scopes.slice(0, 1);

function meaningInUnit(unit: Unit, name: string): Meaning | undefined {
  const routine = unit.lines.routines.find((each) => each.name === name);
  return routineMeaning(unit, routine) ?? fileScopes(unit).map((scope) => meaningIn(scope, name))[0];
}

function outermostBlock(scope: Scope | undefined): Scope | undefined {
  while (scope?.parent?.parent) scope = scope.parent;
  return scope;
}

/** Finds what names mean at an address. For a caller's frame, `pc` is its `site`. */
export class Scopes {
  readonly #units: readonly Unit[];
  #statics: StaticVariable[] | undefined;
  /** For each of `statics`, the highest end up to it. */
  #reaches: number[] | undefined;

  constructor(units: readonly Unit[]) {
    this.#units = units;
  }

  /** "c", "fortran" or "assembly"; undefined without debug data. */
  languageAt(pc: number): string | undefined {
    return unitAt(this.#units, pc)?.names.language;
  }

  /** The type of the routine that holds `pc`. */
  routineTypeAt(pc: number): Type | undefined {
    const unit = unitAt(this.#units, pc);
    const routine = unit?.routineAt(pc);
    return routine && unit?.names.types.at(routine.type);
  }

  /** The routine's parameters, locals and statics that are in scope: innermost block first, hidden ones too. */
  variablesAt(pc: number): Variable[] {
    return this.#blocksAt(pc).flatMap(({ variables }) => variables);
  }

  constantsAt(pc: number): Constant<Type>[] {
    return this.#blocksAt(pc).flatMap(({ constants }) => constants);
  }

  /** Those that the file around `pc` declares outside routines, in order of declaration. */
  fileVariablesAt(pc: number): Variable[] {
    const unit = unitAt(this.#units, pc);
    return unit ? fileScopes(unit).flatMap(({ variables }) => variables) : [];
  }

  /** Looks in the blocks around `pc`, then its file, then at what other files export, and last at the rest of them. */
  lookUp(name: string, pc: number): Meaning | undefined {
    for (const scope of this.#blocksAt(pc)) {
      const meaning = meaningIn(scope, name);
      if (meaning) return meaning;
    }
    const home = unitAt(this.#units, pc);
    let best: { meaning: Meaning; rank: number } | undefined;
    for (const unit of home ? [home, ...this.#units] : this.#units) {
      const routine = unit.lines.routines.find((each) => each.name === name);
      const meaning = meaningInUnit(unit, name);
      if (!meaning) continue;
      const role =
        meaning.kind === "variable" ? meaning.variable.role : routine?.exported ? "global" : "static";
      // A definition may know more of the type than a declaration does.
      if (role === "global" || (unit === home && role !== "extern")) return meaning;
      const rank = role === "extern" ? 1 : 0;
      if (!best || rank > best.rank) best = { meaning, rank };
    }
    return best?.meaning;
  }

  /** The starts of the FORTRAN routines of that name, in either case. */
  fortranRoutinesNamed(name: string): number[] {
    return this.#units.flatMap((unit) =>
      unit.lines.routines
        .filter((each) => each.name.toLowerCase() === name.toLowerCase() && unit.names.language === "fortran")
        .map(({ start }) => start),
    );
  }

  /** At the outermost level of the units that hold one of `files`. */
  lookUpInFiles(name: string, files: readonly string[]): Meaning | undefined {
    return this.#units
      .filter(({ lines }) => lines.files.some((file) => files.includes(file)))
      .map((unit) => meaningInUnit(unit, name))
      .find((meaning) => meaning !== undefined);
  }

  /** Every variable of that name that is declared inside a routine. */
  localsNamed(name: string): { routine: string; variable: Variable }[] {
    return this.#units.flatMap((unit) =>
      unit.names.scopes.flatMap((scope) => {
        const variable = scope.parent && scope.variables.find((each) => each.name === name);
        if (!variable || variable.role === "extern") return [];
        const outermost = outermostBlock(scope);
        const row = unit.lines.rows.find(
          (each) => outermostBlock(unit.names.scopes[each.scope]) === outermost,
        );
        const routine = row && unit.routineAt(row.address)?.name;
        return routine === undefined ? [] : { routine, variable };
      }),
    );
  }

  /** The definition of `struct tag`, `union tag` or `enum tag`, from any file if that of `pc` has none. */
  lookUpTag(kind: "struct" | "union" | "enum", tag: string, pc: number): Type | undefined {
    const home = unitAt(this.#units, pc);
    const find = (scopes: readonly Scope[]): Type | undefined =>
      scopes
        .flatMap(({ types }) => types)
        .find((type) => type.kind === kind && "tag" in type && type.tag === tag);
    return (
      find([...this.#blocksAt(pc), ...(home ? fileScopes(home) : [])]) ??
      find(this.#units.flatMap(fileScopes))
    );
  }

  /** A structure or union that one file leaves incomplete, as another defines it. */
  completed(type: RecordType): RecordType {
    const found = type.members || type.tag === undefined ? undefined : this.lookUpTag(type.kind, type.tag, 0);
    return found && isRecord(found) ? found : type;
  }

  /** Every global, static and thread-local variable that the program's files define, by address. */
  get statics(): readonly StaticVariable[] {
    return (this.#statics ??= this.#units
      .flatMap(({ names }) => names.scopes.flatMap(({ variables }) => variables))
      .flatMap((variable) => {
        const { location, role, type, unit } = variable;
        if (location.kind !== "symbol" || location.indirect || role === "extern") return [];
        const start = unit.addressOf(location);
        return start === undefined ? [] : { variable, start, end: start + (sizeOf(type) ?? 0) };
      })
      .sort((one, other) => one.start - other.start || one.end - other.end));
  }

  /** The last of `statics` that holds `address`, or else that starts below it. In FORTRAN they may overlap. */
  staticBefore(address: number): StaticVariable | undefined {
    const { statics } = this;
    let reach = 0;
    this.#reaches ??= statics.map(({ end }) => (reach = Math.max(reach, end)));
    let index = lastAtMost(statics, address, ({ start }) => start);
    if (this.#reaches[index] > address) while (statics[index].end <= address) index--;
    return statics[index];
  }

  #blocksAt(pc: number): Scope[] {
    const unit = unitAt(this.#units, pc);
    const row = unit?.rowAt(pc);
    const blocks: Scope[] = [];
    for (let scope = row && unit?.names.scopes.at(row.scope); scope?.parent; scope = scope.parent)
      blocks.push(scope);
    return blocks;
  }
}
