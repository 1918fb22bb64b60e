import type { FloatMode } from "../codegen/floats.ts";
import { generateAssembly } from "../codegen/generate.ts";
import type { Position, SourceFile, Warning } from "../source.ts";
import { checkProgram } from "./check/program.ts";
import { lowerProgram } from "./lower/program.ts";
import { type ParseOptions, parseProgram } from "./syntax/program.ts";

export interface FortranOptions extends Pick<ParseOptions, "lineLength" | "debugLines"> {
  /** Whether every local variable is static. */
  readonly saveAll?: boolean;
  readonly vectorize?: boolean;
  /** Whether each DO loop gets a note on what became of it. */
  readonly reportsLoops?: boolean;
}

export interface CompileOptions extends FortranOptions, ParseOptions {
  readonly floatMode: FloatMode;
  readonly debug: boolean;
  readonly warn: (warning: Warning) => void;
}

/** Turns FORTRAN into assembly text. The first error is thrown as a `SourceError`. */
export function compileFortran(source: SourceFile, options: CompileOptions): string {
  const { floatMode, debug, warn, saveAll, vectorize = false } = options;
  const sources = [source];
  const onInclude = (file: SourceFile): void => {
    sources.push(file);
    options.onInclude?.(file);
  };
  const program = checkProgram(parseProgram(source, { ...options, onInclude }), { warn, saveAll, floatMode });
  const reportLoop = (position: Position, message: string): void => {
    if (options.reportsLoops) warn({ position, message, isNote: true });
  };
  return generateAssembly(lowerProgram(program, { debug, vectorize, reportLoop }), floatMode, sources);
}
