import { UserError } from "../../../support/errors.ts";
import { hex } from "../../../support/text.ts";
import { evaluate, FORMAT_LETTERS, type FormatLetter, formatOrError } from "../../debugger/values/index.ts";
import {
  assignedIn,
  formatValue,
  localsOf,
  type Scope,
  scopeOf,
  settingOf,
  typeName,
} from "../../debugger/values/index.ts";
import { backtrace, frameNumbered, SIGNAL_FRAME, type SourceFrame } from "../../program/backtrace.ts";
import { programOfThread } from "../../program/program.ts";
import type { Context } from "../context.ts";
import { list, listedLine } from "../listing.ts";
import type { Scanner } from "../scanner.ts";
import { type Command, verbGroup } from "../verb.ts";

/** What `)where` shows of a very deep stack unless it is given a number. */
const INNERMOST_SHOWN = 150;
const OUTERMOST_SHOWN = 50;

function takeLetter(scanner: Scanner): FormatLetter | undefined {
  const typed = scanner.skipBlanks().match(/^\/(\w*)/)?.[1];
  const letter = FORMAT_LETTERS.find((each) => each === typed);
  if (typed === undefined || letter) return letter;
  throw new UserError(`no format /${typed}; the formats are ${FORMAT_LETTERS.join(" ")}`);
}

function takeExpression(scanner: Scanner): string {
  const text = scanner.takeSource();
  if (text === "") throw new UserError("an expression must follow");
  return text;
}

/** In decimal, after the verb; or else adb's count. */
function takeNumber({ scanner, count }: Command): number | undefined {
  const typed = scanner.takeCommand();
  if (typed === "") return count;
  if (!/^(-?|0t)\d+$/.test(typed)) throw new UserError(`not a decimal number: ${typed}`);
  return Number(typed.replace("0t", ""));
}

function print({ session, out }: Context, { scanner }: Command): void {
  const letter = takeLetter(scanner);
  const text = takeExpression(scanner);
  const setting = settingOf(session);
  const value = formatValue(evaluate(text, setting, session), { letter, typed: true });
  out.line(`${assignedIn(text, setting) ?? text} = ${value}`);
}

function showType({ session, out }: Context, { scanner }: Command): void {
  const setting = settingOf(session);
  out.line(`type = ${typeName(evaluate(takeExpression(scanner), setting).type, setting)}`);
}

function showLocals({ session, out }: Context, { scanner }: Command): void {
  const letter = takeLetter(scanner);
  scanner.expectCommandEnd();
  const scope = scopeOf(session);
  const frame = frameNumbered(scope.state, scope.thread, scope.frame);
  if (frame.line === undefined)
    throw new UserError(`no debug data for ${frame.function ?? `0x${hex(frame.pc)}`}`);
  const locals = localsOf(scope, frame);
  if (locals.length === 0) out.line("no locals");
  for (const { name, value, isHidden } of locals)
    out.line(`${name} = ${formatOrError(value, { letter })}${isHidden ? " (hidden)" : ""}`);
}

function frameLine(scope: Scope, frame: SourceFrame): string {
  const number = `#${scope.frame}`.padEnd(3);
  const { function: name = "??", file, line, pc, isLibrary } = frame;
  if (name === SIGNAL_FRAME) return `${number} ${name}`;
  if (line === undefined) return `${number} 0x${hex(pc)} in ${name} ()${isLibrary ? " from libc" : ""}`;
  const parameters = localsOf(scope, frame)
    .filter(({ role }) => role === "parameter")
    .map(({ name, value }) => `${name}=${formatOrError(value, { brief: true })}`);
  return `${number} ${name} (${parameters.join(", ")}) at ${file}:${line}`;
}

async function showCalls(context: Context, command: Command): Promise<void> {
  const limit = takeNumber(command);
  const { state, thread } = scopeOf(context.session);
  const frames = backtrace(state, thread);
  const inner = limit === undefined ? INNERMOST_SHOWN : Math.max(limit, 0);
  const outer = limit === undefined ? OUTERMOST_SHOWN : Math.max(-limit, 0);
  const omitted = frames.length - inner - outer;
  for (let frame = 0; frame < frames.length; frame++) {
    await context.breathe();
    if (frame === inner && omitted > 0) {
      context.out.line(`... ${omitted} more ${omitted === 1 ? "frame" : "frames"}`);
      frame += omitted - 1;
    } else context.out.line(frameLine({ state, thread, frame }, frames[frame]));
  }
}

function showFrame({ session, out }: Context): void {
  const scope = scopeOf(session);
  const { state, thread } = scope;
  const frame = frameNumbered(state, thread, scope.frame);
  const { file, line, site } = frame;
  out.line(frameLine(scope, frame));
  if (file === undefined || line === undefined) return;
  const text = programOfThread(state, thread).sourceText(file, line, site);
  if (text !== undefined) out.line(listedLine(line, text, true));
}

function selectFrame(context: Context, command: Command): void {
  const number = takeNumber(command);
  if (number !== undefined) context.session.frame = number;
  showFrame(context);
}

/** It goes as far as it can, and is an error only if that is nowhere. */
function moveFrame(context: Context, command: Command, outward: 1 | -1): void {
  const distance = outward * (takeNumber(command) ?? 1);
  const { state, thread, frame } = scopeOf(context.session);
  const target = backtrace(state, thread, frame + distance + 1).length - 1;
  if (target === frame && distance !== 0)
    throw new UserError(`already at the ${distance > 0 ? "outermost" : "innermost"} frame`);
  context.session.frame = target;
  showFrame(context);
}

export const SOURCE_VERBS = verbGroup(
  "Source level; numbers are decimal",
  [
    {
      usage: ")print[/x] expression",
      help: `show a C or FORTRAN expression, or assign; formats: ${FORMAT_LETTERS.join(" ")}`,
      run: print,
    },
    { usage: ")whatis expression", help: "show the type of an expression", run: showType },
    { usage: ")locals[/x]", help: "show the selected frame's variables and parameters", run: showLocals },
    {
      usage: ")where [n]",
      help: "show the calls, with arguments and lines; the n innermost, or -n outermost",
      run: showCalls,
    },
    { usage: ")frame [n]", help: "select frame n, or show the selected one", run: selectFrame },
    {
      usage: ")up [n]",
      help: "select the caller",
      run: (context: Context, command: Command) => moveFrame(context, command, 1),
    },
    {
      usage: ")down [n]",
      help: "select the callee",
      run: (context: Context, command: Command) => moveFrame(context, command, -1),
    },
    {
      usage: ")list [place[,last]]",
      help: "show source here, or at a line, file:line or function; again for more, - for before",
      run: (context: Context, { scanner }: Command) => list(context, scanner.takeCommand()),
    },
  ].map((verb) => ({ ...verb, name: verb.usage.split(/[ []/)[0], hasParameters: true })),
);
