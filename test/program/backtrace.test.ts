import { expect, test } from "vitest";
import { SIGNAL_FRAME } from "../../src/program/backtrace.ts";
import { buildProgram } from "../../src/toolchain/build.ts";
import { SourceFile } from "../../src/toolchain/source.ts";
import { program } from "../support/machine.ts";
import { moments } from "./moments.ts";

const everyBacktrace = (bytes: Uint8Array) => Array.from(moments(bytes), ({ look }) => look().frames);

/** The chains that ever occur, outermost first: the user's routines, callers with their lines, and those in `kept`. */
function chains(source: string, kept: string[]) {
  const shown = everyBacktrace(program(source)).map((frames) =>
    frames
      .flatMap((frame, depth) => {
        if (frame.isLibrary) return kept.includes(frame.function!) ? frame.function : [];
        return depth > 0 ? `${frame.function}:${frame.line}` : frame.function;
      })
      .reverse()
      .join(" "),
  );
  return [...new Set(shown)].sort();
}

test("every instruction of calls, quick calls and system calls has its whole chain", () => {
  const source = `#include <unistd.h>
    struct big { unsigned long long part[4]; };
    static struct big divide(unsigned long long a, unsigned long long b) {
      return (struct big){{ a / b }};
    }
    int main(void) {
      divide(7, 2);
      close(99);
      _exit(0);
    }`;
  expect(chains(source, ["start", "udiv64", "cerror", "_exit"])).toEqual([
    "start",
    "start main",
    "start main:7 divide",
    "start main:7 divide:4 udiv64",
    "start main:8",
    "start main:8 cerror",
    "start main:9 _exit",
  ]);
});

test("so has a new thread, and a handler", () => {
  const source = `#include <pthread.h>
    #include <signal.h>
    static void handle(int signal) {}
    static void *work(void *unused) {
      raise(SIGUSR1);
      return 0;
    }
    int main(void) {
      pthread_t thread;
      signal(SIGUSR1, handle);
      pthread_create(&thread, 0, work, 0);
      return pthread_join(thread, 0);
    }`;
  expect(chains(source, ["start", "__thread_entry", SIGNAL_FRAME])).toEqual([
    "__thread_entry",
    "__thread_entry work",
    "__thread_entry work:5",
    `__thread_entry work:5 ${SIGNAL_FRAME}`,
    `__thread_entry work:5 ${SIGNAL_FRAME} handle`,
    "start",
    "start main",
    "start main:10",
    "start main:11",
    "start main:12",
  ]);
});

test.each([
  ["a bad store", "*(int *)0 = 1;", ["crash:2", "main:5"]],
  ["a call of a null pointer", "((void (*)(void))0)();", ["undefined:undefined", "crash:2", "main:5"]],
])("%s is blamed on its own line", (_, statement, expected) => {
  const source = `void crash(void) {\n${statement}\n}\nint main(void) {\ncrash();\n}`;
  const frames = everyBacktrace(program(source))
    .at(-1)!
    .filter(({ isLibrary }) => !isLibrary);
  expect(frames.map((frame) => `${frame.function}:${frame.line}`)).toEqual(expected);
});

test("without debug data, frames have names and no lines", () => {
  const source = new SourceFile(
    "a.c",
    "static int inner(void) { return 0; } int main(void) { return inner(); }",
  );
  const frames = everyBacktrace(buildProgram(source, { debug: false })).find(
    ([top]) => top.function === "inner",
  );
  expect(frames).toMatchObject([
    { function: "inner", line: undefined, isLibrary: false },
    { function: "main", line: undefined, isLibrary: false },
    { function: "start", isLibrary: true },
  ]);
});
