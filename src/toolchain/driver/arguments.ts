// The command line of cc and fc. Its flags (-O2, -fn, -std=c89, -Idir) follow Unix compilers, not getopt.
import { UserError } from "../../../support/errors.ts";
import { type Language, languageOf } from "../../../support/languages.ts";
import { DEFAULT_STANDARD, type MacroOption, type Standard } from "../cc/preprocessor/options.ts";
import type { FortranOptions } from "../fc/compile.ts";
import { type DependencyOptions, quoteForMake } from "./dependencies.ts";
import { isHarmless, refuseForeignFile, refuseForeignFlag, refuseForeignFortranFlag } from "./foreign.ts";
import { fortranFlag } from "./fortran-flags.ts";
import { usualFloatMode } from "./translate.ts";

/** Both take every language. The name chooses the usual float mode, and the language of standard input. */
export type Driver = "cc" | "fc";
const OWN_LANGUAGES: Readonly<Record<Driver, Language>> = { cc: "c", fc: "fortran" };

/** In the order in which they happen. */
const STAGES = ["preprocess", "check", "compile", "assemble", "link"] as const;
export type Stage = (typeof STAGES)[number];

export interface Input {
  readonly path: string;
  /** Undefined for objects and archives. */
  readonly language: Language | undefined;
}

export interface Invocation {
  lastStage: Stage;
  inputs: Input[];
  output: string | undefined;
  /** Set by -x, for the files after it. */
  language: Language | undefined;
  quotePaths: string[];
  includePaths: string[];
  systemPaths: string[];
  latePaths: string[];
  forcedIncludes: string[];
  macros: MacroOption[];
  standard: Standard;
  dependencies: DependencyOptions;
  libraryPaths: string[];
  libraries: string[];
  floatMode: "ieee" | "native";
  fortran: FortranOptions;
  trigraphs: boolean;
  lineMarks: boolean;
  listMacros: boolean;
  warnings: boolean;
  strip: boolean;
  debug: boolean;
  verbose: boolean;
  /** Asked in place of any work. */
  question: "version" | "number" | "machine" | undefined;
}

export const STANDARD_STREAM = "-";

/** The host's own headers must not hide ours, so as in gcc these folders keep their place at the end. */
const HOST_HEADERS = /^\/usr\/(?:local\/)?include\/?$/;

const DEBUG_LEVEL = /^-g(?:gdb)?[0-3]?$/;

const VERSIONS: readonly (readonly [RegExp, number | undefined])[] = [
  [/^(?:89|90|1990)$/, undefined],
  [/^199409$/, 199409],
  [/^(?:99|9x|1999)$/, 199901],
  [/^(?:11|1x|2011)$/, 201112],
  [/^(?:20)?1[78]$/, 201710],
  [/^2[x3]$/, 202000],
];

function parseStandard(name: string): Standard {
  const [, family, year = ""] = /^(c|gnu|iso9899:)(.+)$/.exec(name) ?? [];
  const known = VERSIONS.find(([pattern]) => pattern.test(year));
  if (known === undefined) throw new UserError(`unknown standard '-std=${name}'`);
  return { version: known[1], strict: family !== "gnu" };
}

function parseLanguage(name: string): Language | undefined {
  if (name === "none") return undefined;
  if (name === "c" || name === "cpp-output") return "c";
  if (name === "f77" || name === "f77-cpp-input") return "fortran";
  if (name === "assembler") return "assembly";
  const language = name.startsWith("c++") ? "C++" : name.startsWith("f9") ? "Fortran 90" : "this language";
  throw new UserError(`-x ${name}: ${language} is not supported`);
}

function stopAfter(stage: Stage): (invocation: Invocation) => void {
  return (invocation) => {
    if (STAGES.indexOf(stage) < STAGES.indexOf(invocation.lastStage)) invocation.lastStage = stage;
  };
}

function listHeaders(when: "instead" | "beside", systemHeaders: boolean): (invocation: Invocation) => void {
  return (invocation) => {
    Object.assign(invocation.dependencies, { when, systemHeaders });
    if (when === "instead") invocation.lastStage = "preprocess";
  };
}

function definition(text: string): MacroOption {
  const equals = text.indexOf("=");
  return equals < 0
    ? { kind: "define", name: text, value: "1" }
    : { kind: "define", name: text.slice(0, equals), value: text.slice(equals + 1) };
}

const SWITCHES = new Map<string, (invocation: Invocation) => unknown>([
  ["-E", stopAfter("preprocess")],
  ["-fsyntax-only", stopAfter("check")],
  ["-S", stopAfter("compile")],
  ["-c", stopAfter("assemble")],
  ["-M", listHeaders("instead", true)],
  ["-MM", listHeaders("instead", false)],
  ["-MD", listHeaders("beside", true)],
  ["-MMD", listHeaders("beside", false)],
  ["-MP", (invocation) => (invocation.dependencies.phony = true)],
  ["-fn", (invocation) => (invocation.floatMode = "native")],
  ["-fi", (invocation) => (invocation.floatMode = "ieee")],
  ["-trigraphs", (invocation) => (invocation.trigraphs = true)],
  ["-ansi", (invocation) => (invocation.standard = parseStandard("c90"))],
  ["-pthread", (invocation) => invocation.macros.unshift(definition("_REENTRANT"))],
  ["-P", (invocation) => (invocation.lineMarks = false)],
  ["-dM", (invocation) => (invocation.listMacros = true)],
  ["-w", (invocation) => (invocation.warnings = false)],
  ["-s", (invocation) => (invocation.strip = true)],
  ["-v", (invocation) => (invocation.verbose = true)],
  ["--version", (invocation) => (invocation.question = "version")],
  ["-dumpversion", (invocation) => (invocation.question = "number")],
  ["-dumpmachine", (invocation) => (invocation.question = "machine")],
]);

