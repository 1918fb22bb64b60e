// The manual's transcripts: `console` blocks of Markdown, whose `$ tadb …` and `(adb) …` lines are really run.
import { spawnSync } from "node:child_process";
import { closeSync, cpSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packagePath } from "../support/files.ts";

export const PAGES: readonly string[] = ["README.md", "docs/tutorial.md", "docs/fortran.md"];

const SHELL_PROMPT = "$ ";
const PROMPT = "(adb) ";
const BLOCK = /(?<=^```console\n)[^]*?(?=^```$)/gm;
const TIME_LIMIT = 60_000;

/** A line for the shell, and what is typed at the debugger that it starts, perhaps in later blocks. */
interface Invocation {
  readonly block: number;
  readonly command: string;
  readonly typed: { readonly block: number; readonly command: string }[];
}

export const transcriptsOf = (page: string): string[] => page.match(BLOCK) ?? [];

function invocationsOf(blocks: readonly string[]): Invocation[] {
  const invocations: Invocation[] = [];
  blocks.forEach((text, block) => {
    for (const line of text.split("\n")) {
      if (line.startsWith(SHELL_PROMPT))
        invocations.push({ block, command: line.slice(SHELL_PROMPT.length), typed: [] });
      if (!line.startsWith(PROMPT)) continue;
      const debugging = invocations.at(-1);
      if (debugging === undefined) throw new Error(`no debugger has been started for: ${line}`);
      debugging.typed.push({ block, command: line.slice(PROMPT.length) });
    }
  });
  return invocations;
}

/** Both streams go to one file, so that they keep the order that a terminal would show. */
function outputOf(command: string, input: string, folder: string): string {
  const [name, ...args] = command.split(" ");
  if (name !== "tadb") throw new Error(`a transcript can run only tadb: ${command}`);
  const path = join(folder, ".output");
  const output = openSync(path, "w");
  const { error } = spawnSync(process.execPath, [packagePath("dist/tadb.js"), ...args], {
    cwd: folder,
    env: { ...process.env, HOME: folder, NO_COLOR: "1" },
    input,
    stdio: ["pipe", output, output],
    timeout: TIME_LIMIT,
  });
  closeSync(output);
  if (error !== undefined) throw new Error(`${command}: ${error.message}`);
  return readFileSync(path, "utf8");
}

const asLines = (text: string): string => text.replace(/[^\n]$/, "$&\n").replace(/ +$/gm, "");

function perform(blocks: readonly string[], folder: string): string[] {
  const shown = blocks.map(() => "");
  let schedule: string | undefined;
  for (const { block, command: written, typed } of invocationsOf(blocks)) {
    // A schedule holds addresses, so the reader copies it from what `explore` printed.
    const command = written.replace(/(?<=--schedule )\S*@\S*/, (old) => schedule ?? old);
    const output = outputOf(command, typed.map((line) => `${line.command}\n`).join(""), folder);
    schedule = /^repeat it: .*--schedule (\S+)/m.exec(output)?.[1] ?? schedule;
    // A pipe is not echoed, so each command is put back after its prompt.
    const [opening, ...replies] = output.split(PROMPT).map(asLines);
    if (replies.length < typed.length) throw new Error(`${command} ended early:\n${output}`);
    shown[block] += `${SHELL_PROMPT}${command}\n${opening}`;
    typed.forEach((line, index) => (shown[line.block] += `${PROMPT}${line.command}\n${replies[index]}`));
  }
  return shown;
}

/** The page with what its commands print today, when they are run in order in a copy of examples/. */
export function refreshed(page: string): string {
  const folder = mkdtempSync(join(tmpdir(), "tadb-demo-"));
  try {
    cpSync(packagePath("examples"), folder, { recursive: true });
    const shown = perform(transcriptsOf(page), folder);
    return page.replace(BLOCK, () => shown.shift()!);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
