import { createHash } from "node:crypto";
import { isRecording } from "../../journal/file/frame.ts";
import { withRange } from "../../journal/state/mappings.ts";
import { AP, CELL, COMM_REGISTERS, COMM_STRIDE, REGISTER_CELLS, SP } from "../../journal/state/registers.ts";
import { type Mapping, PAGE_SIZE } from "../../journal/state/tables.ts";
import { VECTOR_REGISTERS, vectorWord, ZERO_VECTORS } from "../../journal/state/vectors.ts";
import { UserError } from "../../support/errors.ts";
import { alignUp } from "../../support/numbers.ts";
import { isArchive } from "../formats/archive.ts";
import { isProgramSection, parseSoff, type Section, type SoffFile } from "../formats/soff.ts";
import { STACK_TOP, TEXT_ADDRESS } from "../formats/soff.ts";
import { PSW } from "../isa/psw.ts";
import { DEFAULT_LIMITS } from "../limits.ts";
import { ALL_OF_MEMORY, heapLimit, standardMappings } from "./address-space.ts";
import type { Kernel } from "./kernel.ts";
import { collectSegments, writeBackAll } from "./segments.ts";
import { installSignalReturn } from "./signal-frame.ts";
import { wordBytes } from "./user-memory.ts";

const INITIAL_PSW = 0x00108080;
const INITIAL_VECTOR_LENGTH = 128;

export interface Image {
  readonly name: string;
  readonly key: string;
  readonly args: readonly Uint8Array[];
  readonly environment: readonly Uint8Array[];
  /** Bits to set in the first psw. */
  readonly psw: number;
}

export function programKey(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex").slice(0, 32);
}

const parsed = new WeakMap<Uint8Array, SoffFile>();

/** Throws a `UserError` unless the bytes can be run. */
export function parseExecutable(bytes: Uint8Array, name: string): SoffFile {
  const known = parsed.get(bytes);
  if (known !== undefined) return known;
  if (isRecording(bytes)) throw new UserError(`${name} is a recording; open it with tadb replay`);
  if (isArchive(bytes)) throw new UserError(`${name} is an archive; link it with tadb cc first`);
  const file = parseSoff(bytes, name);
  if (file.kind === "object") throw new UserError(`${name} is an object file; link it with tadb cc first`);
  if (file.kind === "core") throw new UserError(`${name} is a core file, not an executable`);
  if (
    sectionsOf(file).some(
      ({ address, size }) => address < TEXT_ADDRESS || address + size > heapLimit(DEFAULT_LIMITS),
    )
  )
    throw new UserError(`${name} has a section outside the program's part of the address space`);
  parsed.set(bytes, file);
  return file;
}

const sectionsOf = (file: SoffFile): Section[] =>
  file.sections.filter(({ type, size }) => isProgramSection(type) && size > 0);

const isPrivate = ({ type }: Section): boolean => type === "tdata" || type === "tbss";

function mappingOf(section: Section): Mapping {
  const { address, size, protection, type } = section;
  return {
    start: address - (address % PAGE_SIZE),
    end: alignUp(address + size, PAGE_SIZE),
    protection,
    kind: type === "text" ? "text" : section.bytes === undefined ? "bss" : "data",
    store: isPrivate(section) ? "thread" : "job",
  };
}

function loadSections(kernel: Kernel, wanted: (section: Section) => boolean): void {
  const { program, name } = kernel.job;
  for (const section of sectionsOf(parseExecutable(kernel.machine.program(program)!, name))) {
    const { address, bytes, fileOffset: offset } = section;
    if (bytes && wanted(section))
      kernel.emit({ kind: "load", address, program, offset, length: bytes.length });
  }
}

/** Gives the acting thread its own copy of the thread-private sections. */
export function loadPrivateSections(kernel: Kernel): void {
  if (kernel.job.mappings.some(({ store }) => store === "thread")) loadSections(kernel, isPrivate);
}

