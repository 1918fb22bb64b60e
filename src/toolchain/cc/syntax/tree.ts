/** The syntax tree: what was written, with no names resolved and no types known. */
import type { Position } from "../../source.ts";
import type { Token } from "../token.ts";

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^" | "<<" | ">>";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type BinaryOperator = ArithmeticOperator | ComparisonOperator | "&&" | "||" | ",";
export type UnaryOperator = "+" | "-" | "~" | "!" | "*" | "&";

export type Expression = { readonly position: Position } & (
  | { readonly kind: "name" | "label-address"; readonly name: string }
  | { readonly kind: "number" | "character"; readonly token: Token }
  | { readonly kind: "string"; readonly tokens: readonly Token[] }
  | { readonly kind: "unary"; readonly operator: UnaryOperator; readonly operand: Expression }
  | {
      readonly kind: "step";
      readonly operator: "+" | "-";
      readonly postfix: boolean;
      readonly operand: Expression;
    }
  | {
      readonly kind: "binary";
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: "assign";
      readonly operator?: ArithmeticOperator;
      readonly target: Expression;
      readonly value: Expression;
    }
  | {
      readonly kind: "conditional";
      readonly test: Expression;
      /** Absent in `a ?: b`. */
      readonly then?: Expression;
      readonly otherwise: Expression;
    }
  | { readonly kind: "cast"; readonly typeName: TypeName; readonly operand: Expression }
  | { readonly kind: "sizeof" | "alignof"; readonly operand: Expression | TypeName }
  | { readonly kind: "call"; readonly callee: Expression; readonly arguments: readonly Expression[] }
  | { readonly kind: "index"; readonly array: Expression; readonly index: Expression }
  | { readonly kind: "member"; readonly record: Expression; readonly name: string; readonly arrow: boolean }
  | { readonly kind: "compound-literal"; readonly typeName: TypeName; readonly initializer: InitializerList }
  | { readonly kind: "statements"; readonly block: Block }
  | { readonly kind: "generic"; readonly control: Expression; readonly choices: readonly GenericChoice[] }
  | { readonly kind: "types-compatible"; readonly one: TypeName; readonly other: TypeName }
  | { readonly kind: "va-arg"; readonly list: Expression; readonly typeName: TypeName }
  | { readonly kind: "offsetof"; readonly typeName: TypeName; readonly path: readonly Designator[] }
);

export interface GenericChoice {
  /** Absent for `default`. */
  readonly typeName?: TypeName;
  readonly value: Expression;
}

export type ExpressionOf<Kind extends Expression["kind"]> = Expression & { readonly kind: Kind };

export type StorageClass = "typedef" | "extern" | "static" | "auto" | "register";
export type Qualifier = "const" | "volatile" | "restrict" | "_Atomic";

/** One of the attributes that change what a program does. `_Alignas` is an `aligned`. */
export interface Attribute {
  readonly name: string;
  readonly position: Position;
  readonly argument?: Expression;
}

export interface Specifiers {
  readonly attributes: readonly Attribute[];
  readonly position: Position;
  readonly storage?: StorageClass;
  readonly threadLocal: boolean;
  readonly inline: boolean;
  readonly qualifiers: readonly Qualifier[];
  readonly type: TypeSpecifier;
}

export type TypeSpecifier =
  /** No words at all is implicit int. */
  | { readonly kind: "basic"; readonly words: readonly string[] }
  | { readonly kind: "typedef"; readonly name: string }
  | { readonly kind: "typeof"; readonly operand: Expression | TypeName }
  | RecordSpecifier
  | EnumSpecifier;

export interface RecordSpecifier {
  readonly kind: "struct" | "union";
  readonly position: Position;
  readonly tag?: string;
  readonly attributes: readonly Attribute[];
  /** The `#pragma pack` in force. */
  readonly packing?: number;
  readonly members?: readonly (MemberDeclaration | StaticAssertion)[];
}

export interface MemberDeclaration {
  readonly kind: "members";
  readonly specifiers: Specifiers;
  readonly declarators: readonly { readonly declarator: Declarator; readonly width?: Expression }[];
}

