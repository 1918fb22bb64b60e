import { fromSourceText, locate, type Position, SourceError, type SourceFile } from "../../source.ts";
import { decodeCharacters } from "../literals.ts";
import type { Token } from "../token.ts";
import { evaluateCondition, isQuestion } from "./condition.ts";
import { Expander } from "./expander.ts";
import { explainMissing, type Header, type HeaderName, HeaderSearch, parseHeaderName } from "./headers.ts";
import { tokenize } from "./lexer.ts";
import { ExpansionBudget, MAX_INCLUDE_DEPTH, MAX_INCLUDES, MAX_REREAD_MEGABYTES } from "./limits.ts";
import { type Macro, type MacroTable, parseMacro, sameDefinition, spellMacro } from "./macro.ts";
import { isConditional, OpenFile } from "./open-file.ts";
import type { PreprocessOptions } from "./options.ts";
import { describe, isHash, makeToken, type PpToken, spell } from "./pp-token.ts";
import { computedMacros, preamble } from "./predefined.ts";

export type { MacroOption, PreprocessOptions } from "./options.ts";

const DIGRAPHS = new Map(Object.entries({ "<:": "[", ":>": "]", "<%": "{", "%>": "}" }));

/** Reads files and obeys their directives; the expander pulls the remaining tokens from it. */
class Preprocessor {
  readonly #options: PreprocessOptions;
  readonly #macros: MacroTable;
  readonly #pushedMacros = new Map<string, (Macro | undefined)[]>();
  readonly #headers: HeaderSearch;
  readonly #expander: Expander;
  readonly #includers: OpenFile[];
  #current: OpenFile;
  #includes = 0;
  #rereadBytes = 0;

