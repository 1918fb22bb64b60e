// What the cc and fc commands do.
import { readFileSync } from "node:fs";
import { format, parse, resolve } from "node:path";
import { writeSoff } from "../../../engine/formats/soff.ts";
import { UserError, withFile } from "../../../support/errors.ts";
import { packageVersion, readBytes, writeBytes } from "../../../support/files.ts";
import { languageOf } from "../../../support/languages.ts";
import { listMacros } from "../cc/preprocessor/preprocess.ts";
import { findLibrary, type LinkInput } from "../ld/index.ts";
import { decodeSource, formatWarning, readSource, type SourceFile } from "../source.ts";
import { type Driver, type Input, type Invocation, parseArguments, STANDARD_STREAM } from "./arguments.ts";
import { dependencyRule } from "./dependencies.ts";
import { BUILT_IN_LIBRARIES, linkExecutable } from "./runtime.ts";
import { toAssembly, toObject, toPreprocessed, type TranslateOptions } from "./translate.ts";

export interface DriverOutput {
  /** Standard output, for `-E` and `-o -`. */
  readonly print: (bytes: Uint8Array) => void;
  readonly warn: (text: string) => void;
}

const MACHINE = "convex-tadb";

/** Makes `SOURCE_DATE_EPOCH` fix `__DATE__` and `__TIME__`, as reproducible builds expect. */
function buildDate(): Date | undefined {
  const seconds = process.env.SOURCE_DATE_EPOCH ?? "";
  return /^\d{1,11}$/.test(seconds)
    ? new Date(new Date(1000 * Number(seconds)).toISOString().slice(0, -1))
    : undefined;
}

function banner(driver: Driver): string {
  const [language, model] = driver === "cc" ? ["C", "gcc"] : ["FORTRAN 77", "gfortran"];
  return `tadb ${driver} ${packageVersion()}, a ${language} compiler for ${MACHINE} that follows ${model} 12.2.0`;
}

function sourceOf({ path }: Input): SourceFile {
  if (path !== STANDARD_STREAM) return readSource(path);
  return decodeSource(
    "<stdin>",
    withFile("read", "standard input", () => readFileSync(0)),
  );
}

function checkFiles({ inputs, lastStage, output, dependencies }: Invocation): void {
  if (inputs.length === 0) throw new UserError("no input files");
  for (const { path, language } of inputs) {
    if (lastStage === "preprocess" && language === "fortran" && dependencies.when !== "instead")
      throw new UserError(`${path}: FORTRAN is not preprocessed, so -E does not apply`);
    if (lastStage === "compile" && language !== "c" && language !== "fortran")
      throw new UserError(`${path}: -S needs a .c file or a .f file`);
    if (lastStage === "assemble" && language === undefined)
      throw new UserError(`${path}: -c needs a .c or .s file, or a .f file`);
  }
  if (lastStage !== "link" && output !== undefined && inputs.length > 1) {
    throw new UserError("with -c, -S or -E, -o takes the output of one file only");
  }
  if (
    output !== undefined &&
    lastStage === "link" &&
    (output.endsWith(".c") || languageOf(output) === "fortran")
  ) {
    throw new UserError(`will not write an executable to ${output}, which is named like a source file`);
  }
}

/** One run of the command. An output is written only once it is complete. */
class Build {
  readonly #invocation: Invocation;
  readonly #terminal: DriverOutput;
  /** By the file that they go to, which several sources may share. */
  readonly #rules = new Map<string, string>();

  constructor(invocation: Invocation, terminal: DriverOutput) {
    this.#invocation = invocation;
    this.#terminal = terminal;
  }

