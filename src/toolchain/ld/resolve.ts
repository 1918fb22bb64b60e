// Decides which archive members take part, and which definition each global name gets.
import { isCommon, type SoffSymbol } from "../../../engine/formats/soff.ts";
import { UserError } from "../../../support/errors.ts";
import { fromSourceText } from "../source.ts";
import { HookTables } from "./hooks.ts";
import type { Library, Module } from "./inputs.ts";

export interface Definition {
  module: Module;
  symbol: SoffSymbol;
}

export interface Resolution {
  modules: Module[];
  globals: Map<string, Definition>;
  hooks: HookTables | undefined;
  /** The names that some module needs. */
  wanted: ReadonlySet<string>;
}

const FORTRAN_MAIN = "_MAIN__";

function startsFortran({ object }: Module): boolean {
  return object.symbols.some(({ name, section }) => name === FORTRAN_MAIN && section === "undefined");
}

function strength(symbol: SoffSymbol): number {
  return isCommon(symbol) ? 1 : symbol.weak ? 0 : 2;
}

/** A common block that asks for no alignment gets what its size suggests. */
export function commonAlignment({ alignment, value: size }: SoffSymbol): number {
  return alignment ?? (size >= 8 ? 8 : 4);
}

function choose(old: Definition, next: Definition): Definition {
  if (isCommon(old.symbol) && isCommon(next.symbol)) {
    const value = Math.max(old.symbol.value, next.symbol.value);
    const alignment = Math.max(commonAlignment(old.symbol), commonAlignment(next.symbol));
    return { module: old.module, symbol: { ...old.symbol, value, alignment } };
  }
  // As with a shared C library, a program may reuse a library's name; but `int errno;` is the library's.
  const sharesVariable = isCommon(old.symbol) && next.symbol.section !== "text";
  if (next.module.fromArchive && !old.module.fromArchive && !sharesVariable) return old;
  if (strength(old.symbol) === 2 && strength(next.symbol) === 2) {
    const name = fromSourceText(old.symbol.name);
    throw new UserError(`duplicate symbol ${name}, defined in ${old.module.name} and in ${next.module.name}`);
  }
  return strength(next.symbol) > strength(old.symbol) ? next : old;
}

/** All objects come first; then each missing name is sought in all libraries, in their order. */
export function resolveSymbols(
  objects: readonly Module[],
  libraries: readonly Library[],
  entry: string,
): Resolution {
  const modules: Module[] = [];
  const globals = new Map<string, Definition>();
  const wanted = new Set([entry]);
  const add = (module: Module): void => {
    modules.push(module);
    for (const symbol of module.object.symbols) {
      if (symbol.section === "undefined" && !isCommon(symbol)) {
        if (!symbol.weak) wanted.add(symbol.name);
      } else if (symbol.global) {
        const old = globals.get(symbol.name);
        globals.set(symbol.name, old === undefined ? { module, symbol } : choose(old, { module, symbol }));
      }
    }
  };
  const isDefined = (name: string): boolean =>
    globals.has(name) || libraries.some((library) => library.offers(name));
  const searchLibraries = (): void => {
    // A set's iterator also visits what is added on the way.
    for (const name of wanted) {
      for (const library of libraries) {
        if (globals.has(name)) break;
        const member = library.take(name);
        if (member === undefined) continue;
        // Without a FORTRAN program for libc's `main` to start, what is missing is `main` itself.
        if (name !== "_main" || !startsFortran(member) || isDefined(FORTRAN_MAIN)) add(member);
      }
    }
  };
  objects.forEach(add);
  searchLibraries();
  const hooks = HookTables.install(modules, entry);
  if (hooks) {
    add(hooks.module);
    searchLibraries();
  }
  return { modules, globals, hooks, wanted };
}
