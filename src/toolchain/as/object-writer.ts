import {
  isZeroFilled,
  protectionOf,
  type ProgramSection,
  type Section,
  type SoffFile,
  type SoffSymbol,
} from "../../../engine/formats/soff.ts";
import { branchReaches, encode } from "../../../engine/isa/encode.ts";
import { sectionEvaluator, type Evaluator, type Value } from "./evaluate.ts";
import { emptyFields } from "./instruction.ts";
import { BRANCH_SIZE, tailAddress, type PlacedSection } from "./layout.ts";
import type { AssemblySymbol, Branch, Expression, Fixup, Fragment, PendingInstruction } from "./model.ts";
import { fitsData, storeHalfwords, storeInteger, toWord } from "./subsection.ts";
import type { Unit } from "./unit.ts";

type FilledSection = Section & { bytes: Uint8Array };

const NOT_AN_ADDRESS = "the expression is neither a number nor an address plus a number";

/** Turns a unit whose addresses are settled into an object. */
export class ObjectWriter {
  readonly #unit: Unit;
  readonly #evaluator: Evaluator<ProgramSection>;
  readonly #symbols: SoffSymbol[] = [];
  readonly #symbolNumbers: Map<AssemblySymbol, number> = new Map();
  readonly #fixups: Map<ProgramSection, Fixup[]> = new Map();

  constructor(unit: Unit) {
    this.#unit = unit;
    this.#evaluator = sectionEvaluator(unit.fail);
  }

  write(placed: readonly PlacedSection[]): SoffFile {
    for (const symbol of this.#unit.symbols.values()) this.#addSymbol(symbol);
    for (const { type } of placed) this.#fixups.set(type, []);
    for (const fixup of this.#unit.fixups) this.#fixups.get(fixup.place.fragment.section)?.push(fixup);
    const sections = placed.map((section) => this.#section(section));
    const { floatMode } = this.#unit;
    return {
      kind: "object",
      entry: 0,
      floatMode,
      stripped: false,
      ...(this.#unit.parallel && { parallel: true }),
      sections,
      symbols: this.#symbols,
    };
  }

  #addSymbol(symbol: AssemblySymbol): void {
    const { name, definition, global, at } = symbol;
    if (definition === undefined || definition.kind === "common") {
      if (global) this.#externalNumber(symbol);
      return;
    }
    const hidden = name[0] === "L" && !global;
    if (hidden && definition.kind === "place") return;
    const { base, addend } = this.#evaluator.definitionOf(symbol, at) ?? this.#unit.fail(NOT_AN_ADDRESS, at);
    if (typeof base === "object") {
      if (global)
        this.#unit.fail(`'${name}' cannot be global, because only the linker knows '${base.name}'`, at);
    } else if (!hidden || base === undefined) {
      this.#append(symbol, { name, section: base ?? "absolute", global, value: toWord(addend) >>> 0 });
    }
  }

  #append(symbol: AssemblySymbol, entry: SoffSymbol): number {
    if (symbol.weak) entry.weak = true;
    this.#symbolNumbers.set(symbol, this.#symbols.length);
    return this.#symbols.push(entry) - 1;
  }

  #externalNumber(symbol: AssemblySymbol): number {
    const known = this.#symbolNumbers.get(symbol);
    if (known !== undefined) return known;
    const { name, definition } = symbol;
    if (!symbol.global && /^L\d/.test(name)) this.#unit.fail(`the label '${name}' is not defined`, symbol.at);
    const entry: SoffSymbol = { name, section: "undefined", global: true, value: 0 };
    if (definition?.kind === "common") {
      entry.value = definition.size;
      if (definition.alignment !== undefined) entry.alignment = definition.alignment;
    }
    return this.#append(symbol, entry);
  }

  #section({ type, address, size, alignment, subsections }: PlacedSection): Section {
    const header = {
      type,
      address,
      size,
      fileOffset: 0,
      protection: protectionOf(type),
      alignment,
      relocations: [],
    };
    if (isZeroFilled(type)) return { ...header, bytes: undefined };
    const section: FilledSection = { ...header, bytes: new Uint8Array(size) };
    for (const { fragments, bytes } of subsections) {
      for (const fragment of fragments) {
        const { start, length } = fragment;
        if (length > 0) section.bytes.set(bytes.subarray(start, start + length), fragment.address - address);
        this.#finishFragment(section, fragment);
      }
    }
    for (const fixup of this.#fixups.get(type) ?? []) this.#applyFixup(section, fixup);
    return section;
  }

  #finishFragment(section: FilledSection, fragment: Fragment): void {
    const { tail } = fragment;
    const address = tailAddress(fragment);
    this.#refuseOddAddress(fragment.address & 1 ? fragment.evenInstruction : fragment.oddInstruction);
    if (tail === undefined || tail.kind === "align") return;
    if (address & 1) this.#refuseOddAddress(tail.at);
    const halfwords =
      tail.kind === "branch"
        ? this.#branch(section, fragment, tail)
        : this.#instruction(section, fragment, tail);
    storeHalfwords(section.bytes, address - section.address, halfwords);
  }

