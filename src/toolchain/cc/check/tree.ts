/** The typed tree: names resolved, conversions explicit, pointer arithmetic in bytes, constants folded. */
import type { BinaryOperator, Relation } from "../../ir/ir.ts";
import type { Position } from "../../source.ts";
import { alignmentOf } from "../types/layout.ts";
import type { BitField, Type } from "../types/types.ts";

/** An object or a function. */
export interface Variable {
  /** Absent for a compound literal. */
  readonly name?: string;
  readonly position: Position;
  readonly duration: "automatic" | "static" | "thread";
  readonly isRegister?: boolean;
  /** Later declarations can add to these. */
  linkage: "none" | "internal" | "external";
  type: Type;
  status: "declared" | "tentative" | "defined";
  /** An automatic object has an `initialize` statement, and this too only if it is a const number. */
  initializer?: Initializer;
  /** The function that a static object without linkage is declared in. */
  readonly owner?: Variable;
  /** For a variable-length array, the pointer to its elements. */
  storage?: Variable;
  /** The rest comes from attributes. */
  alignment?: number;
  assemblyName?: string;
  weak?: boolean;
  used?: boolean;
  startPriority?: number;
  exitPriority?: number;
}

export function alignmentOfVariable({ type, alignment = 1 }: Variable): number {
  return Math.max(alignment, alignmentOf(type));
}

/** The parts that are given a value, in the order written. All other bytes are zero. */
export type Initializer = readonly InitializedPart[];

/** For an array of characters, `type` is the array's and `value` the string. */
export interface InitializedPart {
  readonly offset: number;
  readonly type: Type;
  readonly bitField?: BitField;
  readonly value: Expression;
}

export type Expression = { readonly type: Type; readonly position: Position } &
  /** Of integer or pointer type, and within that type's range. */
  (
    | { readonly kind: "integer"; readonly value: bigint }
    | { readonly kind: "float"; readonly value: number }
    /** The bytes of the array, terminator included, one in each character. */
    | { readonly kind: "string"; readonly bytes: string }
    | { readonly kind: "variable"; readonly variable: Variable }
    | { readonly kind: "compound-literal"; readonly variable: Variable; readonly initializer: Initializer }
    | {
        readonly kind: "member";
        readonly record: Expression;
        readonly offset: number;
        readonly bitField?: BitField;
      }
    | {
        readonly kind: "dereference" | "address" | "convert" | "negate" | "complement" | "set-stack";
        readonly operand: Expression;
      }
    | {
        readonly kind: "binary";
        readonly operator: BinaryOperator;
        readonly left: Expression;
        readonly right: Expression;
      }
    | {
        readonly kind: "compare";
        readonly relation: Relation;
        readonly left: Expression;
        readonly right: Expression;
      }
    | { readonly kind: "not"; readonly operand: Expression }
    /** A whole chain of `&&`, `||` or commas. */
    | { readonly kind: "all" | "any" | "sequence"; readonly operands: Expression[] }
    | {
        readonly kind: "conditional";
        readonly test: Expression;
        readonly then: Expression;
        readonly otherwise: Expression;
      }
    | { readonly kind: "assign"; readonly target: Expression; readonly value: Expression }
    /** `target = target OPERATOR operand`, computed in `workingType`, with the target's place found once. */
    | {
        readonly kind: "update";
        readonly operator: BinaryOperator;
        readonly target: Expression;
        readonly operand: Expression;
        readonly workingType: Type;
        readonly yieldsOld: boolean;
      }
    | { readonly kind: "call"; readonly callee: Expression; readonly arguments: readonly Expression[] }
    | { readonly kind: "statements"; readonly body: Statement; readonly result?: Expression }
    | { readonly kind: "machine-pointer"; readonly pointer: "stack" | "frame" }
    | { readonly kind: "label-address"; readonly target: Target }
    /** The address just past the named parameters. */
    | { readonly kind: "variadic-arguments" }
  );

export type ExpressionOf<Kind extends Expression["kind"]> = Expression & { readonly kind: Kind };

/** What must be done on leaving the scope of a declaration, with a link to what is due further out. */
export interface Cleanup {
  readonly action: Expression;
  readonly outer?: Cleanup;
  /** An array's space is not given back if `alloca` has taken more beyond it. */
  cancelled?: boolean;
}

/** A place that is jumped to: a label, a case, or where `break` or `continue` leads. */
export interface Target {
  readonly position: Position;
  /** The innermost that is due at the place. */
  cleanup?: Cleanup;
}

export interface Case {
  readonly low: bigint;
  readonly high: bigint;
  readonly target: Target;
}

/** A typedef, or the definition of a structure, union or enumeration. */
export interface DeclaredType {
  readonly type: Type;
  readonly position: Position;
}

export type Statement = { readonly position: Position } &
  /** `variables` are those whose scope it is. */
  (
    | {
        readonly kind: "block";
        readonly variables: readonly Variable[];
        readonly types?: readonly DeclaredType[];
        readonly body: readonly Statement[];
      }
    | { readonly kind: "expression"; readonly expression: Expression }
    | { readonly kind: "initialize"; readonly variable: Variable; readonly initializer: Initializer }
    | {
        readonly kind: "if";
        readonly arms: readonly { readonly test: Expression; readonly body: Statement }[];
        readonly otherwise?: Statement;
      }
    | {
        readonly kind: "loop";
        readonly testsFirst: boolean;
        readonly test?: Expression;
        readonly step?: Expression;
        readonly body: Statement;
        readonly next: Target;
        readonly exit: Target;
      }
    /** The cases ascend. Without a `default`, `otherwise` is `exit`. */
    | {
        readonly kind: "switch";
        readonly value: Expression;
        readonly cases: readonly Case[];
        readonly otherwise: Target;
        readonly body: Statement;
        readonly exit: Target;
      }
    | { readonly kind: "label"; readonly target: Target }
    | { readonly kind: "goto"; readonly target: Target; readonly cleanup?: Cleanup }
    | { readonly kind: "computed-goto"; readonly address: Expression }
    /** The end of a scope: what is due from `cleanup` outward is done, up to `outer`. */
    | { readonly kind: "leave"; readonly cleanup?: Cleanup; readonly outer?: Cleanup }
    | { readonly kind: "return"; readonly value?: Expression; readonly cleanup?: Cleanup }
  );

export type StatementOf<Kind extends Statement["kind"]> = Statement & { readonly kind: Kind };

export interface DefinedParameter {
  readonly variable: Variable;
  /** Differs from the variable's type for narrow integers, and for a float in an old-style definition. */
  readonly passedAs: Type;
}

export interface FunctionDefinition {
  readonly variable: Variable;
  readonly position: Position;
  readonly result: Type;
  readonly parameters: readonly DefinedParameter[];
  readonly isInline: boolean;
  /** The labels whose address is taken. */
  readonly addressedLabels: readonly Target[];
  /** They compute the lengths of the arrays that parameters point to. */
  readonly lengths: readonly Statement[];
  readonly body: StatementOf<"block">;
  /** The closing brace. */
  readonly end: Position;
}

export interface TranslationUnit {
  /** Every function and every object that is not automatic, defined here or not. */
  readonly statics: readonly Variable[];
  /** Every name that has linkage here, those of undeclared functions included. */
  readonly linkedNames: readonly string[];
  readonly functions: readonly FunctionDefinition[];
  /** Those at file scope. */
  readonly types: readonly DeclaredType[];
  /** From each alias to what it stands for. */
  readonly aliases: ReadonlyMap<Variable, Variable>;
}
