import { parseDigits } from "./constants.ts";
import type { Cursor } from "./cursor.ts";
import { parseExpression, parseListItem, parseReference, parseSignedPrimary } from "./expressions.ts";
import { fortran90, KINDS } from "./later-fortran.ts";
import type { DataValue, Declaration, Declarator, Expression, Name, TypeName } from "./tree.ts";

type Of<Kind> = Extract<Declaration, { kind: Kind }>;
type Dimension = NonNullable<Declarator["dimensions"]>[number];

const TYPES: readonly (readonly [keyword: string, base: TypeName["base"], size?: bigint])[] = [
  ["integer", "integer"],
  ["real", "real"],
  ["complex", "complex"],
  ["logical", "logical"],
  ["character", "character"],
  ["doubleprecision", "real", 8n],
  ["doublecomplex", "complex", 16n],
  ["byte", "integer", 1n],
];

export const parseStarOrExpression = (cursor: Cursor): Expression | "*" =>
  cursor.accept("*") ? "*" : parseExpression(cursor);

/** `*8`, `*(N)` or `*(*)`, if there is one. */
export function parseSize(cursor: Cursor): Expression | "*" | undefined {
  if (!cursor.accept("*")) return undefined;
  if (cursor.sees("(")) return cursor.parenthesized(() => parseStarOrExpression(cursor));
  return parseDigits(cursor) ?? cursor.expected("a length");
}

export function parseTypeName(cursor: Cursor): TypeName | undefined {
  const { position } = cursor;
  const [, base, value] = TYPES.find(([keyword]) => cursor.accept(keyword)) ?? [];
  if (base === undefined) return undefined;
  return {
    base,
    size: value === undefined ? parseSize(cursor) : { kind: "integer", value, position },
    position,
  };
}

function refuseSelector(cursor: Cursor, { base }: TypeName): never {
  cursor.fail(base === "character" ? fortran90("CHARACTER(n) (write CHARACTER*n) is") : KINDS);
}

function parseDimension(cursor: Cursor): Dimension {
  const refuseShape = (): never => cursor.fail(fortran90("arrays of assumed or deferred shape are"));
  if (cursor.sees(":")) refuseShape();
  const first = parseStarOrExpression(cursor);
  if (first === "*" || !cursor.accept(":")) return { upper: first };
  if (cursor.sees(/[,)]/y)) refuseShape();
  return { lower: first, upper: parseStarOrExpression(cursor) };
}

function parseArrayDeclarator(cursor: Cursor): Declarator {
  return { name: cursor.name(), dimensions: parseDimensions(cursor) };
}

function parseDimensions(cursor: Cursor): Dimension[] | undefined {
  return cursor.sees("(") ? cursor.parenthesized(() => cursor.list(() => parseDimension(cursor))) : undefined;
}

function parseValues(cursor: Cursor): DataValue[] {
  cursor.expect("/");
  const values = cursor.list((): DataValue => {
    const first = parseSignedPrimary(cursor);
    return cursor.accept("*") ? { repeat: first, value: parseSignedPrimary(cursor) } : { value: first };
  });
  cursor.expect("/");
  return values;
}

/** The size may stand on either side of the dimensions. */
function parseTypedDeclarator(cursor: Cursor): Declarator {
  const name = cursor.name();
  const earlySize = parseSize(cursor);
  const dimensions = parseDimensions(cursor);
  const size = earlySize ?? parseSize(cursor);
  if (cursor.sees("=")) cursor.fail(fortran90("a first value after '=' (write DATA) is"));
  return { name, dimensions, size, values: cursor.sees("/") ? parseValues(cursor) : undefined };
}

export function parseTypeStatement(cursor: Cursor, type: TypeName): Declaration {
  if (cursor.sees("(")) refuseSelector(cursor, type);
  cursor.accept(",");
  return { kind: "type", type, declarators: cursor.list(() => parseTypedDeclarator(cursor)) };
}

function parseBlockName(cursor: Cursor): Name | undefined {
  if (!cursor.accept("/") || cursor.accept("/")) return undefined;
  const name = cursor.name();
  cursor.expect("/");
  return name;
}

