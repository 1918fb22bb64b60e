// The statements of a file in order, with those of its INCLUDE files in place.
import { dirname, isAbsolute, join } from "node:path";
import { isFile } from "../../../../support/files.ts";
import {
  fromSourceText,
  type Position,
  readSource,
  SourceError,
  type SourceFile,
  type Warning,
} from "../../source.ts";
import { type Card, type CardOptions, readCards, STANDARD_LINE_LENGTH } from "./cards.ts";
import { Cursor } from "./cursor.ts";
import { parseDirectives } from "./directives.ts";
import { FREE_FORM } from "./later-fortran.ts";
import { squeeze } from "./squeeze.ts";
import { type Parsed, parseStatement, type Progress, progressAfter } from "./statements.ts";
import type { Directive, Label } from "./tree.ts";

export interface ReadOptions extends CardOptions {
  /** Searched after the folders of the including file and of the main one. */
  readonly includePaths?: readonly string[];
  /** Told each file that is included, once. */
  readonly onInclude?: (file: SourceFile) => void;
  readonly warn?: (warning: Warning) => void;
}

export type Line = Parsed & { readonly label?: Label; readonly position: Position };
export type Item = Line | { readonly kind: "directive"; readonly directive: Directive };

const MAX_INCLUDE_DEPTH = 50;
/** Files that each include the next one twice would otherwise take for ever. */
const MAX_INCLUDED_MEGABYTES = 16;
const LEAST_INCLUDE_COST = 256;

/** The cards of each statement. A directive stands alone, after the statement that it interrupts. */
function* groupCards(file: SourceFile, options: CardOptions): Generator<readonly Card[]> {
  let waiting: Card[][] = [];
  for (const card of readCards(file, options)) {
    if (card.kind === "initial") {
      yield* waiting;
      waiting = [[card]];
    } else if (card.kind === "directive") waiting.push([card]);
    else if (waiting[0]?.[0].kind === "initial") waiting[0].push(card);
    else
      throw new SourceError(
        { file, offset: card.start - 1 },
        `column 6 marks a continuation, but no statement comes before it: ${FREE_FORM}`,
      );
  }
  yield* waiting;
}

export class Reader {
  readonly #main: SourceFile;
  readonly #options: ReadOptions;
  readonly #included = new Map<string, SourceFile>();
  #includedBytes = 0;
  #progress: Progress = "start";

  constructor(main: SourceFile, options: ReadOptions) {
    this.#main = main;
    this.#options = options;
  }

  *items(file: SourceFile = this.#main, depth: number = 0): Generator<Item> {
    for (const cards of groupCards(file, this.#options)) {
      const [{ kind, label }] = cards;
      if (kind === "directive") {
        for (const directive of parseDirectives(file, cards[0], this.#options.warn))
          yield { kind, directive };
        continue;
      }
      const cursor = this.#explainingCuts(cards, () => new Cursor(squeeze(file, cards)));
      if (cursor.text === "include'") {
        if (label !== undefined) cursor.fail("an INCLUDE line cannot have a label", label.position);
        yield* this.items(this.#include(cursor, depth), depth + 1);
      } else if (!cursor.atEnd || label !== undefined) {
        const position = cursor.atEnd && label !== undefined ? label.position : cursor.position;
        const parsed = this.#explainingCuts(cards, () => parseStatement(cursor, this.#progress));
        this.#progress = progressAfter(parsed, this.#progress);
        yield { ...parsed, label, position };
      }
    }
  }

  #explainingCuts<T>(cards: readonly Card[], parse: () => T): T {
    try {
      return parse();
    } catch (error) {
      if (!(error instanceof SourceError) || !cards.some((card) => card.losesCode)) throw error;
      const { lineLength = STANDARD_LINE_LENGTH } = this.#options;
      const remark = `text after column ${lineLength} is ignored, unless you give -ffixed-line-length-none`;
      throw new SourceError(error.position, `${error.reason} (${remark})`);
    }
  }

  #include(cursor: Cursor, depth: number): SourceFile {
    cursor.expect("include");
    const { position } = cursor;
    const name = cursor.literal()?.value.trim() ?? "";
    if (depth >= MAX_INCLUDE_DEPTH)
      cursor.fail(`INCLUDE is nested more than ${MAX_INCLUDE_DEPTH} deep`, position);
    const path =
      this.#find(fromSourceText(name), position.file) ?? cursor.fail(`cannot find '${name}'`, position);
    let file = this.#included.get(path);
    if (file === undefined) {
      this.#included.set(path, (file = readSource(path)));
      this.#options.onInclude?.(file);
    }
    this.#includedBytes += Math.max(file.text.length, LEAST_INCLUDE_COST);
    if (this.#includedBytes > MAX_INCLUDED_MEGABYTES << 20)
      cursor.fail(`more than ${MAX_INCLUDED_MEGABYTES} MB of text is included`, position);
    return file;
  }

  #find(name: string, includer: SourceFile): string | undefined {
    const folders = [dirname(includer.name), dirname(this.#main.name), ...(this.#options.includePaths ?? [])];
    return (isAbsolute(name) ? [name] : folders.map((folder) => join(folder, name))).find(isFile);
  }
}
