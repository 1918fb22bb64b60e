import type { Type } from "./types.ts";

/** The type as C writes it, in quotes, for messages. */
export function describe(type: Type): string {
  return `'${spell(type, "")}'`;
}

function spell(type: Type, inner: string): string {
  const qualifiers = `${type.const ? "const " : ""}${type.volatile ? "volatile " : ""}${type.atomic ? "_Atomic " : ""}`;
  const named = (name: string): string => `${qualifiers}${name} ${inner}`.trim();
  const tight = inner.startsWith("*") ? `(${inner})` : inner;
  switch (type.kind) {
    case "void":
      return named("void");
    case "integer":
      return named(type.enumeration ? `enum ${type.enumeration.tag ?? "<anonymous>"}` : type.name);
    case "floating":
      return named(type.name);
    case "record":
      return named(`${type.definition.keyword} ${type.definition.tag ?? "<anonymous>"}`);
    case "pointer":
      return spell(type.target, `*${qualifiers}${inner}`.trim());
    case "array":
      return spell(type.element, `${tight}[${type.length ?? (type.variableLength ? "*" : "")}]`);
    case "function": {
      const parameters = type.parameters?.map((parameter) => spell(parameter.type, "")) ?? [];
      if (type.variadic) parameters.push("...");
      return spell(type.result, `${tight}(${parameters.join(", ") || (type.parameters ? "void" : "")})`);
    }
  }
}
