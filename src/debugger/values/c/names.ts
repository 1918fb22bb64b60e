// What the names in an expression stand for.
import { REGISTERS } from "../../../../journal/state/registers.ts";
import { UserError } from "../../../../support/errors.ts";
import { type SourceFrame, sourceFrames } from "../../../program/backtrace.ts";
import { threadDisplacement } from "../../../program/frame-view.ts";
import type { Meaning } from "../../../program/scopes.ts";
import type { Type } from "../../../program/types.ts";
import { fromInteger, inMemory, type Value } from "../value.ts";
import { inRegister, valueOfVariable } from "../variables.ts";
import { type Scope, View } from "../view.ts";
import { INT, LONG_LONG, pointerTo, STANDARD_TYPEDEFS, UNSIGNED, VOID } from "./types.ts";

/** A variable that is known from its symbol alone reads as an int, until a cast says what it is. */
export const UNDESCRIBED: Type = { kind: "typedef", name: "<variable, no debug data>", target: INT };
const ROUTINE: Type = { kind: "function", result: INT, variadic: false };

/** Debug data holds no macros, but these are too common to do without. */
const MACROS: ReadonlyMap<string, [Type, bigint]> = new Map([
  ["NULL", [pointerTo(VOID), 0n]],
  ["false", [INT, 0n]],
  ["true", [INT, 1n]],
]);

const REGISTER_ALIASES: ReadonlyMap<string, string> = new Map(
  Object.entries({ sp: "a0", ap: "a6", fp: "a7", ps: "psw" }),
);

export function meaningOf({ program, site }: View, name: string): Meaning | undefined {
  const type = STANDARD_TYPEDEFS.get(name);
  return program.scopes.lookUp(name, site) ?? (type && { kind: "typedef", type });
}

export function valueOfName(view: View, name: string): Value {
  if (name.includes("::")) return qualified(view, name);
  const meaning = meaningOf(view, name);
  if (meaning) return valueOfMeaning(view, name, meaning);
  if (name.startsWith("$")) return register(view, name.slice(1));
  const macro = MACROS.get(name);
  if (macro) return fromInteger(view, ...macro);
  // A local called `index` or `time` must not turn into libc's routine outside its block.
  const owners = [...new Set(view.program.scopes.localsNamed(name).map(({ routine }) => routine))];
  if (owners.length > 0)
    throw new UserError(`${name} is not in scope here; it is local to ${listOwners(view, owners)}`);
  const symbol = fromSymbol(view, name);
  if (symbol) return symbol;
  const hint = /^[A-Z][A-Z\d_]+$/.test(name) ? "; macros are not recorded" : "";
  throw new UserError(`unknown name ${name}${hint}`);
}

export function listOwners(view: View, owners: readonly string[]): string {
  const here = view.program.routineAt(view.site)?.name;
  if (here !== undefined && owners.includes(here)) return `another block of ${here}`;
  return owners.slice(0, 3).join(", ") + (owners.length > 3 ? " and others" : "");
}

function valueOfMeaning(view: View, name: string, meaning: Meaning): Value {
  switch (meaning.kind) {
    case "variable":
      return valueOfVariable(view, meaning.variable);
    case "routine":
      return inMemory(view, meaning.type, meaning.address);
    case "enumerator":
      return fromInteger(view, meaning.type, meaning.value);
    case "typedef":
      throw new UserError(`${name} is a type, not a value`);
  }
}

function fromSymbol(view: View, name: string): Value | undefined {
  const { program, scope } = view;
  const symbol = program.symbols.named(`_${name}`, "all");
  if (!symbol) return undefined;
  const section = program.sectionAt(symbol.value)?.type;
  if (section === "text") return inMemory(view, ROUTINE, symbol.value);
  // libc's own private words, such as errno, are at one address in every thread.
  const isDisplaced =
    scope && (section === "tdata" || section === "tbss") && !program.isLibrary(symbol.value);
  const displacement = isDisplaced ? threadDisplacement(scope.state, scope.thread) : 0;
  return inMemory(view, name === "errno" ? INT : UNDESCRIBED, symbol.value + displacement);
}

/** `::name`, `'file'::name`, `function::name` or `'file'::function::name`. */
function qualified(view: View, text: string): Value {
  const { scopes, lines } = view.program;
  const parts = text.split("::").map((part) => part.replace(/^'(.*)'$/, "$1"));
  const name = parts.pop()!;
  const owner = parts.pop()!;
  const isRoutine = scopes.lookUp(owner, 0)?.kind === "routine";
  const files = isRoutine ? parts.flatMap((file) => lines.filesNamed(file)) : lines.filesNamed(owner);
  if (isRoutine) return inRoutine(view, owner, name, parts.length > 0 ? files : undefined);
  if (owner !== "" && files.length === 0) throw new UserError(`no file or function ${owner}`);
  const meaning =
    owner === ""
      ? (scopes.lookUpInFiles(name, [lines.at(view.site)?.file ?? ""]) ?? scopes.lookUp(name, 0))
      : scopes.lookUpInFiles(name, files);
  if (!meaning) throw new UserError(`unknown name ${name}${owner && ` in ${owner}`}`);
  return valueOfMeaning(view, name, meaning);
}

/** From the selected frame outward, and then inward. */
function* nearestFirst({ state, thread, frame: selected }: Scope): Generator<[number, SourceFrame]> {
  const inner: [number, SourceFrame][] = [];
  let number = 0;
  for (const frame of sourceFrames(state, thread)) {
    if (number < selected) inner.push([number++, frame]);
    else yield [number++, frame];
  }
  yield* inner.reverse();
}

/** An automatic variable is that of the routine's nearest call. */
export function inRoutine(view: View, routine: string, name: string, files?: readonly string[]): Value {
  const { scopes } = view.program;
  const variables = scopes
    .localsNamed(name)
    .filter((each) => each.routine === routine && (files?.includes(each.variable.file ?? "") ?? true))
    .map(({ variable }) => variable);
  if (variables.length === 0) throw new UserError(`unknown name ${name} in ${routine}`);
  for (const [number, frame] of view.scope ? nearestFirst(view.scope) : []) {
    const variable = scopes.variablesAt(frame.site).find((each) => variables.includes(each));
    if (variable)
      return valueOfVariable(new View({ ...view.process, frame: number }, frame, view.isDry), variable);
  }
  const lasting = variables.find(({ role }) => role === "static");
  if (lasting || (view.isDry && !view.scope)) return valueOfVariable(view, lasting ?? variables[0]);
  throw new UserError(`${routine}::${name} is not in scope in any call of this thread`);
}

/** `$pc`, `$fp` and `$ap` are the selected frame's. Calls do not save the others, so they are the thread's. */
function register(view: View, typed: string): Value {
  if (typed === "_thread") return fromInteger(view, INT, BigInt(view.isDry ? 0 : view.process.thread.number));
  const name = REGISTER_ALIASES.get(typed) ?? typed;
  const found = REGISTERS.find((each) => each.name === name);
  if (!found) throw new UserError(`no register $${typed}`);
  let type: Type = found.cells === 2 ? LONG_LONG : name === "psw" ? UNSIGNED : INT;
  if (name === "pc") type = pointerTo({ kind: "function", result: VOID, variadic: false });
  else if (name !== typed && name !== "psw") type = pointerTo(VOID);
  if (view.isDry) return fromInteger(view, type, 0n);
  if (view.process.frame > 0 && (typed === "pc" || typed === "fp" || typed === "ap"))
    return fromInteger(view, type, BigInt(view.frame[typed]));
  return inRegister(view, type, name);
}
