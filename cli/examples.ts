import type { Command } from "commander";

export type Example = readonly [line: string, purpose: string];

const FIRST_STEPS: readonly Example[] = [
  ["tadb explore prog.c", "find a schedule that fails, and record it"],
  ["tadb races prog.tadb", "list the recording's races"],
  ["tadb replay prog.tadb", "walk back from the failure"],
  ["tadb help record", "one command's options and examples"],
];

/** By subcommand. The tests require some for each, and run them all. */
const EXAMPLES: Readonly<Record<string, readonly Example[]>> = {
  debug: [
    ["tadb debug prog.c", "then :r runs it, and :-s steps back"],
    ["tadb --seed 7 a.out", "the word debug may be left out"],
    ["tadb a.out core", "see where it crashed"],
  ],
  replay: [
    ["tadb replay prog.tadb", "then )help lists what to type"],
    ["echo ')where' | tadb replay prog.tadb", "take commands from a pipe"],
  ],
  view: [
    ["tadb view prog.tadb", "print the page's address, and serve it until Ctrl-C"],
    ["tadb view --open prog.tadb", "show it in your browser at once"],
    ["tadb view --port 8123 prog.tadb", "keep the address, so that links to moments last"],
  ],
  cc: [
    ["tadb cc -o prog main.c util.c", "build a program"],
    ["tadb cc -c -DNDEBUG util.c", "make util.o"],
    ["tadb cc -S -o - util.c", "show the assembly"],
  ],
  fc: [
    ["tadb fc -o prog prog.f", "build a program, with native floating point"],
    ["tadb fc -fi -O2 prog.f", "with IEEE floats, and loops in vector instructions"],
    ["tadb fc -fi prog.f util.o", "link with an object that cc made"],
    ["tadb fc -S -o - prog.f", "show the assembly"],
  ],
  run: [
    ["tadb run prog.c one two", "build it, and run it with two arguments"],
    ["tadb run --seed 7 a.out", "under another schedule"],
  ],
  record: [
    ["tadb record prog.c", "write prog.tadb"],
    ["tadb record --keep 64M -o end.tadb a.out", "keep only the end of a long run"],
  ],
  info: [
    ["tadb info prog.tadb", "its length, threads and outcome"],
    ["tadb info --json prog.tadb", "the same, for a script"],
  ],
  log: [
    ["tadb log --kind sync,thread prog.tadb", "what locks and threads did"],
    ["tadb log --json --from 100 --to 120 prog.tadb", "all events of these times"],
  ],
  verify: [["tadb verify prog.tadb", "exits with 1 if anything differs"]],
  races: [
    ["tadb races prog.tadb", "exits with 1 if it finds any"],
    ["tadb races --json prog.tadb", "the same, for a script"],
  ],
  explore: [
    ["tadb explore prog.c", "record a failure into prog.tadb"],
    ["tadb explore --races --runs 200 prog.c", "a race is a failure too"],
    ["tadb explore --shard 2/4 a.out", "the second of four machines' shares"],
  ],
  export: [
    ["tadb export prog.tadb", "write prog.trace.json"],
    ["tadb export --from 500 --to 900 -o - prog.tadb", "these times, to standard output"],
    ["tadb export --shortest 100 prog.tadb", "without the briefest calls"],
  ],
  image: [["tadb image --at 500 -o early prog.tadb", "write early.vmunix and early.mem"]],
  as: [["tadb as -o dot.o dot.s", "assemble one file"]],
  ld: [["tadb ld -o prog main.o util.o -lc", "link with the C library"]],
  ar: [
    ["tadb ar rcs libutil.a util.o", "make a library"],
    ["tadb ar t libutil.a", "list its members"],
  ],
  dap: [["tadb dap", "the command to give an editor as its debug adapter"]],
  nm: [
    ["tadb nm -n a.out", "symbols in order of address"],
    ["tadb nm -u main.o", "what an object needs"],
  ],
  strip: [["tadb strip -o small a.out", "a copy without symbols"]],
};

function examplesText(examples: readonly Example[]): string {
  const width = Math.max(...examples.map(([line]) => line.length));
  const lines = examples.map(([line, purpose]) => `  ${line.padEnd(width)}  # ${purpose}`);
  return ["", "Examples:", ...lines].join("\n");
}

/** Ends the help of the program, and of each of its subcommands, with examples. */
export function addExamples(program: Command): void {
  program.addHelpText("after", () => examplesText(FIRST_STEPS));
  for (const command of program.commands) {
    const examples = EXAMPLES[command.name()] as readonly Example[] | undefined;
    if (examples !== undefined) command.addHelpText("after", () => examplesText(examples));
  }
}
