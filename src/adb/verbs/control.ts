import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { UserError, withFile } from "../../../support/errors.ts";
import type { Context } from "../context.ts";
import { runLine } from "../interpreter.ts";
import { type Command, type Verb, verbGroup } from "../verb.ts";

const DEFAULT_INCLUDE_DIRECTORY = "/usr/lib/adb";
const DEEPEST_NESTING = 32;

function readScript(context: Context, name: string): string[] {
  const included = join(context.options.includeDirectory ?? DEFAULT_INCLUDE_DIRECTORY, name);
  const path = !existsSync(name) && existsSync(included) ? included : name;
  const text = withFile("open", name, () => readFileSync(path, "utf8"));
  return text === "" ? [] : text.replace(/\r?\n$/, "").split(/\r?\n/);
}

async function runScript(context: Context, lines: string[]): Promise<void> {
  const { scripts } = context;
  if (scripts.length === DEEPEST_NESTING) throw new UserError("command files nested too deeply");
  const depth = scripts.push(lines) - 1;
  try {
    for (let line; (line = scripts[depth].shift()) !== undefined;) await runLine(context, line);
  } finally {
    scripts.pop();
  }
}

/** Inside a file, `$<` takes that file's place, so a file may loop by naming itself. */
async function commandFile(context: Context, { count = 1, scanner }: Command, nests: boolean): Promise<void> {
  const { scripts } = context;
  const name = scanner.takeCommand();
  if (count === 0) return;
  const lines = name === "" ? [] : readScript(context, name);
  context.variables.set("9", BigInt(count));
  if (nests || scripts.length === 0) return runScript(context, lines);
  scripts[scripts.length - 1] = lines;
  scanner.takeLine();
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

export const CONTROL_VERBS = verbGroup("Command files and quitting", [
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
  comment(")comment"),
  comment(")"),
  { name: "$q", usage: "$q", help: "quit; so does Ctrl-D", run: (context) => context.quit() },
]);
