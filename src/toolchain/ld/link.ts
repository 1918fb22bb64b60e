import {
  isCommon,
  isProgramSection,
  TEXT_ADDRESS,
  withFileOffsets,
  type FloatMode,
  type ProgramSection,
  type SoffFile,
  type SoffSymbol,
} from "../../../engine/formats/soff.ts";
import { asView } from "../../../support/bytes.ts";
import { UserError } from "../../../support/errors.ts";
import { fromSourceText } from "../source.ts";
import { remarkOnSymbol } from "../unsupported.ts";
import { mergeDebugData } from "./debug.ts";
import { openInputs, type LinkInput, type Module } from "./inputs.ts";
import { layOut, type Layout } from "./layout.ts";
import { resolveSymbols, type Resolution } from "./resolve.ts";

export interface LinkOptions {
  strip?: boolean;
  /** The symbol at which the program starts. By default `start`, or without one the start of the text. */
  entry?: string;
}

const DEFAULT_ENTRY = "start";
const MOST_NAMED = 5;

function commonFloatMode(modules: readonly Module[]): FloatMode {
  // A clash must name files that the user can compile again.
  const ownFirst = modules.toSorted((a, b) => Number(a.isRuntime) - Number(b.isRuntime));
  const native = ownFirst.find(({ object }) => object.floatMode === "native");
  const ieee = ownFirst.find(({ object }) => object.floatMode === "ieee");
  if (native && ieee) {
    throw new UserError(
      `cannot mix floating-point modes: ${native.name} is native and ${ieee.name} is IEEE; compile the first with -fi, or the second with -fn`,
    );
  }
  return native ? "native" : ieee ? "ieee" : "either";
}

function moveOf(module: Module, section: ProgramSection): number {
  const move = module.moves[section];
  if (move === undefined)
    throw new UserError(`${module.name}: damaged file: it refers to a ${section} section that it lacks`);
  return move;
}

function placeSymbol(module: Module, symbol: SoffSymbol, layout: Layout, global: boolean): SoffSymbol {
  const { name, section, value } = symbol;
  if (section === "undefined") return { name, section: "bss", global, value: layout.commons.get(name) ?? 0 };
  return {
    name,
    section: section === "tbss" && layout.sections.tbss.size === 0 ? "bss" : section,
    global,
    value: section === "absolute" ? value : (value + moveOf(module, section)) >>> 0,
  };
}

function boundarySymbols(
  { sections: { text, data, tdata, tbss }, end }: Layout,
  wanted: ReadonlySet<string>,
): SoffSymbol[] {
  return [
    { name: "_etext", section: "text", global: true, value: text.address + text.size },
    { name: "_edata", section: "data", global: true, value: data.address + data.size },
    { name: "_end", section: "bss", global: true, value: end },
    ...[tdata, tbss]
      .flatMap(({ type, address, size }): SoffSymbol[] => [
        { name: `___${type}_start`, section: "absolute", global: true, value: address },
        { name: `___${type}_end`, section: "absolute", global: true, value: address + size },
      ])
      .filter(({ name }) => wanted.has(name)),
  ];
}

/** The executable's symbols, file by file. A definition that lost to another stays as a local symbol. */
function placeSymbols({ modules, globals, wanted }: Resolution, layout: Layout): SoffSymbol[] {
  const symbols: SoffSymbol[] = [];
  for (const module of modules) {
    for (const symbol of module.object.symbols) {
      const winner = symbol.global ? globals.get(symbol.name) : undefined;
      const won = winner?.module === module;
      const kept =
        symbol.section === "undefined"
          ? won && isCommon(winner.symbol)
          : symbol.global || symbol.section === "absolute" || symbol.name[0] !== "L";
      if (kept) symbols.push(placeSymbol(module, symbol, layout, won));
    }
  }
  return symbols.concat(boundarySymbols(layout, wanted).filter(({ name }) => !globals.has(name)));
}

/** Copies a module into the executable and relocates it. Names that nothing defines go into `missing`. */
function copyModule(
  module: Module,
  layout: Layout,
  addresses: ReadonlyMap<string, number>,
  missing: Map<string, Module>,
): void {
  const addressOf = (symbol: SoffSymbol): number => {
    if (!symbol.global && symbol.section !== "undefined")
      return placeSymbol(module, symbol, layout, false).value;
    const address = addresses.get(symbol.name);
    if (address === undefined && !symbol.weak && !missing.has(symbol.name)) missing.set(symbol.name, module);
    return address ?? 0;
  };
  for (const { type, address, bytes, relocations } of module.object.sections) {
    if (!isProgramSection(type) || bytes === undefined) continue;
    const output = layout.sections[type];
    if (output.bytes === undefined) continue;
    const start = address + moveOf(module, type) - output.address;
    output.bytes.set(bytes, start);
    const view = asView(output.bytes);
    for (const relocation of relocations) {
      const amount =
        relocation.kind === "section"
          ? moveOf(module, relocation.section)
          : addressOf(module.object.symbols[relocation.symbol]);
      view.setUint32(start + relocation.offset, view.getUint32(start + relocation.offset) + amount);
    }
  }
}

function describeMissing(missing: ReadonlyMap<string, Module>): string {
  const named = [...missing]
    .slice(0, MOST_NAMED)
    .map(([name, module]) => `${fromSourceText(name)}, needed by ${module.name}${remarkOnSymbol(name)}`);
  if (missing.size > MOST_NAMED) named.push(`and ${missing.size - MOST_NAMED} more`);
  return `undefined symbol ${named.join("; ")}`;
}

/** Joins objects, and the archive members that they need, into an executable. The inputs stay unchanged. */
export function link(inputs: readonly LinkInput[], options: LinkOptions = {}): SoffFile {
  const { strip = false, entry: entryName = DEFAULT_ENTRY } = options;
  const { objects, libraries } = openInputs(inputs);
  const resolution = resolveSymbols(objects, libraries, entryName);
  if (resolution.modules.length === 0) throw new UserError("no objects to link");
  const floatMode = commonFloatMode(resolution.modules);
  const layout = layOut(resolution);
  resolution.hooks?.fill();
  const symbols = placeSymbols(resolution, layout);
  const addresses = new Map(symbols.filter(({ global }) => global).map(({ name, value }) => [name, value]));

  const missing = new Map<string, Module>();
  for (const module of resolution.modules) copyModule(module, layout, addresses, missing);
  if (missing.size > 0) throw new UserError(describeMissing(missing));

  const entry = addresses.get(entryName) ?? symbols.find(({ name }) => name === entryName)?.value;
  if (entry === undefined && entryName !== DEFAULT_ENTRY)
    throw new UserError(`undefined symbol ${entryName}, needed as the entry point`);
  return withFileOffsets({
    kind: "executable",
    entry: entry ?? TEXT_ADDRESS,
    floatMode,
    stripped: strip,
    sections: Object.values(layout.sections)
      .filter(({ type, size }) => size > 0 || type === "text" || type === "data")
      .concat(strip ? [] : mergeDebugData(resolution, layout)),
    symbols: strip ? [] : symbols,
  });
}
