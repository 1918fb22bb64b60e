import { SourceError, type Position, type Warning } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import type { FunctionType, IntegerType, RecordType, Type } from "../types/types.ts";
import type { Case, Cleanup, DeclaredType, Expression, Statement, Target, Variable } from "./tree.ts";

export type Binding =
  | { readonly kind: "variable"; readonly variable: Variable }
  | { readonly kind: "typedef"; readonly named: NonNullable<Type["typedef"]> }
  | { readonly kind: "constant"; readonly type: IntegerType; readonly value: bigint };

export interface NamedLabel {
  readonly name: string;
  readonly target: Target;
  placed: boolean;
}

export interface Scope {
  /** Declared with `__label__`. */
  labels?: Map<string, NamedLabel>;
  /** Statements that compute the lengths of arrays, until the construct that has them takes them. */
  readonly lengths: Statement[];
  readonly names: Map<string, Binding>;
  readonly tags: Map<string, RecordType | IntegerType>;
  readonly types: DeclaredType[];
}

export interface OpenSwitch {
  readonly type: Type;
  readonly cases: Case[];
  otherwise?: Target;
}

/** What the statement being checked is inside of. */
export interface Surroundings {
  readonly breakTarget?: Target;
  readonly continueTarget?: Target;
  readonly switch?: OpenSwitch;
}

export interface OpenFunction {
  readonly variable: Variable;
  readonly name: string;
  readonly result: Type;
  readonly variadic: boolean;
  readonly labels: Map<string, NamedLabel>;
  readonly addressedLabels: Set<Target>;
  /** The innermost that is due at the statement being checked. */
  cleanup?: Cleanup;
  /** How many calls of `alloca` have been seen. */
  allocations: number;
  surroundings: Surroundings;
}

/** The checker's state: scopes, and what the unit has declared so far. */
export class Context {
  readonly statics: Variable[] = [];
  /** Names with linkage, from whichever scope. */
  readonly linked = new Map<string, Variable>();
  /** Functions that were called without a declaration, and the types assumed for them. */
  readonly implicit = new Map<string, FunctionType>();
  readonly aliases = new Map<Variable, string>();
  /** Whether `inline` has its meaning from before C99. */
  readonly gnuInline: boolean;
  /** Functions whose definition here, by what their declarations say, is not the external one. */
  readonly inlineOnly = new Set<Variable>();
  /** Functions defined by the older rule, in which only the definition counts. */
  readonly gnuDefinitions = new Set<Variable>();
  /** Initial values that had to be checked for their type, before their variable was declared. */
  readonly checkedAhead = new Map<syntax.Expression, Expression>();
  function: OpenFunction | undefined;
  /** The scope of the parameter list that was checked last, which goes on in a function's body. */
  prototypeScope: Scope | undefined;
  readonly #scopes: Scope[] = [{ names: new Map(), tags: new Map(), lengths: [], types: [] }];
  readonly #report: (warning: Warning) => void;

  constructor(report: (warning: Warning) => void, gnuInline: boolean) {
    this.gnuInline = gnuInline;
    this.#report = report;
  }

  warn(position: Position, message: string): void {
    this.#report({ position, message });
  }

  get scope(): Scope {
    return this.#scopes[this.#scopes.length - 1];
  }

  get atFileScope(): boolean {
    return this.#scopes.length === 1;
  }

  inScope<T>(check: () => T): T {
    this.#scopes.push({ names: new Map(), tags: new Map(), lengths: [], types: [] });
    const result = check();
    this.#scopes.pop();
    return result;
  }

  lookUp(name: string): Binding | undefined {
    return this.#scopes.findLast(({ names }) => names.has(name))?.names.get(name);
  }

  lookUpTag(tag: string): RecordType | IntegerType | undefined {
    return this.#scopes.findLast(({ tags }) => tags.has(tag))?.tags.get(tag);
  }

  lookUpLocalLabel(name: string): NamedLabel | undefined {
    return this.#scopes.findLast(({ labels }) => labels?.has(name))?.labels?.get(name);
  }

  /** Declares a name that must be new in its scope. */
  bind(name: string, position: Position, binding: Binding): void {
    if (this.scope.names.has(name)) throw new SourceError(position, `redeclaration of '${name}'`);
    this.scope.names.set(name, binding);
  }

  enclosingFunction(position: Position, construct: string): OpenFunction {
    if (!this.function) throw new SourceError(position, `${construct} is allowed only inside a function`);
    return this.function;
  }
}
