import { type NamedValue, valueOfVariable } from "./variables.ts";
import { type Scope, View } from "./view.ts";

/** The variables that the frame's file defines or declares outside routines, but not those of the library. */
export function fileVariablesOf(scope: Scope): NamedValue[] {
  const view = new View(scope);
  const { program } = view;
  return program.scopes
    .fileVariablesAt(view.site)
    .filter(({ role, location, unit }) => {
      const address = location.kind === "symbol" ? unit.addressOf(location) : undefined;
      return address !== undefined && (role !== "extern" || !program.isLibrary(address));
    })
    .map((variable) => ({ name: variable.name, value: valueOfVariable(view, variable) }));
}
