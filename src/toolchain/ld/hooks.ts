// Constructors and destructors. An object marks each with a local symbol on a word that points to it.
import { protectionOf, type Section, type SoffSymbol } from "../../../engine/formats/soff.ts";
import { asView } from "../../../support/bytes.ts";
import type { Module } from "./inputs.ts";

type HookKind = "constructor" | "destructor";

const MARK = /^__(constructor|destructor)\.(\d+)\.\d+$/;
/** libc's routine that runs the constructors, arranges for the destructors, and jumps to `main`. */
const BEFORE_MAIN = "___before_main";

export function hookSymbol(kind: HookKind, priority: number, index: number): string {
  return `__${kind}.${priority}.${index}`;
}

interface Hook {
  readonly module: Module;
  readonly symbol: SoffSymbol;
  readonly priority: number;
}

/** By priority, and then in the order of linking. */
function hooksOf(modules: readonly Module[], kind: HookKind): Hook[] {
  const hooks = modules.flatMap((module) =>
    module.object.symbols.flatMap((symbol) => {
      const match = MARK.exec(symbol.name);
      return match?.[1] === kind && symbol.section === "data"
        ? { module, symbol, priority: Number(match[2]) }
        : [];
    }),
  );
  return hooks.sort((one, other) => one.priority - other.priority);
}

/** Two lists of pointers to the marked words, each in the order of running and ended by a zero. */
export class HookTables {
  readonly module: Module;
  readonly #entries: readonly (Hook | undefined)[];
  readonly #bytes: Uint8Array;

  /**
   * If any module has hooks, makes the tables and sends the start-up code's call of `main` through libc.
   * A program without hooks pays nothing.
   */
  static install(modules: readonly Module[], entry: string): HookTables | undefined {
    const [constructors, destructors] = [hooksOf(modules, "constructor"), hooksOf(modules, "destructor")];
    const start = modules.find(({ object }) =>
      object.symbols.some(({ name, section }) => name === entry && section === "text"),
    );
    if (!start || constructors.length + destructors.length === 0) return undefined;
    const symbols = start.object.symbols.map((symbol) =>
      symbol.name === "_main" && symbol.section === "undefined" ? { ...symbol, name: BEFORE_MAIN } : symbol,
    );
    start.object = { ...start.object, symbols };
    return new HookTables(constructors, destructors.reverse());
  }

  private constructor(constructors: readonly Hook[], destructors: readonly Hook[]) {
    this.#entries = [...constructors, undefined, ...destructors, undefined];
    const bytes = (this.#bytes = new Uint8Array(this.#entries.length * 4));
    const data: Section = {
      type: "data",
      address: 0,
      size: bytes.length,
      fileOffset: 0,
      bytes,
      protection: protectionOf("data"),
      alignment: 4,
      relocations: [],
    };
    const symbols: SoffSymbol[] = [
      { name: "___constructors", section: "data", global: true, value: 0 },
      { name: "___destructors", section: "data", global: true, value: (constructors.length + 1) * 4 },
      { name: BEFORE_MAIN, section: "undefined", global: true, value: 0 },
    ];
    this.module = {
      name: "the list of constructors",
      fromArchive: true,
      isRuntime: true,
      moves: {},
      object: { kind: "object", entry: 0, floatMode: "either", stripped: false, sections: [data], symbols },
    };
  }

  /** Once the modules have their places. */
  fill(): void {
    this.#entries.forEach((hook, index) => {
      if (hook) asView(this.#bytes).setUint32(index * 4, hook.symbol.value + (hook.module.moves.data ?? 0));
    });
  }
}
