import { writeSoff } from "../../engine/formats/soff.ts";
import { UserError } from "../../support/errors.ts";
import { readBytes } from "../../support/files.ts";
import { languageOf } from "../../support/languages.ts";
import { refuseForeignFile } from "./driver/foreign.ts";
import { linkExecutable } from "./driver/runtime.ts";
import { toObject, type TranslateOptions } from "./driver/translate.ts";
import { formatWarning, readSource, type SourceFile } from "./source.ts";

/** The bytes of an executable made from one source file, whose name tells its language. */
export function buildProgram(source: SourceFile, options: TranslateOptions = {}): Uint8Array {
  return writeSoff(linkExecutable([{ name: source.name, object: toObject(source, options) }]));
}

/** The bytes of an executable: a source file is built in memory, anything else is read as it is. */
export function loadProgram(path: string, warn?: (text: string) => void): Uint8Array {
  refuseForeignFile(path);
  if (languageOf(path) === undefined) return readBytes(path);
  try {
    return buildProgram(readSource(path), { warn: (warning) => warn?.(formatWarning(warning)) });
  } catch (error) {
    if (!(error instanceof UserError && /^undefined symbol (?!.*not supported)/.test(error.message)))
      throw error;
    throw new UserError(`${error.message}; a program of several files must first be built with tadb cc`);
  }
}
