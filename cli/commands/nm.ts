import type { Command } from "commander";
import { readBytes } from "../../support/files.ts";
import { printable } from "../../support/text.ts";
import { say, writeAll } from "../output.ts";

type NmFlags = Partial<Record<"g" | "u" | "n" | "p" | "r" | "o" | "A", boolean>>;

async function runNm(paths: string[], flags: NmFlags): Promise<void> {
  const { listNames } = await import("../../src/toolchain/nm.ts");
  const order = flags.p ? "file" : flags.n ? "value" : "name";
  const options = { globalOnly: flags.g, undefinedOnly: flags.u, order, reverse: flags.r } as const;
  const prefixed = flags.o || flags.A;
  for (const path of paths.length > 0 ? paths : ["a.out"]) {
    const lists = listNames(readBytes(path), path, options);
    if (paths.length > 1 && !prefixed) writeAll(1, printable(`\n${path}:\n`));
    for (const { member, lines } of lists) {
      const place = member === undefined ? path : `${path}:${member}`;
      if (member !== undefined && !prefixed) writeAll(1, printable(`\n${member}:\n`));
      if (lines === undefined) say(`tadb: ${place}: no symbols`);
      else writeAll(1, printable(lines.map((line) => `${prefixed ? `${place}:` : ""}${line}\n`).join("")));
    }
  }
}

export function registerNm(program: Command): void {
  program
    .command("nm")
    .description("list the symbols of objects, executables and archives")
    .argument("[files...]", "the files (default: a.out)")
    .option("-g", "only global symbols")
    .option("-u", "only undefined symbols")
    .option("-n", "sort by value, not by name")
    .option("-p", "do not sort")
    .option("-r", "reverse the order")
    .option("-o", "start each line with the file's name")
    .option("-A", "the same as -o")
    .action(runNm);
}
