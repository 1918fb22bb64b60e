/** Prints debug data as the assembler's directives. */
import type { RowKind, StoredNames } from "../../../engine/formats/debug-types.ts";
import { LAST_LINE } from "../as/debug.ts";
import type { Site } from "../ir/ir.ts";
import { isOwnHeader } from "../own-headers.ts";
import { locate, type SourceFile, toSourceText } from "../source.ts";
import type { Instruction } from "./instructions.ts";

interface Printed {
  readonly file: number;
  readonly line: number;
  readonly site: Site;
}

/** The tables that `.routine` and `.loc` refer to by number. */
export function printNames({ language, types, scopes, variables }: StoredNames): string {
  return [
    `.language ${JSON.stringify(language)}`,
    ...types.map((type, number) => `.type ${number},${JSON.stringify(type)}`),
    ...scopes.map((scope, number) => `.scope ${number},${JSON.stringify(scope)}`),
    ...variables.map((variable) => `.variable ${JSON.stringify(variable)}`),
  ].join("\n");
}

/** Follows the instructions of a module, and says where a row of the line table starts. */
export class LinePrinter {
  readonly #numbers = new Map<string, number>();
  readonly #texts = new Map<number, string>();
  #last: Printed | undefined;
  #isJumpedTo = false;

  startRoutine(entry: Site, lines: string[]): void {
    this.#last = undefined;
    this.#printRow(entry, lines);
  }

  /** Adds the directives that go before an instruction. */
  before({ role, position, via }: Instruction, lines: string[]): void {
    if (role === "label") {
      this.#isJumpedTo = true;
      return;
    }
    if (position !== this.#last?.site) this.#printRow(position, lines);
    if (via) this.#printShortcut(via, lines);
    this.#isJumpedTo = false;
  }

  /** The text of `files`, and of any other that holds code. */
  printSources(files: readonly SourceFile[], lines: string[]): void {
    for (const { name, text } of files)
      if (!isOwnHeader(name)) this.#texts.set(this.#numberOf(name, lines), text);
    for (const [number, text] of this.#texts) {
      lines.push("");
      for (const line of text.split("\n")) lines.push(`.source ${number},${JSON.stringify(line)}`);
    }
  }

  #printRow(site: Site, lines: string[]): void {
    const { name, line } = locate(site);
    if (line > LAST_LINE || isOwnHeader(name)) return;
    const file = this.#numberOf(name, lines);
    // After `#line`, the text at hand is not that of the file which is named.
    if (name === site.file.name) this.#texts.set(file, site.file.text);
    const last = this.#last;
    this.#last = { file, line, site };
    const goesOn =
      last?.file === file && last.line === line && last.site.part === site.part && !this.#isJumpedTo;
    if (goesOn && last.site.scope === site.scope) return;
    const kind: RowKind | undefined = site.part ?? (goesOn ? "continues" : undefined);
    lines.push(`\t.loc ${file},${line},${site.scope ?? 0}${kind ? `,${kind}` : ""}`);
  }

  #printShortcut(via: Site, lines: string[]): void {
    const { name, line } = locate(via);
    if (line > LAST_LINE || isOwnHeader(name) || line === this.#last?.line) return;
    lines.push(`\t.loc ${this.#numberOf(name, lines)},${line},${via.scope ?? 0},taken`);
  }

  #numberOf(name: string, lines: string[]): number {
    let number = this.#numbers.get(name);
    if (number === undefined) {
      this.#numbers.set(name, (number = this.#numbers.size));
      lines.push(`\t.file ${number},${toSourceText(JSON.stringify(name))}`);
    }
    return number;
  }
}
