/** C's types in the form of debug data. */
import type {
  Location,
  Member,
  NumberType,
  RecordType,
  StoredType,
} from "../../../../engine/formats/debug-types.ts";
import type { Variable } from "../check/tree.ts";
import { sizeOf } from "../types/layout.ts";
import { type IntegerType, isBool, type RecordDefinition, type Type } from "../types/types.ts";

const QUALIFIERS = ["const", "volatile", "atomic"] as const;

function integerKind(type: IntegerType): NumberType["kind"] {
  return isBool(type) ? "boolean" : type.size === 1 ? "character" : "integer";
}

/** What stands for a typedef, structure, union or enumeration, however it is qualified. */
function identityOf(type: Type): object | undefined {
  if (type.typedef) return type.typedef;
  return type.kind === "record" ? type.definition : type.kind === "integer" ? type.enumeration : undefined;
}

/** Numbers types as they are asked for. Equal ones share a number. */
export class TypeTable {
  readonly types: StoredType[] = [];
  readonly #locationOf: (variable: Variable) => Location | undefined;
  readonly #byText = new Map<string, number>();
  readonly #byIdentity = new Map<object, number>();
  /** Members wait, so that a long chain of structures takes no deep recursion. */
  readonly #unfinished: [RecordDefinition, RecordType<number>][] = [];

  constructor(locationOf: (variable: Variable) => Location | undefined) {
    this.#locationOf = locationOf;
  }

  numberOf(type: Type): number {
    const number = this.#qualified(type);
    for (let next = this.#unfinished.pop(); next; next = this.#unfinished.pop()) {
      const [{ layout }, stored] = next;
      stored.members = layout?.members.map(({ name, type, offset, bitField }): Member<number> => {
        const bits = bitField && { size: bitField.unitSize, shift: bitField.shift, width: bitField.width };
        return { name, type: this.#qualified(type), offset, bits };
      });
    }
    return number;
  }

  /** The number of a type that has a name of its own, if it has been asked for. */
  known(type: Type): number | undefined {
    const identity = identityOf(type);
    return identity && this.#byIdentity.get(identity);
  }

  #qualified(given: Type): number {
    // An initial value or an attribute may have changed the type since the typedef named it.
    const isIntact = !given.typedef || sizeOf(given.typedef.type) === sizeOf(given);
    const type = isIntact ? given : { ...given, typedef: undefined };
    return QUALIFIERS.filter((qualifier) => type[qualifier] && !type.typedef?.type[qualifier]).reduce(
      (target, qualifier) => this.#intern({ kind: "qualified", qualifier, target }),
      this.#unqualified(type),
    );
  }

  #unqualified(type: Type): number {
    const identity = identityOf(type);
    if (!identity) return this.#intern(this.#describe(type));
    const number = this.#byIdentity.get(identity) ?? this.types.push(this.#describe(type)) - 1;
    this.#byIdentity.set(identity, number);
    return number;
  }

  #intern(type: StoredType): number {
    const text = JSON.stringify(type);
    const number = this.#byText.get(text) ?? this.types.push(type) - 1;
    this.#byText.set(text, number);
    return number;
  }

  #describe(type: Type): StoredType {
    if (type.typedef)
      return { kind: "typedef", name: type.typedef.name, target: this.#qualified(type.typedef.type) };
    switch (type.kind) {
      case "void":
        return { kind: "void" };
      case "floating":
        return { kind: "float", name: type.name, size: type.size, signed: true };
      case "integer": {
        const { name, size, signed, enumeration } = type;
        if (!enumeration) return { kind: integerKind(type), name, size, signed };
        const enumerators = [...enumeration.constants].map(([name, value]) => ({
          name,
          value: String(value),
        }));
        return { kind: "enum", tag: enumeration.tag, size, signed, enumerators };
      }
      case "pointer":
        return { kind: "pointer", target: this.#qualified(type.target) };
      case "array": {
        const held = type.variableLength?.kind === "variable" ? type.variableLength.variable : undefined;
        const count = type.length ?? (held && this.#locationOf(held));
        return { kind: "array", element: this.#qualified(type.element), count };
      }
      case "function": {
        const parameters = type.parameters?.map((parameter) => this.#qualified(parameter.type));
        return {
          kind: "function",
          result: this.#qualified(type.result),
          parameters,
          variadic: type.variadic,
        };
      }
      case "record": {
        const { definition } = type;
        const stored: RecordType<number> = {
          kind: definition.keyword,
          tag: definition.tag,
          size: sizeOf(type),
        };
        this.#unfinished.push([definition, stored]);
        return stored;
      }
    }
  }
}
