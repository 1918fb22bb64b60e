import { UserError } from "../../support/errors.ts";

/** A position in a command line. */
export class Scanner {
  #rest: string;

  constructor(line: string) {
    this.#rest = line;
  }

  /** What has not been taken yet. */
  get rest(): string {
    return this.#rest;
  }

  skip(length: number): void {
    this.#rest = this.#rest.slice(length);
  }

  skipBlanks(): this {
    this.#rest = this.#rest.trimStart();
    return this;
  }

  /** Takes `text` if it comes next. */
  accept(text: string): boolean {
    const found = this.#rest.startsWith(text);
    if (found) this.skip(text.length);
    return found;
  }

  /** Takes what `pattern`, which starts with `^`, matches here. */
  match(pattern: RegExp): RegExpExecArray | undefined {
    const found = pattern.exec(this.#rest) ?? undefined;
    if (found) this.skip(found[0].length);
    return found;
  }

  /** Whether only blanks are left before a semicolon or the end of the line. */
  atCommandEnd(): boolean {
    return /^(;|$)/.test(this.skipBlanks().#rest);
  }

  expectCommandEnd(complaint: string = "bad command"): void {
    if (!this.atCommandEnd()) throw new UserError(complaint);
  }

  /** Takes everything up to the next semicolon. */
  takeCommand(): string {
    return this.match(/^[^;]*/)?.[0].trim() ?? "";
  }

  /** The same, but a semicolon in a string or character constant does not count. */
  takeSource(): string {
    return this.match(/^(?:"(?:\\.|[^\\"])*"|'(?:\\.|[^\\'])*'|\\?[^;])*/)?.[0].trim() ?? "";
  }

  /** Takes everything, semicolons too. */
  takeLine(): string {
    return this.match(/^.*/s)?.[0].trim() ?? "";
  }
}
