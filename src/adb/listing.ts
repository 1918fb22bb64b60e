// `)list`. The text comes from the executable, never from the host's files.
import { UserError } from "../../support/errors.ts";
import { hex, unquoted } from "../../support/text.ts";
import { scopeOf } from "../debugger/values/index.ts";
import { frameNumbered, innermostUserFrame } from "../program/backtrace.ts";
import { type Program, programOf, type SourceLine } from "../program/program.ts";
import type { Context } from "./context.ts";

const LINES_SHOWN = 10;

/** `pc` tells apart files that were compiled under one name. */
interface Place extends SourceLine {
  readonly pc?: number;
}

/** It starts at `line`. */
interface Listing extends Place {
  readonly last: number;
}

/** The last listing, which is gone on with for as long as the session stands where it stood. */
const previous = new WeakMap<Context, { readonly standing: string; readonly listing: Listing }>();

export function listedLine(line: number, text: string, isCurrent: boolean): string {
  return `${isCurrent ? "=>" : "  "}${`${line}`.padStart(4)}  ${text.replace(/\r$/, "")}`.trimEnd();
}

function around(place: Place): Listing {
  const line = Math.max(place.line - LINES_SHOWN / 2, 1);
  return { ...place, line, last: line + LINES_SHOWN - 1 };
}

function fileNamed(program: Program, name: string): string {
  const files = program.lines.filesNamed(name);
  if (files.length === 0) throw new UserError(`no source file ${name}`);
  if (files.length > 1) throw new UserError(`${name} could be ${files.join(" or ")}`);
  return files[0];
}

function routinePlace(program: Program, name: string, pc: number, file?: string): Place {
  const { scopes, symbols } = program;
  const meaning = file === undefined ? scopes.lookUp(name, pc) : scopes.lookUpInFiles(name, [file]);
  const symbol =
    file === undefined ? (symbols.named(`_${name}`, "routine") ?? symbols.named(name, "routine")) : undefined;
  const inFortran = scopes
    .fortranRoutinesNamed(name)
    .find((start) => file === undefined || program.lineAt(start)?.file === file);
  if (inFortran === undefined && meaning?.kind === "variable" && meaning.variable.file !== undefined)
    return { file: meaning.variable.file, line: meaning.variable.line };
  const address = inFortran ?? (meaning?.kind === "routine" ? meaning.address : symbol?.value);
  if (address === undefined)
    throw new UserError(`no function ${name}${file === undefined ? "" : ` in ${file}`}`);
  const place = program.lineAt(address);
  if (!place) throw new UserError(`no source for ${name}`);
  return { ...place, pc: address };
}

/** `LINE`, `FUNCTION`, either after `FILE:`, or `FILE`. */
function placeNamed(program: Program, typed: string, current: () => Place, pc: number): Place {
  const [, name, rest] = /^(?:(.*):)?\s*(.*)$/.exec(typed)!;
  const file = name === undefined ? undefined : fileNamed(program, name.trim());
  if (/^(0t)?\d+$/.test(rest))
    return {
      ...(file === undefined ? current() : { file }),
      line: Math.max(Number(rest.replace("0t", "")), 1),
    };
  if (file === undefined && /[./]/.test(rest)) return { file: fileNamed(program, rest), line: 1 };
  return routinePlace(program, rest, pc, file);
}

function following(listing: Listing, isBackward: boolean): Listing {
  const { file, line, last } = listing;
  if (!isBackward) return { ...listing, line: last + 1, last: last + LINES_SHOWN };
  if (line === 1) throw new UserError(`already at the start of ${file}`);
  return { ...listing, line: Math.max(line - LINES_SHOWN, 1), last: line - 1 };
}

export async function list(context: Context, typed: string): Promise<void> {
  const { session, out } = context;
  const { executable } = session;
  if (!executable) throw new UserError("no executable");
  const program = programOf(executable.bytes, executable.name);
  const scope = session.currentThread && scopeOf(session);
  const frame = scope && frameNumbered(scope.state, scope.thread, scope.frame);
  const standing = [executable.name, scope?.state.time, scope?.thread.id, scope?.frame].join();
  const before = previous.get(context)?.standing === standing ? previous.get(context)?.listing : undefined;
  const stop = (): Place => {
    if (frame?.file !== undefined) return { file: frame.file, line: frame.line!, pc: frame.site };
    // Before main and after it, no frame is the user's.
    const isOutside =
      !frame ||
      frameNumbered(scope.state, scope.thread, innermostUserFrame(scope.state, scope.thread)).isLibrary;
    if (isOutside || typed !== "")
      return routinePlace(program, program.mainLanguage === "fortran" ? "MAIN__" : "main", 0);
    throw new UserError(`no source for ${frame.function ?? `0x${hex(frame.pc)}`}`);
  };

  let listing: Listing;
  let wanted: number | undefined;
  if (typed === "." || (typed === "" && !before)) listing = around(stop());
  else if (typed === "" || typed === "-") listing = following(before ?? around(stop()), typed === "-");
  else {
    const [, first, last] = /^(.*?)(?:(?<!\s)\s*,\s*(\d+))?$/.exec(typed)!;
    const place = placeNamed(program, unquoted(first), () => before ?? stop(), frame?.site ?? 0);
    listing = last === undefined ? around(place) : { ...place, last: Number(last) };
    wanted = place.line;
    if (listing.last < wanted) throw new UserError(`line ${last} comes before line ${wanted}`);
  }

  const { file, pc } = listing;
  const lines = program.lines.textOf(file, pc);
  if (!lines) throw new UserError(`the executable does not hold the text of ${file}`);
  wanted ??= listing.line;
  if (wanted > lines.length) throw new UserError(`no line ${wanted}: ${file} has ${lines.length} lines`);
  const last = Math.min(listing.last, lines.length);
  previous.set(context, { standing, listing: { ...listing, last } });
  for (let line = listing.line; line <= last; line++) {
    await context.breathe();
    out.line(listedLine(line, lines[line - 1], frame?.file === file && frame.line === line));
  }
}
