import { extname, parse, resolve } from "node:path";
import { writeSoff } from "../../../engine/formats/soff.ts";
import { UserError } from "../../../support/errors.ts";
import { readBytes, writeBytes } from "../../../support/files.ts";
import { findLibrary, type LinkInput } from "../ld/index.ts";
import { formatWarning, readSource } from "../source.ts";
import { type Invocation, parseArguments } from "./arguments.ts";
import { BUILT_IN_LIBRARIES, linkExecutable } from "./runtime.ts";
import { languageOf, toAssembly, toObject, toPreprocessed, type TranslateOptions } from "./translate.ts";

export interface DriverOutput {
  /** Standard output, for `-E` and `-o -`. */
  readonly print: (bytes: Uint8Array) => void;
  readonly warn: (text: string) => void;
}

const STANDARD_OUTPUT = "-";
const FOREIGN_SOURCES = new Map([
  ...[".cc", ".cpp", ".cxx", ".C"].map((extension) => [extension, "C++"] as const),
  [".S", "assembly that needs the preprocessor"],
]);

/** Makes `SOURCE_DATE_EPOCH` fix `__DATE__` and `__TIME__`, as reproducible builds expect. */
function buildDate(): Date | undefined {
  const seconds = process.env.SOURCE_DATE_EPOCH ?? "";
  return /^\d{1,11}$/.test(seconds)
    ? new Date(new Date(1000 * Number(seconds)).toISOString().slice(0, -1))
    : undefined;
}

function linkInput(path: string, options: TranslateOptions): LinkInput {
  return languageOf(path) === undefined
    ? { name: path, bytes: readBytes(path) }
    : { name: path, object: toObject(readSource(path), options) };
}

function buildExecutable(
  { files, libraries, libraryPaths, floatMode, strip }: Invocation,
  options: TranslateOptions,
): Uint8Array {
  const archives = libraries
    .filter((name) => !BUILT_IN_LIBRARIES.has(name))
    .map((name) => findLibrary(name, libraryPaths));
  const inputs = [...files, ...archives].map((path) => linkInput(path, options));
  return writeSoff(linkExecutable(inputs, { floatMode, strip }));
}

function checkFiles({ files, lastStage, output }: Invocation): void {
  for (const path of files) {
    const foreign = FOREIGN_SOURCES.get(extname(path));
    if (foreign !== undefined) throw new UserError(`${path}: ${foreign} is not supported`);
    if (lastStage === "compile" && languageOf(path) !== "c")
      throw new UserError(`${path}: -S needs a .c file`);
    if (lastStage === "assemble" && languageOf(path) === undefined)
      throw new UserError(`${path}: -c needs a .c or .s file`);
  }
  if (lastStage !== "link" && output !== undefined && files.length > 1) {
    throw new UserError("with -c, -S or -E, -o takes the output of one file only");
  }
  if (output !== undefined && lastStage === "link" && extname(output) === ".c") {
    throw new UserError(`will not write an executable to ${output}, which is named like a source file`);
  }
}

/** Does what `cc WORDS` does. An output is written only once it is complete. */
export function runCc(words: readonly string[], terminal: DriverOutput): void {
  const invocation = parseArguments(words);
  checkFiles(invocation);
  const { files, lastStage, floatMode, includePaths, macros, trigraphs, lineMarks } = invocation;
  const options: TranslateOptions = {
    floatMode,
    includePaths,
    macros,
    trigraphs,
    now: buildDate(),
    warn: invocation.warnings ? (warning) => terminal.warn(formatWarning(warning)) : undefined,
  };
  const deliver = (usualPath: string, product: Uint8Array | string, mode?: number): void => {
    const path = invocation.output ?? usualPath;
    const bytes = typeof product === "string" ? Buffer.from(product, "latin1") : product;
    if (files.some((file) => resolve(file) === resolve(path)))
      throw new UserError(`the output would overwrite the input ${path}`);
    if (path === STANDARD_OUTPUT) terminal.print(bytes);
    else writeBytes(path, bytes, mode);
  };
  if (lastStage === "link") return deliver("a.out", buildExecutable(invocation, options), 0o777);
  for (const path of files) {
    const source = readSource(path);
    if (lastStage === "preprocess") deliver(STANDARD_OUTPUT, toPreprocessed(source, options, lineMarks));
    else if (lastStage === "compile") deliver(`${parse(path).name}.s`, toAssembly(source, options));
    else deliver(`${parse(path).name}.o`, writeSoff(toObject(source, options)));
  }
}
