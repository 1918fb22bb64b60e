import { UserError } from "../../../support/errors.ts";
import { isSameFile } from "../../../support/files.ts";
import { unquoted } from "../../../support/text.ts";
import { readScript, runScript } from "../command-files.ts";
import type { Context } from "../context.ts";
import { type Command, type Verb, verbGroup } from "../verb.ts";

/** Inside a file, `$<` takes that file's place, so a file may loop by naming itself. */
async function commandFile(context: Context, { count, scanner }: Command, nests: boolean): Promise<void> {
  const name = unquoted(scanner.takeCommand());
  if (count === 0) return;
  const lines = name === "" ? [] : readScript(context, context.pathOf(name));
  context.variables.set("9", BigInt(count ?? 1));
  const caller = context.scripts.at(-1);
  if (nests || !caller) return runScript(context, name, lines);
  caller.switchTo(context, name, lines, count);
  scanner.takeLine();
}

function redirect(context: Context, { scanner }: Command): void {
  const { files, out } = context;
  const name = unquoted(scanner.takeCommand());
  const path = name === "" ? undefined : context.pathOf(name);
  const debugged = [files.current["?"].name, files.current["/"].name];
  if (path !== undefined && debugged.some((name) => isSameFile(path, name)))
    throw new UserError(`cannot send output to ${path}: it is being debugged`);
  out.redirect(path);
}

function shellCommand({ console, out }: Context, { scanner }: Command): void {
  if (!console.shell) throw new UserError("no shell here");
  console.shell(scanner.takeLine());
  out.consoleLine("!");
}

function comment(name: string): Verb {
  return {
    name,
    usage: `${name} text`,
    help: "ignore the rest of the line",
    hasParameters: true,
    run: (_, { scanner }) => void scanner.takeLine(),
  };
}

export const CONTROL_VERBS = verbGroup("Command files, the shell and quitting", [
  {
    name: "$<",
    usage: "[,n]$<file",
    help: "take commands from a file, unless n is 0",
    hasParameters: true,
    run: (context, command) => commandFile(context, command, false),
  },
  {
    name: "$<<",
    usage: "[,n]$<<file",
    help: "the same, and come back to the calling file afterwards",
    hasParameters: true,
    run: (context, command) => commandFile(context, command, true),
  },
  {
    name: "$>",
    usage: "$>[file]",
    help: "send the debugger's output to a file; with none, back to the terminal",
    hasParameters: true,
    run: redirect,
  },
  {
    name: "!",
    usage: "!command",
    help: "give the rest of the line to the shell",
    hasParameters: true,
    run: shellCommand,
  },
  comment(")comment"),
  comment(")"),
  { name: "$q", usage: "$q", help: "quit; so does Ctrl-D", run: (context) => context.quit() },
]);