/** Writes argc, argv, envp, the two vectors and their strings below the top of the stack; gives the new sp. */
function pushArguments(kernel: Kernel, { args, environment }: Image): number {
  const strings = [...args, ...environment];
  const text = Buffer.concat(strings.flatMap((string) => [string, Uint8Array.of(0)]));
  const textStart = STACK_TOP - alignUp(text.length, 4);
  let next = textStart;
  const pointers = strings.map((string) => (next += string.length + 1) - string.length - 1);
  const vectors = [...pointers.slice(0, args.length), 0, ...pointers.slice(args.length), 0];
  const argv = textStart - 4 * vectors.length;
  const words = [args.length, argv, argv + 4 * (args.length + 1), ...vectors];
  const sp = textStart - 4 * words.length;
  kernel.emit({ kind: "write", address: sp, bytes: Buffer.concat([wordBytes(words), text]) });
  return sp;
}

/** The stack must hold the arguments, and stay clear of the sections. */
export function fitsStack(
  { limits }: Kernel,
  file: SoffFile,
  given: Pick<Image, "args" | "environment">,
): boolean {
  const bytes = [...given.args, ...given.environment].reduce(
    (sum, { length }) => sum + length + 5,
    PAGE_SIZE,
  );
  return (
    bytes <= limits.stack &&
    sectionsOf(file).every(({ address, size }) => address + size <= heapLimit(limits))
  );
}

/** Replaces the memory and registers of the acting thread, the only one of its job, by a fresh program. */
export function loadImage(kernel: Kernel, image: Image): void {
  const { machine, job, thread } = kernel;
  const file = parseExecutable(machine.program(image.key)!, image.name);
  const sections = sectionsOf(file).map(mappingOf);
  const mappings = sections.reduce(
    (all, one) => withRange(all, one.start, one.end, one),
    standardMappings(kernel.limits),
  );
  const heapStart = Math.max(TEXT_ADDRESS, ...sections.map(({ end }) => end));
  if (!fitsStack(kernel, file, image))
    throw new UserError(`${image.name} and its arguments do not fit with this --max-stack`);
  writeBackAll(kernel, job);
  for (const store of [job.store, thread.store]) kernel.emit({ kind: "discard", store, ...ALL_OF_MEMORY });
  kernel.updateJob({
    name: image.name,
    program: image.key,
    lineage: image.key === job.program ? job.lineage : [],
    mappings,
    heapStart,
    heapEnd: heapStart,
    request: null,
  });
  collectSegments(kernel, job.mappings);
  loadSections(kernel, () => true);
  installSignalReturn(kernel);
  setCommRegisters(kernel, new Int32Array(COMM_REGISTERS * COMM_STRIDE));
  setVectorRegisters(kernel, ZERO_VECTORS);
  const cells = new Array<number>(REGISTER_CELLS).fill(0);
  cells[CELL.pc] = file.entry;
  cells[CELL.psw] = INITIAL_PSW | image.psw | (file.floatMode === "ieee" ? PSW.IEEE : 0);
  cells[SP] = cells[AP] = pushArguments(kernel, image);
  cells[CELL.vl] = INITIAL_VECTOR_LENGTH;
  kernel.setCells(0, cells);
  kernel.emit({ kind: "exec", name: image.name });
}

/** Of the acting thread. Journals only the registers that differ. */
export function setVectorRegisters(kernel: Kernel, vectors: Int32Array): void {
  const present = kernel.machine.vectorsOf(kernel.actor);
  if (present === vectors) return;
  for (let register = 0; register < VECTOR_REGISTERS; register++) {
    const first = vectorWord(register);
    const values = [...vectors.subarray(first, vectorWord(register + 1))];
    if (values.some((value, word) => value !== present[first + word]))
      kernel.emit({ kind: "vector", register, element: 0, values });
  }
}

/** Journals only the registers that differ. */
export function setCommRegisters(kernel: Kernel, cells: Int32Array): void {
  const present = kernel.machine.commOf(kernel.job);
  for (let index = 0; index < COMM_REGISTERS; index++) {
    const values = [...cells.subarray(index * COMM_STRIDE, (index + 1) * COMM_STRIDE)];
    if (values.some((value, word) => value !== present[index * COMM_STRIDE + word]))
      kernel.emit({ kind: "comm", index, values });
  }
}
