import { type NumberType, plain, type Type } from "../../../program/types.ts";
import * as compiler from "../../../toolchain/cc/types/types.ts";

/** One of the compiler's basic types, or an array of or a pointer to one. */
export function described(type: compiler.Type): Type {
  switch (type.kind) {
    case "integer": {
      const kind = compiler.isBool(type) ? "boolean" : type.size === 1 ? "character" : "integer";
      return { kind, name: type.name, size: type.size, signed: type.signed };
    }
    case "floating":
      return { kind: "float", name: type.name, size: type.size, signed: true };
    case "array":
      return { kind: "array", element: described(type.element), count: type.length };
    case "pointer":
      return pointerTo(described(type.target));
    default:
      return { kind: "void" };
  }
}

export const VOID = described(compiler.VOID);
export const [CHAR, INT, UNSIGNED, UNSIGNED_LONG, LONG_LONG, DOUBLE] = [
  compiler.CHAR,
  compiler.INT,
  compiler.UNSIGNED,
  compiler.UNSIGNED_LONG,
  compiler.LONG_LONG,
  compiler.DOUBLE,
].map(described) as NumberType[];
export const UNSIGNED_LONG_LONG = described(compiler.UNSIGNED_LONG_LONG) as NumberType;

const EXACT_WIDTHS = [
  [compiler.SIGNED_CHAR, compiler.UNSIGNED_CHAR],
  [compiler.SHORT, compiler.UNSIGNED_SHORT],
  [compiler.INT, compiler.UNSIGNED],
  [compiler.LONG_LONG, compiler.UNSIGNED_LONG_LONG],
].flatMap((pair) => pair.map((type) => [`${type.signed ? "" : "u"}int${8 * type.size}_t`, type] as const));

/** Debug data has only the typedefs of libc that a program uses, but people cast to these anyway. */
export const STANDARD_TYPEDEFS: ReadonlyMap<string, Type> = new Map(
  [
    ...EXACT_WIDTHS,
    ...Object.entries({
      bool: compiler.BOOL,
      size_t: compiler.SIZE_T,
      ssize_t: compiler.PTRDIFF_T,
      ptrdiff_t: compiler.PTRDIFF_T,
      intptr_t: compiler.PTRDIFF_T,
      uintptr_t: compiler.SIZE_T,
    }),
  ].map(([name, type]) => [name, { kind: "typedef", name, target: described(type) }]),
);

export function pointerTo(target: Type): Type {
  return { kind: "pointer", target };
}

export function isInteger(type: Type): boolean {
  return ["integer", "character", "boolean", "enum"].includes(plain(type).kind);
}

export function isArithmetic(type: Type): boolean {
  return isInteger(type) || plain(type).kind === "float";
}

const QUALIFIER_WORDS = { const: "const", volatile: "volatile", atomic: "_Atomic" } as const;

/** `inner` is the declarator so far, and `qualifiers` are those of `type`. */
function spell(type: Type, inner: string, qualifiers: readonly string[]): string {
  const base = (name: string): string => [...qualifiers, name, inner].join(" ").trimEnd();
  const bound = inner.startsWith("*") ? `(${inner})` : inner;
  switch (type.kind) {
    case "qualified":
      return spell(type.target, inner, [QUALIFIER_WORDS[type.qualifier], ...qualifiers]);
    case "pointer":
      return spell(
        type.target,
        qualifiers.length > 0 ? `* ${[...qualifiers, inner].join(" ").trimEnd()}` : `*${inner}`,
        [],
      );
    case "array":
      return spell(type.element, `${bound}[${typeof type.count === "number" ? type.count : ""}]`, qualifiers);
    case "function": {
      const list = [...(type.parameters ?? []).map(typeName), ...(type.variadic ? ["..."] : [])].join(", ");
      return spell(type.result, `${bound}(${list || (type.parameters ? "void" : "")})`, []);
    }
    case "struct":
    case "union":
    case "enum":
      return base(`${type.kind} ${type.tag ?? "{...}"}`);
    case "void":
      return base("void");
    default:
      return base(type.name);
  }
}

export function typeName(type: Type): string {
  return spell(type, "", []);
}
