import { encodeDecimal } from "../../../engine/float/decimal.ts";
import type { FloatSize } from "../../../engine/float/format.ts";
import { isZeroFilled, type FloatMode, type ProgramSection } from "../../../engine/formats/soff.ts";
import { DataBudget } from "../data-budget.ts";
import type { SourceFile } from "../source.ts";
import type { AssemblySymbol, Definition, Fail, Fixup } from "./model.ts";
import { registerNamed } from "./registers.ts";
import { Scanner } from "./scanner.ts";
import { Subsection } from "./subsection.ts";

/** Subsections 2 and 3 of the text hold constants, and start aligned for them. */
const TEXT_ALIGNMENTS: ReadonlyMap<number, number> = new Map([
  [2, 4],
  [3, 8],
]);

/** All that has been read so far of one source file. */
export class Unit {
  readonly scanner: Scanner;
  readonly fail: Fail;
  readonly symbols: Map<string, AssemblySymbol> = new Map();
  readonly subsections: Map<string, Subsection> = new Map();
  readonly fixups: Fixup[] = [];
  current: Subsection;
  parallel: boolean = false;
  #floatMode: FloatMode;
  #floatModeFixed: boolean = false;
  readonly #dataBudget = new DataBudget();

  constructor(file: SourceFile, floatMode: FloatMode) {
    this.scanner = new Scanner(file);
    this.fail = (message, at) => this.scanner.fail(message, at);
    this.#floatMode = floatMode;
    this.current = this.subsection("text", 0);
  }

  get floatMode(): FloatMode {
    return this.#floatMode;
  }

  /** The first `.fpmode` overrides the command line. After that, or after a literal, the mode stays. */
  fixFloatMode(mode: FloatMode, at: number): void {
    if (this.#floatModeFixed && mode !== this.#floatMode) {
      this.fail(`this file already uses ${this.#floatMode} floating point`, at);
    }
    this.#floatMode = mode;
    this.#floatModeFixed = true;
  }

  floatBits(literal: string, size: FloatSize, at: number): bigint {
    this.fixFloatMode(this.#floatMode === "either" ? "native" : this.#floatMode, at);
    const bits = encodeDecimal(literal, size, this.#floatMode === "ieee");
    return bits ?? this.fail(`the number is too large for ${this.#floatMode} floats of ${size} bytes`, at);
  }

  subsection(section: ProgramSection, number: number): Subsection {
    const key = `${section} ${number}`;
    let subsection = this.subsections.get(key);
    if (subsection === undefined) {
      subsection = new Subsection(section, number);
      if (section === "text")
        subsection.addTail({ kind: "align", alignment: TEXT_ALIGNMENTS.get(number) ?? 2 });
      this.subsections.set(key, subsection);
    }
    return subsection;
  }

  /** Like `current.reserve`, for a size that the source chooses. */
  reserveData(size: number, at: number): number {
    const kind = isZeroFilled(this.current.section) ? "zeros" : "contents";
    const limit = this.#dataBudget.spend(kind, size);
    if (limit !== undefined) this.fail(`the ${this.current.section} section would exceed ${limit}`, at);
    return this.current.reserve(size);
  }

  requireContents(at: number): void {
    if (this.current.zeroFilled) this.fail(`the ${this.current.section} section can hold only zeros`, at);
  }

  symbol(name: string, at: number): AssemblySymbol {
    let symbol = this.symbols.get(name);
    if (symbol === undefined) {
      if (name === "." || registerNamed(name)) this.fail(`'${name}' cannot be used as a symbol`, at);
      symbol = { kind: "symbol", name, definition: undefined, global: false, weak: false, at };
      this.symbols.set(name, symbol);
    }
    return symbol;
  }

  define(name: string, definition: Definition, at: number): void {
    const symbol = this.symbol(name, at);
    if (symbol.definition !== undefined) this.fail(`'${name}' is already defined`, at);
    symbol.definition = definition;
    symbol.at = at;
  }
}
