import type { SoffSymbol } from "../../engine/formats/soff.ts";
import { lastAtMost } from "../../support/search.ts";
import { hex } from "../../support/text.ts";

/** Which symbols count: exported ones, routines static or not, both of those, or every one. */
export type SymbolScope = "global" | "routine" | "place" | "all";

const IN_SCOPE: Readonly<Record<SymbolScope, (symbol: SoffSymbol) => boolean>> = {
  global: ({ global }) => global,
  // Compilers put an underscore before a routine's name; other local names are labels inside one.
  routine: ({ global, section, name }) => section === "text" && (global || name.startsWith("_")),
  place: (symbol) => symbol.global || IN_SCOPE.routine(symbol),
  all: () => true,
};

interface Index {
  readonly byName: ReadonlyMap<string, SoffSymbol>;
  /** One symbol for each address, ascending. Equates are not addresses. */
  readonly byAddress: readonly SoffSymbol[];
}

/** The linker's marks for the end of a section, which share an address with whatever comes next. */
const BOUNDARY = /^_(etext|edata|end)$/;

const rank = ({ global, name }: SoffSymbol): number => (BOUNDARY.test(name) ? 2 : global ? 0 : 1);

/** Without the compiler's underscore, and the number that tells apart static variables of one name. */
export function sourceName(symbol: string): string {
  return symbol.replace(/^_|\.\d+$/g, "");
}

/** `_main`, or `_main+0x1c`. */
export function relativeName({ name, value }: SoffSymbol, address: number): string {
  return address === value ? name : `${name}+0x${hex(address - value)}`;
}

/** A program's symbols, by name and by address. Where several fit, a global one wins, then the first. */
export class SymbolTable {
  readonly all: readonly SoffSymbol[];
  readonly #indexes: Partial<Record<SymbolScope, Index>> = {};

  constructor(symbols: readonly SoffSymbol[]) {
    this.all = symbols;
  }

  named(name: string, scope: SymbolScope): SoffSymbol | undefined {
    return this.#index(scope).byName.get(name);
  }

  /** The last symbol at or below `address`. */
  nearest(address: number, scope: SymbolScope): SoffSymbol | undefined {
    const { byAddress } = this.#index(scope);
    return byAddress[lastAtMost(byAddress, address, ({ value }) => value)];
  }

  /** The first symbol above `address`. */
  following(address: number, scope: SymbolScope): SoffSymbol | undefined {
    const { byAddress } = this.#index(scope);
    return byAddress[lastAtMost(byAddress, address, ({ value }) => value) + 1];
  }

  #index(scope: SymbolScope): Index {
    return (this.#indexes[scope] ??= buildIndex(this.all.filter(IN_SCOPE[scope])));
  }
}

function buildIndex(symbols: readonly SoffSymbol[]): Index {
  const byName = new Map<string, SoffSymbol>();
  const byValue = new Map<number, SoffSymbol>();
  for (const symbol of symbols.toSorted((a, b) => rank(a) - rank(b))) {
    if (symbol.section === "undefined") continue;
    if (!byName.has(symbol.name)) byName.set(symbol.name, symbol);
    if (symbol.section !== "absolute" && !byValue.has(symbol.value)) byValue.set(symbol.value, symbol);
  }
  return { byName, byAddress: [...byValue.values()].sort((a, b) => a.value - b.value) };
}
