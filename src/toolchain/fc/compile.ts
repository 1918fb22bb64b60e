import { UserError } from "../../../support/errors.ts";
import type { FloatMode } from "../codegen/floats.ts";
import type { SourceFile, Warning } from "../source.ts";
import { type ParseOptions, parseProgram } from "./syntax/program.ts";

export interface FortranOptions extends Pick<ParseOptions, "lineLength" | "debugLines"> {
  /** Whether every local variable is static. */
  readonly saveAll?: boolean;
  readonly vectorize?: boolean;
}

export interface CompileOptions extends FortranOptions, ParseOptions {
  readonly floatMode: FloatMode;
  readonly debug: boolean;
  readonly warn: (warning: Warning) => void;
}

/** Turns FORTRAN into assembly text. The first error is thrown as a `SourceError`. */
export function compileFortran(source: SourceFile, options: CompileOptions): string {
  parseProgram(source, options);
  // To connect: checkProgram(units, { warn, saveAll }), lowerProgram(program, { debug, vectorize }), generateAssembly.
  throw new UserError("FORTRAN is only parsed so far");
}
