import { spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { programSource } from "../support/adb.ts";
import { TADB, workspace } from "../support/tadb.ts";
import { runTranscript } from "../support/transcript.ts";

const files = {
  "echo.c": programSource("echo-lines.c"),
  "specimens.s": programSource("specimens.s"),
  "notes.txt": "first\nsecond\n",
};

/** tadb on open pipes. `type` sends a line and waits for some text. */
function started(program: string) {
  const child = spawn(process.execPath, [TADB, program], { cwd: workspace(files).folder });
  onTestFinished(() => void child.kill("SIGKILL"));
  const seen = { stdout: "", stderr: "" };
  child.stdout.on("data", (text) => (seen.stdout += text));
  child.stderr.on("data", (text) => (seen.stderr += text));
  const until = async (text: string) => {
    while (!seen.stdout.includes(text)) await once(child.stdout, "data");
    seen.stdout = seen.stdout.slice(seen.stdout.indexOf(text) + text.length);
  };
  const type = (line: string, awaited: string) => (child.stdin.write(`${line}\n`), until(awaited));
  return { child, seen, until, type };
}

test("an absent a.out draws no complaint", () => {
  const { stdout, stderr, status } = workspace().tadb([], "2+2=w\n:r");
  expect({ stderr, status }).toEqual({ stderr: "", status: 0 });
  expect(stdout).toMatch(/^tadb \d.*\nUse '\)help' for help.\n\(adb\) 4\n\(adb\) no executable\n\(adb\) $/);
});

test("a named file that will not do gets one line", () => {
  const { tadb } = workspace(files);
  tadb(["record", "-o", "run.tadb", "specimens.s"]);
  const complaints = {
    absent: /absent: no such file/,
    "run.tadb": /tadb replay run.tadb/,
    "-w specimens.s": /-w needs an executable/,
    "replay absent": /absent: no such file/,
    "replay notes.txt": /notes.txt.* not a/,
  };
  for (const [args, complaint] of Object.entries(complaints)) {
    const { stdout, stderr, status } = tadb(args.split(" "));
    expect({ stdout, status, lines: stderr.split("\n").length - 1 }).toEqual({
      stdout: "",
      status: 2,
      lines: 1,
    });
    expect(stderr).toMatch(complaint);
  }
}, 30_000);

test("the program takes lines from the same pipe, only when it reads (CMD-10, RUN-2, RUN-3)", () => {
  const { stdout } = workspace(files).tadb(
    ["debug", "echo.c", "-"],
    ":r a 'b c'\none\ntwo\n:r <notes.txt\n5=w\n",
  );
  const ending = "job 0: terminated\nall processes terminated\n";
  expect(stdout.split("(adb) ").slice(1)).toEqual([
    `job 0: running\nargument <a>\nargument <b c>\nread one\nread two\n${ending}`,
    `job 0: running\nread first\nread second\n${ending}`,
    "5\n",
    "",
  ]);
});

test("-w patches the executable (INV-8)", () => {
  const { tadb, path } = workspace(files);
  tadb(["cc", "specimens.s"]);
  const { mode } = statSync(path("a.out"));
  runTranscript(tadb, ["-w"], "(adb) numbers?=w 5 \n _numbers: 0 = 5");
  runTranscript(tadb, [], "(adb) numbers?w \n _numbers: 5");
  expect(statSync(path("a.out")).mode).toBe(mode);
});

test("SIGINT stops a loop and a blocked read (SIG-1, SIG-2, SIG-3)", async () => {
  const { child, type, until } = started("echo.c");
  for (const argument of ["spin", "read"]) {
    await type(`:r ${argument}`, `argument <${argument}>`);
    child.kill("SIGINT");
    await until("job 0/0: stopped by an interrupt\njob 0/0: stopped at ");
  }
  await type(":c", "job 0: terminated\njob 0/0: stopped by an interrupt\nall processes terminated\n");
  child.stdin.write("$q\n");
  expect(await once(child, "exit")).toEqual([0, null]);
}, 30_000);

test("a closed output ends it quietly", async () => {
  const { child, seen, type } = started("specimens.s");
  await type("bytes,7fffff?an", "_bytes:");
  child.stdout.destroy();
  expect(await once(child, "exit")).toEqual([0, null]);
  expect(seen.stderr).toBe("");
}, 30_000);
