// What the names in an expression stand for. They come in lower case.
import { UserError } from "../../../../support/errors.ts";
import type { Variable } from "../../../program/unit.ts";
import { inRoutine, listOwners, valueOfName as valueInC } from "../c/names.ts";
import { inMemory, type Value } from "../value.ts";
import { valueOfVariable } from "../variables.ts";
import type { View } from "../view.ts";
import { fromScalar } from "./scalars.ts";
import { sortOf } from "./types.ts";

/** Outside FORTRAN routines, as before a run or in the library, the main program's names hold. */
function homeOf({ program, site }: View): number {
  return program.scopes.languageAt(site) === "fortran"
    ? site
    : program.lines.afterPrologue(program.mainAddress ?? 0);
}

export function variableNamed(view: View, name: string): Variable | undefined {
  const home = homeOf(view);
  return view.program.scopes
    .variablesAt(home)
    .find((each) => each.name === name && (home === view.site || each.location.kind === "symbol"));
}

export function constantNamed(view: View, name: string): Value | undefined {
  const constant = view.program.scopes.constantsAt(homeOf(view)).find((each) => each.name === name);
  if (!constant) return undefined;
  const {
    type,
    parts: [first = "", second],
  } = constant;
  const sort = sortOf(type);
  if (sort === "character") return fromScalar(view, type, first);
  if (sort === "complex") return fromScalar(view, type, [Number(first), Number(second)]);
  return fromScalar(view, type, /^-?\d+$/.test(first) && sort !== "real" ? BigInt(first) : Number(first));
}

/** A member of COMMON can be named from anywhere, if all who declare it mean the same place. */
function inCommon({ program }: View, name: string): Variable | undefined {
  const members = program.scopes.statics.filter(
    ({ variable }) => variable.name === name && variable.common !== undefined,
  );
  return members.every(({ start }) => start === members[0].start) ? members[0]?.variable : undefined;
}

function routineNamed(view: View, name: string): Value | undefined {
  const { scopes } = view.program;
  const [start] = scopes.fortranRoutinesNamed(name);
  const type = start === undefined ? undefined : scopes.routineTypeAt(start);
  return type && inMemory(view, type, start);
}

/** `routine::name` reaches another routine's variables, and `$s0` a register. */
export function valueOfName(view: View, name: string): Value {
  const { program } = view;
  const [owner, inner] = name.split("::");
  if (inner !== undefined) {
    const [start] = program.scopes.fortranRoutinesNamed(owner);
    return start === undefined
      ? valueInC(view, name)
      : inRoutine(view, program.routineAt(start)!.name, inner);
  }
  const constant = constantNamed(view, name);
  if (constant) return constant;
  const variable = variableNamed(view, name) ?? inCommon(view, name);
  if (variable) return valueOfVariable(view, variable);
  const routine = routineNamed(view, name);
  if (routine) return routine;
  if (name.startsWith("$") || program.scopes.lookUp(name, 0)?.kind === "variable")
    return valueInC(view, name);
  const owners = [...new Set(program.scopes.localsNamed(name).map(({ routine }) => routine))];
  if (owners.length === 0) throw new UserError(`unknown name ${name}`);
  throw new UserError(
    `${name} is not in scope here; it is local to ${listOwners(view, owners)}: try ${owners[0]}::${name}`,
  );
}
