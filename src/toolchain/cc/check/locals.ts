/** What has to happen when an automatic variable comes into scope, and when it goes. */
import { SourceError } from "../../source.ts";
import type * as syntax from "../syntax/tree.ts";
import { checkCall } from "./calls.ts";
import type { Context } from "./context.ts";
import { ADDRESS, allocation, machinePointer, sizeExpression, stackSetTo } from "./stack.ts";
import { effect, stored, unnamedVariable } from "./steps.ts";
import { alignmentOfVariable, type Expression, type Statement, type Variable } from "./tree.ts";

function atScopeExit(context: Context, action: Expression): void {
  const open = context.enclosingFunction(action.position, "this declaration");
  open.cleanup = { action, outer: open.cleanup };
}

export function allocateArray(context: Context, variable: Variable): Statement[] {
  const { type, position } = variable;
  const [before, start] = [unnamedVariable(ADDRESS, position), unnamedVariable(ADDRESS, position)];
  variable.storage = start.variable;
  atScopeExit(context, stackSetTo(before));
  const space = allocation(sizeExpression(type, position), alignmentOfVariable(variable), position);
  return [stored(before, machinePointer("stack", position)), stored(start, space)].map(effect);
}

export function registerCleanup(
  context: Context,
  name: string,
  { argument, position }: syntax.Attribute,
): void {
  if (argument?.kind !== "name") throw new SourceError(position, "'cleanup' needs the name of a function");
  const address: syntax.Expression = {
    kind: "unary",
    position,
    operator: "&",
    operand: { kind: "name", position, name },
  };
  atScopeExit(
    context,
    checkCall(context, { kind: "call", position, callee: argument, arguments: [address] }),
  );
}
