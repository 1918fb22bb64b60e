// A checked program: names are resolved, every conversion is spelled out, and storage is laid out.
import type { Image } from "../../ir/ir.ts";
import type { Position } from "../../source.ts";
import type { ArithmeticOperator, IoVerb, LogicalOperator, Relation } from "../syntax/tree.ts";

export type NumericType =
  | { readonly kind: "integer"; readonly size: 1 | 2 | 4 | 8 }
  | { readonly kind: "real"; readonly size: 4 | 8 }
  | { readonly kind: "complex"; readonly size: 8 | 16 };

export type Type =
  | NumericType
  | { readonly kind: "logical"; readonly size: 1 | 2 | 4 | 8 }
  /** The length is absent if it is known only at run time. */
  | { readonly kind: "character"; readonly size?: number };

/** Memory that variables lie in: a COMMON block, an EQUIVALENCE class, a function's results, or one variable's own. */
export interface Block {
  readonly kind: "common" | "static" | "automatic";
  /** The assembler's name for a `common` or `static` block, unique in the file. */
  readonly symbol: string;
  /** Of a `common` block; empty for the blank one. */
  readonly name?: string;
  readonly size: number;
  readonly alignment: number;
  readonly image?: Image;
}

/** Bounds are INTEGER*4. Those that are not constants are computed on entry. `*` has no `upper`. */
export interface Dimension {
  readonly lower: Expression;
  readonly upper?: Expression;
}

export interface Variable {
  readonly name: string;
  readonly position: Position;
  readonly type: Type;
  readonly dimensions: readonly Dimension[];
  readonly home:
    | { readonly kind: "block"; readonly block: Block; readonly offset: number }
    | { readonly kind: "dummy" }
    /** The result of a CHARACTER function, which lies in its caller. */
    | { readonly kind: "character-result" };
  /** The checker made it, as for a statement function's argument, so a debugger does not show it. */
  readonly isHidden?: boolean;
}

export type Procedure =
  { readonly kind: "external"; readonly symbol: string } | { readonly kind: "dummy"; readonly name: string };

/** Without subscripts, an array stands for all of itself. Subscripts and substring bounds are INTEGER*4. */
export interface Place {
  readonly kind: "place";
  readonly type: Type;
  readonly variable: Variable;
  readonly subscripts?: readonly Expression[];
  readonly substring?: { readonly first?: Expression; readonly last?: Expression };
}

/** A `real` is already rounded to its size. A string has one byte in each character. */
export type ConstantValue = bigint | number | boolean | string | readonly [real: number, imaginary: number];

/**
 * The generic name of an intrinsic that is not a mere conversion. Its arguments have one type (but for shift counts
 * and bit positions, which are INTEGER*4); specific names such as AMAX0 become one of these with conversions.
 */
export type Intrinsic =
  | "abs"
  | "mod"
  | "sign"
  | "dim"
  | "max"
  | "min"
  | "aint"
  | "anint"
  | "nint"
  | "cmplx"
  | "aimag"
  | "conjg"
  | "sqrt"
  | "exp"
  | "log"
  | "log10"
  | "sin"
  | "cos"
  | "tan"
  | "asin"
  | "acos"
  | "atan"
  | "atan2"
  | "sinh"
  | "cosh"
  | "tanh"
  | "asinh"
  | "acosh"
  | "atanh"
  | "hypot"
  | "tgamma"
  | "lgamma"
  | "erf"
  | "erfc"
  | "char"
  | "ichar"
  | "len"
  | "len_trim"
  | "index"
  | "iand"
  | "ior"
  | "ieor"
  | "not"
  | "ishft"
  | "ishftc"
  | "ibits"
  | "ibset"
  | "ibclr"
  | "btest"
  | "loc";

export type Expression =
  | Place
  | { readonly kind: "constant"; readonly type: Type; readonly value: ConstantValue }
  /** Between numeric types, or from LOGICAL to LOGICAL or INTEGER. COMPLEX to anything else takes the real part. */
  | { readonly kind: "convert"; readonly type: Type; readonly operand: Expression }
  /** A `copy` is `(x)`: a value, even as an argument. */
  | { readonly kind: "negate" | "not" | "copy"; readonly type: Type; readonly operand: Expression }
  /** Operands have the result's type, except that the exponent of `**` may be an INTEGER. */
  | (Operands & { readonly kind: "arithmetic"; readonly operator: ArithmeticOperator })
  /** Operands are of one numeric type, or both CHARACTER. */
  | (Operands & { readonly kind: "compare"; readonly operator: Relation })
  | (Operands & { readonly kind: "logic"; readonly operator: LogicalOperator })
  | { readonly kind: "concatenate"; readonly type: Type; readonly parts: readonly Expression[] }
  | {
      readonly kind: "intrinsic";
      readonly type: Type;
      readonly name: Intrinsic;
      readonly arguments: readonly Expression[];
    }
  | {
      readonly kind: "call";
      readonly type: Type;
      readonly callee: Procedure;
      readonly arguments: readonly Argument[];
    }
  /** A statement function, in line. Each use has hidden variables of its own, which are assigned in order. */
  | {
      readonly kind: "let";
      readonly type: Type;
      readonly bindings: readonly Assignment[];
      readonly value: Expression;
    };

