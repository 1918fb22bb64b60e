import { type Position, SourceError, type SourceFile } from "../../source.ts";
import { Blocks } from "./blocks.ts";
import type { Head } from "./heads.ts";
import { type Line, Reader, type ReadOptions } from "./reader.ts";
import type { ProgramUnit } from "./tree.ts";

export type ParseOptions = ReadOptions;

type Opening = Head & { readonly position: Position };

const UNNAMED_PROGRAM: Head = { kind: "program", dummies: [] };

function describe({ kind, name }: Head): string {
  const word = kind.replace("-", " ").toUpperCase();
  if (name !== undefined) return `${word} ${name.text.toUpperCase()}`;
  return kind === "program" ? "the main program" : word;
}

function checkEnd({ unit, name, position }: Extract<Line, { kind: "end" }>, head: Head): void {
  const otherKind = unit !== undefined && unit !== head.kind.replace("-", "");
  if (otherKind || (name !== undefined && name.text !== head.name?.text))
    throw new SourceError(position, `this END does not match ${describe(head)}`);
}

/** The first error is thrown as a `SourceError`. */
export function parseProgram(source: SourceFile, options: ParseOptions = {}): ProgramUnit[] {
  const units: ProgramUnit[] = [];
  let opening: Opening | undefined;
  let blocks = new Blocks();
  for (const item of new Reader(source, options).items()) {
    if (item.kind === "directive") {
      blocks.directives.push(item.directive);
      continue;
    }
    const { label, position } = item;
    if (item.kind === "head" && opening !== undefined)
      throw new SourceError(position, `${describe(opening)} needs its END before this`);
    opening ??= { ...(item.kind === "head" ? item.head : UNNAMED_PROGRAM), position };
    if (item.kind === "end") {
      checkEnd(item, opening);
      units.push({ ...opening, body: blocks.finish(position), end: { label, position } });
      for (const directive of blocks.directives)
        options.warn?.({ position: directive.position, message: "no DO loop follows this directive" });
      [opening, blocks] = [undefined, new Blocks()];
    } else if (item.kind !== "head") blocks.add(item);
  }
  if (opening !== undefined) throw new SourceError(opening.position, `${describe(opening)} has no END`);
  return units;
}