  #refuseOddAddress(at: number): void {
    if (at >= 0) this.#unit.fail("the instruction is at an odd address; put '.align 2' before it", at);
  }

  #instruction(
    section: Section,
    fragment: Fragment,
    { form, fields, value, at }: PendingInstruction,
  ): number[] {
    fields.value = this.#lastWord(section, fragment, value, at);
    return encode(form.opcode, fields);
  }

  #branch(section: Section, fragment: Fragment, { near, far, target, at }: Branch): number[] {
    const fields = emptyFields();
    if (far !== undefined && fragment.tailSize > BRANCH_SIZE) {
      fields.long = true;
      fields.value = this.#lastWord(section, fragment, target, at);
      return encode(far, fields);
    }
    const { base, addend } = this.#evaluate(target, at);
    const distance = Number(addend) - tailAddress(fragment);
    if (typeof base === "object" && base.definition === undefined && !base.global) {
      this.#unit.fail(`the label '${base.name}' is not defined`, at);
    }
    if (base !== fragment.section || !branchReaches(distance)) {
      const place = base === fragment.section ? `${distance} bytes away` : "outside this section";
      this.#unit.fail(`${near.mnemonic} cannot reach a target ${place}; use j${near.mnemonic}`, at);
    }
    fields.value = Number(addend);
    return encode(near, fields, tailAddress(fragment));
  }

  #applyFixup(section: FilledSection, { place, size, value, at }: Fixup): void {
    const offset = place.fragment.address + place.offset - section.address;
    const { base, addend } = this.#evaluate(value, at);
    if (base !== undefined && size !== 4) this.#unit.fail("an address takes 4 bytes; use ds.w", at);
    if (!fitsData(addend, size)) this.#unit.fail(`${addend} does not fit in ${8 * size} bits`, at);
    this.#relocate(section, offset, base);
    storeInteger(section.bytes, offset, size, addend);
  }

  /** The value that ends the instruction in a fragment's tail. */
  #lastWord(section: Section, fragment: Fragment, expression: Expression, at: number): number {
    const { base, addend } = this.#evaluate(expression, at);
    this.#relocate(section, tailAddress(fragment) + fragment.tailSize - 4 - section.address, base);
    return toWord(addend);
  }

  #relocate({ relocations }: Section, offset: number, base: Value<ProgramSection>["base"]): void {
    if (typeof base === "string") relocations.push({ kind: "section", offset, section: base });
    else if (base !== undefined)
      relocations.push({ kind: "symbol", offset, symbol: this.#externalNumber(base) });
  }

  #evaluate(expression: Expression, at: number): Value<ProgramSection> {
    return this.#evaluator.evaluate(expression, at) ?? this.#unit.fail(NOT_AN_ADDRESS, at);
  }
}
