import { hex } from "../../support/text.ts";
import { isCommon, type SoffSymbol, type SymbolSection } from "./soff-types.ts";

const LETTERS: Readonly<Record<SymbolSection, string>> = {
  undefined: "u",
  absolute: "a",
  text: "t",
  data: "d",
  bss: "b",
  tdata: "d",
  tbss: "b",
};

export const isReference = (symbol: SoffSymbol): boolean =>
  symbol.section === "undefined" && !isCommon(symbol);

function letterOf(symbol: SoffSymbol): string {
  if (isCommon(symbol)) return "C";
  if (symbol.weak) return isReference(symbol) ? "w" : "W";
  return symbol.global ? LETTERS[symbol.section].toUpperCase() : LETTERS[symbol.section];
}

/** A symbol as `nm` lists it: value, kind and name. */
export function symbolLine(symbol: SoffSymbol): string {
  return `${isReference(symbol) ? " ".repeat(8) : hex(symbol.value, 8)} ${letterOf(symbol)} ${symbol.name}`;
}
