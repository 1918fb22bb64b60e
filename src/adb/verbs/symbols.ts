import type { SoffSymbol, SymbolSection } from "../../../engine/formats/soff.ts";
import { symbolLine } from "../../../engine/formats/symbol-line.ts";
import { fromBigEndian } from "../../../support/bytes.ts";
import { UserError } from "../../../support/errors.ts";
import type { Context } from "../context.ts";
import { expression, toAddress } from "../expression.ts";
import { integerText, radixOf } from "../formats/integers.ts";
import { labelled } from "../formats/layout.ts";
import type { Scanner } from "../scanner.ts";
import { VARIABLE_NAMES } from "../variables.ts";
import { verbGroup } from "../verb.ts";

const VARIABLE_SECTIONS: readonly SymbolSection[] = ["data", "bss", "tdata", "tbss"];

function chosenSymbols(context: Context, scanner: Scanner): readonly SoffSymbol[] {
  const { all } = context.program.symbols;
  if (scanner.atCommandEnd()) return all;
  const name = scanner.match(/^[A-Za-z_][\w$]*(?=\s*(;|$))/)?.[0];
  const address = name === undefined ? toAddress(expression(scanner, context)) : undefined;
  scanner.expectCommandEnd();
  const found = all.filter((symbol) =>
    name ? [name, `_${name}`].includes(symbol.name) : symbol.value === address,
  );
  if (found.length === 0) throw new UserError("symbol not found");
  return found;
}

async function listSymbols(context: Context, scanner: Scanner): Promise<void> {
  for (const symbol of chosenSymbols(context, scanner)) {
    await context.breathe();
    context.out.line(symbolLine(symbol));
  }
}

async function listExternals(context: Context): Promise<void> {
  const space = context.space("/");
  const radix = radixOf(undefined, context.settings.outputRadix);
  context.out.line(`job ${context.session.currentJob}: external variable display`);
  for (const { value, section, global, name } of context.program.symbols.all) {
    if (!global || !VARIABLE_SECTIONS.includes(section)) continue;
    await context.breathe();
    // A file has no bytes for its bss, which starts out as zeros.
    const word = fromBigEndian(space.read(value, 4) ?? new Uint8Array());
    context.out.line(labelled(`${name}:`, integerText(word, 4, radix)));
  }
}

function listVariables({ out, session, settings, variables }: Context): void {
  const radix = radixOf(undefined, settings.outputRadix);
  out.line(`job ${session.currentJob}: internal variable display`);
  for (const name of VARIABLE_NAMES) {
    const value = variables.get(name);
    if (value !== 0n) out.line(`${name} = ${radix.base === 16 ? "0x" : ""}${integerText(value, 8, radix)}`);
  }
}

export const SYMBOL_VERBS = verbGroup("Symbols and variables", [
  {
    name: "$t",
    usage: "$t [name or value]",
    help: "list the symbol table, or one entry",
    hasParameters: true,
    run: (context, { scanner }) => listSymbols(context, scanner),
  },
  { name: "$e", usage: "$e", help: "show the first word of each global variable", run: listExternals },
  {
    name: ">",
    usage: "[value]>name",
    help: "store in a variable (0-9, a-z) or a register; <name reads it",
    hasParameters: true,
    run: (context, { scanner }) => {
      const name = scanner.skipBlanks().match(/^\w+/)?.[0] ?? "";
      scanner.expectCommandEnd("bad variable");
      context.variables.set(name, context.dot);
    },
  },
  { name: "$i", usage: "$i", help: "list the variables that are not zero", run: listVariables },
]);
