// FORTRAN as it is written. Names are in lower case, and nothing is resolved: `a(i)` may yet be a call.
import type { Position } from "../../source.ts";

interface Placed {
  readonly position: Position;
}

export interface Name extends Placed {
  readonly text: string;
}

export interface Label extends Placed {
  readonly number: number;
}

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "**";
export type Relation = "eq" | "ne" | "lt" | "le" | "gt" | "ge";
/** `.XOR.` is `neqv`. */
export type LogicalOperator = "and" | "or" | "eqv" | "neqv";

/** An operator's position is its own, not that of its first operand. */
export type Expression = Placed &
  (
    | { readonly kind: "integer"; readonly value: bigint }
    /** `digits` is what `Number` reads; it is kept as text so that it is rounded only once. */
    | { readonly kind: "real"; readonly digits: string; readonly isDouble: boolean }
    | { readonly kind: "complex"; readonly real: Expression; readonly imaginary: Expression }
    | { readonly kind: "logical"; readonly value: boolean }
    /** One byte in each character. */
    | { readonly kind: "string"; readonly value: string; readonly isHollerith: boolean }
    /** `Z'FF'`, `O'17'` or `B'1'`, with the letter before or after. */
    | { readonly kind: "bits"; readonly value: bigint }
    | Reference
    | { readonly kind: "parenthesized" | "negate" | "plus" | "not"; readonly operand: Expression }
    | {
        readonly kind: "binary";
        readonly operator: ArithmeticOperator | Relation | LogicalOperator | "//";
        readonly left: Expression;
        readonly right: Expression;
      }
  );

/** `name`, `name(…)`, `name(a:b)` or `name(…)(a:b)`. */
export interface Reference extends Placed {
  readonly kind: "reference";
  readonly name: Name;
  readonly arguments?: readonly Argument[];
  readonly substring?: { readonly first?: Expression; readonly last?: Expression };
}

export type Argument =
  | Expression
  /** `*10`, an alternate return. */
  | (Placed & { readonly kind: "label"; readonly label: Label })
  /** `%VAL(x)`, `%REF(x)`. */
  | (Placed & { readonly kind: "by-value" | "by-reference"; readonly operand: Expression });

/** `DOUBLE PRECISION` is `real` of size 8, `DOUBLE COMPLEX` is `complex` of 16, and `BYTE` is `integer` of 1. */
export interface TypeName extends Placed {
  readonly base: "integer" | "real" | "complex" | "logical" | "character";
  readonly size?: Expression | "*";
}

export interface Declarator {
  readonly name: Name;
  readonly dimensions?: readonly { readonly lower?: Expression; readonly upper: Expression | "*" }[];
  readonly size?: Expression | "*";
  /** As in `INTEGER N /3/`. */
  readonly values?: readonly DataValue[];
}

export interface DataValue {
  readonly repeat?: Expression;
  readonly value: Expression;
}

export interface LoopControl {
  readonly variable: Name;
  readonly first: Expression;
  readonly last: Expression;
  readonly step?: Expression;
}

export interface ImpliedLoop extends Placed, LoopControl {
  readonly kind: "implied-loop";
  readonly items: readonly ListItem[];
}

export type ListItem = Expression | ImpliedLoop;

/** A dummy argument; `*` stands for an alternate return. */
export type Dummy = Name | "*";

export type IoVerb =
  "read" | "write" | "open" | "close" | "inquire" | "rewind" | "backspace" | "endfile" | "flush";

/** Those given by position have their keyword filled in: `PRINT 10` is a `write` with `unit` "*" and `fmt` 10. */
export interface Specifier {
  readonly keyword: Name;
  readonly value: Expression | "*";
}

