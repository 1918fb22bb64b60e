import type { Command } from "commander";

const KEYS = `
The key is one of these letters, with c (create quietly), v (verbose) or s beside it:
  r  replace or add members      t  list members
  q  append members              x  extract members
  d  delete members              p  print members
  s  only write the symbol index, which every change does too`;

export function registerAr(program: Command): void {
  program
    .command("ar")
    .description("make, change and read archives of objects")
    .argument("<key>", "what to do, such as rcs or -t")
    .argument("<archive>", "the archive")
    .argument("[files...]", "files to add, or members")
    .addHelpText("after", KEYS)
    .allowUnknownOption()
    .action(async (key: string, archive: string, files: string[]) => {
      const { runArchiver } = await import("../archive-files.ts");
      // The key may come in parts, as in `-r -c`.
      const words = [archive, ...files];
      while (words.length > 1 && /^-[a-zA-Z]+$/.test(words[0])) key += words.shift()!.slice(1);
      runArchiver(key, words[0], words.slice(1));
    });
}