interface Operands {
  readonly type: Type;
  readonly left: Expression;
  readonly right: Expression;
}

/**
 * An expression goes by address, and a CHARACTER one adds its length, by value, after all other arguments. A
 * CHARACTER function gets its result's address and length before them; a COMPLEX one returns as a C structure does.
 */
export type Argument =
  | Expression
  | { readonly kind: "procedure"; readonly procedure: Procedure }
  /** `by-reference` passes no length; a Hollerith constant goes that way. */
  | { readonly kind: "by-value" | "by-reference"; readonly operand: Expression };

/** The value has the target's type, but for a CHARACTER's length. */
export interface Assignment {
  readonly kind: "assignment";
  readonly target: Place;
  readonly value: Expression;
}

/** The three values have the variable's type, which is INTEGER or REAL. */
export interface LoopControl {
  readonly variable: Variable;
  readonly first: Expression;
  readonly last: Expression;
  readonly step: Expression;
}

export type IoItem =
  | Expression
  | { readonly kind: "implied-loop"; readonly control: LoopControl; readonly items: readonly IoItem[] };

export interface Io {
  readonly kind: "io";
  readonly verb: IoVerb;
  /** An INTEGER*4, or a CHARACTER place for an internal file. Absent for `*`, and in an INQUIRE by file. */
  readonly unit?: Expression;
  /** Absent if unformatted. */
  readonly format?:
    | { readonly kind: "list" }
    /** The items are the group's variables. */
    | { readonly kind: "namelist"; readonly group: string }
    | { readonly kind: "label"; readonly label: number }
    | { readonly kind: "assigned"; readonly variable: Variable }
    | { readonly kind: "text"; readonly text: Expression };
  readonly errorLabel?: number;
  readonly endLabel?: number;
  /** All the others, by keyword. Those that the statement sets, such as `iostat`, are places. */
  readonly specifiers: ReadonlyMap<string, Expression>;
  readonly items: readonly IoItem[];
}

export interface CountedLoop {
  readonly kind: "do";
  readonly control: LoopControl;
  /** From `C$DIR`. */
  readonly hints: {
    readonly parallel: boolean;
    readonly vector?: "never" | "forced";
    readonly privates: readonly Variable[];
  };
  readonly body: readonly Statement[];
}

/**
 * Labels are the source's numbers. Only those that something jumps to are placed. EXIT and CYCLE are jumps to labels
 * that the checker numbers from 100,000.
 */
export type Action =
  | Assignment
  | Io
  | CountedLoop
  | { readonly kind: "while"; readonly condition?: Expression; readonly body: readonly Statement[] }
  | { readonly kind: "label" | "goto"; readonly label: number }
  /** ASSIGN stores the label's number. */
  | { readonly kind: "assigned-goto"; readonly variable: Variable; readonly labels: readonly number[] }
  | { readonly kind: "computed-goto"; readonly selector: Expression; readonly labels: readonly number[] }
  | {
      readonly kind: "arithmetic-if";
      readonly value: Expression;
      readonly labels: readonly [number, number, number];
    }
  /** ELSE IF is an `if` alone in `otherwise`. */
  | {
      readonly kind: "if";
      readonly condition: Expression;
      readonly body: readonly Statement[];
      readonly otherwise: readonly Statement[];
    }
  /** A subroutine returns n in `s0` for the nth of `alternates`, and else 0. */
  | {
      readonly kind: "call";
      readonly callee: Procedure;
      readonly arguments: readonly Argument[];
      readonly alternates: readonly number[];
    }
  | { readonly kind: "return"; readonly alternate?: Expression }
  | { readonly kind: "stop" | "pause"; readonly code?: Expression }
  | { readonly kind: "entry"; readonly entry: Entry };

export type Statement = Action & { readonly position: Position };

export interface Entry {
  readonly name: string;
  readonly symbol: string;
  readonly position: Position;
  /** Without alternate returns. */
  readonly dummies: readonly (Variable | Procedure)[];
  /** Of a function. The results of one unit's entries share their memory. */
  readonly result?: Variable;
}

export interface Unit {
  readonly kind: "program" | "subroutine" | "function" | "block-data";
  /** The first is the unit's own; the others are also statements of `body`. */
  readonly entries: readonly Entry[];
  readonly variables: readonly Variable[];
  /** PARAMETERs, for the debugger. */
  readonly constants: ReadonlyMap<string, Extract<Expression, { kind: "constant" }>>;
  /** The text of each FORMAT statement, by label. */
  readonly formats: ReadonlyMap<number, string>;
  readonly hasAlternateReturns: boolean;
  readonly body: readonly Statement[];
  readonly end: Position;
}

export interface Program {
  readonly units: readonly Unit[];
  /** Every `common` and `static` block, once. */
  readonly blocks: readonly Block[];
}
