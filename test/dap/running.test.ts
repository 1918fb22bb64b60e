import { once } from "node:events";
import { writeFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { editorOn, SUM } from "./editor.ts";

test("the test client's own sequence hits a breakpoint, and the run ends with its output and status", async () => {
  const { editor, path } = editorOn({ "sum.c": SUM });
  await editor.hitBreakpoint({ program: path("sum.c") }, { path: path("sum.c"), line: 16 });
  expect(await editor.until(() => editor.continueRequest({ threadId: 1 }))).toBe("terminated");
  expect(editor.printed("stdout")).toBe("total 55\n");
  expect(editor.bodies("exited")).toEqual([{ exitCode: 3 }]);
  await Promise.all([editor.disconnectRequest(), once(editor.child, "exit")]);
  expect(editor.child.exitCode).toBe(0);
});

test("steps go by lines both ways, and back over calls", async () => {
  const { editor } = editorOn({ "sum.c": SUM });
  expect(await editor.open({ program: "sum.c", stopOnEntry: true })).toBe("entry");
  const walk = [
    ["stepBack", "entry main:12"],
    ["next", "step main:13"],
    ["next", "step main:14"],
    ["stepIn", "step square:6"],
    ["stepOut", "step main:14"],
    ["next", "step main:13"],
    ["stepBack", "step main:14"],
    ["stepBack", "step main:13"],
    ["reverseContinue", "entry main:12"],
  ];
  for (const [button, place] of walk) expect(await editor.go(button)).toBe(place);

  const pc = async () => (await editor.frames())[0].instructionPointerReference;
  const { instructions } = await editor.ask("disassemble", {
    memoryReference: await pc(),
    instructionCount: 2,
  });
  await editor.press("stepIn", { granularity: "instruction" });
  expect(await pc()).toBe(instructions[1].address);
  await editor.press("stepBack", { granularity: "instruction" });
  expect(await pc()).toBe(instructions[0].address);

  await editor.until(() =>
    editor.restartRequest({ arguments: { program: "sum.c", stopOnEntry: true, stepBack: "into" } }),
  );
  for (let n = 0; n < 3; n++) await editor.press("next");
  expect(await editor.go("stepBack")).toMatch(/^step square:/);
});

test("stepping out stops at a breakpoint on the way, live and in the past", async () => {
  const { editor } = editorOn({ "sum.c": SUM });
  await editor.open({ program: "sum.c" }, () => editor.breakAt("sum.c", 6, 7));
  for (let round = 0; round < 2; round++) {
    expect(await editor.go("stepOut")).toBe("breakpoint square:7");
    expect(await editor.go("stepBack")).toBe("breakpoint square:6");
  }
});

test("arguments, environment, input and folder reach the program, also without debugging", async () => {
  const program = `#include <stdio.h>
#include <stdlib.h>
int main(int argc, char **argv) {
    char line[20], word[20];
    fgets(line, 20, stdin); fgets(word, 20, fopen("word", "r"));
    printf("%s|%s|%s|%s", argv[1], getenv("WHO"), word, line);
    fputs("\\033[2Jé\\n", stderr);
    abort();
}`;
  const { editor, path } = editorOn({ "a.c": program, "in/word": "w", "in/text": "typed\n" });
  const launch = {
    program: path("a.c"),
    args: ["a b"],
    env: { WHO: "me" },
    cwd: "in",
    stdin: "text",
    noDebug: true,
  };
  expect(await editor.open(launch, () => editor.breakAt("a.c", 5))).toBe("terminated");
  expect(editor.printed("stdout")).toBe("a b|me|w|typed\n");
  expect(editor.printed("stderr")).toBe("^[[2Jé\n");
  expect(editor.bodies("exited")).toEqual([{ exitCode: 134 }]);
});

test("a crash is an exception that can be stepped back from; going on from it ends the run", async () => {
  const { editor } = editorOn({ "a.c": "int *p;\nint main(void) {\n int a = 1;\n *p = a;\n}\n" });
  expect(await editor.open({ program: "a.c" })).toBe("exception");
  expect(await editor.place()).toBe("main:4");
  expect(await editor.ask("exceptionInfo", { threadId: 1 })).toMatchObject({
    exceptionId: expect.stringMatching(/^SIG(SEGV|BUS)$/),
  });
  expect(await editor.go("reverseContinue")).toBe("entry main:3");
  expect(await editor.go("continue")).toBe("exception main:4");
  expect(await editor.go("continue")).toBe("terminated");
  expect(editor.bodies("exited")[0].exitCode).toBeGreaterThan(128);
});

test("a deadlock names the waits and keeps the session", async () => {
  const program = `#include <pthread.h>
pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
void *work(void *p) { pthread_mutex_lock(&lock); return p; }
int main(void) {
    pthread_t t;
    pthread_mutex_lock(&lock);
    pthread_create(&t, 0, work, 0);
    pthread_join(t, 0);
}`;
  const { editor } = editorOn({ "a.c": program });
  expect(await editor.open({ program: "a.c" })).toBe("exception");
  const { exceptionId, description } = await editor.ask("exceptionInfo", { threadId: 1 });
  expect(exceptionId).toBe("deadlock");
  expect(description).toMatch(/job 0\/1 waits for mutex _?lock, held by job 0\/0/);
  expect((await editor.ask("threads")).threads.map(({ name }) => name)).toEqual([
    "job 0/0 main",
    "job 0/1 work",
  ]);
  expect(await editor.press("continue")).toBe("exception");
  expect(await editor.go("stepBack", { threadId: 1 })).toBe("step main:8");
  expect(await editor.go("stepBack")).toBe("step main:7");
});

test("stopOnExit, or a step off the end, stops at a normal exit", async () => {
  const { editor } = editorOn({ "sum.c": SUM });
  expect(await editor.open({ program: "sum.c", stopOnExit: true })).toBe("exit");
  expect(editor.stop.description).toContain("status 3");
  expect(await editor.go("stepBack")).toBe("step main:18");
  expect(await editor.go("stepBack")).toBe("step main:17");
  expect(await editor.press("stepOut")).toBe("exit");
  expect(await editor.go("continue")).toBe("terminated");
  expect(editor.printed("stdout")).toBe("total 55\n");
  expect(editor.bodies("exited")).toEqual([{ exitCode: 3 }]);
});

const SPIN = `volatile int go = 1, turns;
int main(void) {
    while (go)
        turns++;
    return 9;
}`;

test("a running program answers, takes breakpoints, and is paused without a signal", async () => {
  const { editor } = editorOn({ "a.c": SPIN });
  await editor.open({ program: "a.c", stopOnEntry: true });
  const pause = () => editor.until(() => editor.pauseRequest({ threadId: 1 }));
  await editor.continueRequest({ threadId: 1 });
  expect((await editor.ask("threads")).threads).toHaveLength(1);
  expect(await editor.refusal("stackTrace", { threadId: 1 })).toMatch(/is running/);
  expect(await pause()).toBe("pause");
  expect(Number(await editor.value("turns"))).toBeGreaterThan(0);

  await editor.continueRequest({ threadId: 1 });
  expect(await editor.until(() => editor.breakAt("a.c", 4))).toBe("breakpoint");
  await editor.breakAt("a.c");

  const typed = editor.value(":c", "repl");
  await editor.waitForEvent("continued");
  expect(await pause()).toBe("pause");
  await typed;
  await editor.value("go = 0", "repl");
  expect(await editor.go("continue")).toBe("terminated");
  expect(editor.bodies("exited")).toEqual([{ exitCode: 9 }]);
});

test("a restart compiles again and moves the breakpoints; one that fails keeps the session", async () => {
  const { editor, path } = editorOn({ "a.c": SPIN });
  await editor.open({ program: "a.c" }, () =>
    editor.ask("setFunctionBreakpoints", { breakpoints: [{ name: "main" }] }),
  );
  writeFileSync(path("a.c"), `oops ${SPIN}`);
  expect(await editor.refusal("restart")).toMatch(/^a\.c:1:\d+: .*$/);
  expect(await editor.value("go")).toBe("1");
  await editor.continueRequest({ threadId: 1 });
  writeFileSync(path("a.c"), `\n\n${SPIN}`);
  expect(await editor.until(() => editor.restartRequest({}))).toBe("function breakpoint");
  expect(await editor.place()).toBe("main:5");
  expect(editor.bodies("breakpoint").at(-1).breakpoint.line).toBe(5);
  // The end of the test closes the stream, and must not hang on this.
  await editor.continueRequest({ threadId: 1 });
});

test("all jobs are shown and debugged, and a harmless signal stops nothing", async () => {
  const program = `#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>
int mine = 1, status;
void noted(int signal) {}
int main(void) {
    signal(SIGCHLD, noted);
    if (fork() == 0) {
        mine = 2;
        return mine;
    }
    while (wait(&status) < 0) {}
    return WEXITSTATUS(status);
}`;
  const { editor } = editorOn({ "a.c": program });
  expect(await editor.open({ program: "a.c" }, () => editor.breakAt("a.c", 10))).toBe("breakpoint");
  const { threads } = await editor.ask("threads");
  expect(threads.map(({ name }) => name)).toEqual(["job 0/0 main", "job 1/0 main"]);
  const mine = async ({ id }) => (await editor.children(await editor.scope("Globals", id))).mine.value;
  expect([await mine(threads[0]), await mine(threads[1])]).toEqual(["1", "2"]);
  // Set while the child is current, it holds in the parent.
  await editor.breakAt("a.c", 13);
  expect(await editor.go("continue")).toBe("breakpoint main:13");
  expect(editor.bodies("thread").at(-1)).toEqual({ reason: "exited", threadId: threads[1].id });
  expect(await editor.go("continue")).toBe("terminated");
  expect(editor.bodies("exited")).toEqual([{ exitCode: 2 }]);
});

test("wrong requests get one line, and the adapter goes on", async () => {
  const { editor } = editorOn({ "sum.c": SUM, text: "hello" });
  const refusals = [
    ["stackTrace", { threadId: 1 }, "no program has been launched"],
    ["launch", {}, '"program" is missing'],
    ["launch", { program: "none.c" }, "none.c: no such file"],
    ["launch", { program: "text" }, "text"],
    ["launch", { program: "." }, "not a regular file"],
    ["launch", { program: "sum.c", args: "a" }, '"args" must be a list of strings'],
    ["launch", { program: "sum.c", cpus: 0 }, '"cpus" must be from 1'],
    ["launch", { program: "sum.c", cwd: "nowhere" }, "cannot enter"],
    ["launch", { program: "sum.c", stdin: "/dev/stdin" }, "connection to the editor"],
    ["attach", { program: "sum.c" }, "not a recording"],
    ["constructor", {}, "does not support"],
  ];
  const check = async ([command, args, part]) => {
    const message = await editor.refusal(command, args);
    expect(message).toContain(part);
    expect(message).not.toMatch(/\n|internal/);
  };
  for (const refusal of refusals) await check(refusal);
  editor.child.stdin.write("Content-Length: 3\r\n\r\n{{{");
  await editor.open({ program: "sum.c", stopOnEntry: true });
  for (const refusal of [
    ["next", { threadId: 99 }, "no thread 99"],
    ["scopes", { frameId: 99 }, "no frame 99"],
    ["variables", { variablesReference: "1" }, "must be an integer"],
    ["readMemory", { memoryReference: "x", count: 1 }, "not an address"],
    ["setBreakpoints", {}, '"source" is missing'],
    ["source", { sourceReference: 5 }, "no source 5"],
    ["evaluate", { expression: "1 +", context: "hover" }, ""],
    ["exceptionInfo", { threadId: 1 }, "not stopped by"],
  ])
    await check(refusal);
  expect(await editor.go("next")).toBe("step main:13");
});

test("a child's crash stops the run, which goes on to the first job's status and an orphan's output", async () => {
  const program = `#include <sys/wait.h>
#include <unistd.h>
int main(void) {
    if (!fork())
        *(volatile int *)0 = 1;
    wait(0);
    if (!fork()) { sleep(1); write(1, "orphan\\n", 7); }
    return 4;
}`;
  const { editor } = editorOn({ "a.c": program });
  expect(await editor.open({ program: "a.c", stopOnExit: true })).toBe("exception");
  expect([await editor.place(), editor.stop.threadId]).toEqual(["main:5", 2]);
  expect(await editor.press("continue")).toBe("exit");
  expect(editor.stop.description).toContain("status 4");
  expect(editor.printed("stdout")).toBe("orphan\n");
});

test("after any steps, the editor shows the line and the time that the same adb commands reach", async () => {
  const { editor, tadb } = editorOn({ "sum.c": SUM });
  await editor.open({ program: "sum.c", stopOnEntry: true });
  const VERBS = { next: ":L", stepIn: ":l", stepBack: ":-L" };
  const walks = fc.array(fc.constantFrom(...Object.keys(VERBS)), { minLength: 6, maxLength: 6 });
  const agrees = fc.asyncProperty(walks, async (walk) => {
    await editor.breakAt("sum.c", { line: 14, condition: "i == 3" });
    await editor.until(() => editor.restartRequest({ arguments: { program: "sum.c" } }));
    await editor.breakAt("sum.c");
    for (const button of walk) await editor.press(button);
    const script = [
      ")break 14 if i == 3",
      ":r",
      ")delete",
      ...walk.map((button) => VERBS[button]),
      ")frame",
      "$T",
    ];
    const [, line, time] = /=> +(\d+)[^]*time (0t\d+)/.exec(tadb(["sum.c"], script.join("\n")).stdout);
    expect((await editor.frame()).line).toBe(Number(line));
    expect(await editor.value("$T", "repl")).toContain(`time ${time} `);
  });
  await fc.assert(agrees, { seed: 1, numRuns: 3, endOnFailure: true });
});
