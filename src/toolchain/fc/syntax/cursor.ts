// A place in a squeezed statement. FORTRAN has no tokens apart from their context, so the parser matches text.
import { type Position, SourceError } from "../../source.ts";
import { LITERAL, type Literal, type Squeezed } from "./squeeze.ts";
import type { Label, Name, Reference } from "./tree.ts";

/** Of parentheses, operators and blocks. */
export const MAX_NESTING = 200;

export const NAME = /[a-z_$][\w$]*/y;
const MAX_LABEL = 99999;

export class Cursor {
  readonly statement: Squeezed;
  readonly text: string;
  at = 0;
  /** A debugger reads references in its own way, since it has sections. */
  parseReference: ((cursor: Cursor) => Reference) | undefined;
  /** For each opening parenthesis that is closed, the index after its partner. */
  readonly #groupEnds = new Map<number, number>();
  #depth = 0;

  constructor(statement: Squeezed) {
    this.statement = statement;
    this.text = statement.text;
    const open: number[] = [];
    for (let index = 0; index < this.text.length; index++) {
      if (this.text[index] === "(") open.push(index);
      else if (this.text[index] === ")") this.#groupEnds.set(open.pop() ?? -1, index + 1);
    }
  }

  get position(): Position {
    return this.positionOf(this.at);
  }

  get atEnd(): boolean {
    return this.at >= this.text.length;
  }

  positionOf(index: number): Position {
    return { file: this.statement.file, offset: this.statement.offsets[index] };
  }

  /** The index after the parenthesised group that starts at `index`; `index` itself if none does. */
  afterGroup(index: number): number {
    return this.text[index] === "(" ? (this.#groupEnds.get(index) ?? this.text.length) : index;
  }

  /** Whether `wanted` matches from `start` on, outside inner parentheses and before the enclosing one closes. */
  hasAtThisLevel(wanted: RegExp, start: number = this.at): boolean {
    for (let index = start; index < this.text.length && this.text[index] !== ")";) {
      if (this.peek(wanted, index) !== undefined) return true;
      index = Math.max(index + 1, this.afterGroup(index));
    }
    return false;
  }

  /** A pattern must be sticky. */
  peek(wanted: string | RegExp, index: number = this.at): string | undefined {
    if (typeof wanted === "string") return this.text.startsWith(wanted, index) ? wanted : undefined;
    wanted.lastIndex = index;
    return wanted.exec(this.text)?.[0];
  }

  sees(wanted: string | RegExp): boolean {
    return this.peek(wanted) !== undefined;
  }

  take(wanted: string | RegExp): string | undefined {
    const found = this.peek(wanted);
    this.at += found?.length ?? 0;
    return found;
  }

  accept(wanted: string | RegExp): boolean {
    return this.take(wanted) !== undefined;
  }

  expect(wanted: string): void {
    if (!this.accept(wanted)) this.expected(`'${wanted.toUpperCase()}'`);
  }

  expectEnd(): void {
    if (!this.atEnd) this.expected("the end of the statement");
  }

  expected(what: string): never {
    this.fail(`expected ${what}, found ${this.#describeNext()}`);
  }

  fail(message: string, position: Position = this.position): never {
    throw new SourceError(position, message);
  }

  name(): Name {
    const { position } = this;
    return { text: this.take(NAME) ?? this.expected("a name"), position };
  }

  label(): Label {
    const { position } = this;
    const number = Number(this.take(/\d+/y) ?? this.expected("a label"));
    if (number === 0 || number > MAX_LABEL) this.fail(`a label is from 1 to ${MAX_LABEL}`, position);
    return { number, position };
  }

  literal(): Literal | undefined {
    return this.accept(LITERAL) ? this.statement.literals.get(this.at - 1) : undefined;
  }

  /** One or more, with commas between them. */
  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(",")) items.push(item());
    return items;
  }

  parenthesized<T>(inside: () => T): T {
    this.expect("(");
    const result = this.nested(inside);
    this.expect(")");
    return result;
  }

  nested<T>(parse: () => T): T {
    if (++this.#depth > MAX_NESTING) this.fail(`this is nested more than ${MAX_NESTING} deep`);
    const result = parse();
    this.#depth--;
    return result;
  }

  #describeNext(): string {
    if (this.atEnd) return "the end of the statement";
    if (this.sees(LITERAL)) return "a string";
    const next = this.peek(/[\w$]{1,32}|\.[a-z]{1,8}\.|[!-~]/y);
    return next === undefined ? "a character that FORTRAN does not have" : `'${next.toUpperCase()}'`;
  }
}
