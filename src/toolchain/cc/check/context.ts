import { SourceError, type Position, type Warning } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import type { FunctionType, IntegerType, RecordType, Type } from "../types/types.ts";
import type { Case, Expression, Target, Variable } from "./tree.ts";

export type Binding =
  | { readonly kind: "variable"; readonly variable: Variable }
  | { readonly kind: "typedef"; readonly type: Type }
  | { readonly kind: "constant"; readonly type: IntegerType; readonly value: bigint };

export interface Scope {
  readonly names: Map<string, Binding>;
  readonly tags: Map<string, RecordType | IntegerType>;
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
  readonly name: string;
  readonly result: Type;
  readonly variadic: boolean;
  readonly labels: Map<string, { readonly target: Target; placed: boolean }>;
  surroundings: Surroundings;
}

/** The checker's state: scopes, and what the unit has declared so far. */
export class Context {
  readonly statics: Variable[] = [];
  /** Names with linkage, from whichever scope. */
  readonly linked = new Map<string, Variable>();
  /** Functions that were called without a declaration, and the types assumed for them. */
  readonly implicit = new Map<string, FunctionType>();
  /** Functions that were declared `inline` every time, and never `extern`. */
  readonly inlineOnly = new Set<Variable>();
  /** Initial values that had to be checked for their type, before their variable was declared. */
  readonly checkedAhead = new Map<syntax.Expression, Expression>();
  function: OpenFunction | undefined;
  /** The scope of the parameter list that was checked last, which goes on in a function's body. */
  prototypeScope: Scope | undefined;
  readonly #scopes: Scope[] = [{ names: new Map(), tags: new Map() }];
  readonly #report: (warning: Warning) => void;

  constructor(report: (warning: Warning) => void) {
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
    this.#scopes.push({ names: new Map(), tags: new Map() });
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
