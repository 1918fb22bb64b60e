// Names memory as a source line does, which reaches the heap too: `node->next`.
import type { MachineState } from "../../../journal/state/machine-state.ts";
import type { Thread } from "../../../journal/state/tables.ts";
import { sourceFrames } from "../../program/backtrace.ts";
import { FrameView } from "../../program/frame-view.ts";
import { type WordReader, wordReader } from "../../program/frames.ts";
import { programOfThread } from "../../program/program.ts";
import type { Scopes } from "../../program/scopes.ts";
import { isRecord, type Member, plain, sizeOf, type Type } from "../../program/types.ts";
import { type Bits, extentOf, WHOLE_BYTE } from "./bits.ts";
import { FARTHEST_ELEMENT, fortranLvalue } from "./fortran-lvalues.ts";

/** An object of the program's. With `bits` it is a bit-field, in the unit at `address`. */
export interface Lvalue {
  readonly text: string;
  readonly type: Type;
  readonly address: number;
  readonly size: number;
  readonly bits?: Member["bits"];
}

/** How many pointers a name may go through, and how many objects are looked at. */
const DEEPEST = 3;
const MOST_OBJECTS = 2000;

export function masksOfField(
  address: number,
  { size, shift, width }: NonNullable<Member["bits"]>,
): Map<number, number> {
  const field = ((1n << BigInt(width)) - 1n) << BigInt(shift);
  const masks = Array.from({ length: size }, (_, n) =>
    Number((field >> BigInt(8 * (size - 1 - n))) & BigInt(WHOLE_BYTE)),
  );
  return new Map(masks.flatMap((mask, n) => (mask === 0 ? [] : [[address + n, mask] as const])));
}

function memberOf({ text, address }: Lvalue, { name, type, offset, bits }: Member): Lvalue {
  const prefix = text.startsWith("*")
    ? `${text.startsWith("**") ? `(${text.slice(1)})` : text.slice(1)}->`
    : `${text}.`;
  const size = bits?.size ?? sizeOf(type) ?? FARTHEST_ELEMENT;
  return { text: name === undefined ? text : prefix + name, type, address: address + offset, size, bits };
}

function elementOf({ text }: Lvalue, type: Type, start: number, index: number): Lvalue {
  const size = sizeOf(type) ?? 1;
  return {
    text: `${text.startsWith("*") ? `(${text})` : text}[${index}]`,
    type,
    address: start + index * size,
    size,
  };
}

class Search {
  readonly #masks: Bits["masks"];
  readonly #start: number;
  readonly #end: number;
  readonly #source: string;
  readonly #words: ReadonlySet<string>;
  readonly #scopes: Scopes;
  readonly #wordAt: WordReader;

