// Breakpoints by line or by routine. Each is a breakpoint at one or more addresses, which share their `source`.
import { UserError } from "../../support/errors.ts";
import { unquoted } from "../../support/text.ts";
import { frameNumbered } from "../program/backtrace.ts";
import { type Program, programOf } from "../program/program.ts";
import { sourceName } from "../program/symbols.ts";
import { verdictOn } from "./conditions.ts";
import { requireLines } from "./lines/line-motions.ts";
import type { Session, SourceBreakpoint, ThreadView } from "./session.ts";
import { checkCondition } from "./values/index.ts";

export interface Found extends Omit<SourceBreakpoint, "condition"> {
  readonly addresses: readonly number[];
}

function programIn({ executable }: Session): Program {
  if (!executable) throw new UserError("no executable");
  return programOf(executable.bytes, executable.name);
}

function filesNamed(program: Program, name: string): string[] {
  requireLines(program);
  const files = program.lines.filesNamed(name);
  if (files.length === 0) throw new UserError(`no source file ${name}`);
  return files;
}

/** Static routines of several files may share a name. */
function routinesNamed({ symbols, lines, scopes }: Program, name: string): number[] {
  const starts = symbols.all.filter((each) => each.section === "text" && sourceName(each.name) === name);
  const all = new Set([...starts.map(({ value }) => value), ...scopes.fortranRoutinesNamed(name)]);
  return [...all].map((start) => lines.afterPrologue(start));
}

/** That of the selected frame, or else of the main program. */
function presentFile(session: Session, program: Program): string {
  requireLines(program);
  const { state, currentThread: thread } = session;
  const here = state && thread && frameNumbered(state, thread, session.frame).file;
  return here ?? program.lineAt(program.mainAddress ?? 0)?.file ?? program.lines.files[0];
}

export function findLine(program: Program, file: string, line: number): Found {
  filesNamed(program, file);
  const found = line > 0 ? program.lines.addressesOf(file, line) : undefined;
  if (!found) throw new UserError(`no code at or after ${file}:${line}`);
  const routine = program.routineAt(found.addresses[0])?.name;
  return { kind: "line", place: `${file}:${line}`, routine, ...found };
}

function findRoutine(program: Program, file: string | undefined, routine: string): Found {
  const files = file === undefined ? undefined : filesNamed(program, file);
  const named = routinesNamed(program, routine).filter(
    (pc) => files?.includes(program.lineAt(pc)?.file ?? "") ?? true,
  );
  const own = named.filter((pc) => !program.isLibrary(pc));
  const addresses = own.length > 0 ? own : named;
  if (addresses.length === 0) throw new UserError(`no function ${routine}${files ? ` in ${file}` : ""}`);
  const place = files ? `${file}:${routine}` : routine;
  if (program.scopes.languageAt(addresses[0]) === "fortran") routine = program.routineAt(addresses[0])!.name;
  return { kind: "routine", place, routine, addresses, ...program.lineAt(addresses[0]) };
}

/** `typed` is `[FILE:]LINE` or `[FILE:]FUNCTION`. `usualFile` is for a line alone. */
export function findPlace(program: Program, typed: string, usualFile: () => string): Found {
  const place = unquoted(typed);
  const colon = place.lastIndexOf(":");
  const [file, rest] = [colon < 0 ? undefined : place.slice(0, colon), place.slice(colon + 1)];
  if (file === "" || rest === "") throw new UserError(`bad place ${place}: give FILE:LINE, LINE or FUNCTION`);
  if (!/^(0t)?\d+$/.test(rest)) return findRoutine(program, file, rest);
  return findLine(program, file ?? usualFile(), Number(rest.replace("0t", "")));
}

function find(session: Session, typed: string): Found {
  const program = programIn(session);
  return findPlace(program, typed, () => presentFile(session, program));
}

/** `place` is `[FILE:]LINE` or `[FILE:]FUNCTION`. It replaces any breakpoint there. */
export function setSourceBreakpoint(session: Session, place: string, condition?: string): SourceBreakpoint {
  const { addresses, ...where } = find(session, place);
  if (condition !== undefined) for (const pc of addresses) checkCondition(condition, programIn(session), pc);
  const source = { ...where, condition };
  for (const address of addresses) session.setBreakpoint({ address, count: 1, command: "", source });
  return source;
}

/** Deletes all of a breakpoint, of which one address is known. False if there is none. */
export function deleteWholeBreakpoint(session: Session, address: number): boolean {
  const source = session.breakpoints.find((each) => each.address === address)?.source;
  for (const other of session.breakpoints)
    if (source && other.source === source) session.deleteBreakpoint(other.address);
  return session.deleteBreakpoint(address) || source !== undefined;
}

export function deleteSourceBreakpoint(session: Session, place: string): void {
  const found = find(session, place);
  if (!found.addresses.map((address) => deleteWholeBreakpoint(session, address)).includes(true))
    throw new UserError(`no breakpoint at ${found.place}`);
}

/** For a run of what may be another executable. Those whose place or names are gone are dropped. */
export function renewSourceBreakpoints(session: Session): void {
  const all = session.breakpoints.filter(({ isShared }) => !isShared).reverse();
  for (const { address } of all) session.deleteBreakpoint(address);
  for (const breakpoint of all) {
    const { source } = breakpoint;
    try {
      if (source) setSourceBreakpoint(session, source.place, source.condition);
      else session.setBreakpoint(breakpoint);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
  }
}

/** The source breakpoint that has stopped a thread of the current job, and why if its condition failed. */
export function sourceHit(
  session: Session,
  { thread, pc, atBreakpoint }: ThreadView,
): { source: SourceBreakpoint; failure: string | undefined } | undefined {
  const source = atBreakpoint ? session.breakpoints.find(({ address }) => address === pc)?.source : undefined;
  if (source === undefined) return undefined;
  const verdict =
    source.condition === undefined ||
    verdictOn(source.condition, { state: session.state!, thread, frame: 0 });
  return { source, failure: typeof verdict === "string" ? verdict : undefined };
}
