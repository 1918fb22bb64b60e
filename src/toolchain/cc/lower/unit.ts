import { DataBudget } from "../../data-budget.ts";
import { convert, load } from "../../ir/expressions.ts";
import type { DataObject, Hook, Module, Routine } from "../../ir/ir.ts";
import { withinNestingLimit } from "../../ir/nesting.ts";
import { SourceError } from "../../source.ts";
import type { FunctionDefinition, TranslationUnit, Variable } from "../check/tree.ts";
import { sizeOf } from "../types/layout.ts";
import { DebugNames } from "./debug-names.ts";
import { FunctionBuilder } from "./function-builder.ts";
import { scalarTypeOf } from "./scalars.ts";
import { lowerReturn, lowerStatement } from "./statements.ts";
import { lowerStaticObject } from "./static-data.ts";
import { Symbols } from "./symbols.ts";

const LARGEST_FRAME = 0x7000_0000;

export function lowerTranslationUnit(unit: TranslationUnit, withDebugData: boolean): Module {
  const { statics, linkedNames, functions, aliases: aliased } = unit;
  const symbols = new Symbols(statics, linkedNames);
  const debug = withDebugData ? new DebugNames(symbols) : undefined;
  const aliases = [...aliased].map(([alias, original]) => ({
    name: symbols.ofVariable(alias),
    original: symbols.ofVariable(original),
    exported: alias.linkage === "external",
  }));
  const hooks = functions.flatMap(({ variable }) => hooksOf(symbols, variable));

  const owned = new Map<Variable | undefined, Variable[]>();
  for (const variable of statics) {
    if (variable.type.kind === "function" || variable.status === "declared") continue;
    const siblings = owned.get(variable.owner);
    if (siblings) siblings.push(variable);
    else owned.set(variable.owner, [variable]);
  }
  const budget = new DataBudget();
  const objects: DataObject[] = [];
  const lowerObjectsOf = (owner?: Variable): void => {
    for (const variable of owned.get(owner) ?? [])
      objects.push(withinNestingLimit(variable.position, () => lowerStaticObject(symbols, variable, budget)));
  };
  const lowered = new Map<FunctionDefinition, Routine>();
  const lower = (definition: FunctionDefinition): void => {
    lowerObjectsOf(definition.variable);
    lowered.set(
      definition,
      withinNestingLimit(definition.position, () => lowerFunction(definition, symbols, debug)),
    );
  };

  lowerObjectsOf(undefined);
  const optional = new Map<string, FunctionDefinition>();
  for (const definition of functions) {
    const { variable, isInline } = definition;
    if (isInline && variable.linkage === "internal" && !variable.used)
      optional.set(symbols.nameOf(variable), definition);
    else lower(definition);
  }
  // A map's iterator also visits what is added on the way.
  for (const name of symbols.mentioned.keys()) {
    const definition = optional.get(name);
    if (definition) lower(definition);
  }
  const weak = statics
    .filter((variable) => variable.weak && variable.linkage === "external")
    .map((variable) => symbols.nameOf(variable));
  const routines = functions.flatMap((definition) => lowered.get(definition) ?? []);
  return {
    routines,
    data: [...objects, ...symbols.strings],
    aliases,
    hooks,
    weak: weak.filter((name) => symbols.mentioned.has(name)),
    debug: debug?.finish(unit),
  };
}

function hooksOf(symbols: Symbols, variable: Variable): Hook[] {
  const priorities = [
    ["constructor", variable.startPriority],
    ["destructor", variable.exitPriority],
  ] as const;
  return priorities.flatMap(([kind, priority]) =>
    priority === undefined ? [] : { kind, priority, routine: symbols.ofVariable(variable) },
  );
}

function lowerFunction(
  definition: FunctionDefinition,
  symbols: Symbols,
  debug: DebugNames | undefined,
): Routine {
  const { variable, position, result } = definition;
  const builder = new FunctionBuilder(definition, symbols, debug);
  builder.enter(definition.body);
  builder.part = "prologue";
  const entry = builder.site;
  narrowFloatParameters(builder);
  for (const statement of definition.lengths) lowerStatement(builder, { ...statement, position: entry });
  builder.part = undefined;
  for (const statement of definition.body.body) lowerStatement(builder, statement);
  builder.position = definition.end;
  builder.part = "epilogue";
  lowerReturn(builder, undefined);
  if (builder.locals.reduce((sum, { size }) => sum + size, 0) > LARGEST_FRAME) {
    throw new SourceError(position, `the variables of '${variable.name}' are too large`);
  }
  const routine: Routine = {
    name: symbols.ofVariable(variable),
    exported: variable.linkage === "external",
    position: entry,
    end: builder.site,
    parameters: builder.parameters,
    locals: builder.locals,
    resultBlockSize: result.kind === "record" ? sizeOf(result) : undefined,
    body: builder.body,
    addressedLabels: definition.addressedLabels.map((target) => symbols.labelOf(target)),
  };
  return { ...routine, debug: debug?.describeFunction(builder, routine) };
}

/** An old-style definition receives its floats as doubles. */
function narrowFloatParameters(builder: FunctionBuilder): void {
  for (const { variable, passedAs } of builder.definition.parameters) {
    if (scalarTypeOf(variable.type) !== "f32" || scalarTypeOf(passedAs) !== "f64") continue;
    const address = builder.addressOf(variable);
    builder.store(address, convert("f32", load("f64", address), true));
  }
}
