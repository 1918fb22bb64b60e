import { UserError } from "../../../support/errors.ts";
import type { Context } from "../context.ts";
import { commName } from "../registers.ts";
import type { Scanner } from "../scanner.ts";
import { type Verb, verbGroup } from "../verb.ts";

const WORD = 4;

function row(bytes: string, place: string, access: string): string {
  return `${bytes.padEnd(7)} ${place.padEnd(23)} ${access}`;
}

function list({ session, out, names }: Context): void {
  if (session.watchpoints.length === 0) return out.line(`job ${session.currentJob}: no watchpoints set`);
  out.line(`job ${session.currentJob}: watchpoint display`);
  out.line(row("bytes", "place", "stops on"));
  for (const one of session.watchpoints) {
    const [bytes, place] =
      one.kind === "comm" ? [8, commName(one.index)] : [one.length, names.address(one.address)];
    out.line(row(`${bytes}`, place, one.reads ? "access" : "write"));
  }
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
  { name: "$w", usage: "$w", help: "list the job's watchpoints, newest first", run: list },
]);
