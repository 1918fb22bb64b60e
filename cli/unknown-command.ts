import { existsSync } from "node:fs";
import type { Command } from "commander";
import { UserError } from "../support/errors.ts";

const COMMAND_LIKE = /^[a-z][a-z-]{0,30}$/i;

/** How many letters must be added, dropped, changed or swapped with a neighbour. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      row[j] = Math.min(
        rows[i - 1][j] + 1,
        row[j - 1] + 1,
        changed,
        isSwap ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return rows[a.length][b.length];
}

function likeliest(word: string, names: readonly string[]): string | undefined {
  const [nearest] = names.toSorted((a, b) => distance(word, a) - distance(word, b));
  if (distance(word, nearest) <= Math.floor(word.length / 3)) return nearest;
  return word.length < 3 ? undefined : names.find((name) => name.startsWith(word));
}

/** A first word that is no subcommand is taken for a program to debug, which a slip of the fingers is not. */
export function refuseUnknownCommand(program: Command, words: readonly string[]): void {
  const names = [...program.commands.map((command) => command.name()), "help"];
  const asksHelp = words[0] === "help";
  const word = words.at(asksHelp ? 1 : 0);
  if (word === undefined || !COMMAND_LIKE.test(word) || names.includes(word)) return;
  // With -w, the debugger makes the file.
  if (!asksHelp && (existsSync(word) || words.includes("-w"))) return;
  const meant = likeliest(word.toLowerCase(), [...names, "--version"]);
  const advice = meant === undefined ? "tadb --help lists the commands" : `did you mean tadb ${meant}?`;
  throw new UserError(`${word}: no such ${asksHelp ? "" : "file or "}command; ${advice}`);
}
