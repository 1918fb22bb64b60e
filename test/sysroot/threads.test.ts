import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { buildProgram } from "../../src/toolchain/build.ts";
import { readSource } from "../../src/toolchain/source.ts";
import { packagePath } from "../../support/files.ts";
import { program, runProgram } from "../support/machine.ts";
import { workspace } from "../support/tadb.ts";

const FOLDER = packagePath("test/sysroot/threads");
const PROGRAMS = readdirSync(FOLDER).filter((name) => name.endsWith(".c"));
const BANK = packagePath("bench/workloads/bank.c");
const SEEDS = Array.from({ length: Number(process.env.THREAD_SEEDS ?? 3) }, (_, index) => index + 1);

test.each(PROGRAMS)("%s prints what it prints with glibc, whatever the schedule", async (name) => {
  const bytes = buildProgram(readSource(`${FOLDER}/${name}`));
  const stdout = readFileSync(`${FOLDER}/${name.replace(/c$/, "out")}`, "latin1");
  for (const seed of name === "thousand.c" ? [1] : SEEDS) {
    const { stdout: printed, stderr, status } = await runProgram(bytes, { seed });
    expect({ seed, stdout: printed, stderr, status }).toEqual({ seed, stdout, stderr: "", status: 0 });
  }
});

test("a thread that overflows its stack meets the guard page, not its neighbour", async () => {
  const bytes = program(`
    #include <pthread.h>
    #include <unistd.h>
    static char *top;
    static void *idle(void *unused) { return (void *)pause(); }
    static void *dive(void *above) {
        char here[100];
        if (top == 0) top = here;
        if (top - here > 40000) _exit(1);
        return dive(here) ? here : 0;
    }
    int main(void) {
        pthread_attr_t small;
        pthread_t threads[3];
        pthread_attr_init(&small);
        pthread_attr_setstacksize(&small, 32768);
        for (int i = 0; i < 3; i++) pthread_create(&threads[i], &small, i == 1 ? dive : idle, 0);
        return pthread_join(threads[1], 0);
    }`);
  expect((await runProgram(bytes)).signal?.number).toBe(11);
});

test("an asynchronous cancellation leaves none of libc's locks held", async () => {
  const bytes = program(`
    #include <pthread.h>
    #include <stdio.h>
    #include <stdlib.h>
    static void *churn(void *file) {
        pthread_setcanceltype(PTHREAD_CANCEL_ASYNCHRONOUS, 0);
        for (;;) { free(malloc(rand() % 64)); putc('x', file); }
    }
    int main(void) {
        FILE *file = fopen("/dev/null", "w");
        int cancelled = 0;
        for (int i = 0; i < 40; i++) {
            pthread_t thread;
            void *result;
            pthread_create(&thread, 0, churn, file);
            sched_yield();
            pthread_cancel(thread);
            pthread_join(thread, &result);
            cancelled += result == PTHREAD_CANCELED;
        }
        return fclose(file) + cancelled;
    }`);
  for (const seed of SEEDS) expect((await runProgram(bytes, { seed })).status).toBe(40);
});

test("spawned threads have their own errno, and share stdio and malloc safely", () => {
  const { tadb } = workspace({
    "parallel.s": `
       .text
       .globl _in_parallel
      _in_parallel:
       spawn Lchild,fp
       jbr Lwork
      Lchild:
       mov tid,s0
       mov s0,a1
       shf #14,a1
       add.w #Lstacks,a1
       mov a1,sp
      Lwork:
       pshea 0
       calls _work
       join
       mov fp,sp
       rtn
       .bss
       .align 8
      Lstacks:
       bs.b 65536
    `,
    "work.c": String.raw`
      #include <errno.h>
      #include <stdio.h>
      #include <stdlib.h>
      #include <string.h>
      static _Atomic int started;
      void in_parallel(void);
      void work(void)
      {
          int me = ++started;
          while (started < 4) continue;
          errno = me;
          for (int i = 0; i < 20; i++) {
              char *text = calloc(301, 1);
              printf("%s %d\n", (char *)memset(text, 'a' + me, 300), errno);
              free(text);
          }
      }
      int main(void) { in_parallel(); return 0; }
    `,
  });
  tadb(["cc", "work.c", "parallel.s"]);
  const lines = tadb(["run", "--cpus", "4", "a.out"]).stdout.trimEnd().split("\n");
  const expected = [..."bcde"].flatMap((letter, index) =>
    Array(20).fill(`${letter.repeat(300)} ${index + 1}`),
  );
  expect(lines.toSorted()).toEqual(expected);
});

test("a recording of bank.c verifies, and shows each of its locks and none of libc's", () => {
  const { tadb } = workspace({ bank: buildProgram(readSource(BANK)) });
  expect(tadb(["run", "--seed", "7", "bank", "3"]).stdout).toBe("1914\n");
  expect(tadb(["record", "-o", "bank.tadb", "bank", "1"]).status).toBe(0);
  expect(tadb(["verify", "bank.tadb"]).status).toBe(0);
  const log = tadb(["log", "--kind", "sync", "bank.tadb"]).stdout;
  const counts = [/mutex-lock/g, /mutex-unlock/g, /thread-joined/g].map((event) => log.match(event)?.length);
  expect(counts).toEqual([4 * 1000 * 2, 4 * 1000 * 2, 4]);
});
