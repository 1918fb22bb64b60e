// Joins a program to the start-up code and the C library.
import { existsSync } from "node:fs";
import { isArchive, parseArchive } from "../../../engine/formats/archive.ts";
import { isSoff, parseSoff, type SoffFile } from "../../../engine/formats/soff.ts";
import { UserError } from "../../../support/errors.ts";
import { packagePath, readBytes } from "../../../support/files.ts";
import { link, type LinkInput } from "../ld/index.ts";

export type RuntimeMode = "ieee" | "native";

export interface ExecutableOptions {
  /** Used if no input needs one mode or the other. */
  readonly floatMode?: RuntimeMode;
  readonly strip?: boolean;
  /** The program starts here, with no start-up code. */
  readonly entry?: string;
}

export const START_OBJECT = "start.o";
export const LIBC_ARCHIVE = "libc.a";

/** All of these are in libc.a. */
export const BUILT_IN_LIBRARIES: ReadonlySet<string> = new Set([
  "c",
  "m",
  "pthread",
  "rt",
  "dl",
  "util",
  "atomic",
  "gcc",
]);

export function runtimePath(mode: RuntimeMode, name: string): string {
  return packagePath("dist/sysroot", mode, name);
}

function runtimeInput(mode: RuntimeMode, name: string): LinkInput {
  const path = runtimePath(mode, name);
  if (!existsSync(path)) throw new UserError(`the C library is not built (no ${path}): run npm run build`);
  return { name, bytes: readBytes(path), isRuntime: true };
}

/** Opens an object once, here; anything else is left for the linker to take or refuse. */
function opened(input: LinkInput): LinkInput {
  return "bytes" in input && isSoff(input.bytes)
    ? { name: input.name, object: parseSoff(input.bytes, input.name) }
    : input;
}

function* candidatesForMode(objects: readonly SoffFile[], inputs: readonly LinkInput[]): Generator<SoffFile> {
  yield* objects;
  for (const input of inputs) {
    if (!("bytes" in input) || !isArchive(input.bytes)) continue;
    for (const { name, bytes } of parseArchive(input.bytes, input.name).members) {
      if (isSoff(bytes)) yield parseSoff(bytes, `${input.name}(${name})`);
    }
  }
}

function neededMode(candidates: Iterable<SoffFile>): RuntimeMode | undefined {
  for (const { floatMode } of candidates) if (floatMode !== "either") return floatMode;
  return undefined;
}

function definesStart({ symbols }: SoffFile): boolean {
  return symbols.some(({ name, section }) => name === "start" && section === "text");
}

export function linkExecutable(given: readonly LinkInput[], options: ExecutableOptions = {}): SoffFile {
  const inputs = given.map(opened);
  const objects = inputs.flatMap((input) => ("object" in input ? [input.object] : []));
  const floatMode = neededMode(candidatesForMode(objects, inputs)) ?? options.floatMode ?? "ieee";
  const start =
    objects.some(definesStart) || options.entry !== undefined ? [] : [runtimeInput(floatMode, START_OBJECT)];
  return {
    ...link([...start, ...inputs, runtimeInput(floatMode, LIBC_ARCHIVE)], options),
    floatMode,
  };
}
