// The columns of a line of fixed form.
import { SourceError, type SourceFile } from "../../source.ts";
import { FREE_FORM } from "./later-fortran.ts";
import type { Label } from "./tree.ts";

export interface CardOptions {
  /** The last column that counts: 72 by default, and Infinity for all. */
  readonly lineLength?: number;
  /** Whether lines with D in column 1 are code. By default they are comments. */
  readonly debugLines?: boolean;
}

/** A line that is no comment. `start` and `end` are the offsets of its statement field. */
export interface Card {
  readonly kind: "initial" | "continuation" | "directive";
  readonly label?: Label;
  readonly start: number;
  readonly end: number;
  /** The blanks that would fill it to the last column, which count inside a string. */
  readonly padding: number;
  /** Whether what was cut off looks more like code than like a sequence number. */
  readonly losesCode: boolean;
}

export const STANDARD_LINE_LENGTH = 72;
const LABEL_WIDTH = 5;
const MARGIN = 6;

const DIRECTIVE = /^(?:[c*]|[ \t]*!)\$dir(?=[ \t])/i;
/** What a preprocessor leaves behind. Lines keep the numbers that they have in this file. */
const LINE_MARK = /^#(?:line)? +\d+(?: +".*"[ \d]*)?\s*$/;
/** With form feeds, and the Ctrl-Z that ends a DOS file. */
// eslint-disable-next-line no-control-regex
const BLANK = /^[ \t\f\x1a]*$/;
const UTF8_CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[^]/g;

/** The bytes that the first `columns` characters take, so that saving a file as UTF-8 cuts nothing off. */
function bytesIn(text: string, columns: number): number {
  if (text.length <= columns) return text.length;
  const characters = text.slice(0, 4 * columns).match(UTF8_CHARACTER) ?? [];
  return characters.slice(0, columns).join("").length;
}

/** The label field, whether the line continues another, and where its statement field starts. */
function marginOf(line: string): [field: string, continues: boolean, width: number] {
  if (line.startsWith("&")) return ["", true, 1];
  const tab = line.slice(0, MARGIN).indexOf("\t");
  if (tab < 0) return [line.slice(0, LABEL_WIDTH), /[^ 0]/.test(line.charAt(LABEL_WIDTH)), MARGIN];
  const continues = /[1-9]/.test(line.charAt(tab + 1));
  return [line.slice(0, tab), continues, tab + (continues ? 2 : 1)];
}

function labelIn(field: string, file: SourceFile, offset: number): Label | undefined {
  const stray = field.search(/[^ \d]/);
  if (stray >= 0) {
    const reason =
      field[stray] === "#"
        ? "preprocessor lines are not supported in FORTRAN"
        : `columns 1 to 5 are for a label, and a statement starts in column 7: ${FREE_FORM}`;
    throw new SourceError({ file, offset: offset + stray }, reason);
  }
  if (field.trim() === "") return undefined;
  const position = { file, offset: offset + field.search(/\d/) };
  const number = Number(field.replaceAll(" ", ""));
  if (number === 0) throw new SourceError(position, "a label cannot be 0");
  return { number, position };
}

function cardOf(text: string, file: SourceFile, offset: number, options: CardOptions): Card | undefined {
  const { lineLength = STANDARD_LINE_LENGTH, debugLines = false } = options;
  const directive = DIRECTIVE.exec(text)?.[0];
  if (directive !== undefined) {
    const [start, end] = [offset + directive.length, offset + Math.min(text.length, lineLength)];
    return { kind: "directive", start, end, padding: 0, losesCode: false };
  }
  const line = debugLines ? text.replace(/^d/i, " ") : text;
  if (/^[cd*]/i.test(line) || /^(?! {5}!)[ \t\f]*!/.test(line) || LINE_MARK.test(line)) return undefined;

  const [field, continues, width] = marginOf(line);
  const columns = lineLength - MARGIN;
  const length = bytesIn(line.slice(width), columns);
  if (BLANK.test(line.slice(0, width + length))) return undefined;
  const label = labelIn(field.replace(/!.*/s, ""), file, offset);
  if (field.includes("!")) return { kind: "initial", label, start: 0, end: 0, padding: 0, losesCode: false };
  if (continues && label !== undefined)
    throw new SourceError(label.position, "a continuation line cannot have a label: column 6 is not blank");
  const start = offset + Math.min(width, line.length);
  return {
    kind: continues ? "continuation" : "initial",
    label,
    start,
    end: start + length,
    padding: Number.isFinite(columns) ? Math.max(0, columns - length) : 0,
    losesCode: !/^(?:\s*|[\w .-]{4,7}\d\s*|\s*[!&].*)$/s.test(line.slice(width + length)),
  };
}

export function* readCards(file: SourceFile, options: CardOptions): Generator<Card> {
  const { text } = file;
  for (let offset = 0; offset < text.length;) {
    while (text[offset] === "\f") offset++;
    const newline = text.indexOf("\n", offset);
    const end = newline < 0 ? text.length : newline;
    const card = cardOf(text.slice(offset, end), file, offset, options);
    if (card !== undefined) yield card;
    offset = end + 1;
  }
}
