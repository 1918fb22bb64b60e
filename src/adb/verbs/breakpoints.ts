import { UserError } from "../../../support/errors.ts";
import type { Context } from "../context.ts";
import { verbGroup } from "../verb.ts";

function row(count: string, place: string, command: string): string {
  return `${count.padEnd(7)} ${place.padEnd(23)} ${command}`.trimEnd();
}

function list({ session, out, names }: Context): void {
  if (session.breakpoints.length === 0) return out.line(`job ${session.currentJob}: no breakpoints set`);
  out.line(`job ${session.currentJob}: breakpoint display`);
  out.line(row("count", "bkpt", "command"));
  for (const { count, address, command } of session.breakpoints)
    out.line(row(`${count}`, names.address(address), command));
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
        session.deleteBreakpoint(address),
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
  { name: "$b", usage: "$b", help: "list the job's breakpoints, newest first", run: list },
]);
