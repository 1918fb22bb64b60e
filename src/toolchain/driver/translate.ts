// One source file, through as many stages as are wanted.
import type { SoffFile } from "../../../engine/formats/soff.ts";
import { type Language, languageOf } from "../../../support/languages.ts";
import { assemble } from "../as/index.ts";
import { compile } from "../cc/compile.ts";
import { preprocess, type PreprocessOptions, preprocessSpaced } from "../cc/preprocessor/preprocess.ts";
import { printTokens } from "../cc/preprocessor/print.ts";
import type { FloatMode } from "../codegen/floats.ts";
import { compileFortran, type FortranOptions } from "../fc/compile.ts";
import type { SourceFile } from "../source.ts";

export interface TranslateOptions extends PreprocessOptions {
  /** By default the file's name tells. */
  readonly language?: Language;
  /** Debug data is written unless this is false. */
  readonly debug?: boolean;
  readonly fortran?: FortranOptions;
}

const languageIn = (source: SourceFile, options: TranslateOptions): Language | undefined =>
  options.language ?? languageOf(source.name);

export const usualFloatMode = (language: Language | undefined): FloatMode =>
  language === "fortran" ? "native" : "ieee";

/** Like all text here, the result holds one byte in each character. */
export function toPreprocessed(source: SourceFile, options: TranslateOptions, lineMarks: boolean): string {
  return printTokens(preprocessSpaced(source, { ...options, keepPragmas: true }), lineMarks);
}

export function toAssembly(source: SourceFile, options: TranslateOptions = {}): string {
  const language = languageIn(source, options);
  const { floatMode = usualFloatMode(language), warn = (): void => {}, debug = true } = options;
  if (language === "fortran") {
    const { fortran, includePaths } = options;
    const onInclude = (file: SourceFile): void => options.onInclude?.(file, false);
    return compileFortran(source, { ...fortran, floatMode, warn, debug, includePaths, onInclude });
  }
  const gnuInline = options.standard !== undefined && (options.standard.version ?? 0) < 199901;
  const sources = new Set([source]);
  const onInclude = (file: SourceFile, system: boolean): void => {
    sources.add(file);
    options.onInclude?.(file, system);
  };
  const tokens = preprocess(source, { ...options, onInclude });
  return compile(tokens, { floatMode, warn, gnuInline, debug, sources: [...sources] });
}

export function toObject(source: SourceFile, options: TranslateOptions = {}): SoffFile {
  const language = languageIn(source, options);
  const { floatMode = usualFloatMode(language), debug } = options;
  return language === "assembly"
    ? assemble(source.text, source.name, { floatMode, debug })
    : assemble(toAssembly(source, options), `assembly of ${source.name}`, { floatMode, debug });
}
