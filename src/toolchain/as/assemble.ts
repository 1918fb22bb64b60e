import { type SoffFile, withFileOffsets } from "../../../engine/formats/soff.ts";
import { SourceFile } from "../source.ts";
import { DebugCollector } from "./debug.ts";
import { DIRECTIVES } from "./directives.ts";
import { parseExpression } from "./expression.ts";
import { assembleInstruction } from "./instruction.ts";
import { layOut } from "./layout.ts";
import { findMnemonic } from "./mnemonics.ts";
import { ObjectWriter } from "./object-writer.ts";
import { Unit } from "./unit.ts";

export interface AssembleOptions {
  /** The format of float literals, unless the source has `.fpmode`. */
  floatMode?: "native" | "ieee";
  /** Debug data is written unless this is false. */
  debug?: boolean;
}

function readOperation(unit: Unit, debug: DebugCollector, name: string, at: number): void {
  const mnemonic = findMnemonic(name);
  if (mnemonic !== undefined) {
    debug.noteInstruction(at);
    return assembleInstruction(unit, mnemonic, at);
  }
  const directive = DIRECTIVES.get(name.toLowerCase());
  if (directive !== undefined) return directive(unit);
  if (debug.accept(name.toLowerCase(), at)) return;
  unit.fail(`unknown ${name[0] === "." ? "directive" : "instruction"} '${name}'`, at);
}

function readLine(unit: Unit, debug: DebugCollector): void {
  const { scanner } = unit;
  while (!scanner.atEndOfStatement()) {
    const at = scanner.offset;
    const name = scanner.name() ?? scanner.fail("expected a label, an instruction or a directive");
    if (scanner.accept(":")) {
      unit.define(name, unit.current.here(), at);
      continue;
    }
    if (scanner.accept("=")) unit.define(name, { kind: "equate", value: parseExpression(unit) }, at);
    else readOperation(unit, debug, name, at);
    if (!scanner.atEndOfStatement()) scanner.fail("expected the end of the line");
  }
}

/** `source` holds one byte in each character. The first fault throws a `SourceError`. */
export function assemble(source: string, fileName: string, options: AssembleOptions = {}): SoffFile {
  const file = new SourceFile(fileName, source);
  const unit = new Unit(file, options.floatMode ?? "either");
  const debug = new DebugCollector(unit, file);
  do readLine(unit, debug);
  while (unit.scanner.nextLine());
  const object = new ObjectWriter(unit).write(layOut(unit));
  const described = options.debug === false ? [] : debug.finish(object.sections);
  return withFileOffsets({ ...object, sections: [...object.sections, ...described] });
}
