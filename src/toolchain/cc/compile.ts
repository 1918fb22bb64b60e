import type { FloatMode } from "../codegen/floats.ts";
import { generateAssembly } from "../codegen/generate.ts";
import type { SourceFile, Warning } from "../source.ts";
import { checkTranslationUnit } from "./check/unit.ts";
import { lowerTranslationUnit } from "./lower/unit.ts";
import { parseTranslationUnit } from "./syntax/declarations.ts";
import type { Token } from "./token.ts";

export interface CompileOptions {
  readonly floatMode: FloatMode;
  /** Whether `inline` has its meaning from before C99. */
  readonly gnuInline?: boolean;
  readonly debug?: boolean;
  /** The files whose text goes into the debug data. */
  readonly sources?: readonly SourceFile[];
  readonly warn: (warning: Warning) => void;
}

/** Turns preprocessed tokens into assembly text. The first error is thrown as a `SourceError`. */
export function compile(tokens: readonly Token[], options: CompileOptions): string {
  const unit = checkTranslationUnit(parseTranslationUnit(tokens), options.warn, options.gnuInline ?? false);
  return generateAssembly(
    lowerTranslationUnit(unit, options.debug ?? true),
    options.floatMode,
    options.sources,
  );
}
