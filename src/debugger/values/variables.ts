import { cellValue, REGISTERS, SP } from "../../../journal/state/registers.ts";
import { toBigEndian } from "../../../support/bytes.ts";
import { UserError } from "../../../support/errors.ts";
import { FrameView } from "../../program/frame-view.ts";
import { sizeOf, type Type, withBounds } from "../../program/types.ts";
import type { Variable } from "../../program/unit.ts";
import { inMemory, type Value } from "./value.ts";
import type { View } from "./view.ts";

export interface NamedValue {
  readonly name: string;
  readonly value: Value;
}

export interface Local extends NamedValue {
  readonly role: Variable["role"];
  /** A variable of an inner block has the same name. */
  readonly isHidden: boolean;
}

/** A typedef in a function may have variable bounds too. */
export function typeInFrame(view: View, type: Type): Type {
  return withBounds(type, (bound) => {
    if (typeof bound === "number") return bound;
    if (bound.kind !== "frame") return undefined;
    const word = view.peek((view.frame[bound.base] + bound.offset) >>> 0, 4);
    return word && Buffer.from(word).readInt32BE();
  });
}

/** The low end of a register, for a type that is smaller. */
export function inRegister(view: View, type: Type, name: string): Value {
  const { state, thread } = view.process;
  const { cell, cells } = REGISTERS.find((register) => register.name === name)!;
  const bytes = toBigEndian(cellValue(state.contexts[thread.id].cells, cell, cells), sizeOf(type) ?? 0);
  return { type, view, home: { kind: "held", bytes, register: name } };
}

export function valueOfVariable(view: View, variable: Variable): Value {
  const { location, name, unit } = variable;
  if (!view.scope && location.kind === "symbol" && !location.indirect)
    return inMemory(view, variable.type, unit.addressOf(location) ?? missing(name));
  if (!view.scope && view.isDry)
    return inMemory(
      view,
      withBounds(variable.type, () => 1),
      0,
    );
  const { state, thread } = view.process;
  const frame = new FrameView(state, thread, view.frame);
  const type = withBounds(variable.type, (bound) => frame.boundOf(bound, variable));
  const storage = frame.storageOf(variable) ?? missing(name);
  if (storage.kind === "register") return inRegister(view, type, storage.name);
  if (location.indirect && variable.role === "local" && type.kind === "array" && type.lower === undefined) {
    // Until its declaration is reached, a variable-length array's address and length are rubbish.
    const sp = state.contexts[thread.id].cells[SP] >>> 0;
    if (storage.address < sp || storage.address + (sizeOf(type) ?? 0) > view.frame.fp)
      return inMemory(view, { ...type, count: 0 }, 0);
  }
  return inMemory(view, type, storage.address);
}

function missing(name: string): never {
  throw new UserError(`${name} is declared, but nothing defines it`);
}

/** Innermost block first, and in order of declaration within a block. */
export function localsIn(view: View): Local[] {
  const variables = view.program.scopes.variablesAt(view.site).filter(({ role }) => role !== "extern");
  return variables.map((variable) => ({
    name: variable.name,
    role: variable.role,
    isHidden: variables.find(({ name }) => name === variable.name) !== variable,
    value: valueOfVariable(view, variable),
  }));
}

/** One counts as hidden if its name means something else where `view` stands. */
export function globalsIn(view: View): Local[] {
  const { scopes } = view.program;
  return scopes.statics
    .map(({ variable }) => variable)
    .filter((variable) => variable.unit.names.scopes[0].variables.includes(variable))
    .sort((one, other) => one.name.localeCompare(other.name, "en"))
    .map((variable) => {
      const meaning = scopes.lookUp(variable.name, view.site);
      const isHidden = meaning?.kind !== "variable" || meaning.variable !== variable;
      return { name: variable.name, role: variable.role, isHidden, value: valueOfVariable(view, variable) };
    });
}

export function fileVariablesIn(view: View): NamedValue[] {
  const { program } = view;
  return program.scopes
    .fileVariablesAt(view.site)
    .filter(({ role, location, unit }) => {
      const address = location.kind === "symbol" ? unit.addressOf(location) : undefined;
      return address !== undefined && (role !== "extern" || !program.isLibrary(address));
    })
    .map((variable) => ({ name: variable.name, value: valueOfVariable(view, variable) }));
}
