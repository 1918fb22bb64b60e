import { UserError } from "../../../support/errors.ts";
import { LETTERS } from "../formats/letters.ts";
import { type VerbTable, verbGroup } from "../verb.ts";

const SIGNS = ["$", ":", ")"];

const entry = (usage: string, help: string): string => `    ${usage.padEnd(25)} ${help}`;

/** The verbs that start with `sign`, or with none of the signs, by topic. */
function section({ groups }: VerbTable, sign: string | undefined): string[] {
  const topics = groups.flatMap(({ title, verbs }) => {
    const chosen = verbs.filter(({ name }) => SIGNS.find((each) => name.startsWith(each)) === sign);
    return chosen.length === 0 ? [] : [`  ${title}`, ...chosen.map(({ usage, help }) => entry(usage, help))];
  });
  return ["", sign === undefined ? "Other commands" : `"${sign}" commands`, ...topics];
}

function helpFile(verbs: VerbTable): string[] {
  return [
    "Adb Helpfile",
    "",
    "A command is [address][,count] verb; a semicolon starts the next.",
    "Numbers are hexadecimal, unless they start with 0t (decimal) or 0o (octal).",
    ...[...SIGNS, undefined].flatMap((sign) => section(verbs, sign)),
    "",
    "Format letters; a decimal number before one repeats it",
    ...Object.entries(LETTERS).map(([letter, { help }]) => entry(letter, help)),
    entry('"text"', "the text"),
    entry("x t u q o", "after b h w l: hex; signed, unsigned decimal; signed, unsigned octal"),
  ];
}

export const HELP_VERBS = verbGroup("Help", [
  {
    name: ")help",
    usage: ")help [verb]",
    help: "describe every command, or one",
    hasParameters: true,
    run: (context, { scanner }) => {
      const name = scanner.takeCommand();
      if (name === "") return context.out.page(helpFile(context.verbs));
      const verb = context.verbs.named(name) ?? context.verbs.named(`)${name}`);
      if (!verb) throw new UserError(`no command ${name}; )help lists them`);
      context.out.line(entry(verb.usage, verb.help));
    },
  },
]);
