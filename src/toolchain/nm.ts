import { isArchive, parseArchive } from "../../engine/formats/archive.ts";
import { isSoff, parseSoff, type SoffSymbol } from "../../engine/formats/soff.ts";
import { isReference, symbolLine } from "../../engine/formats/symbol-line.ts";

export interface NameListOptions {
  readonly globalOnly?: boolean;
  readonly undefinedOnly?: boolean;
  readonly order?: "name" | "value" | "file";
  readonly reverse?: boolean;
}

export interface NameList {
  /** Set if the object lies in an archive. */
  readonly member?: string;
  /** Undefined if it has no symbols at all. */
  readonly lines: readonly string[] | undefined;
}

const byName = (a: SoffSymbol, b: SoffSymbol): number => (a.name < b.name ? -1 : Number(a.name > b.name));

const ORDERS = {
  name: byName,
  value: (a: SoffSymbol, b: SoffSymbol): number => a.value - b.value || byName(a, b),
  file: (): number => 0,
} as const;

function linesOf(bytes: Uint8Array, name: string, options: NameListOptions): string[] | undefined {
  const { symbols } = parseSoff(bytes, name);
  if (symbols.length === 0) return undefined;
  const chosen = symbols
    .filter((symbol) => symbol.global || !options.globalOnly)
    .filter((symbol) => isReference(symbol) || !options.undefinedOnly)
    .sort(ORDERS[options.order ?? "name"]);
  return (options.reverse ? chosen.reverse() : chosen).map(symbolLine);
}

/** The symbols of an object or an executable, or of each object in an archive. */
export function listNames(bytes: Uint8Array, name: string, options: NameListOptions = {}): NameList[] {
  if (!isArchive(bytes)) return [{ lines: linesOf(bytes, name, options) }];
  return parseArchive(bytes, name)
    .members.filter((member) => isSoff(member.bytes))
    .map((member) => ({
      member: member.name,
      lines: linesOf(member.bytes, `${name}(${member.name})`, options),
    }));
}
