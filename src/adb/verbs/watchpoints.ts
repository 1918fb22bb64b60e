import { UserError } from "../../../support/errors.ts";
import type { Watchpoint } from "../../debugger/session.ts";
import { WATCHED } from "../changes.ts";
import type { Context } from "../context.ts";
import { commName } from "../registers.ts";
import type { Scanner } from "../scanner.ts";
import { type Target, targetOf } from "../targets.ts";
import { type Command, type Verb, verbGroup } from "../verb.ts";

const WORD = 4;

function row(bytes: string, place: string, access: string): string {
  return `${bytes.padEnd(7)} ${place.padEnd(23)} ${access}`;
}

function list({ session, out, names }: Context): void {
  if (session.watchpoints.length === 0) return out.line(`job ${session.currentJob}: no watchpoints set`);
  out.line(`job ${session.currentJob}: watchpoint display`);
  out.line(row("bytes", "place", "stops on"));
  for (const one of session.watchpoints) {
    const bytes = one.kind === "memory" ? one.length : one.kind === "register" ? one.size : 8;
    const place =
      one.kind === "memory" ? names.address(one.address) : one.kind === "comm" ? commName(one.index) : "";
    out.line(row(`${bytes}`, WATCHED.get(one)?.name ?? place, one.reads ? "access" : "write"));
  }
}

/** A register is the current thread's, or before a run the first thread's. */
function watchpointOn({ session }: Context, target: Target, reads: boolean): Watchpoint {
  const thread = session.currentThread?.id ?? 0;
  switch (target.kind) {
    case "memory":
      return { kind: "memory", address: target.address, length: target.size, reads };
    case "comm":
      return { kind: "comm", index: target.index, reads };
    case "register":
      return { kind: "register", cell: target.cell, size: target.size, thread, reads };
    case "element":
      return { kind: "element", register: target.register, element: target.element, thread, reads };
  }
}

function targetVerb(name: string, reads: boolean, when: string): Verb {
  return {
    name,
    usage: `${name} x`,
    help: `stop when a C lvalue, a register or addr[,bytes] is ${when}`,
    hasParameters: true,
    run: (context, { scanner }) => {
      const target = targetOf(context, scanner.takeCommand());
      const watchpoint = watchpointOn(context, target, reads);
      context.session.setWatchpoint(watchpoint);
      WATCHED.set(watchpoint, target);
    },
  };
}

/** By name first, since a variable may have gone out of scope. */
function unwatch(context: Context, { scanner }: Command): void {
  const { session } = context;
  const text = scanner.takeCommand();
  const named = session.watchpoints.find((one) => WATCHED.get(one)?.name === text);
  if (!session.deleteWatchpoint(named ?? watchpointOn(context, targetOf(context, text), false)))
    throw new UserError("no watchpoint set");
}

/** What follows `$hN:`. */
export function watchComm({ session }: Context, scanner: Scanner, index: number): void {
  const letter = scanner.match(/^[wad]/)?.[0];
  if (letter === undefined) throw new UserError("bad modifier");
  scanner.expectCommandEnd("bad modifier");
  if (letter !== "d") session.setWatchpoint({ kind: "comm", index, reads: letter === "a" });
  else if (!session.deleteWatchpoint({ kind: "comm", index })) throw new UserError("no watchpoint set");
}

function watchVerb(letter: string, reads: boolean, when: string): Verb {
  return {
    name: `:${letter}`,
    usage: `[addr][,bytes]:${letter}`,
    help: `stop when these bytes (4 by default) are ${when}; $hN:${letter} for a communication register`,
    run: ({ session, dotAddress: address }, { count: length = WORD }) =>
      session.setWatchpoint({ kind: "memory", address, length, reads }),
  };
}

export const WATCHPOINT_VERBS = verbGroup("Watchpoints", [
  watchVerb("w", false, "written"),
  watchVerb("a", true, "read or written"),
  targetVerb(")watch", false, "written"),
  targetVerb(")awatch", true, "read or written"),
  {
    name: ")unwatch",
    usage: ")unwatch x",
    help: "delete the watchpoint on x",
    hasParameters: true,
    run: unwatch,
  },
  { name: "$w", usage: "$w", help: "list the job's watchpoints, newest first", run: list },
]);
