import type { SymbolTable } from "./symbols.ts";

/** The first member that the start-up code draws from libc defines these. */
const FIRST_OF_LIBC = /^_(?:__environ|__arguments|environ)$/;

/**
 * Tells libc from the user's code where the linker left no marks. Symbols are listed in the order of
 * linking: the start-up code, the user's objects, then archives. So the user's archives pass for libc.
 */
export function guessLibrary(symbols: SymbolTable): (address: number) => boolean {
  const first = symbols.all.findIndex(({ name }) => FIRST_OF_LIBC.test(name));
  if (first < 0) return () => false;
  const fromArchives = new Set(symbols.all.slice(first));
  const end = symbols.named("_end", "global")?.value ?? 0;
  return (address) => {
    const symbol = address < end ? symbols.nearest(address, "all") : undefined;
    if (symbol === undefined || symbol.name === "_main") return false;
    return symbol.name === "start" || fromArchives.has(symbol);
  };
}
