/** What is known of the program unit that is being checked. Errors are thrown as `SourceError`. */
import type { FloatMode } from "../../codegen/floats.ts";
import type { Position } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import type { Interfaces } from "./interfaces.ts";
import { Labels } from "./labels.ts";
import type { Block, Expression, Type, Variable } from "./tree.ts";
import type { Constant } from "./types.ts";

export type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

export interface StatementFunction {
  readonly dummies: readonly syntax.Name[];
  readonly value: syntax.Expression;
}

/** All that is said of a name. Declarations come in any order, so they are worked out only when needed. */
export interface Entity {
  /** Its first mention. */
  readonly name: syntax.Name;
  /** Absent until a statement settles it. */
  role?: "variable" | "constant" | "external" | "intrinsic" | "statement-function";
  typeName?: syntax.TypeName;
  bounds?: syntax.Declarator["dimensions"];
  /** Of a PARAMETER. */
  definition?: syntax.Expression;
  statementFunction?: StatementFunction;
  isDummy?: boolean;
  isResult?: boolean;
  isInCommon?: boolean;
  isSaved?: boolean;
  isDeclaredExternal?: boolean;
  /** Set while its own declaration is worked out, to catch one that depends on itself. */
  isPending?: boolean;
  type?: Type;
  constant?: Constant;
  variable?: Mutable<Variable>;
}

/** A part of a variable that DATA sets: `count` elements of `size` bytes, each to one value or to those bytes. */
export interface InitialValue {
  readonly variable: Variable;
  readonly offset: number;
  readonly size: number;
  readonly count: number;
  readonly value: Constant;
}

/** Where a variable lies until storage is laid out, which takes the whole unit. */
export const UNPLACED: Variable["home"] = {
  kind: "block",
  block: { kind: "automatic", symbol: "", size: 0, alignment: 1 } satisfies Block,
  offset: 0,
};

export class Context {
  readonly entities = new Map<string, Entity>();
  readonly labels = new Labels();
  /** By first letter; a letter that is absent has its usual type, unless `isImplicitNone`. */
  readonly implicitTypes = new Map<string, syntax.TypeName>();
  isImplicitNone = false;
  savesEverything = false;
  /** By name, which is empty for the blank block. */
  readonly commons = new Map<string, syntax.Name[]>();
  readonly namelists = new Map<string, syntax.Name[]>();
  readonly equivalences: (readonly syntax.Reference[])[] = [];
  readonly initialValues: InitialValue[] = [];
  readonly hiddenVariables: Mutable<Variable>[] = [];
  /** Those of the DO loops around the current statement. */
  readonly loopVariables = new Set<Variable>();
  /** Names that hide the unit's own: a statement function's dummies, or the variables of loops in DATA. */
  bindings: ReadonlyMap<string, Expression> = new Map();

  readonly unit: syntax.ProgramUnit;
  readonly interfaces: Interfaces;
  readonly floatMode: FloatMode;
  readonly warn: (position: Position, message: string) => void;

  constructor(unit: syntax.ProgramUnit, interfaces: Interfaces, warn: Context["warn"], floatMode: FloatMode) {
    this.floatMode = floatMode;
    this.unit = unit;
    this.interfaces = interfaces;
    this.warn = warn;
  }

  entity(name: syntax.Name): Entity {
    let entity = this.entities.get(name.text);
    if (!entity) this.entities.set(name.text, (entity = { name }));
    return entity;
  }

  withBindings<T>(bindings: Context["bindings"], check: () => T): T {
    const outer = this.bindings;
    this.bindings = bindings;
    const result = check();
    this.bindings = outer;
    return result;
  }

  hiddenVariable(name: string, type: Type, position: Position): Variable {
    const variable = { name, position, type, dimensions: [], home: UNPLACED, isHidden: true };
    this.hiddenVariables.push(variable);
    return variable;
  }
}
