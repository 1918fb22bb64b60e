import { UserError } from "../../support/errors.ts";
import { isSameFile, writeBytes } from "../../support/files.ts";
import { buildExecutable } from "../toolchain/driver/driver.ts";
import { abortable, giveWay, optional, text, texts } from "./boundary.ts";
import type { Abortable } from "./options.ts";

export interface BuildOptions extends Abortable {
  /** Flags of `tadb cc` or `tadb fc`, such as `["-DN=4", "-Iinclude"]`. */
  readonly flags?: readonly string[];
  /** A file to write the executable to; by default it is only returned. */
  readonly output?: string;
}

/** An executable in memory, for `record` and `explore`. */
export interface Program {
  /** Its `argv[0]`: the `output` of the build, or else the first of its files. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The compiler's, each with its place. */
  readonly warnings: readonly string[];
}

/** Compiles and links sources, objects and archives, as `tadb cc` does, or `tadb fc` if any is FORTRAN. */
export function build(files: string | readonly string[], options: BuildOptions = {}): Promise<Program> {
  return abortable(options, async () => {
    const paths = texts("files", typeof files === "string" ? [files] : files);
    const output = optional(text, "output", options.output);
    if (paths.length === 0) throw new UserError("no input files");
    if (paths.some((path) => isSameFile(path, output)))
      throw new UserError(`the output would overwrite the input ${output}`);
    const warnings: string[] = [];
    const words = [...paths.map((path) => path.replace(/^-/, "./-")), ...texts("flags", options.flags ?? [])];
    const bytes = buildExecutable(words, (warning) => warnings.push(warning));
    await giveWay(options.signal);
    if (output !== undefined) writeBytes(output, bytes, 0o777);
    return { name: output ?? paths[0], bytes, warnings };
  });
}
