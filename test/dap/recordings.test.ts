import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../support/files.ts";
import { Editor, editorOn, SUM } from "./editor.ts";

const TICKETS = readFileSync(packagePath("examples/tickets.c"), "utf8");

test("a failure that explore found is walked back to its cause, and its schedule repeats live", async () => {
  const space = editorOn({ "tickets.c": TICKETS });
  const { editor, tadb, path } = space;
  const { stdout, stderr } = tadb(["explore", "--workers", "1", "tickets.c"]);
  renameSync(path("tickets.tadb"), path("failure.c"));
  rmSync(path("tickets.c"));
  expect(await editor.open({ recording: "failure.c" }, undefined, "attach")).toBe("exception");
  expect(editor.stop.text).toBe("SIGABRT");
  expect(editor.printed("stderr")).toContain("Assertion `seats >= 0' failed");
  expect(editor.printed("console")).toMatch(/never flushed:\nsold to \w+\nsold to \w+\n/);

  const { source, line } = await editor.frame();
  expect([source.path, line]).toEqual([undefined, 27]);
  expect((await editor.ask("source", { source, sourceReference: source.sourceReference })).content).toBe(
    TICKETS,
  );
  await editor.ask("setBreakpoints", { source, breakpoints: [{ line: 12 }] });
  const clerks = new Set();
  while ((await editor.press("reverseContinue")) === "breakpoint") clerks.add(editor.stop.threadId);
  expect(clerks.size).toBe(2);

  // nvim-dap resumes a thread that stops while it takes another for stopped.
  const moves = [() => editor.value(")race 1", "repl"), () => editor.restartRequest({})];
  for (const move of moves) {
    const { threadId } = editor.stop;
    editor.events.length = 0;
    await editor.until(move);
    expect(editor.stop.threadId).not.toBe(threadId);
    expect(editor.events.filter(({ event }) => /stopped|continued/.test(event))).toMatchObject([
      { event: "continued", body: { threadId, allThreadsContinued: true } },
      { event: "stopped" },
    ]);
  }

  writeFileSync(path("tickets.c"), TICKETS);
  const [, schedule] = /--schedule (\S+)/.exec(stdout + stderr);
  expect(await new Editor(space).open({ program: path("tickets.c"), schedule })).toBe("exception");
});

test("a launched recording runs from its start, shows output as it passes, and stops at its end", async () => {
  const { editor, tadb, path } = editorOn({ "src/sum.c": SUM, "moved/sum.c": SUM.replaceAll("\n", "\r\n") });
  tadb(["record", "-o", "sum.tadb", "src/sum.c"]);
  writeFileSync(path("src/sum.c"), `/* edited */\n${SUM}`);
  expect(await editor.open({ program: "sum.tadb", stopOnEntry: true })).toBe("entry");
  expect((await editor.frame()).source.sourceReference).toBeGreaterThan(0);

  expect(await editor.breakAt("moved/sum.c", 16)).toMatchObject([{ verified: true, line: 16 }]);
  expect(await editor.go("continue")).toBe("breakpoint main:16");
  expect((await editor.frame()).source).toEqual({ name: "sum.c", path: path("moved/sum.c") });
  expect(editor.printed("stdout")).toBe("");
  expect(await editor.press("continue")).toBe("exit");
  expect(await editor.go("reverseContinue")).toBe("breakpoint main:16");
  expect(await editor.press("continue")).toBe("exit");
  expect(await editor.press("continue")).toBe("terminated");
  expect(editor.printed("stdout")).toBe("total 55\n");
  expect(editor.bodies("exited")).toEqual([{ exitCode: 3 }]);
});

test("an executable is debugged by the lines of its assembly, or by instructions if it has none", async () => {
  const example = (name) => readFileSync(packagePath("examples/dot-product", name), "utf8");
  const { editor, tadb } = editorOn({ "main.c": example("main.c"), "dot.s": example("dot.s") });
  tadb(["cc", "-o", "dot", "main.c", "dot.s"]);
  tadb(["cc", "-s", "-o", "bare", "main.c", "dot.s"]);
  const line =
    example("dot.s")
      .split("\n")
      .findIndex((text) => /^\s+mul/.test(text)) + 1;
  expect(await editor.open({ program: "dot" }, () => editor.breakAt("dot.s", line))).toBe("breakpoint");
  expect(await editor.frame()).toMatchObject({ line, source: { name: "dot.s" } });

  await editor.until(() => editor.restartRequest({ arguments: { program: "bare", stopOnEntry: true } }));
  const pc = async () => Number((await editor.frame()).instructionPointerReference);
  const start = await pc();
  await editor.press("stepIn");
  expect(await pc()).not.toBe(start);
  await editor.press("stepBack");
  expect(await pc()).toBe(start);
});