  constructor(bits: Pick<Bits, "masks">, source: string, scopes: Scopes, wordAt: WordReader) {
    this.#masks = bits.masks;
    [this.#start, this.#end] = extentOf(bits);
    this.#source = source;
    this.#words = new Set(source.match(/\w+/g));
    this.#scopes = scopes;
    this.#wordAt = wordAt;
  }

  get words(): ReadonlySet<string> {
    return this.#words;
  }

  /** Breadth first, so that the shortest name wins. */
  among(variables: readonly Lvalue[]): Lvalue | undefined {
    let objects = variables;
    let guess: Lvalue | undefined;
    for (let depth = 0; depth <= DEEPEST; depth++) {
      const holder = objects.find((object) => this.#holds(object));
      if (holder !== undefined) return this.#narrowed(holder);
      const pointers = objects.flatMap((object) => this.#pointersIn(object)).slice(0, MOST_OBJECTS);
      const targets = pointers.flatMap((pointer) => this.#targetOf(pointer) ?? []);
      const [nearest] = targets.filter(({ index }) => index > 0).sort((a, b) => b.start - a.start);
      if (nearest && this.#holds(nearest.element)) guess ??= this.#narrowed(nearest.element);
      objects = targets.map(({ first }) => first);
    }
    return guess;
  }

  #holds({ address, size, bits }: Lvalue): boolean {
    if (bits === undefined) return address <= this.#start && this.#end <= address + size;
    const field = masksOfField(address, bits);
    return [...this.#masks].every(([at, mask]) => (mask & ~(field.get(at) ?? 0)) === 0);
  }

  #membersOf(object: Lvalue): Member[] {
    const type = plain(object.type);
    return isRecord(type) ? [...(this.#scopes.completed(type).members ?? [])] : [];
  }

  #narrowed(object: Lvalue): Lvalue {
    const type = plain(object.type);
    const isNamed = ({ name }: Member): number => Number(this.#words.has(name ?? ""));
    const stride = type.kind === "array" ? sizeOf(type.element) : undefined;
    const parts =
      type.kind === "array" && stride
        ? [
            elementOf(
              object,
              type.element,
              object.address,
              Math.floor((this.#start - object.address) / stride),
            ),
          ]
        : this.#membersOf(object)
            .sort((a, b) => isNamed(b) - isNamed(a))
            .map((member) => memberOf(object, member));
    const part = parts.find((each) => this.#holds(each));
    return part === undefined ? object : this.#narrowed(part);
  }

  /** Those that the line may have gone through. */
  #pointersIn(object: Lvalue): Lvalue[] {
    const type = plain(object.type);
    if (type.kind === "pointer") return [object];
    if (type.kind === "array" && typeof type.count === "number" && plain(type.element).kind === "pointer")
      return Array.from({ length: Math.min(type.count, MOST_OBJECTS) }, (_, n) =>
        elementOf(object, type.element, object.address, n),
      );
    return this.#membersOf(object)
      .filter(({ name }) => name === undefined || this.#words.has(name))
      .flatMap((member) => this.#pointersIn(memberOf(object, member)));
  }

  #targetOf(pointer: Lvalue): { first: Lvalue; element: Lvalue; start: number; index: number } | undefined {
    const declared = plain(pointer.type);
    const start = this.#wordAt(pointer.address);
    if (declared.kind !== "pointer" || !start) return undefined;
    const inner = plain(declared.target);
    const type = isRecord(inner) ? this.#scopes.completed(inner) : declared.target;
    const size = sizeOf(type);
    if (!size) return undefined;
    const lastName = /(\w+)\W*$/.exec(pointer.text.replace(/\[\d+\]/g, ""))![1];
    const isIndexed = new RegExp(`\\b${lastName}\\s*[[+]`).test(this.#source);
    const isNear = isIndexed && this.#start - start < FARTHEST_ELEMENT;
    const index = isNear ? Math.floor((this.#start - start) / size) : 0;
    const element = elementOf(pointer, type, start, index);
    const first = new RegExp(`\\b${lastName}\\s*\\[`).test(this.#source)
      ? elementOf(pointer, type, start, 0)
      : { text: `*${pointer.text}`, type, address: start, size };
    return { first, element, start, index };
  }
}

/** The smallest object that holds the bits, among those that the thread's present line of source can reach. */
export function lvalueOnLine(
  state: MachineState,
  thread: Thread,
  bits: Pick<Bits, "masks">,
): Lvalue | undefined {
  const program = programOfThread(state, thread);
  for (const frame of sourceFrames(state, thread)) {
    if (frame.isLibrary) continue;
    if (frame.file === undefined || frame.line === undefined) return undefined;
    const source = program.sourceText(frame.file, frame.line, frame.site) ?? "";
    const view = new FrameView(state, thread, frame);
    if (program.scopes.languageAt(frame.site) === "fortran")
      return fortranLvalue(program.scopes.variablesAt(frame.site), view, source, extentOf(bits));
    const search = new Search(bits, source, program.scopes, wordReader(state, thread));
    const variables = [...search.words].flatMap((text): Lvalue[] => {
      const meaning = program.scopes.lookUp(text, frame.site);
      const address = meaning?.kind === "variable" ? view.addressOf(meaning.variable) : undefined;
      if (meaning?.kind !== "variable" || address === undefined) return [];
      return [{ text, type: meaning.variable.type, address, size: view.sizeOf(meaning.variable) ?? 0 }];
    });
    return search.among(variables);
  }
  return undefined;
}
