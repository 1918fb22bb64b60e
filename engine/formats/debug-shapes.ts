// The checks that debug data passes, both in the assembler and when it is read from a file.
import {
  below,
  either,
  fields,
  flag,
  integer,
  listOf,
  matching,
  oneOf,
  optional,
  type Shape,
  text,
} from "../../support/shapes.ts";

export const WORD = below(2 ** 32);

const indirect = optional(flag);
const LOCATION = either(
  fields({ kind: oneOf("frame"), base: oneOf("fp", "ap"), offset: integer, align: optional(WORD), indirect }),
  fields({
    kind: oneOf("symbol"),
    name: text,
    offset: optional(integer),
    local: optional(flag),
    thread: optional(flag),
    indirect,
  }),
  fields({ kind: oneOf("register"), name: matching(/^[as][0-7]$/), indirect }),
);
const BOUND = optional(either(integer, LOCATION));
const SCALAR_SIZE = oneOf(1, 2, 4, 8);
const BITS = optional(fields({ size: SCALAR_SIZE, shift: below(64), width: below(65) }));
const ENUMERATORS = listOf(fields({ name: text, value: matching(/^-?\d{1,20}$/) }));

/** `earlier` checks the references that must not form a cycle, and `member` those that may. */
export function typeShape(earlier: Shape, member: Shape): Shape {
  const tag = optional(text);
  const members = optional(listOf(fields({ name: optional(text), type: member, offset: WORD, bits: BITS })));
  return either(
    fields({ kind: oneOf("pointer"), target: earlier }),
    fields({ kind: oneOf("typedef"), name: text, target: earlier }),
    fields({ kind: oneOf("qualified"), qualifier: oneOf("const", "volatile", "atomic"), target: earlier }),
    fields({
      kind: oneOf("array"),
      element: earlier,
      count: BOUND,
      lower: BOUND,
      columnMajor: optional(flag),
      string: optional(flag),
    }),
    fields({ kind: oneOf("struct", "union"), tag, size: WORD, members }),
    fields({
      kind: oneOf("function"),
      result: earlier,
      parameters: optional(listOf(earlier)),
      variadic: flag,
    }),
    fields({ kind: oneOf("enum"), tag, size: SCALAR_SIZE, signed: flag, enumerators: ENUMERATORS }),
    fields({
      kind: oneOf("integer", "character", "boolean", "float"),
      name: text,
      size: SCALAR_SIZE,
      signed: flag,
    }),
    fields({ kind: oneOf("complex"), name: text, size: oneOf(8, 16), signed: flag }),
    fields({ kind: oneOf("void") }),
  );
}

export function scopeShape(parent: Shape, type: Shape): Shape {
  const constants = optional(listOf(fields({ name: text, type, parts: listOf(text) })));
  return fields({ parent: optional(parent), types: listOf(type), constants });
}

export function variableShape(scope: Shape, type: Shape): Shape {
  const role = oneOf("parameter", "local", "static", "global", "extern");
  return fields({
    name: text,
    role,
    type,
    file: optional(text),
    line: integer,
    common: optional(text),
    location: LOCATION,
    scope,
  });
}

export const ROUTINE_HEAD = { name: text, type: WORD, exported: flag };

const LIST = listOf(() => true);

export function areNames(value: unknown): boolean {
  if (!fields({ language: text, types: LIST, scopes: LIST, variables: LIST })(value)) return false;
  const { types, scopes, variables } = value as Record<string, unknown[]>;
  let current = 0;
  const earlier: Shape = (number) => below(current)(number);
  const all = (list: unknown[], shape: Shape): boolean =>
    list.every((item, index) => ((current = index), shape(item)));
  const type = below(types.length);
  return (
    all(types, typeShape(earlier, type)) &&
    all(scopes, scopeShape(earlier, type)) &&
    all(variables, variableShape(below(scopes.length), type))
  );
}
