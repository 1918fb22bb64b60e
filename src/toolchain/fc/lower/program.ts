import type { DataObject, Module, Routine } from "../../ir/ir.ts";
import { withinNestingLimit } from "../../ir/nesting.ts";
import type { Block, Entry, Program, Unit } from "../check/tree.ts";
import { Context } from "./context.ts";
import { ModuleBuilder, type LowerOptions } from "./module-builder.ts";
import { fixExtents } from "./places.ts";
import { finishRoutine } from "./routines.ts";
import { ENTRY_LABEL, lowerReturn } from "./statements.ts";

export function lowerProgram(program: Program, options: LowerOptions): Module {
  const module = new ModuleBuilder(options, program.units);
  for (const unit of program.units) {
    if (unit.kind === "block-data") continue;
    for (const entry of unit.entries)
      module.routines.push(withinNestingLimit(entry.position, () => lowerEntry(module, unit, entry)));
  }
  // There is one main program, so its variables can be global symbols, which adb shows unasked.
  const main = program.units.find(({ kind }) => kind === "program");
  const ofMain = new Set(
    main?.variables.map(({ home, isHidden }) => !isHidden && home.kind === "block" && home.block),
  );
  return {
    routines: module.routines,
    data: [...program.blocks.map((block) => dataOf(block, ofMain.has(block))), ...module.data],
    debug: module.debug?.finish(),
  };
}

/** A COMMON block with initial values is the one definition that the linker merges the others into. */
function dataOf({ kind, symbol, size, alignment, image }: Block, isOfMain: boolean): DataObject {
  return {
    name: symbol,
    exported: kind === "common" || isOfMain,
    storage: kind === "common" && !image ? "common" : "writable",
    size,
    alignment,
    image,
  };
}

function lowerEntry(module: ModuleBuilder, unit: Unit, entry: Entry): Routine {
  const context = new Context(module, unit, entry);
  context.scope = module.debug?.openScope() ?? 0;
  context.part = "prologue";
  const start = context.site;
  const variables = unit.variables.filter((variable) => context.storage.has(variable));
  // Slots follow the order of declaration, and even a variable that is never used has one.
  for (const variable of variables) context.storage.addressOf(variable);
  for (const variable of variables) if (variable.dimensions.length > 0) fixExtents(context, variable);
  if (entry !== unit.entries[0]) context.jump(context.label(ENTRY_LABEL));
  context.part = undefined;
  context.statements(unit.body);
  context.position = unit.end;
  context.part = "epilogue";
  lowerReturn(context, undefined);
  return finishRoutine(context, start, true);
}