export interface EnumSpecifier {
  readonly kind: "enum";
  readonly position: Position;
  readonly tag?: string;
  readonly attributes: readonly Attribute[];
  readonly enumerators?: readonly { readonly name: Token; readonly value?: Expression }[];
}

export interface Declarator {
  readonly attributes: readonly Attribute[];
  readonly assemblyName?: string;
  readonly position: Position;
  readonly name?: string;
  /** In the order in which they apply to the specifiers' type: the last is nearest to the name. */
  readonly derivations: readonly Derivation[];
}

export type Derivation =
  | { readonly kind: "pointer"; readonly qualifiers: readonly Qualifier[] }
  /** The qualifiers are those of the pointer that a parameter becomes. */
  | { readonly kind: "array"; readonly length?: Expression | "*"; readonly qualifiers?: readonly Qualifier[] }
  | { readonly kind: "prototype"; readonly parameters: readonly TypeName[]; readonly variadic: boolean }
  | { readonly kind: "old-function"; readonly names: readonly Token[] };

/** Also a parameter, whose declarator may have a name. */
export interface TypeName {
  readonly kind: "type-name";
  readonly specifiers: Specifiers;
  readonly declarator: Declarator;
}

export type Designator = { readonly position: Position } & (
  | { readonly kind: "member"; readonly name: string }
  | { readonly kind: "index"; readonly index: Expression; readonly last?: Expression }
);

export interface InitializerList {
  readonly kind: "list";
  readonly position: Position;
  readonly elements: readonly { readonly designators: readonly Designator[]; readonly value: Initializer }[];
}

export type Initializer = Expression | InitializerList;

export interface Declaration {
  readonly kind: "declaration";
  readonly position: Position;
  readonly specifiers: Specifiers;
  readonly declarators: readonly { readonly declarator: Declarator; readonly initializer?: Initializer }[];
}

export interface StaticAssertion {
  readonly kind: "static-assertion";
  readonly position: Position;
  readonly test: Expression;
  readonly message: string;
}

export interface FunctionDefinition {
  readonly kind: "function";
  readonly position: Position;
  readonly specifiers: Specifiers;
  readonly declarator: Declarator;
  /** K&R's, between the parameter list and the body. */
  readonly parameterDeclarations: readonly Declaration[];
  readonly body: Block;
}

export type ExternalDeclaration = Declaration | StaticAssertion | FunctionDefinition;

export interface TranslationUnit {
  readonly declarations: readonly ExternalDeclaration[];
  /** From `#pragma weak`. */
  readonly weakNames: readonly string[];
}

export type StatementLabel = { readonly position: Position } & (
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "case"; readonly low: Expression; readonly high?: Expression }
  | { readonly kind: "default" }
);

export interface Block {
  readonly kind: "block";
  readonly position: Position;
  readonly items: readonly Statement[];
  /** The closing brace. */
  readonly end: Position;
}

export type Statement = { readonly position: Position } & (
  | Block
  | Declaration
  | StaticAssertion
  | { readonly kind: "empty" | "break" | "continue" }
  | { readonly kind: "expression"; readonly expression: Expression }
  /** A whole chain of `else if`, so that its length costs no stack. */
  | {
      readonly kind: "if";
      readonly arms: readonly { readonly test: Expression; readonly body: Statement }[];
      readonly otherwise?: Statement;
    }
  /** A `while` is a `for` with only a test. */
  | {
      readonly kind: "for" | "do";
      readonly start?: Statement;
      readonly test?: Expression;
      readonly step?: Expression;
      readonly body: Statement;
    }
  | { readonly kind: "switch"; readonly value: Expression; readonly body: Statement }
  | { readonly kind: "labeled"; readonly labels: readonly StatementLabel[]; readonly body: Statement }
  | { readonly kind: "goto"; readonly name: string }
  | { readonly kind: "computed-goto"; readonly address: Expression }
  | { readonly kind: "local-labels"; readonly names: readonly string[] }
  | { readonly kind: "return"; readonly value?: Expression }
);

export type StatementOf<Kind extends Statement["kind"]> = Statement & { readonly kind: Kind };
