import { narrowed, withPlainNewlines } from "../../support/encoding.ts";
import { UserError } from "../../support/errors.ts";
import { readBytes } from "../../support/files.ts";
import { lastAtMost } from "../../support/search.ts";

export interface Position {
  readonly file: SourceFile;
  readonly offset: number;
}

export interface Location {
  readonly name: string;
  readonly line: number;
  readonly column: number;
}

export interface Warning {
  readonly position: Position;
  readonly message: string;
  /** It was asked for, and points to no fault. */
  readonly isNote?: boolean;
}

/** From physical line `index` (counted from 0) on, lines claim to be `line` and up of `name`. */
interface LineMark {
  readonly index: number;
  readonly line: number;
  readonly name: string;
}

/** `text` holds one byte in each character, so that string literals pass through in any encoding. */
export class SourceFile {
  readonly name: string;
  readonly text: string;
  #lineStarts: number[] | undefined;
  readonly #marks: LineMark[] = [];

  constructor(name: string, text: string) {
    this.name = name;
    this.text = text;
  }

  /** What `#line` does: the line after the one that holds `offset` becomes `line` of `name`. */
  renumberAfter(offset: number, line: number, name: string): void {
    const index = this.#lineIndex(offset) + 1;
    const before = lastAtMost(this.#marks, index, (mark) => mark.index);
    if (this.#marks[before]?.index === index) this.#marks[before] = { index, line, name };
    else this.#marks.splice(before + 1, 0, { index, line, name });
  }

  locate(offset: number): Location {
    const index = this.#lineIndex(offset);
    const column = offset - this.#starts()[index] + 1;
    const mark: LineMark | undefined = this.#marks[lastAtMost(this.#marks, index, (each) => each.index)];
    return mark === undefined
      ? { name: this.name, line: index + 1, column }
      : { name: mark.name, line: mark.line + index - mark.index, column };
  }

  #lineIndex(offset: number): number {
    return lastAtMost(this.#starts(), offset, (start) => start);
  }

  #starts(): number[] {
    if (this.#lineStarts === undefined) {
      this.#lineStarts = [0];
      for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1)) {
        this.#lineStarts.push(at + 1);
      }
    }
    return this.#lineStarts;
  }
}

export function locate(position: Position): Location {
  return position.file.locate(position.offset);
}

/** Source bytes as people read them: UTF-8 if they are that, else Latin-1. */
export function fromSourceText(bytes: string): string {
  if (!/[\x80-\xff]/.test(bytes) || /[\u0100-\uffff]/.test(bytes)) return bytes;
  const decoded = Buffer.from(bytes, "latin1").toString("utf8");
  return decoded.includes("\ufffd") ? bytes : decoded;
}

/** A host string (a path, a `-D` value) in the form of `SourceFile.text`. */
export function toSourceText(text: string): string {
  return Buffer.from(text, "utf8").toString("latin1");
}

/** Names are spelled in UTF-8, whatever their file is in. */
export const toName = (bytes: string): string =>
  /[\x80-\xff]/.test(bytes) ? toSourceText(fromSourceText(bytes)) : bytes;

const EXCERPT_REACH = 160;

function formatDiagnostic(position: Position, severity: string, message: string): string {
  const { name, line, column } = locate(position);
  const { file, offset } = position;
  const before = fromSourceText(file.text.slice(offset - Math.min(column - 1, EXCERPT_REACH), offset));
  const after = fromSourceText(file.text.slice(offset, offset + EXCERPT_REACH).split("\n", 1)[0]);
  const caret = `${before.replace(/[^\t]/gu, " ")}^`;
  // In characters, so that the encoding makes no difference.
  const shownColumn = fromSourceText(file.text.slice(offset - column + 1, offset)).length + 1;
  return `${name}:${line}:${shownColumn}: ${severity}: ${fromSourceText(message)}\n${before}${after}\n${caret}`;
}

export class SourceError extends UserError {
  override readonly name: string = "SourceError";
  readonly position: Position;
  /** The message without its place and excerpt. */
  readonly reason: string;

  constructor(position: Position, message: string) {
    super(formatDiagnostic(position, "error", message));
    this.position = position;
    this.reason = message;
  }
}

export function formatWarning(warning: Warning): string {
  if (warning.isNote) return formatDiagnostic(warning.position, "note", warning.message).split("\n", 1)[0];
  return formatDiagnostic(warning.position, "warning", warning.message);
}

/** Drops a byte-order mark, turns UTF-16 into UTF-8, and CRLF or CR into LF. */
export function decodeSource(name: string, bytes: Uint8Array): SourceFile {
  return new SourceFile(name, withPlainNewlines(narrowed(bytes).toString("latin1")));
}

export function readSource(path: string): SourceFile {
  return decodeSource(path, readBytes(path));
}
