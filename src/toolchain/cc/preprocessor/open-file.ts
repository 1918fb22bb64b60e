import { SourceError } from "../../source.ts";
import type { Header } from "./headers.ts";
import { Lexer } from "./lexer.ts";
import { isHash, type PpToken } from "./pp-token.ts";

interface Conditional {
  readonly opening: PpToken;
  /** One of its groups has been chosen. */
  taken: boolean;
  sawElse: boolean;
}

const OPENERS = new Set(["if", "ifdef", "ifndef"]);
const ALTERNATIVES = new Set(["elif", "elifdef", "elifndef", "else"]);

export function isConditional(directive: string): boolean {
  return OPENERS.has(directive) || ALTERNATIVES.has(directive) || directive === "endif";
}

/** A file that is being read: its lexer, its open conditionals, and whether it has an include guard. */
export class OpenFile {
  readonly header: Header;
  readonly lexer: Lexer;
  readonly #conditionals: Conditional[] = [];
  #guard: string | undefined;
  #topLevelItems = 0;

  constructor(header: Header, trigraphs: boolean) {
    this.header = header;
    this.lexer = new Lexer(header.file, trigraphs);
  }

  /** Counts a token or directive; a guarded file has just one outside all conditionals. */
  noteItem(): void {
    if (this.#conditionals.length === 0) this.#topLevelItems++;
  }

  /** Obeys a conditional directive, and skips ahead to the next text that counts. */
  branch(first: PpToken, test: (directive: PpToken, operands: PpToken[]) => boolean): void {
    for (let directive = first; ; directive = this.#skipGroup()) {
      const operands = this.lexer.restOfLine();
      if (OPENERS.has(directive.text)) this.#open(directive, operands);
      const conditional = this.#conditionals.at(-1);
      if (conditional === undefined) throw new SourceError(directive, `#${directive.text} without #if`);
      if (directive.text === "endif") return void this.#conditionals.pop();
      if (conditional.sawElse) throw new SourceError(directive, `#${directive.text} after #else`);
      if (ALTERNATIVES.has(directive.text) && this.#conditionals.length === 1) this.#guard = undefined;
      conditional.sawElse = directive.text === "else";
      if (!conditional.taken && (conditional.sawElse || test(directive, operands))) {
        conditional.taken = true;
        return;
      }
    }
  }

  close(): void {
    if (this.#conditionals.length > 0) this.#failUnterminated();
    if (this.#topLevelItems === 1) this.header.guard = this.#guard;
  }

  #open(opening: PpToken, operands: readonly PpToken[]): void {
    if (this.#conditionals.length === 0 && opening.text === "ifndef") this.#guard = operands[0]?.text;
    this.#conditionals.push({ opening, taken: false, sawElse: false });
  }

  /** Gives the name of the directive that ends the current group. */
  #skipGroup(): PpToken {
    for (let depth = 0; ;) {
      const token = this.lexer.next();
      if (token.kind === "end") this.#failUnterminated();
      if (!this.lexer.startedLine || !isHash(token)) continue;
      const directive = this.lexer.nextInLine();
      if (OPENERS.has(directive.text)) depth++;
      else if (depth === 0 && isConditional(directive.text)) return directive;
      else if (directive.text === "endif") depth--;
      else if (directive.text === "include") this.lexer.headerName();
    }
  }

  #failUnterminated(): never {
    const { opening } = this.#conditionals[this.#conditionals.length - 1];
    throw new SourceError(opening, `unterminated #${opening.text}`);
  }
}
