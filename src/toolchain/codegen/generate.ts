import type { Module, Routine } from "../ir/ir.ts";
import { withinNestingLimit } from "../ir/nesting.ts";
import { hookSymbol } from "../ld/hooks.ts";
import type { SourceFile } from "../source.ts";
import { allocateRegisters } from "./allocate.ts";
import { printData } from "./data.ts";
import { LinePrinter, printNames } from "./debug.ts";
import { Emitter, type ModuleContext } from "./emitter.ts";
import type { FloatMode } from "./floats.ts";
import { formatOperand, type Instruction } from "./instructions.ts";
import { selectRoutine } from "./statements.ts";

/** The CONVEX assembly text for a module. */
export function generateAssembly(
  module: Module,
  floatMode: FloatMode,
  sources: readonly SourceFile[] = [],
): string {
  let labels = 0;
  const context: ModuleContext = {
    floatMode,
    routineNames: new Set(
      module.routines.map(({ name }) => name).filter((name) => !module.weak?.includes(name)),
    ),
    data: [...module.data],
    newLabel: () => `LB${labels++}`,
  };
  const labelsOf = (name: string): string[] => [
    `${name}:`,
    ...(module.aliases ?? []).filter(({ original }) => original === name).map((alias) => `${alias.name}:`),
  ];
  const lines = [`.fpmode ${floatMode}`, ".text"];
  const linePrinter = new LinePrinter();
  if (module.debug) lines.push(printNames(module.debug));
  for (const { name, exported } of module.aliases ?? []) if (exported) lines.push(`.globl ${name}`);
  for (const name of module.weak ?? []) lines.push(`.weak ${name}`);
  for (const routine of module.routines)
    lines.push(generateRoutine(context, routine, labelsOf(routine.name), linePrinter));
  for (const object of context.data) printData(object, labelsOf(object.name), floatMode, lines);

  module.hooks?.forEach(({ kind, priority, routine }, index) => {
    lines.push(".data", ".align 4", `${hookSymbol(kind, priority, index)}:`, `\tds.w ${routine}`);
  });
  if (module.debug) linePrinter.printSources(sources, lines);
  return `${lines.join("\n")}\n`;
}

function generateRoutine(
  context: ModuleContext,
  routine: Routine,
  labels: readonly string[],
  linePrinter: LinePrinter,
): string {
  const emitter = new Emitter(context, routine);
  withinNestingLimit(routine.position, () => selectRoutine(emitter, routine));
  const code = allocateRegisters(emitter.code, emitter.frame);

  const lines = routine.exported ? ["", `.globl ${routine.name}`] : [""];
  const printer = routine.debug && linePrinter;
  lines.push(...labels);
  if (printer) lines.push(`\t.routine ${JSON.stringify(routine.debug)}`);
  printer?.startRoutine(routine.position, lines);
  lines.push(`\tsub.w #${emitter.frame.size},sp`);
  for (const instruction of code) {
    const text = formatInstruction(instruction);
    if (text === undefined) continue;
    printer?.before(instruction, lines);
    lines.push(text);
  }
  if (printer) lines.push("\t.endroutine");
  return lines.join("\n");
}

function formatInstruction({ role, mnemonic, operands }: Instruction): string | undefined {
  if (role === "label") return `${mnemonic}:`;
  if (role === "note") return undefined;
  const texts = operands.map(formatOperand);
  if (role === "move" && texts[0] === texts[1]) return undefined;
  return texts.length === 0 ? `\t${mnemonic}` : `\t${mnemonic} ${texts.join(",")}`;
}