function parseCommon(cursor: Cursor): Declaration {
  const blocks: Of<"common">["blocks"][number][] = [];
  do {
    const name = parseBlockName(cursor);
    const members = [parseArrayDeclarator(cursor)];
    while (cursor.accept(",") && !cursor.sees("/")) members.push(parseArrayDeclarator(cursor));
    blocks.push({ name, members });
  } while (cursor.sees("/"));
  return { kind: "common", blocks };
}

function parseNamelist(cursor: Cursor): Declaration {
  const groups: Of<"namelist">["groups"][number][] = [];
  do {
    const name = parseBlockName(cursor) ?? cursor.expected("a group's name between slashes");
    const members = [cursor.name()];
    while (cursor.accept(",") && !cursor.sees("/")) members.push(cursor.name());
    groups.push({ name, members });
  } while (cursor.sees("/"));
  return { kind: "namelist", groups };
}

function parseLetters(cursor: Cursor): string {
  const { position } = cursor;
  const letter = (): number => (cursor.take(/[a-z_$]/y) ?? cursor.expected("a letter")).charCodeAt(0);
  const first = letter();
  const last = cursor.accept("-") ? letter() : first;
  if (last < first) cursor.fail("these letters are not in alphabetical order", position);
  return String.fromCharCode(...Array.from({ length: last - first + 1 }, (_, index) => first + index));
}

function parseImplicit(cursor: Cursor): Declaration {
  if (cursor.accept(/none$|undefined\(a-z\)$/y)) return { kind: "implicit", rules: [] };
  const rules = cursor.list(() => {
    const type = parseTypeName(cursor) ?? cursor.expected("a type or NONE");
    if (cursor.text[cursor.afterGroup(cursor.at)] === "(") refuseSelector(cursor, type);
    return { type, letters: cursor.parenthesized(() => cursor.list(() => parseLetters(cursor))).join("") };
  });
  return { kind: "implicit", rules };
}

function parseParameter(cursor: Cursor): Declaration {
  const definitions = (): Of<"parameter">["constants"] =>
    cursor.list(() => {
      const name = cursor.name();
      cursor.expect("=");
      return { name, value: parseExpression(cursor) };
    });
  return {
    kind: "parameter",
    constants: cursor.sees("(") ? cursor.parenthesized(definitions) : definitions(),
  };
}

function parseSave(cursor: Cursor): Declaration {
  const [names, blocks]: Name[][] = [[], []];
  if (cursor.atEnd) return { kind: "save", names, blocks };
  cursor.list(() => {
    if (cursor.sees("/")) blocks.push(parseBlockName(cursor) ?? cursor.fail("blank COMMON is always saved"));
    else names.push(cursor.name());
  });
  return { kind: "save", names, blocks };
}

function parseData(cursor: Cursor): Declaration {
  const sets: Of<"data">["sets"][number][] = [];
  do {
    const targets = cursor.list(() => parseListItem(cursor, parseReference));
    sets.push({ targets, values: parseValues(cursor) });
  } while (cursor.accept(",") || !cursor.atEnd);
  return { kind: "data", sets };
}

function parseEquivalence(cursor: Cursor): Declaration {
  const groups = cursor.list(() => cursor.parenthesized(() => cursor.list(() => parseReference(cursor))));
  return { kind: "equivalence", groups };
}

function parseDimensionStatement(cursor: Cursor): Declaration {
  return { kind: "dimension", declarators: cursor.list(() => parseArrayDeclarator(cursor)) };
}

const naming =
  (kind: "external" | "intrinsic" | "volatile") =>
  (cursor: Cursor): Declaration => ({ kind, names: cursor.list(() => cursor.name()) });

/** Each parser starts after its keyword. */
export const DECLARATIONS: readonly (readonly [string, (cursor: Cursor) => Declaration])[] = [
  ["dimension", parseDimensionStatement],
  ["common", parseCommon],
  ["namelist", parseNamelist],
  ["equivalence", parseEquivalence],
  ["implicit", parseImplicit],
  ["parameter", parseParameter],
  ["external", naming("external")],
  ["intrinsic", naming("intrinsic")],
  ["volatile", naming("volatile")],
  ["save", parseSave],
  ["data", parseData],
];
