// Gathers the instructions of one source line, with the libc calls that it makes, into one step of a chain.
import type { Accessor } from "../../../journal/state/memory.ts";
import { AP, FP, SP } from "../../../journal/state/registers.ts";
import type { Formula } from "../../../journal/stream/template.ts";
import type { Program } from "../../program/program.ts";
import { sizeOf } from "../../program/types.ts";
import { type Bits, extentOf, type Hop, type Instruction, type Site, type Source } from "./bits.ts";
import type { Writer, Written } from "./bits.ts";
import type { Finder } from "./finder.ts";
import { oldestSource, sourcesOfEntry } from "./kernel-sources.ts";
import { indexOfLoad, sourcesOfStep } from "./step-sources.ts";
import type { Windows } from "./windows.ts";

/** Who did something, and where the user's code stood. */
export interface Doer {
  readonly owner: Accessor;
  readonly site: Site;
}

/** Written bits, with what they were made from. */
export interface Link extends Written {
  readonly hop: Hop;
  /** Undefined if no code of the program's asked for it. */
  readonly doer: Doer | undefined;
  /** Who went on to read the bits; undefined for those that were asked about. */
  readonly reader: Doer | undefined;
}

export interface Input {
  readonly bits: Bits;
  readonly reader: Doer | undefined;
}

export interface Line {
  /** What it read from earlier lines. */
  readonly inputs: Input[];
  readonly sources: Source[];
  /** Calls of libc that the value went through. */
  readonly calls: Doer[];
  computes: boolean;
  mixes: boolean;
}

const ALLOCATOR = /^_*(malloc|heap_\w+|add_to_bin|remove_from_bin|release|trim|move_top)$/;
const STACK_CELLS = [SP, FP, AP];

/** The register that an address is a fixed distance from. */
function baseOf(address: Formula | undefined): number | undefined {
  const base = typeof address === "object" && address[0] === "add" ? address[1] : address;
  return typeof base === "object" && base[0] === "cell" ? base[1] : undefined;
}

export const isPush = (writer: Writer | undefined): boolean =>
  writer?.kind === "instruction" && baseOf(writer.step.stores?.[0].address) === SP;

const isStackRegister = (bits: Bits): boolean =>
  bits.space === "cell" && STACK_CELLS.includes(extentOf(bits)[0] >> 2);

export class Lines {
  readonly #windows: Windows;
  readonly #finder: Finder;
  readonly #breathe: () => Promise<void>;

  constructor(windows: Windows, finder: Finder, breathe: () => Promise<void>) {
    this.#windows = windows;
    this.#finder = finder;
    this.#breathe = breathe;
  }

