import { hex } from "../../support/text.ts";
import type { SoffSymbol } from "../../engine/formats/soff.ts";
import { relativeName, type SymbolScope, type SymbolTable } from "../program/symbols.ts";
import type { Settings } from "./context.ts";

/** A program's symbols as adb's settings let them be seen. */
export class Names {
  readonly #symbols: SymbolTable;
  readonly #settings: Settings;
  readonly #scope: SymbolScope;

  constructor(symbols: SymbolTable, settings: Settings, scope: SymbolScope = "global") {
    this.#scope = scope;
    this.#symbols = symbols;
    this.#settings = settings;
  }

  /** The name as typed, or else with the underscore that C puts in front. */
  find(name: string): SoffSymbol | undefined {
    const scope = this.#settings.staticSymbols ? "all" : "global";
    return this.#symbols.named(name, scope) ?? this.#symbols.named(`_${name}`, scope);
  }

  /** `_main+0x2`, if a symbol is near enough. */
  symbolic(address: number): string | undefined {
    return this.#relativeTo(
      this.#symbols.nearest(address, this.#settings.staticSymbols ? "all" : this.#scope),
      address,
    );
  }

  address(address: number): string {
    return this.symbolic(address) ?? `0x${hex(address)}`;
  }

  /** The routine that holds `address`. Static ones always count, or a backtrace would blame a neighbour. */
  routine(address: number): string {
    const symbol = this.#symbols.nearest(address, "routine");
    return symbol && this.#relativeTo(symbol, address) ? symbol.name : `0x${hex(address)}`;
  }

  /** `address` as an offset in the routine that holds it. */
  inRoutine(address: number): string {
    return this.#relativeTo(this.#symbols.nearest(address, "routine"), address) ?? `0x${hex(address)}`;
  }

  #relativeTo(symbol: SoffSymbol | undefined, address: number): string | undefined {
    if (!symbol || address - symbol.value >= this.#settings.symbolLimit) return undefined;
    return relativeName(symbol, address);
  }
}
