// What every subcommand owes its user. The tests walk the list that --help prints, so a new one is held to it too.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { packagePath } from "../../support/files.ts";
import { TADB, workspace } from "../support/tadb.ts";

const helpOf = (...words: string[]) =>
  execFileSync(process.execPath, [TADB, ...words, "--help"], { encoding: "utf8" });
const examplesIn = (help: string) =>
  [...(help.split("\nExamples:\n")[1] ?? "").matchAll(/^ {2}(.*?) +# \S/gm)].map(([, line]) => line);

const HELP = helpOf();
const COMMANDS = [
  ...HELP.split("\nCommands:\n")[1]
    .split("\n\n")[0]
    .matchAll(/^ {2}([a-z]+)/gm),
]
  .map(([, name]) => name)
  .filter((name) => name !== "help");
/** These exit with 1 when they find something, as they do here. */
const FINDERS = /tadb (explore|races) (?!--help)/;
/** A guest that writes to a closed pipe is killed by SIGPIPE, as it would be under a shell. */
const BROKEN_PIPE = 141;

const FILES = {
  "prog.c": readFileSync(packagePath("examples/tickets.c")),
  "prog.f": "      print *, sqrt(2.0)\n      end\n",
  "main.c": "int util(void); int main(void) { return util(); }",
  "util.c": "int util(void) { return 0; }",
  "dot.s": readFileSync(packagePath("examples/dot-product/dot.s")),
  "long.c": "volatile int n; int main(void) { while (n < 1000000) n++; }",
  "fine.c": readFileSync(packagePath("examples/tickets-fixed.c")),
  // Makes all work seem long enough to show its progress.
  "hurry.cjs": "let now = 0; performance.now = () => (now += 300);",
  tadb: `#!/bin/sh\nexec '${process.execPath}' $HURRY '${TADB}' "$@"\n`,
};

let ready: string;
beforeAll(() => {
  ready = mkdtempSync(join(tmpdir(), "tadb-test-"));
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(ready, name), content);
  chmodSync(join(ready, "tadb"), 0o755);
  const setUp = `tadb cc prog.c && tadb cc -c main.c util.c && tadb record long.c
    schedule=$(tadb explore -o prog.tadb a.out | sed -n 's/.*--schedule \\([^ ]*\\).*/\\1/p')
    tadb run --schedule $schedule a.out; test -f core`;
  expect(shell(ready, setUp).status).toBe(0);
});
afterAll(() => rmSync(ready, { recursive: true, force: true }));

const environment = (folder: string) => ({
  PATH: `${folder}:${process.env.PATH}`,
  HOME: folder,
  TERM: "xterm",
  BROWSER: "true",
});

function shell(folder: string, line: string, env = {}) {
  const options = { cwd: folder, env: { ...environment(folder), ...env }, input: "", timeout: 100_000 };
  const { stdout, stderr, status } = spawnSync("sh", ["-c", line], { ...options, encoding: "utf8" });
  return { stdout, stderr, status };
}

function furnished(files = {}) {
  const { folder } = workspace(files);
  cpSync(ready, folder, { recursive: true });
  return folder;
}

/** With a reader that has gone before the first byte, which is the worst that `head` can do. */
async function unread(folder: string, line: string) {
  const child = spawn("sh", ["-c", line.replace(/--port \d+/, "--port 0")], {
    cwd: folder,
    detached: true,
    env: environment(folder),
    stdio: ["ignore", "pipe", "pipe"],
  });
  onTestFinished(() => void (child.exitCode === null && process.kill(-child.pid!, "SIGKILL")));
  child.stdout.destroy();
  let stderr = "";
  child.stderr.on("data", (data) => (stderr += data));
  const [status] = await once(child, "close");
  return { line, stderr, status };
}

test("the list of subcommands is found", () => {
  expect(COMMANDS).toEqual(expect.arrayContaining(["debug", "record", "strip"]));
});

test.each(["", ...COMMANDS])(
  "tadb %s --help has examples that work, and end quietly in a closed pipe",
  async (name) => {
    const examples = examplesIn(name === "" ? HELP : helpOf(name));
    expect(
      examples.filter((line) => line.includes(`tadb ${name}`)),
      "add some to cli/examples.ts",
    ).not.toEqual([]);
    const folder = furnished();
    for (const line of [...examples, `tadb ${name} --help`]) {
      const status = /tadb (run|record) (?!--help)/.test(line) ? BROKEN_PIPE : FINDERS.test(line) ? 1 : 0;
      expect(await unread(folder, line)).toEqual({ line, stderr: "", status });
    }
  },
);

test("a slip in a subcommand's name is pointed out, and a file of such a name is still debugged", () => {
  const { tadb } = workspace({ rune: readFileSync(join(ready, "a.out")) });
  const refusal = (text: string) => ({ stdout: "", stderr: `tadb: ${text}\n`, status: 2 });
  expect(tadb(["recrod", "-o", "x", "x.c"])).toEqual(
    refusal("recrod: no such file or command; did you mean tadb record?"),
  );
  expect(tadb(["help", "Race"])).toEqual(refusal("Race: no such command; did you mean tadb races?"));
  expect(tadb(["compile", "x.c"])).toEqual(
    refusal("compile: no such file or command; tadb --help lists the commands"),
  );
  expect(tadb(["rune"], "seats?w\n").stdout).toMatch(/_seats:\s+1/);
});

// util-linux's script gives a command a terminal.
describe.skipIf(spawnSync("script", ["--version"]).status !== 0)("on a terminal", () => {
  const HURRY = "--require ./hurry.cjs";
  const LONG_WORK = {
    record: ["tadb record long.c", /\rrecording: [\d,]+ instructions/],
    verify: ["tadb verify long.tadb", /\rverifying: [1-9]\d%/],
    races: ["tadb races long.tadb", /\rlooking for races: [1-9]\d%/],
    explore: ["tadb explore --runs 20 --workers 1 fine.c", /\r\d+ of 20 schedules/],
    export: ["tadb export long.tadb", /\rexporting: [1-9]\d%/],
    log: ["tadb log --kind exit long.tadb > log.txt", /\rlisting events: [1-9]\d%/],
  };
  /** They end at once, serve a page or an editor, or leave the terminal to the guest or the user. */
  const NO_PROGRESS = "debug replay view dap run info image cc fc as ld ar nm strip".split(" ");

  const onTerminal = (folder: string, line: string, env = {}) =>
    shell(folder, `script -qec '${line}' /dev/null`, { HURRY, ...env }).stdout.replaceAll("\r\n", "\n");

  test("an option of tadb's that follows the program is pointed out, and still goes to the program", () => {
    const folder = furnished({ "count.c": "int main(int count, char **words) { return count; }" });
    expect(onTerminal(folder, "tadb run count.c --seed=3 --mine; echo $?")).toBe(
      "tadb: --seed goes to the program; tadb's own options come before the program's name\n3\n",
    );
    expect(onTerminal(folder, "tadb run --seed 3 count.c --mine; echo $?")).toBe("2\n");
    expect(shell(folder, "tadb run count.c --seed 3")).toEqual({ stdout: "", stderr: "", status: 3 });
  });

  /** What is left to see once each carriage return has done its work. */
  const screenOf = (output: string) =>
    output
      .split("\n")
      .map((line) =>
        line
          .split("\r")
          .reduce((under, over) => over + under.slice(over.length))
          .trimEnd(),
      )
      .join("\n");

  test("each subcommand either shows progress or has no need to", () => {
    expect([...Object.keys(LONG_WORK), ...NO_PROGRESS].sort()).toEqual(COMMANDS.toSorted());
  });

  test.each(Object.entries(LONG_WORK))(
    "%s shows progress there only, and takes it away",
    (_, [line, progress]) => {
      const folder = furnished();
      const piped = shell(folder, line, { HURRY });
      expect(piped).toMatchObject({ stderr: "", status: 0 });
      const shown = onTerminal(folder, line, { NO_COLOR: "1" });
      expect(shown).toMatch(progress);
      expect(shown).not.toContain("\x1b");
      expect(screenOf(shown)).toBe(piped.stdout);
    },
  );

  test("progress stays out of a guest's lines, of a pipe that reaches the screen, and of a dumb terminal", () => {
    const folder = furnished({
      "talk.c": `#include <unistd.h>
        void work(void) { for (volatile int n = 0; n < 400000; n++); }
        int main(void) { work(); write(1, "one ", 4); work(); write(2, "two\\n", 4); work(); write(1, "three\\n", 6); work(); }`,
    });
    const shown = onTerminal(folder, "tadb record talk.c");
    expect(shown).toMatch(/recording.*one two\n.*recording.*three\n/s);
    expect(screenOf(shown)).toBe("one two\nthree\n");
    expect(onTerminal(folder, "tadb record talk.c | cat")).not.toMatch(/(one|two)[^]*recording/);
    expect(onTerminal(folder, "tadb log --kind exit long.tadb")).toMatch(/^0t\d+ 0\/0 exit status=0\n$/);
    expect(onTerminal(folder, "tadb verify long.tadb", { TERM: "dumb" })).not.toContain("\r");
  });

  test("no help has colour under NO_COLOR", () => {
    const shown = onTerminal(ready, COMMANDS.map((name) => `tadb ${name} -h`).join("; "), {
      NO_COLOR: "1",
      HURRY: "",
    });
    expect(shown.match(/^Examples:/gm)).toHaveLength(COMMANDS.length);
    expect(shown).not.toContain("\x1b");
  });
});

test("SIGTERM while explore records its finding closes the file, and the finding is still told", async () => {
  const { folder, path, tadb } = workspace({
    "p.c": "volatile int n; int main(void) { while (n < 20000000) n++; return 1; }",
  });
  const child = spawn(process.execPath, [TADB, "explore", "p.c"], { cwd: folder });
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (data) => (printed[name] += data));
  const closed = once(child, "close");
  while (!existsSync(path("p.tadb")) && child.exitCode === null) await setTimeout(2);
  child.kill("SIGTERM");
  expect(await closed).toEqual([143, null]);
  expect(printed.stderr).toBe("tadb: stopped while recording: p.tadb ends before the failure\n");
  expect(printed.stdout).toMatch(/^schedule 1 fails: exit status 1/);
  expect(JSON.parse(tadb(["info", "--json", "p.tadb"]).stdout)).toMatchObject({
    complete: true,
    status: null,
  });
});