  async linksOf({ bits, reader }: Input): Promise<Link[]> {
    return (await this.#finder.writersOf(bits)).map((written) => ({
      ...written,
      reader,
      ...this.#hop(written, reader),
    }));
  }

  /** Whether two parts of a value were written by the same line. */
  areTogether({ doer: one }: Link, { doer: other }: Link): boolean {
    if (one === undefined || other === undefined) return one === other;
    if (one.owner.thread.id !== other.owner.thread.id || one.site.fp !== other.site.fp) return false;
    if (one.site.pc === other.site.pc) return true;
    if (!this.#isCompiled(one) || !this.#isCompiled(other)) return false;
    const [a, b] = [one, other].map((doer) => this.#program(doer).lineAt(doer.site.pc!));
    return a?.line === b?.line && a?.file === b?.file;
  }

  /** Follows what one line wrote back to what the line took in. */
  async explain(outputs: readonly Link[]): Promise<Line> {
    const line: Line = { inputs: [], sources: [], calls: [], computes: false, mixes: false };
    const seen = new Set<string>();
    for (const work = [...outputs]; work.length > 0;) {
      const { bits, writer, hop, doer: own, reader } = work.pop()!;
      const key = `${writer?.moment.time} ${writer?.moment.rank} ${bits.space} ${[...bits.masks].join()}`;
      if (seen.size === seen.add(key).size) continue;
      await this.#breathe();
      const doer = own ?? reader;
      line.computes ||= hop.computes === true;
      line.mixes ||= hop.mixes === true;
      if (hop.source !== undefined) line.sources.push(hop.source);
      if (own?.site.inLibrary && !line.calls.some(({ site }) => site.pc === own.site.pc))
        line.calls.push(own);
      const inputs = [...hop.inputs];
      for (const input of inputs) {
        if (this.#isLiteral(writer, input)) continue;
        if (
          isStackRegister(input) &&
          !isStackRegister(bits) &&
          writer?.kind === "instruction" &&
          !writer.step.role
        )
          line.sources.push({ kind: "stack-address" });
        else if (this.#isVariable(writer, input)) line.inputs.push({ bits: input, reader: doer });
        else
          for (const link of await this.linksOf({ bits: input, reader: doer })) {
            // libc finds digits and the classes of characters in tables.
            if (this.#isLibraryConstant(link)) {
              if (writer?.kind === "instruction") inputs.push(...indexOfLoad(writer, this.#program(writer)));
            } else if (this.#isInside(link)) work.push(link);
            else line.inputs.push({ bits: link.bits, reader: doer });
          }
      }
    }
    return line;
  }

  #program({ owner }: Doer): Program {
    return this.#windows.programOf(owner);
  }

  /** Without a compiler's account of the variables, every instruction is a line. */
  #isCompiled(doer: Doer): boolean {
    const language =
      doer.site.pc === undefined ? undefined : this.#program(doer).scopes.languageAt(doer.site.pc);
    return language !== undefined && language !== "assembly";
  }

  #routineOf(doer: Doer): number | undefined {
    return doer.site.pc === undefined ? undefined : this.#program(doer).routineAt(doer.site.pc)?.start;
  }

  #isSameFrame(one: Doer, other: Doer): boolean {
    const isSameStack = one.owner.thread.id === other.owner.thread.id && one.site.fp === other.site.fp;
    return isSameStack && this.#routineOf(one) === this.#routineOf(other);
  }

  #hop({ bits, writer }: Written, reader: Doer | undefined): Pick<Link, "hop" | "doer"> {
    if (writer === undefined)
      return { hop: { inputs: [], source: oldestSource(this.#windows, bits) }, doer: undefined };
    if (writer.kind === "entry") {
      const hop = sourcesOfEntry(this.#windows, writer, bits);
      return { hop, doer: hop.doer };
    }
    if (reader !== undefined && this.#isLeftOver(writer, bits, reader))
      return { hop: { inputs: [], source: { kind: "uninitialised" } }, doer: writer };
    const program = this.#program(writer);
    if (writer.site.inLibrary && ALLOCATOR.test(program.routineAt(writer.step.pc >>> 0)?.name ?? ""))
      return {
        hop: { inputs: [], source: { kind: bits.space === "cell" ? "allocation" : "allocator" } },
        doer: writer,
      };
    return { hop: sourcesOfStep(writer, bits, program), doer: writer };
  }

  /** A local variable whose last writer was an earlier call, using the same stack for itself. */
  #isLeftOver(writer: Instruction, bits: Bits, reader: Doer): boolean {
    if (bits.space !== "memory" || reader.site.inLibrary || !this.#isCompiled(reader)) return false;
    if (![SP, FP].includes(baseOf(writer.step.stores?.[0].address) ?? AP)) return false;
    const isOwn = !writer.site.inLibrary && !isPush(writer) && this.#isSameFrame(writer, reader);
    return !isOwn && this.#isLocal(reader, extentOf(bits)[0]);
  }

  /** Names that begin with two underscores are those of the headers' macros. */
  #isLocal(doer: Doer, address: number): boolean {
    return this.#program(doer)
      .scopes.variablesAt(doer.site.pc!)
      .some(({ name, location, type }) => {
        if (name.startsWith("__")) return false;
        if (location.kind !== "frame" || location.base !== "fp" || location.indirect) return false;
        const start = ((doer.site.fp + location.offset) & -(location.align ?? 1)) >>> 0;
        return address >= start && address < start + (sizeOf(type) ?? 0);
      });
  }

  /** A slot in which the compiler keeps an intermediate value. */
  #isSpill(instruction: Instruction, formula: Formula | undefined, address: number): boolean {
    return baseOf(formula) === FP && address < instruction.site.fp && !this.#isLocal(instruction, address);
  }

  /** A number that the compiler put beside the code. */
  #isLiteral(writer: Writer | undefined, bits: Bits): boolean {
    if (bits.space !== "memory" || writer?.kind !== "instruction" || !this.#isCompiled(writer)) return false;
    const address = writer.step.loads?.at(-1)?.address;
    return typeof address === "number" && this.#program(writer).sectionAt(address >>> 0)?.type === "text";
  }

  #isLibraryConstant({ hop: { source }, bits, reader }: Link): boolean {
    if (bits.space !== "memory" || (source?.kind !== "initial" && source?.kind !== "zeroed")) return false;
    return reader?.site.inLibrary === true && this.#program(reader).isLibrary(extentOf(bits)[0]);
  }

  /** Whether the user's own code names what it reads here, so that the line goes no further. */
  #isVariable(writer: Writer | undefined, bits: Bits): boolean {
    if (writer?.kind !== "instruction" || writer.site.inLibrary) return false;
    if (!this.#isCompiled(writer)) return true;
    if (bits.space !== "memory" || writer.step.role !== undefined) return false;
    return !this.#isSpill(writer, writer.step.loads?.at(-1)?.address, extentOf(bits)[0]);
  }

  /** Whether the write belongs to the same line as the read. */
  #isInside({ bits, writer, doer, reader, hop }: Link): boolean {
    // A signal's frame only keeps a register for a while.
    if (doer === undefined || reader === undefined) return hop.inputs.length > 0;
    if (!this.#isSameFrame(doer, reader)) return false;
    const { site } = reader;
    const isSameCall = site.inLibrary && doer.site.inLibrary && doer.site.pc === site.pc;
    if (isSameCall) return writer!.moment.time >= (site.since ?? 0);
    if (!this.#isCompiled(reader)) return false;
    if (bits.space !== "memory") return bits.space !== "packet";
    if (writer?.kind !== "instruction" || writer.site.inLibrary) return false;
    return isPush(writer) || this.#isSpill(writer, writer.step.stores?.[0].address, extentOf(bits)[0]);
  }
}
