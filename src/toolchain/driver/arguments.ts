// The command line of cc. Its flags (-O2, -fn, -std=c89, -Idir) follow Unix compilers, not getopt.
import { UserError } from "../../../support/errors.ts";
import type { MacroOption } from "../cc/preprocessor/options.ts";

/** In the order in which they happen. */
const STAGES = ["preprocess", "compile", "assemble", "link"] as const;
export type Stage = (typeof STAGES)[number];

export interface Invocation {
  lastStage: Stage;
  files: string[];
  output: string | undefined;
  includePaths: string[];
  macros: MacroOption[];
  libraryPaths: string[];
  libraries: string[];
  floatMode: "ieee" | "native";
  trigraphs: boolean;
  lineMarks: boolean;
  warnings: boolean;
  strip: boolean;
}

function stopAfter(stage: Stage): (invocation: Invocation) => void {
  return (invocation) => {
    if (STAGES.indexOf(stage) < STAGES.indexOf(invocation.lastStage)) invocation.lastStage = stage;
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
  ["-S", stopAfter("compile")],
  ["-c", stopAfter("assemble")],
  ["-fn", (invocation) => (invocation.floatMode = "native")],
  ["-fi", (invocation) => (invocation.floatMode = "ieee")],
  ["-trigraphs", (invocation) => (invocation.trigraphs = true)],
  ["-ansi", (invocation) => (invocation.trigraphs = true)],
  ["-P", (invocation) => (invocation.lineMarks = false)],
  ["-w", (invocation) => (invocation.warnings = false)],
  ["-s", (invocation) => (invocation.strip = true)],
]);

/** The value is the rest of the word, or else the next word. */
const VALUED = new Map<string, (invocation: Invocation, value: string) => unknown>([
  ["-o", (invocation, value) => (invocation.output = value)],
  ["-I", (invocation, value) => invocation.includePaths.push(value)],
  ["-D", (invocation, value) => invocation.macros.push(definition(value))],
  ["-U", (invocation, name) => invocation.macros.push({ kind: "undefine", name })],
  ["-L", (invocation, value) => invocation.libraryPaths.push(value)],
  ["-l", (invocation, value) => invocation.libraries.push(value)],
]);

/** Flags of other compilers that cannot change what a program does here. */
const IGNORED = /^-(?:g.*|O.*|W(?![alp],).*|std=.+|pedantic|pipe|static)$/;

export function parseArguments(words: readonly string[]): Invocation {
  const invocation: Invocation = {
    lastStage: "link",
    files: [],
    output: undefined,
    includePaths: [],
    macros: [],
    libraryPaths: [],
    libraries: [],
    floatMode: "ieee",
    trigraphs: false,
    lineMarks: true,
    warnings: true,
    strip: false,
  };
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    const toggle = SWITCHES.get(word);
    const take = VALUED.get(word.slice(0, 2));
    if (!word.startsWith("-")) invocation.files.push(word);
    else if (toggle !== undefined) toggle(invocation);
    else if (take !== undefined) take(invocation, word.slice(2) || (words[++at] ?? missingValue(word)));
    else if (!IGNORED.test(word)) throw new UserError(`unknown option '${word}'`);
  }
  if (invocation.files.length === 0) throw new UserError("no input files");
  return invocation;
}

function missingValue(flag: string): never {
  throw new UserError(`option '${flag}' needs a value`);
}