/** The value is the rest of the word, or else the next word. */
const VALUED: readonly (readonly [string, (invocation: Invocation, value: string) => unknown])[] = [
  ["-o", (invocation, value) => (invocation.output = value)],
  ["-x", (invocation, value) => (invocation.language = parseLanguage(value))],
  ["-std=", (invocation, value) => (invocation.standard = parseStandard(value))],
  ["--std=", (invocation, value) => (invocation.standard = parseStandard(value))],
  [
    "-I",
    ({ includePaths, latePaths }, path) => (HOST_HEADERS.test(path) ? latePaths : includePaths).push(path),
  ],
  [
    "-isystem",
    ({ systemPaths, latePaths }, path) => (HOST_HEADERS.test(path) ? latePaths : systemPaths).push(path),
  ],
  ["-iquote", (invocation, value) => invocation.quotePaths.push(value)],
  ["-idirafter", (invocation, value) => invocation.latePaths.push(value)],
  ["-include", (invocation, value) => invocation.forcedIncludes.push(value)],
  ["-D", (invocation, value) => invocation.macros.push(definition(value))],
  ["-U", (invocation, name) => invocation.macros.push({ kind: "undefine", name })],
  ["-L", (invocation, value) => invocation.libraryPaths.push(value)],
  ["-l", (invocation, value) => invocation.libraries.push(value)],
  ["-MF", (invocation, value) => (invocation.dependencies.file = value)],
  ["-MT", (invocation, value) => invocation.dependencies.targets.push(value)],
  ["-MQ", (invocation, value) => invocation.dependencies.targets.push(quoteForMake(value))],
  ["-Xlinker", (_, value) => refuseForeignFlag(`-Wl,${value}`)],
];

function defaults(driver: Driver): Invocation {
  return {
    lastStage: "link",
    inputs: [],
    output: undefined,
    language: undefined,
    quotePaths: [],
    includePaths: [],
    systemPaths: [],
    latePaths: [],
    forcedIncludes: [],
    macros: [],
    standard: DEFAULT_STANDARD,
    dependencies: { when: "never", systemHeaders: true, phony: false, file: undefined, targets: [] },
    libraryPaths: [],
    libraries: [],
    floatMode: usualFloatMode(OWN_LANGUAGES[driver]),
    fortran: {},
    trigraphs: false,
    lineMarks: true,
    listMacros: false,
    warnings: true,
    strip: false,
    debug: true,
    verbose: false,
    question: undefined,
  };
}

/** Opens `-Wp,-DX,-MD,file`, and takes the libraries and their folders out of `-Wl,...`. */
function unwrapped(word: string): string[] {
  const parts = word.split(",").slice(1);
  if (word.startsWith("-Wp,"))
    return parts.flatMap((part) => (/^-MM?D$/.test(part) ? [part, "-MF"] : [part]));
  return word.startsWith("-Wl,") ? [word, ...parts.filter((part) => /^-[lL]./.test(part))] : [word];
}

function inputFor(path: string, chosen: Language | undefined, driver: Driver): Input {
  if (chosen === undefined) refuseForeignFile(path);
  return { path, language: chosen ?? (path === STANDARD_STREAM ? OWN_LANGUAGES[driver] : languageOf(path)) };
}

export function parseArguments(given: readonly string[], driver: Driver = "cc"): Invocation {
  const invocation = defaults(driver);
  const words = given.flatMap(unwrapped);
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    refuseForeignFlag(word);
    if (driver === "fc") refuseForeignFortranFlag(word);
    const fortran = fortranFlag(word);
    const toggle = SWITCHES.get(word);
    const [flag = "", take] = VALUED.find(([prefix]) => word.startsWith(prefix)) ?? [];
    if (word === STANDARD_STREAM || !word.startsWith("-"))
      invocation.inputs.push(inputFor(word, invocation.language, driver));
    else if (fortran !== undefined) invocation.fortran = { ...invocation.fortran, ...fortran };
    else if (toggle !== undefined) toggle(invocation);
    else if (DEBUG_LEVEL.test(word)) invocation.debug = !word.endsWith("0");
    else if (take !== undefined)
      take(invocation, word.slice(flag.length) || (words[++at] ?? missingValue(word)));
    else if (!isHarmless(word)) throw new UserError(`unknown option '${word}'`);
  }
  return invocation;
}

function missingValue(flag: string): never {
  throw new UserError(`option '${flag}' needs a value`);
}
