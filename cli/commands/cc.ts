import type { Command } from "commander";
import { hostErrorCode } from "../../support/errors.ts";
import { printable } from "../../support/text.ts";

const FLAGS = `
Flags:
  -o FILE            write the result here (default: a.out, NAME.o or NAME.s)
  -c                 stop at objects
  -S                 stop at assembly
  -E                 only preprocess, to standard output; -P leaves out line marks
  -I FOLDER          look for headers here
  -D NAME[=VALUE]    define a macro
  -U NAME            remove a macro
  -L FOLDER          look for libraries here
  -l NAME            link with libNAME.a
  -std=NAME, -ansi   set __STDC_VERSION__ and __STRICT_ANSI__ (default: gnu17)
  -include FILE      read this header first
  -isystem FOLDER    as -I, for system headers; also -iquote and -idirafter
  -MD, -MMD          also write a rule for make; with -MF, -MT, -MQ and -MP as in gcc
  -M, -MM            write only that rule
  -x c               take the files that follow as C; the file - is standard input
  -fi, -fn           IEEE (the default) or native floating point
  -s                 leave out the symbols
  -w                 give no warnings
  --version, -v      name the compiler
  -g, -O*, -W*, -pthread, -pedantic, -static and most -f and -m flags are accepted and not needed.`;

async function runCommand(words: string[]): Promise<void> {
  const { runCc } = await import("../../src/toolchain/driver/cc.ts");
  process.stdout.on("error", (error) => {
    // `cc -E x.c | head` is no failure.
    if (hostErrorCode(error) === "EPIPE") return;
    console.error(printable(`tadb: cannot write the output: ${error.message}`));
    process.exitCode = 2;
  });
  runCc(words, {
    print: (bytes) => process.stdout.write(bytes),
    warn: (text) => console.error(printable(text)),
  });
}

export function registerCc(program: Command): void {
  program
    .command("cc")
    .description("compile C, assemble and link")
    .usage("[flags] files...")
    .argument("[files...]", ".c, .s, .o and .a files")
    .allowUnknownOption()
    .addHelpText("after", FLAGS)
    .action(runCommand);
}
