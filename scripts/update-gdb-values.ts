/** Writes NAME.gdb beside each C or FORTRAN file given, or else the tests' own: the host gdb's answers to its `//?` or `C?` comments. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { packagePath } from "../support/files.ts";
import { masked, questionsOf } from "../test/debugger/values/questions.ts";

const OWN = packagePath("test/debugger/values");
const GDB_FLAGS = ["-nx", "-batch", "-iex", "set debuginfod enabled off"];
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

const given = process.argv.slice(2);
const paths = given.length > 0 ? given : readdirSync(OWN).map((name) => join(OWN, name));
const folder = mkdtempSync(join(tmpdir(), "tadb-gdb-"));
try {
  const executable = join(folder, "a.out");
  for (const path of paths.filter((each) => /\.[cf]$/.test(each))) {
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
    const output = execFileSync(
      "gdb",
      [...GDB_FLAGS, ...commands.flatMap((each) => ["-ex", each]), executable],
      {
        env: { ...process.env, LC_ALL: "C.UTF-8" },
      },
    );
    const answers: string[] = output.toString().match(/(?<=<<<)[^]*?(?=>>>(?!>))/g) ?? [];
    if (answers.includes("")) throw new Error(`gdb refused a question of ${path}`);
    const entries = stops
      .flatMap(({ questions }) => questions)
      .map((question, index) => `? ${question}\n${masked(plainAnswer(answers[index]))}`);
    writeFileSync(path.replace(/[cf]$/, "gdb"), entries.join(""));
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