  constructor(file: SourceFile, options: PreprocessOptions) {
    this.#options = options;
    const commandLine = this.#open({ file: preamble(options), nextFolder: 0 });
    this.#macros = computedMacros(
      file,
      options,
      () => this.#includers.filter((each) => each !== commandLine).length,
    );
    this.#headers = new HeaderSearch(options);
    this.#expander = new Expander(this.#macros, new ExpansionBudget(), () => this.#read());
    this.#includers = [this.#open({ file, nextFolder: 0 })];
    this.#current = commandLine;
  }

  run(): PpToken[] {
    const output: PpToken[] = [];
    for (;;) {
      const token = this.#expander.next();
      const finished = token.text === "_Pragma" ? this.#pragmaOperator(token) : finish(token);
      if (finished !== undefined) output.push(finished);
      if (token.kind === "end") return output;
    }
  }

  /** The definitions that hold now, as directives. */
  definitions(): string[] {
    return [...this.#macros].flatMap(([name, macro]) =>
      macro.kind === "defined" ? [spellMacro(name, macro)] : [],
    );
  }

  #open(header: Header): OpenFile {
    return new OpenFile(header, this.#options.trigraphs ?? false);
  }

  #warn(position: Position, message: string): void {
    this.#options.warn?.({ position, message });
  }

  #read(): PpToken {
    for (;;) {
      const file = this.#current;
      const token = file.lexer.next();
      if (token.kind === "end") {
        file.close();
        const includer = this.#includers.pop();
        if (includer === undefined) return token;
        this.#current = includer;
        continue;
      }
      file.noteItem();
      if (!file.lexer.startedLine || !isHash(token)) return token;
      const kept = this.#obey(file.lexer.nextInLine());
      if (kept !== undefined) return kept;
    }
  }

  /** Carries out a directive. Only a pragma can leave a token behind. */
  #obey(directive: PpToken): PpToken | undefined {
    const { lexer } = this.#current;
    const name = directive.text;
    if (isConditional(name)) this.#current.branch(directive, (each, operands) => this.#test(each, operands));
    else if (name === "define") this.#define(macroName(lexer.nextInLine()), lexer.restOfLine());
    else if (name === "undef")
      this.#macros.delete(macroName(lexer.restOfLine()[0] ?? lexer.nextInLine()).text);
    else if (name === "include" || name === "include_next") this.#include(directive);
    else if (name === "line") this.#renumber(directive, this.#expandLine());
    else if (directive.kind === "number") this.#renumber(directive, [directive, ...lexer.restOfLine()]);
    else if (name === "pragma") return this.#pragma(directive, lexer.restOfLine());
    else if (name === "error") throw new SourceError(directive, `#error ${spell(lexer.restOfLine())}`);
    else if (name === "warning") this.#warn(directive, `#warning ${spell(lexer.restOfLine())}`);
    else if (name === "ident" || name === "sccs") lexer.restOfLine();
    else if (directive.kind !== "end") throw new SourceError(directive, `unknown directive #${name}`);
    return undefined;
  }

  #expandLine(): PpToken[] {
    const { lexer } = this.#current;
    return this.#expander.over(lexer.restOfLine(), lexer).rest();
  }

  #isDefined(name: string): boolean {
    return this.#macros.has(name) || isQuestion(name);
  }

  #test(directive: PpToken, operands: PpToken[]): boolean {
    const { lexer } = this.#current;
    if (directive.text.endsWith("def")) {
      return (
        this.#isDefined(macroName(operands[0] ?? lexer.nextInLine()).text) !== directive.text.endsWith("ndef")
      );
    }
    return evaluateCondition(this.#expander.over(operands, lexer), {
      isDefined: (name) => this.#isDefined(name),
      hasInclude: (operand, at) => this.#find(parseHeaderName(operand, at), at) !== undefined,
    });
  }

  #define(name: PpToken, tokens: readonly PpToken[]): void {
    const macro = parseMacro(name, tokens);
    const old = this.#macros.get(name.text);
    if (old !== undefined && !sameDefinition(old, macro))
      this.#warn(name, `macro "${name.text}" is redefined`);
    this.#macros.set(name.text, macro);
  }

  #find(name: HeaderName, keyword: PpToken): Header | undefined {
    const { file, nextFolder } = this.#current.header;
    return keyword.text.endsWith("_next")
      ? this.#headers.find({ ...name, quoted: false }, file, nextFolder)
      : this.#headers.find(name, file);
  }

  #include(directive: PpToken): void {
    const { lexer } = this.#current;
    const literal = lexer.headerName();
    const operand = literal === undefined ? this.#expandLine() : [literal, ...lexer.restOfLine()];
    const name = parseHeaderName(operand, directive);
    const header = this.#find(name, directive);
    if (header === undefined) throw new SourceError(operand[0], explainMissing(name));
    if (header.once || (header.guard !== undefined && this.#macros.has(header.guard))) return;
    if (this.#includers.length >= MAX_INCLUDE_DEPTH) {
      throw new SourceError(operand[0], `#include is nested more than ${MAX_INCLUDE_DEPTH} deep`);
    }
    if (++this.#includes > MAX_INCLUDES)
      throw new SourceError(operand[0], `more than ${MAX_INCLUDES} files are included`);
    if (header.wasRead) this.#rereadBytes += header.file.text.length;
    header.wasRead = true;
    if (this.#rereadBytes > MAX_REREAD_MEGABYTES << 20)
      throw new SourceError(operand[0], `more than ${MAX_REREAD_MEGABYTES} MB of headers are included again`);
    this.#options.onInclude?.(header.file, this.#headers.isSystem(header));
    this.#includers.push(this.#current);
    this.#current = this.#open(header);
  }

  #renumber(directive: PpToken, [number, name]: readonly (PpToken | undefined)[]): void {
    if (number === undefined || !/^\d{1,10}$/.test(number.text))
      throw new SourceError(number ?? directive, "#line needs a line number");
    if (name !== undefined && name.kind !== "string")
      throw new SourceError(name, `expected a file name, found ${describe(name)}`);
    const { lexer } = this.#current;
    const fileName =
      name === undefined
        ? locate(directive).name
        : fromSourceText(Buffer.from(decodeCharacters(name)).toString("latin1"));
    lexer.file.renumberAfter(lexer.offset, Number(number.text), fileName);
  }

  #pragmaOperator(keyword: PpToken): PpToken | undefined {
    const [open, operand, close] = [this.#expander.next(), this.#expander.next(), this.#expander.next()];
    const text = operand.text.slice(operand.text.indexOf('"') + 1, -1).replace(/\\(["\\])/g, "$1");
    if (open.text !== "(" || operand.kind !== "string" || close.text !== ")") {
      throw new SourceError(keyword, "_Pragma needs a string in parentheses");
    }
    return this.#pragma(keyword, tokenize(text, keyword));
  }

  #pragma(at: PpToken, words: readonly PpToken[]): PpToken | undefined {
    const verb = words[0]?.text;
    const name = words[2]?.text.slice(1, -1);
    if (verb === "once") this.#current.header.once = true;
    else if (verb === "push_macro" && name !== undefined) this.#pushMacro(name);
    else if (verb === "pop_macro" && name !== undefined) this.#popMacro(name);
    else if (this.#options.keepPragmas || verb === "pack" || verb === "weak")
      return makeToken("other", `#pragma ${spell(words)}`, at, true);

    return undefined;
  }

  #pushMacro(name: string): void {
    const saved = this.#pushedMacros.get(name) ?? [];
    saved.push(this.#macros.get(name));
    this.#pushedMacros.set(name, saved);
  }

  #popMacro(name: string): void {
    const saved = this.#pushedMacros.get(name) ?? [];
    if (saved.length === 0) return;
    const macro = saved.pop();
    if (macro === undefined) this.#macros.delete(name);
    else this.#macros.set(name, macro);
  }
}

function macroName(token: PpToken): PpToken {
  if (token.kind === "identifier" && token.text !== "defined") return token;
  throw new SourceError(token, `expected a macro name, found ${describe(token)}`);
}

/** A token as the compiler wants it. */
function finish(token: PpToken): PpToken {
  const quote = token.kind === "other" ? /^\w*(["'])/.exec(token.text) : null;
  if (quote !== null) throw new SourceError(token, `missing closing ${quote[1]}`);
  const bracket =
    token.kind === "punctuator" && token.text.length === 2 ? DIGRAPHS.get(token.text) : undefined;
  return bracket === undefined ? token : makeToken(token.kind, bracket, token, token.spaced);
}

/** As `preprocess`, for callers that want to know the spacing too. */
export function preprocessSpaced(file: SourceFile, options: PreprocessOptions = {}): PpToken[] {
  return new Preprocessor(file, options).run();
}

/** The text of `cc -E -dM`. */
export function listMacros(file: SourceFile, options: PreprocessOptions): string {
  const preprocessor = new Preprocessor(file, options);
  preprocessor.run();
  return preprocessor.definitions().join("");
}

/** The tokens of a translation unit, the last of kind "end". Adjacent strings are not joined. */
export function preprocess(file: SourceFile, options: PreprocessOptions = {}): Token[] {
  return preprocessSpaced(file, options);
}
