/** Works out what a name is from all that its unit declares of it. */
import { type Position, SourceError } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import { type Context, type Entity, UNPLACED } from "./context.ts";
import { coerce, fitString } from "./conversions.ts";
import {
  checkConstantInteger,
  checkExpression,
  checkInteger,
  fortran90,
  requireConstant,
} from "./expressions.ts";
import type { Dimension, Expression, Type, Variable } from "./tree.ts";
import { type Constant, INTEGER, integerConstant, REAL, stringConstant } from "./types.ts";

type Role = NonNullable<Entity["role"]>;

const MAX_DIMENSIONS = 7;
const MAX_CONSTANT_LENGTH = 2 ** 24;

const ROLE_NAMES: Record<Role, string> = {
  variable: "a variable",
  constant: "a PARAMETER",
  external: "an external routine",
  intrinsic: "an intrinsic function",
  "statement-function": "a statement function",
};

/** The first is the default. */
const SIZES = { integer: [4, 1, 2, 8], logical: [4, 1, 2, 8], real: [4, 8], complex: [8, 16] };

/** Settles what the name is, unless it is something else already. */
export function claim(context: Context, name: syntax.Name, role: Role): Entity {
  const entity = context.entity(name);
  const isBarred = entity.isDummy && role !== "variable" && role !== "external";
  if (isBarred || (entity.role ?? role) !== role) {
    const what = entity.role && entity.role !== role ? ROLE_NAMES[entity.role] : "a dummy argument";
    throw new SourceError(name.position, `'${name.text}' is ${what}, so it cannot be ${ROLE_NAMES[role]}`);
  }
  entity.role = role;
  return entity;
}

export function typeOf(context: Context, entity: Entity, position: Position = entity.name.position): Type {
  if (entity.type) return entity.type;
  const { text } = entity.name;
  const typeName = entity.typeName ?? context.implicitTypes.get(text[0]);
  if (typeName) return (entity.type = workOut(context, entity, () => resolveType(context, typeName)));
  if (context.isImplicitNone)
    throw new SourceError(position, `'${text}' has no type, and IMPLICIT NONE is in force`);
  return (entity.type = /^[i-n]/.test(text) ? INTEGER : REAL);
}

export function constantOf(context: Context, entity: Entity, definition: syntax.Expression): Constant {
  if (entity.constant) return entity.constant;
  const type = typeOf(context, entity);
  const value = workOut(context, entity, () =>
    coerce(context, definition, checkExpression(context, definition), type),
  );
  const result = requireConstant(value, definition.position, `the value of PARAMETER '${entity.name.text}'`);
  if (typeof result.value !== "string" || type.size === undefined) return (entity.constant = result);
  if (type.size > MAX_CONSTANT_LENGTH)
    throw new SourceError(entity.name.position, `PARAMETER '${entity.name.text}' is too long`);
  return (entity.constant = stringConstant(fitString(result.value, type.size)));
}

export function variableOf(context: Context, name: syntax.Name): Variable {
  const entity = claim(context, name, "variable");
  if (entity.variable) return entity.variable;
  const { text, position } = entity.name;
  const type = typeOf(context, entity, name.position);
  const home: Variable["home"] = entity.isDummy
    ? { kind: "dummy" }
    : entity.isResult && type.kind === "character"
      ? { kind: "character-result" }
      : UNPLACED;
  if (type.size === undefined && home === UNPLACED)
    throw new SourceError(
      position,
      `'${text}' cannot have the length (*): it is no dummy argument or PARAMETER`,
    );
  const dimensions = workOut(context, entity, () => resolveDimensions(context, entity));
  return (entity.variable = { name: text, position, type, dimensions, home });
}

function workOut<T>(context: Context, entity: Entity, resolve: () => T): T {
  const { text, position } = entity.name;
  if (entity.isPending) throw new SourceError(position, `the declaration of '${text}' depends on itself`);
  entity.isPending = true;
  const result = context.withBindings(new Map(), resolve);
  entity.isPending = false;
  return result;
}

function resolveType(context: Context, { base, size: written, position }: syntax.TypeName): Type {
  if (base === "character") {
    if (written === "*") return { kind: base };
    const size = written ? checkConstantInteger(context, written, "the length of a CHARACTER") : 1;
    return { kind: base, size: Math.max(size, 0) };
  }
  const sizes = SIZES[base];
  const size =
    written === "*" ? written : written ? checkConstantInteger(context, written, "a size") : sizes[0];
  if (size !== "*" && sizes.includes(size)) return { kind: base, size } as Type;
  const known = sizes.toSorted((one, other) => one - other).join(", ");
  throw new SourceError(position, `there is no ${base.toUpperCase()}*${size}: its sizes are ${known}`);
}

function resolveDimensions(
  context: Context,
  { name, bounds = [], isDummy, isResult, isInCommon }: Entity,
): Dimension[] {
  if (isResult && bounds.length > 0) throw fortran90(name.position, "a function that returns an array");
  if (bounds.length > MAX_DIMENSIONS)
    throw new SourceError(name.position, `'${name.text}' has more than ${MAX_DIMENSIONS} dimensions`);
  const bound = (written: syntax.Expression): Expression => {
    const value = checkInteger(context, written, "an array's bound");
    if (isDummy || value.kind === "constant") return value;
    if (context.unit.kind === "program" || isInCommon)
      throw new SourceError(written.position, `the bounds of '${name.text}' must be constants`);
    throw fortran90(
      written.position,
      `an automatic array ('${name.text}' is no dummy argument, yet its bounds vary)`,
    );
  };
  return bounds.map(({ lower, upper }, index) => {
    if (upper === "*" && !isDummy)
      throw new SourceError(name.position, `'${name.text}' cannot have the bound *: it is no dummy argument`);
    if (upper === "*" && index < bounds.length - 1)
      throw new SourceError(name.position, `only the last bound of '${name.text}' can be *`);
    return {
      lower: lower ? bound(lower) : integerConstant(1),
      upper: upper === "*" ? undefined : bound(upper),
    };
  });
}
