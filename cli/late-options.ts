import { isatty } from "node:tty";
import type { Command } from "commander";
import { writeAll } from "./output.ts";

/** All that follows the program is the program's, so `explore prog.c --races` would search without a word about it. */
export function warnOfLateOptions(_program: Command, command: Command): void {
  const passesArguments = command.registeredArguments.at(-1)?.name() === "ARGS";
  if (!passesArguments || !isatty(2)) return;
  const words = command.args.slice(1).map((word) => word.split("=")[0]);
  const late = words.find((word) => command.options.some(({ long }) => long === word));
  if (late !== undefined)
    writeAll(2, `tadb: ${late} goes to the program; tadb's own options come before the program's name\n`);
}
