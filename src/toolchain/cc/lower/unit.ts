import { convert, load } from "../../ir/expressions.ts";
import type { Label, Module, Routine } from "../../ir/ir.ts";
import { withinNestingLimit } from "../../ir/nesting.ts";
import { SourceError } from "../../source.ts";
import type { FunctionDefinition, TranslationUnit } from "../check/tree.ts";
import { sizeOf } from "../types/layout.ts";
import { FunctionBuilder } from "./function-builder.ts";
import { scalarTypeOf } from "./scalars.ts";
import { lowerReturn, lowerStatement } from "./statements.ts";
import { lowerStaticObject } from "./static-data.ts";
import { Symbols } from "./symbols.ts";

const LARGEST_FRAME = 0x7000_0000;

export function lowerTranslationUnit({ statics, linkedNames, functions }: TranslationUnit): Module {
  const symbols = new Symbols(statics, linkedNames);
  let labels = 0;
  const newLabel = (): Label => labels++;
  const objects = statics
    .filter(({ type, status }) => type.kind !== "function" && status !== "declared")
    .map((variable) => withinNestingLimit(variable.position, () => lowerStaticObject(symbols, variable)));
  const routines = functions.map((definition) =>
    withinNestingLimit(definition.position, () => lowerFunction(definition, symbols, newLabel)),
  );
  return { routines, data: [...objects, ...symbols.strings] };
}

function lowerFunction(definition: FunctionDefinition, symbols: Symbols, newLabel: () => Label): Routine {
  const { variable, position, result } = definition;
  const builder = new FunctionBuilder(definition, symbols, newLabel);
  narrowFloatParameters(builder);
  lowerStatement(builder, definition.body);
  builder.position = definition.end;
  lowerReturn(builder, undefined);
  if (builder.locals.reduce((sum, { size }) => sum + size, 0) > LARGEST_FRAME) {
    throw new SourceError(position, `the variables of '${variable.name}' are too large`);
  }
  return {
    name: symbols.ofVariable(variable),
    exported: variable.linkage === "external",
    position,
    parameters: builder.parameters,
    locals: builder.locals,
    resultBlockSize: result.kind === "record" ? sizeOf(result) : undefined,
    body: builder.body,
  };
}

/** An old-style definition receives its floats as doubles. */
function narrowFloatParameters(builder: FunctionBuilder): void {
  for (const { variable, passedAs } of builder.definition.parameters) {
    if (scalarTypeOf(variable.type) !== "f32" || scalarTypeOf(passedAs) !== "f64") continue;
    const address = builder.addressOf(variable);
    builder.store(address, convert("f32", load("f64", address), true));
  }
}
