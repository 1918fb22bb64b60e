import { UserError } from "../../support/errors.ts";
import type { Context } from "./context.ts";
import { expression, optionalExpression } from "./expression.ts";
import { repeatDisplay, showNext } from "./formats/display.ts";
import { Scanner } from "./scanner.ts";

const LONGEST_LINE = 1_000_000;

/** Runs the commands of one line: `[address][,count] verb [parameters]`, separated by semicolons. */
export async function runLine(context: Context, line: string): Promise<void> {
  if (line.length > LONGEST_LINE) throw new UserError(`a line has more than ${LONGEST_LINE} characters`);
  if (line.trim() === "") return showNext(context);
  const scanner = new Scanner(line);
  do {
    await context.breathe();
    context.noteStanding();
    await runCommand(context, scanner);
  } while (scanner.skipBlanks().accept(";"));
}

async function runCommand(context: Context, scanner: Scanner): Promise<void> {
  const address = optionalExpression(scanner, context);
  const count = scanner.skipBlanks().accept(",") ? toCount(expression(scanner, context)) : undefined;
  const verb = scanner.atCommandEnd() ? undefined : context.verbs.take(scanner);
  if (context.options.kernel && verb?.name[0] === ":") throw new UserError("no : commands in kernel mode");
  if (verb && !verb.hasParameters)
    scanner.expectCommandEnd(verb.name[0] === ")" ? "bad command" : "bad modifier");
  if (address !== undefined && !verb?.keepsDot) context.dot = context.lastAddress = address;
  if (verb) await verb.run(context, { address, count, scanner });
  else if (address !== undefined || count !== undefined) await repeatDisplay(context, count ?? 1);
}

function toCount(value: bigint): number {
  if (value < 0n || value > Number.MAX_SAFE_INTEGER) throw new UserError("bad count");
  return Number(value);
}
