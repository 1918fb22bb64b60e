import { UserError } from "../../../support/errors.ts";
import type { Context } from "../context.ts";
import { LETTERS } from "../formats/letters.ts";
import { verbGroup } from "../verb.ts";

const entry = (usage: string, help: string): string => `  ${usage.padEnd(25)} ${help}`;

function showAll({ out, verbs }: Context): void {
  out.line("A command is [address][,count] verb; a semicolon starts the next.");
  out.line("Numbers are hexadecimal, unless they start with 0t (decimal) or 0o (octal).");
  for (const group of verbs.groups) {
    out.line(`\n${group.title}`);
    for (const { usage, help } of group.verbs) out.line(entry(usage, help));
  }
  out.line("\nFormat letters; a decimal number before one repeats it");
  for (const [letter, { help }] of Object.entries(LETTERS)) out.line(entry(letter, help));
  out.line(entry('"text"', "the text"));
  out.line(entry("x t u q o", "after b h w l: hex; signed, unsigned decimal; signed, unsigned octal"));
}

export const HELP_VERBS = verbGroup("Help", [
  {
    name: ")help",
    usage: ")help [verb]",
    help: "describe every command, or one",
    hasParameters: true,
    run: (context, { scanner }) => {
      const name = scanner.takeCommand();
      if (name === "") return showAll(context);
      const verb = context.verbs.named(name) ?? context.verbs.named(`)${name}`);
      if (!verb) throw new UserError(`no command ${name}; )help lists them`);
      context.out.line(entry(verb.usage, verb.help));
    },
  },
]);
