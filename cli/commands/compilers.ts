import type { Command } from "commander";
import type { Driver } from "../../src/toolchain/driver/arguments.ts";
import { hostErrorCode } from "../../support/errors.ts";
import { TOOL_ERROR } from "../../support/exit-status.ts";
import { printable } from "../../support/text.ts";

const CC_FLAGS = `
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

const FC_FLAGS = `
Flags:
  -o FILE                 write the result here (default: a.out, NAME.o or NAME.s)
  -c                      stop at objects
  -S                      stop at assembly
  -O2, -O3                turn simple inner loops into vector instructions; -O0 and -O1 do not
  -fopt-info              say which loops were vectorised, and why the others were not
  -fn                     native floating point, with traps on (the default)
  -fi                     IEEE floating point, with traps off, as with cc and gfortran
  -fno-automatic          make every local variable static, as if it were saved
  -ffixed-line-length-N   read N columns, or all for "none" (default: 72); -132 reads 132
  -fd-lines-as-code       compile the lines with D in column 1
  -I FOLDER               look for INCLUDE files here
  -L FOLDER               look for libraries here
  -l NAME                 link with libNAME.a
  -g, -g0                 write debug data (the default), or leave it out
  -s                      leave out the symbols
  -w                      give no warnings
  --version, -v           name the compiler
  -std=legacy, -W* and most -f and -m flags are accepted and not needed. For .c files, see tadb cc --help.`;

async function runCommand(driver: Driver, words: string[]): Promise<void> {
  const { runDriver } = await import("../../src/toolchain/driver/driver.ts");
  process.stdout.on("error", (error) => {
    // `cc -E x.c | head` is no failure.
    if (hostErrorCode(error) === "EPIPE") return;
    console.error(printable(`tadb: cannot write the output: ${error.message}`));
    process.exitCode = TOOL_ERROR;
  });
  runDriver(driver, words, {
    print: (bytes) => process.stdout.write(bytes),
    warn: (text) => console.error(printable(text)),
  });
}

export function registerCompilers(program: Command): void {
  const register = (driver: Driver, language: string, files: string, flags: string): Command =>
    program
      .command(driver)
      .description(`compile ${language}, assemble and link`)
      .usage("[flags] files...")
      .argument("[files...]", `${files}, .s, .o and .a files`)
      .allowUnknownOption()
      .addHelpText("after", flags)
      .action((words: string[]) => runCommand(driver, words));
  register("cc", "C", ".c, .f", CC_FLAGS);
  register("fc", "FORTRAN 77", ".f (fixed form), .c", FC_FLAGS);
}
