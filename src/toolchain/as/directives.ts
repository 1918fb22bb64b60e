import {
  isAlignment,
  PAGE_SIZE,
  PROGRAM_SECTIONS,
  type ProgramSection,
} from "../../../engine/formats/soff.ts";
import { DATA_SIZES, defineData, reserveSpace } from "./data.ts";
import { parseCount } from "./expression.ts";
import type { AssemblySymbol } from "./model.ts";
import type { Unit } from "./unit.ts";

type Directive = (unit: Unit) => void;

const LAST_SUBSECTION = 8191;

function parseSymbol(unit: Unit): AssemblySymbol {
  const at = unit.scanner.offset;
  return unit.symbol(unit.scanner.name() ?? unit.fail("expected a name", at), at);
}

function parseAlignment(unit: Unit): number {
  const at = unit.scanner.offset;
  const alignment = parseCount(unit, PAGE_SIZE);
  return isAlignment(alignment) ? alignment : unit.fail("an alignment is a power of two", at);
}

function switchSection(unit: Unit, section: ProgramSection): void {
  unit.current = unit.subsection(
    section,
    unit.scanner.atEndOfStatement() ? 0 : parseCount(unit, LAST_SUBSECTION),
  );
}

function exportSymbols(unit: Unit, weak: boolean): void {
  do {
    const symbol = parseSymbol(unit);
    symbol.global = true;
    symbol.weak ||= weak;
  } while (unit.scanner.accept(","));
}

function declareCommon(unit: Unit): void {
  const at = unit.scanner.offset;
  const symbol = parseSymbol(unit);
  unit.scanner.expect(",");
  // In the object, a size of 0 would mean "undefined".
  const size = Math.max(1, parseCount(unit, 0x7fffffff));
  const alignment = unit.scanner.accept(",") ? parseAlignment(unit) : undefined;
  const earlier = symbol.definition;
  if (earlier?.kind === "common") {
    earlier.size = Math.max(earlier.size, size);
    if (alignment !== undefined) earlier.alignment = Math.max(earlier.alignment ?? 1, alignment);
  } else unit.define(symbol.name, { kind: "common", size, alignment }, at);
  symbol.global = true;
}

function setFloatMode(unit: Unit): void {
  const at = unit.scanner.offset;
  const mode = unit.scanner.name();
  if (mode === "native" || mode === "ieee") unit.fixFloatMode(mode, at);
  else unit.fail("expected 'native' or 'ieee'", at);
}

const skip: Directive = (unit) => unit.scanner.skipToEndOfLine();

export const DIRECTIVES: ReadonlyMap<string, Directive> = new Map<string, Directive>([
  ...PROGRAM_SECTIONS.map((section): [string, Directive] => [
    `.${section}`,
    (unit) => switchSection(unit, section),
  ]),
  ...Object.keys(DATA_SIZES).flatMap((suffix): [string, Directive][] => [
    [`ds.${suffix}`, (unit) => defineData(unit, suffix)],
    [`bs.${suffix}`, (unit) => reserveSpace(unit, suffix)],
  ]),
  [".align", (unit) => unit.current.addTail({ kind: "align", alignment: parseAlignment(unit) })],
  [".globl", (unit) => exportSymbols(unit, false)],
  [".weak", (unit) => exportSymbols(unit, true)],
  [".comm", declareCommon],
  [".fpmode", setFloatMode],
  [".stabs", skip],
  [".stabn", skip],
  [".stabd", skip],
]);
