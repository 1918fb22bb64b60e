import { isArchive, parseArchive, type Archive } from "../../../engine/formats/archive.ts";
import { isSoff, parseSoff, type ProgramSection, type SoffFile } from "../../../engine/formats/soff.ts";
import { UserError } from "../../../support/errors.ts";

/** `bytes` may be an object or an archive. `isRuntime` marks tadb's own C library and start-up code. */
export type LinkInput = { name: string; isRuntime?: boolean } & (
  { bytes: Uint8Array } | { object: SoffFile }
);

/** An object that takes part in the link. */
export interface Module {
  name: string;
  object: SoffFile;
  fromArchive: boolean;
  isRuntime: boolean;
  /** How far each of its sections moves; the layout fills this in. */
  moves: Partial<Record<ProgramSection, number>>;
}

function toModule(input: LinkInput, fromArchive: boolean): Module {
  const { name, isRuntime = false } = input;
  if ("bytes" in input && !isSoff(input.bytes))
    throw new UserError(`${name}: not a CONVEX object or archive`);
  const object = "object" in input ? input.object : parseSoff(input.bytes, name);
  if (object.kind !== "object") {
    throw new UserError(
      `${name}: is ${object.kind === "core" ? "a core file" : "an executable"}, not an object`,
    );
  }
  return { name, object, fromArchive, isRuntime, moves: {} };
}

/** An archive, whose members are opened only when they are needed. */
export class Library {
  readonly #name: string;
  readonly #archive: Archive;
  readonly #isRuntime: boolean;
  readonly #taken: Set<number> = new Set();

  constructor(name: string, bytes: Uint8Array, isRuntime: boolean = false) {
    this.#name = name;
    this.#isRuntime = isRuntime;
    this.#archive = parseArchive(bytes, name);
  }

  offers(symbol: string): boolean {
    return this.#archive.index.has(symbol);
  }

  /** The member that defines `symbol`, unless it has been taken before. */
  take(symbol: string): Module | undefined {
    const place = this.#archive.index.get(symbol);
    if (place === undefined || this.#taken.has(place)) return undefined;
    this.#taken.add(place);
    const { name, bytes } = this.#archive.members[place];
    return toModule({ name: `${this.#name}(${name})`, bytes, isRuntime: this.#isRuntime }, true);
  }
}

export function openInputs(inputs: readonly LinkInput[]): { objects: Module[]; libraries: Library[] } {
  const objects: Module[] = [];
  const libraries: Library[] = [];
  for (const input of inputs) {
    if ("bytes" in input && isArchive(input.bytes))
      libraries.push(new Library(input.name, input.bytes, input.isRuntime));
    else objects.push(toModule(input, false));
  }
  return { objects, libraries };
}
