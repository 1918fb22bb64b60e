// One source file, through as many stages as are wanted.
import { extname } from "node:path";
import type { SoffFile } from "../../../engine/formats/soff.ts";
import { assemble } from "../as/index.ts";
import { compile } from "../cc/compile.ts";
import { preprocess, type PreprocessOptions, preprocessSpaced } from "../cc/preprocessor/preprocess.ts";
import { printTokens } from "../cc/preprocessor/print.ts";
import type { SourceFile } from "../source.ts";

export type Language = "c" | "assembly";
export interface TranslateOptions extends PreprocessOptions {
  /** By default the file's name tells. */
  readonly language?: Language;
  /** Debug data is written unless this is false. */
  readonly debug?: boolean;
}

const LANGUAGES: ReadonlyMap<string, Language> = new Map([
  [".c", "c"],
  [".i", "c"],
  [".s", "assembly"],
]);

export function languageOf(path: string): Language | undefined {
  return LANGUAGES.get(extname(path));
}

/** Like all text here, the result holds one byte in each character. */
export function toPreprocessed(source: SourceFile, options: TranslateOptions, lineMarks: boolean): string {
  return printTokens(preprocessSpaced(source, { ...options, keepPragmas: true }), lineMarks);
}

export function toAssembly(source: SourceFile, options: TranslateOptions = {}): string {
  const { floatMode = "ieee", warn = (): void => {}, debug = true } = options;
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
  const { floatMode = "ieee", debug } = options;
  return (options.language ?? languageOf(source.name)) === "assembly"
    ? assemble(source.text, source.name, { floatMode, debug })
    : assemble(toAssembly(source, options), `assembly of ${source.name}`, { floatMode, debug });
}
