// The values of a program's variables and of expressions over them, for every front end.
import { UserError } from "../../../support/errors.ts";
import type { SourceFrame } from "../../program/backtrace.ts";
import { type Program, programOf } from "../../program/program.ts";
import type { Type } from "../../program/types.ts";
import type { Session } from "../session.ts";
import { C } from "./c/language.ts";
import type { Children } from "./children.ts";
import { FORTRAN } from "./fortran/language.ts";
import { isFortranType } from "./fortran/types.ts";
import type { FormatOptions, Language, ParsedExpression, QuickTest, Writer } from "./language.ts";
import { type BitField, held, isTrue, type Value } from "./value.ts";
import { fileVariablesIn, globalsIn, type Local, localsIn, type NamedValue } from "./variables.ts";
import { MemoryError, type Scope, type Setting, View } from "./view.ts";

export { type Children, childrenOf } from "./children.ts";
export { FORMAT_LETTERS, type FormatLetter, type FormatOptions } from "./language.ts";
export { type BitField, integerOf, isTrue, type Place, placeOf, type Value } from "./value.ts";
export type { Local, NamedValue } from "./variables.ts";
export type { Scope, Setting } from "./view.ts";

/** By the names that debug data gives them. */
const LANGUAGES: ReadonlyMap<string | undefined, Language> = new Map([
  ["c", C],
  ["fortran", FORTRAN],
]);

/** Code in any other language, and a program that is not running, go by the main program's. */
function languageOf({ program, site }: View): Language {
  return LANGUAGES.get(program.scopes.languageAt(site)) ?? LANGUAGES.get(program.mainLanguage) ?? C;
}

/** The selected frame of the current thread. */
export function scopeOf(session: Session): Scope {
  const { sourceState: state, currentThread: thread } = session;
  if (!state || !thread) throw new UserError("no process");
  return { state, thread, frame: session.frame };
}

/** The selected frame, or else, before any run, the executable alone. */
export function settingOf(session: Session): Setting {
  const { state, executable } = session;
  return state || !executable ? scopeOf(session) : programOf(executable.bytes, executable.name);
}

export interface CompiledExpression {
  readonly text: string;
  /** Without a `writer`, an assignment is an error. */
  evaluate(setting: Setting, writer?: Writer): Value;
}

/** Parses once. A syntax error is thrown at once: by the setting's language, or with no setting if no language takes it. */
export function compileExpression(text: string, setting?: Setting): CompiledExpression {
  const parsed = new Map<Language, ParsedExpression>();
  const parse = (language: Language): ParsedExpression => {
    if (!parsed.has(language)) parsed.set(language, language.parse(text));
    return parsed.get(language)!;
  };
  if (setting) parse(languageOf(new View(setting)));
  else
    try {
      parse(FORTRAN);
    } catch {
      parse(C);
    }
  return {
    text,
    evaluate: (where, writer) => {
      const view = new View(where);
      return parse(languageOf(view)).evaluate(view, writer);
    },
  };
}

/** An lvalue is not read yet, so `formatValue` and `isTrue` may be what meets a bad address. */
export function evaluate(text: string, setting: Setting, writer?: Writer): Value {
  return compileExpression(text, setting).evaluate(setting, writer);
}

/** The left side of an expression that is one plain assignment. */
export function assignedIn(text: string, setting: Setting): string | undefined {
  return languageOf(new View(setting)).assigned(text);
}

/** Throws unless the text could be true or false at `pc`. It looks at names and types, and needs no process. */
export function checkCondition(text: string, program: Program, pc: number): void {
  const frame = {
    pc,
    site: pc,
    fp: 0,
    ap: 0,
    function: undefined,
    file: undefined,
    line: undefined,
    isLibrary: false,
  };
  const view = new View(program, frame, true);
  isTrue(languageOf(view).parse(text).evaluate(view));
}

/** A condition, ready to be tested again and again at the address at which `view` stands. */
export function quickTestOf(text: string, view: View): QuickTest {
  const parsed = languageOf(view).parse(text);
  return parsed.quickTest?.(view) ?? ((probe) => isTrue(parsed.evaluate(probe.view())));
}

export function formatValue(value: Value, options: FormatOptions = {}): string {
  // A watched variable may be written by a routine in another language.
  return (isFortranType(value.type) ? FORTRAN : languageOf(value.view)).format(value, options);
}

/** For a list, in which one unreadable value must not hide the others. */
export function formatOrError(value: Value, options: FormatOptions = {}): string {
  try {
    return formatValue(value, options);
  } catch (error) {
    if (error instanceof MemoryError) return `<error: ${error.message}>`;
    throw error;
  }
}

/** What an lvalue would show if its place held `bytes`. `bits` is that of the place. */
export function formatBytes(type: Type, bytes: Uint8Array, scope: Scope, bits?: BitField): string {
  return formatValue({ ...held(new View(scope), type, bytes), bits });
}

export function typeName(type: Type, setting?: Setting): string {
  return (setting ? languageOf(new View(setting)) : C).typeName(type);
}

/** Stores the value of the expression `text` in an lvalue, and gives what that then holds. */
export function assignTo(target: Value, text: string, writer: Writer): Value {
  const language = languageOf(target.view);
  return language.assign(writer, target, language.parse(text).evaluate(target.view, writer));
}

/** An expression for one of the children of `value`, which the expression `parent` gave. */
export function childExpression(value: Value, parent: string, kind: Children["kind"], name: string): string {
  return languageOf(value.view).childExpression(parent, kind, name);
}

/** The same place, as it is in another state of its thread. */
export function valueIn(state: Scope["state"], value: Value): Value {
  const { scope } = value.view;
  return !scope || scope.state === state ? value : { ...value, view: new View({ ...scope, state }) };
}

/** The variables that the program's files define outside routines, by name. */
export function globalsOf(scope: Scope, frame?: SourceFrame): Local[] {
  return globalsIn(new View(scope, frame));
}

/** The variables that the frame's file defines or declares outside routines, but not those of the library. */
export function fileVariablesOf(scope: Scope): NamedValue[] {
  return fileVariablesIn(new View(scope));
}

/** Parameters, locals and the routine's statics, innermost block first. Give `frame` if it is at hand. */
export function localsOf(scope: Scope, frame?: SourceFrame): Local[] {
  return localsIn(new View(scope, frame));
}
