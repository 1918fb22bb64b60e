/** Gives expressions their types, and folds those that are constant. */
import { type Position, SourceError } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import type { Context } from "./context.ts";
import { convert } from "./conversions.ts";
import { fold } from "./fold.ts";
import { checkBinary, checkUnary } from "./operators.ts";
import { checkReference } from "./references.ts";
import { parseReal } from "./rounding.ts";
import type { Expression, LoopControl, Place, Type } from "./tree.ts";
import {
  COMPLEX,
  type Constant,
  constant,
  describeType,
  DOUBLE,
  DOUBLE_COMPLEX,
  INTEGER,
  integerConstant,
  isNumeric,
  isSameType,
  LOGICAL,
  LONG,
  partType,
  REAL,
  stringConstant,
} from "./types.ts";

export function fortran90(position: Position, feature: string): SourceError {
  return new SourceError(position, `${feature} is Fortran 90, and fc compiles FORTRAN 77`);
}

export function isWholeArray(expression: Expression): expression is Place & { subscripts: undefined } {
  return expression.kind === "place" && expression.variable.dimensions.length > 0 && !expression.subscripts;
}

/** A single value. */
export function checkExpression(context: Context, expression: syntax.Expression): Expression {
  const checked = checkArrayOrScalar(context, expression);
  if (isWholeArray(checked))
    throw fortran90(
      expression.position,
      `a whole-array expression ('${checked.variable.name}' has no subscripts)`,
    );
  return checked;
}

/** Also takes the bare name of an array, as argument lists and I/O lists do. */
export function checkArrayOrScalar(context: Context, expression: syntax.Expression): Expression {
  switch (expression.kind) {
    case "integer":
      return integerLiteral(expression.value, expression.position);
    case "bits":
      return expression.value < 2n ** 32n
        ? constant(INTEGER, BigInt.asIntN(32, expression.value))
        : integerLiteral(
            expression.value < 2n ** 64n ? BigInt.asIntN(64, expression.value) : expression.value,
            expression.position,
          );
    case "real": {
      const type = expression.isDouble ? DOUBLE : REAL;
      const value = parseReal(expression.digits, type.size);
      if (!Number.isFinite(value))
        throw new SourceError(expression.position, `the number is too large for ${describeType(type)}`);
      return constant(type, value);
    }
    case "complex":
      return complexLiteral(context, [expression.real, expression.imaginary]);
    case "logical":
      return constant(LOGICAL, expression.value);
    case "string":
      return stringConstant(expression.value);
    case "reference":
      return checkReference(context, expression);
    case "binary":
      return checkBinary(context, expression);
    default:
      return checkUnary(context, expression);
  }
}

/** Something to store into. It may be a whole array. */
export function checkPlace(context: Context, expression: syntax.Expression): Place {
  if (expression.kind !== "reference")
    throw new SourceError(expression.position, "a variable is needed here, not an expression");
  const { name } = expression;
  const entity = context.entity(name);
  if (entity.role === "constant")
    throw new SourceError(name.position, `'${name.text}' is a PARAMETER, which cannot be changed`);
  if (expression.arguments && !entity.bounds)
    throw new SourceError(name.position, `'${name.text}' is not an array`);
  const place = checkReference(context, expression);
  if (place.kind !== "place") throw new SourceError(name.position, `'${name.text}' is not a variable`);
  return place;
}

/** A value of one of the given kinds. `what` starts the message, as in "a condition must be LOGICAL". */
export function checkKind(
  context: Context,
  expression: syntax.Expression,
  kinds: readonly Type["kind"][],
  what: string,
): Expression {
  const checked = checkExpression(context, expression);
  if (kinds.includes(checked.type.kind)) return checked;
  const wanted = kinds.map((kind) => kind.toUpperCase()).join(" or ");
  throw new SourceError(expression.position, `${what} must be ${wanted}, not ${describeType(checked.type)}`);
}

/** An INTEGER*4. A REAL is truncated, as old compilers did. */
export function checkInteger(context: Context, expression: syntax.Expression, what: string): Expression {
  const checked = checkExpression(context, expression);
  if (checked.type.kind === "integer" || checked.type.kind === "real") return convert(checked, INTEGER);
  throw new SourceError(expression.position, `${what} must be INTEGER, not ${describeType(checked.type)}`);
}

export function requireConstant(expression: Expression, position: Position, what: string): Constant {
  if (expression.kind !== "constant") throw new SourceError(position, `${what} must be a constant`);
  return expression;
}

export function checkConstantInteger(context: Context, expression: syntax.Expression, what: string): number {
  return Number(requireConstant(checkInteger(context, expression, what), expression.position, what).value);
}

/** For a DO statement, or a loop in an I/O list. */
export function checkLoopControl(context: Context, control: syntax.LoopControl): LoopControl {
  const { position, text } = control.variable;
  const { variable, type } = checkPlace(context, { kind: "reference", name: control.variable, position });
  if (variable.dimensions.length > 0 || (type.kind !== "integer" && type.kind !== "real"))
    throw new SourceError(position, `the loop variable '${text}' must be an INTEGER or REAL scalar`);
  const bound = (value: syntax.Expression): Expression =>
    convert(checkKind(context, value, ["integer", "real"], "a loop's bound or step"), type);
  const [first, last] = [bound(control.first), bound(control.last)];
  const step = control.step ? bound(control.step) : convert(integerConstant(1), type);
  if (step.kind === "constant" && Number(step.value) === 0)
    throw new SourceError(control.step?.position ?? position, "a loop's step cannot be zero");
  return { variable, first, last, step };
}

export function integerLiteral(value: bigint, position: Position): Constant {
  if (value === BigInt.asIntN(32, value)) return constant(INTEGER, value);
  if (value === BigInt.asIntN(64, value)) return constant(LONG, value);
  throw new SourceError(position, "the number is too large for an INTEGER");
}

function complexLiteral(context: Context, written: readonly syntax.Expression[]): Expression {
  const parts = written.map((part) => {
    const checked = checkExpression(context, part);
    if (isNumeric(checked.type) && checked.type.kind !== "complex") return checked;
    throw new SourceError(part.position, "the parts of a COMPLEX constant must be INTEGER or REAL");
  });
  const type = parts.some((part) => isSameType(part.type, DOUBLE)) ? DOUBLE_COMPLEX : COMPLEX;
  const converted = parts.map((part) => convert(part, partType(type)));
  return fold({ kind: "intrinsic", type, name: "cmplx", arguments: converted });
}