  run(): void {
    if (this.#invocation.lastStage === "link") this.#link();
    else for (const input of this.#invocation.inputs) this.#stopEarly(input);
    for (const [path, rules] of this.#rules) this.#write(path, rules);
  }

  #link(): void {
    const { inputs, libraries, libraryPaths, floatMode, strip, output = "a.out" } = this.#invocation;
    const archives = libraries
      .filter((name) => !BUILT_IN_LIBRARIES.has(name))
      .map((name): Input => ({ path: findLibrary(name, libraryPaths), language: undefined }));
    const parts = [...inputs, ...archives].map((input): LinkInput =>
      input.language === undefined
        ? { name: input.path, bytes: readBytes(input.path) }
        : { name: input.path, object: this.#translate(input, toObject) },
    );
    this.#write(output, writeSoff(linkExecutable(parts, { floatMode, strip })), 0o777);
  }

  #stopEarly(input: Input): void {
    const { lastStage, output, lineMarks, dependencies } = this.#invocation;
    const { name } = parse(input.path);
    if (lastStage === "preprocess" && input.language === "fortran") this.#translate(input, toAssembly);
    else if (lastStage === "preprocess") {
      const text = this.#translate(input, (source, options) =>
        this.#invocation.listMacros
          ? listMacros(source, options)
          : toPreprocessed(source, options, lineMarks),
      );
      if (dependencies.when !== "instead") this.#write(output ?? STANDARD_STREAM, text);
    } else if (lastStage === "check") this.#translate(input, toAssembly);
    else if (lastStage === "compile") this.#write(output ?? `${name}.s`, this.#translate(input, toAssembly));
    else this.#write(output ?? `${name}.o`, writeSoff(this.#translate(input, toObject)));
  }

  #translate<T>(input: Input, stages: (source: SourceFile, options: TranslateOptions) => T): T {
    const { dependencies, warnings, trigraphs, standard } = this.#invocation;
    const files = new Set([input.path]);
    const product = stages(sourceOf(input), {
      ...this.#invocation,
      language: input.language,
      trigraphs: trigraphs || standard.strict,
      now: buildDate(),
      warn: warnings ? (warning) => this.#terminal.warn(formatWarning(warning)) : undefined,
      onInclude: ({ name }, system) => void ((dependencies.systemHeaders || !system) && files.add(name)),
    });
    if (dependencies.when !== "never") this.#noteRule(input, [...files]);
    return product;
  }

  #noteRule(input: Input, files: readonly string[]): void {
    const { dependencies, output, lastStage } = this.#invocation;
    const { name } = parse(input.path);
    const beside = output === undefined ? `${name}.d` : format({ ...parse(output), base: "", ext: ".d" });
    const path = dependencies.file ?? (dependencies.when === "beside" ? beside : (output ?? STANDARD_STREAM));
    const target = (lastStage === "preprocess" ? undefined : output) ?? `${name}.o`;
    this.#rules.set(path, (this.#rules.get(path) ?? "") + dependencyRule(target, files, dependencies));
  }

  #write(path: string, product: Uint8Array | string, mode?: number): void {
    const bytes = typeof product === "string" ? Buffer.from(product, "latin1") : product;
    if (path === STANDARD_STREAM) return this.#terminal.print(bytes);
    if (
      path !== "/dev/null" &&
      this.#invocation.inputs.some((input) => resolve(input.path) === resolve(path))
    )
      throw new UserError(`the output would overwrite the input ${path}`);
    writeBytes(path, bytes, mode);
  }
}

/** The executable that `cc WORDS` would write, or `fc WORDS` if they name FORTRAN. They may not ask for anything else. */
export function buildExecutable(words: readonly string[], warn: DriverOutput["warn"]): Uint8Array {
  const hasFortran = parseArguments(words).inputs.some(({ language }) => language === "fortran");
  const invocation = parseArguments(words, hasFortran ? "fc" : "cc");
  const { lastStage, output, question, inputs } = invocation;
  if (lastStage !== "link" || output !== undefined || question !== undefined)
    throw new UserError("only an executable is built here: leave out flags such as -c, -S, -E and -o");
  if (inputs.some(({ path }) => path === STANDARD_STREAM))
    throw new UserError("standard input is not read here: name a file");
  checkFiles(invocation);
  const products: Uint8Array[] = [];
  new Build(
    { ...invocation, output: STANDARD_STREAM },
    { print: (bytes) => products.push(bytes), warn },
  ).run();
  return products[0];
}

/** Does what `cc WORDS` or `fc WORDS` does. */
export function runDriver(driver: Driver, words: readonly string[], terminal: DriverOutput): void {
  const invocation = parseArguments(words, driver);
  const { question, verbose, inputs } = invocation;
  if (question !== undefined) {
    const answers = { version: banner(driver), number: "12", machine: MACHINE };
    return terminal.print(Buffer.from(`${answers[question]}\n`));
  }
  if (verbose) terminal.warn(banner(driver));
  if (verbose && inputs.length === 0) return;
  checkFiles(invocation);
  new Build(invocation, terminal).run();
}