export type Declaration =
  | { readonly kind: "type"; readonly type: TypeName; readonly declarators: readonly Declarator[] }
  | { readonly kind: "dimension"; readonly declarators: readonly Declarator[] }
  /** The blank block has no name. */
  | {
      readonly kind: "common";
      readonly blocks: readonly { readonly name?: Name; readonly members: readonly Declarator[] }[];
    }
  | {
      readonly kind: "namelist";
      readonly groups: readonly { readonly name: Name; readonly members: readonly Name[] }[];
    }
  | { readonly kind: "equivalence"; readonly groups: readonly (readonly Reference[])[] }
  /** `IMPLICIT NONE` has no rules. `letters` has its ranges spelled out. */
  | {
      readonly kind: "implicit";
      readonly rules: readonly { readonly type: TypeName; readonly letters: string }[];
    }
  | {
      readonly kind: "parameter";
      readonly constants: readonly { readonly name: Name; readonly value: Expression }[];
    }
  | { readonly kind: "external" | "intrinsic" | "volatile"; readonly names: readonly Name[] }
  /** With neither names nor blocks, everything is saved. */
  | { readonly kind: "save"; readonly names: readonly Name[]; readonly blocks: readonly Name[] }
  | {
      readonly kind: "data";
      readonly sets: readonly {
        readonly targets: readonly ListItem[];
        readonly values: readonly DataValue[];
      }[];
    }
  /** `text` runs from parenthesis to parenthesis, with continuation lines joined. */
  | { readonly kind: "format"; readonly text: string };

/** A `C$DIR` comment, such as `force_parallel`, with the names in its parentheses. */
export interface Directive extends Placed {
  readonly name: string;
  readonly variables: readonly Name[];
}

/** The statement that closes a block: `END IF` or `END DO`. */
export interface BlockEnd extends Placed {
  readonly label?: Label;
}

export interface Arm extends Placed {
  /** Absent for `ELSE`. */
  readonly condition?: Expression;
  readonly body: readonly Statement[];
}

export type Action =
  /** It may also define a statement function. */
  | { readonly kind: "assignment"; readonly target: Reference; readonly value: Expression }
  | { readonly kind: "assign"; readonly target: Label; readonly variable: Name }
  | { readonly kind: "goto"; readonly target: Label }
  | { readonly kind: "computed-goto"; readonly targets: readonly Label[]; readonly selector: Expression }
  | { readonly kind: "assigned-goto"; readonly variable: Name; readonly targets?: readonly Label[] }
  | {
      readonly kind: "arithmetic-if";
      readonly value: Expression;
      readonly targets: readonly [Label, Label, Label];
    }
  /** A logical IF has one arm and no `end`. */
  | { readonly kind: "if"; readonly arms: readonly Arm[]; readonly end?: BlockEnd }
  /**
   * A labelled last statement is the last of `body`, in the innermost loop that it ends; only `END DO` gives an
   * `end`. With neither `control` nor `condition` the loop is endless.
   */
  | {
      readonly kind: "do";
      readonly control?: LoopControl;
      readonly condition?: Expression;
      readonly directives: readonly Directive[];
      readonly body: readonly Statement[];
      readonly end?: BlockEnd;
    }
  | { readonly kind: "continue" | "exit" | "cycle" }
  | { readonly kind: "call"; readonly name: Name; readonly arguments: readonly Argument[] }
  | { readonly kind: "return"; readonly alternate?: Expression }
  | { readonly kind: "stop" | "pause"; readonly code?: Expression }
  | { readonly kind: "entry"; readonly name: Name; readonly dummies: readonly Dummy[] }
  | {
      readonly kind: "io";
      readonly verb: IoVerb;
      readonly specifiers: readonly Specifier[];
      readonly items: readonly ListItem[];
    };

export type Statement = (Declaration | Action) & Placed & { readonly label?: Label };

export interface ProgramUnit extends Placed {
  readonly kind: "program" | "subroutine" | "function" | "block-data";
  /** A main program and a BLOCK DATA may have none. */
  readonly name?: Name;
  readonly type?: TypeName;
  readonly dummies: readonly Dummy[];
  /** With INCLUDE files in place. */
  readonly body: readonly Statement[];
  readonly end: BlockEnd;
}
