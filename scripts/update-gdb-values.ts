/** Writes NAME.gdb beside each C or FORTRAN file given, or else the tests' own: the host gdb's answers to its `//?` or `C?` comments. */
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { masked, questionsOf } from "../test/debugger/values/questions.ts";
import { forEachSource, runGdb } from "./host-gdb.ts";

const IN_GDB: Readonly<Record<string, string[]>> = {
  locals: ["info locals", "info args"],
  where: ["backtrace"],
  up: ["up-silently", "frame"],
};

/** Without what gdb adds: numbers of values, callers' addresses, the source line under a frame. */
function plainAnswer(text: string): string {
  return text
    .replace(/^\$\d+ = |^No (locals|arguments)\.\n|^\d+\t.*\n/gm, "")
    .replace(/^(#\d+ +)0x\w+ in /gm, "$1");
}

forEachSource("test/debugger/values", (path, executable) => {
  execFileSync(
    path.endsWith(".f") ? "gfortran" : "gcc",
    ["-w", "-O0", "-g", "-pthread", "-o", executable, basename(path)],
    {
      cwd: dirname(path),
    },
  );
  const stops = questionsOf(readFileSync(path, "utf8"));
  const commands = stops.flatMap(({ line, questions }, index) => [
    `tbreak ${line}`,
    index === 0 ? "run" : "continue",
    ...questions.flatMap((question) => ["echo <<<", ...(IN_GDB[question] ?? [question]), "echo >>>"]),
  ]);
  const output = runGdb([...commands.flatMap((each) => ["-ex", each]), executable], {
    ...process.env,
    LC_ALL: "C.UTF-8",
  });
  const answers: string[] = output.match(/(?<=<<<)[^]*?(?=>>>(?!>))/g) ?? [];
  if (answers.includes("")) throw new Error(`gdb refused a question of ${path}`);
  const entries = stops
    .flatMap(({ questions }) => questions)
    .map((question, index) => `? ${question}\n${masked(plainAnswer(answers[index]))}`);
  writeFileSync(path.replace(/[cf]$/, "gdb"), entries.join(""));
});
