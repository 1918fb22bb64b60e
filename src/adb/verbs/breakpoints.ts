import { UserError } from "../../../support/errors.ts";
import type { SourceBreakpoint } from "../../debugger/session.ts";
import {
  deleteSourceBreakpoint,
  deleteWholeBreakpoint,
  setSourceBreakpoint,
} from "../../debugger/source-breakpoints.ts";
import type { Context } from "../context.ts";
import { Names } from "../names.ts";
import { type Command, verbGroup } from "../verb.ts";

function row(count: string, place: string, command: string): string {
  return `${count.padEnd(7)} ${place.padEnd(23)} ${command}`.trimEnd();
}

function list({ session, out, names, program, settings }: Context): void {
  if (session.breakpoints.length === 0) return out.line(`job ${session.currentJob}: no breakpoints set`);
  out.line(`job ${session.currentJob}: breakpoint display`);
  out.line(row("count", "bkpt", "command"));
  const places = new Names(program.symbols, settings, "place");
  for (const { count, address, command, source } of session.breakpoints)
    out.line(
      row(`${count}`, (source ? places : names).address(address), source ? describe(source) : command),
    );
}

function describe({ routine, file, line, condition }: SourceBreakpoint): string {
  const parts = [routine && `in ${routine}`, file && `at ${file}:${line}`, condition && `if ${condition}`];
  return parts.filter(Boolean).join(" ");
}

function setBySource({ session, out }: Context, { scanner }: Command): void {
  const text = scanner.takeSource();
  const [, place, condition] = /^(.*?)(?:(?:^|(?<!\s)\s+)if(?![\w$.:])\s*(.*))?$/s.exec(text)!;
  if (place === "") throw new UserError(")break needs a place: FILE:LINE, LINE or FUNCTION");
  if (condition === "") throw new UserError("if needs a condition");
  out.line(
    `job ${session.currentJob}: breakpoint set ${describe(setSourceBreakpoint(session, place, condition))}`,
  );
}

function deleteBySource({ session }: Context, { scanner }: Command): void {
  const place = scanner.takeCommand();
  if (place !== "") return deleteSourceBreakpoint(session, place);
  for (const { address } of session.breakpoints) session.deleteBreakpoint(address);
}

export const BREAKPOINT_VERBS = verbGroup("Breakpoints", [
  {
    name: ":b",
    usage: "[addr][,n]:b [commands]",
    help: "stop on every nth hit; the rest of the line runs on each hit",
    hasParameters: true,
    run: (context, { count = 1, scanner }) => {
      if (count === 0) throw new UserError("bad count");
      context.session.setBreakpoint({ address: context.dotAddress, count, command: scanner.takeLine() });
    },
  },
  {
    name: ":d",
    usage: "[addr]:d",
    help: "delete the breakpoint or watchpoint there",
    run: (context) => {
      const { session, dotAddress: address } = context;
      const deleted = [
        deleteWholeBreakpoint(session, address),
        session.deleteWatchpoint({ kind: "memory", address }),
      ];
      if (!deleted.includes(true)) throw new UserError("no breakpoint set");
    },
  },
  {
    name: ":D",
    usage: ":D",
    help: "delete all of the job's breakpoints and watchpoints",
    run: ({ session }) => {
      for (const { address } of [...session.breakpoints]) session.deleteBreakpoint(address);
      for (const watchpoint of session.watchpoints) session.deleteWatchpoint(watchpoint);
    },
  },
  {
    name: ")break",
    usage: ")break place [if expr]",
    help: "stop at FILE:LINE, LINE or FUNCTION, if the C expression is true there",
    hasParameters: true,
    run: setBySource,
  },
  {
    name: ")delete",
    usage: ")delete [place]",
    help: "delete the breakpoint at a line or function, or all breakpoints",
    hasParameters: true,
    run: deleteBySource,
  },
  { name: "$b", usage: "$b", help: "list the job's breakpoints, newest first", run: list },
]);
