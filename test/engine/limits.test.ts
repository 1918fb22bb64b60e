import { statSync } from "node:fs";
import { expect, test } from "vitest";
import type { Limits } from "../../journal/state/tables.ts";
import { verify } from "../../src/analysis/verify.ts";
import { SIG } from "../../engine/kernel/signal-names.ts";
import { program, runProgram } from "../support/machine.ts";
import { workspace } from "../support/tadb.ts";

/** Takes more and more of what its argument names, then prints how many it got and why no more. */
const GREEDY = program(String.raw`
  #include <errno.h>
  #include <fcntl.h>
  #include <pthread.h>
  #include <signal.h>
  #include <stdio.h>
  #include <stdlib.h>
  #include <string.h>
  #include <sys/mman.h>
  #include <sys/wait.h>
  #include <unistd.h>
  #define IS(name) !strcmp(argv[1], name)
  #define MB (1 << 20)
  void *rest(void *unused) { pause(); return unused; }
  void touch(char *at, int size) { for (int n = 0; n < size; n += 4096) at[n]++; }
  int deep(int n) { volatile char room[1000]; room[0] = n; return n ? deep(n - 1) + room[0] : 0; }
  int main(int argc, char **argv) {
      static char block[4096];
      int n = 0, ends[2], pid, status;
      pthread_t thread;
      char *at;
      if (IS("jobs")) for (; (pid = fork()) >= 0; n++) { if (!pid) _exit(0); }
      if (IS("threads")) while (!(status = pthread_create(&thread, 0, rest, 0)) || !(errno = status)) n++;
      if (IS("descriptors")) while (dup(0) >= 0) n++;
      if (IS("pipes")) while (pipe(ends) == 0) n++;
      if (IS("packets")) while (pipe(ends) == 0) for (int k = 0; k < 60000; k++, n++) if (write(ends[1], "x", 1) < 0) goto end;
      if (IS("malloc")) for (; (at = malloc(MB)); n++) touch(at, MB);
      if (IS("mmap")) for (;;) touch(mmap(0, MB, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), MB);
      if (IS("copies") || IS("sharers")) {
          int size = atoi(argv[2]) * MB;
          touch(at = malloc(size), size);
          for (;; n++) {
              if (!fork()) { if (IS("copies")) touch(at, size); pause(); }
              sleep(1);
              if (waitpid(-1, &status, WNOHANG) > 0) break;
          }
          fprintf(stderr, "%d signal %d", n, WTERMSIG(status));
          kill(0, SIGTERM);
      }
      if (IS("stack")) return deep(atoi(argv[2])) & 0;
      if (IS("print")) for (;;) write(1, block, sizeof block);
      signal(SIGXFSZ, SIG_IGN);
      if (IS("file")) for (int file = creat("big", 0600); write(file, block, sizeof block) > 0;) n++;
      if (IS("rewrite")) for (int file = creat("big", 0600); n < 100 && pwrite(file, block, sizeof block, 0) > 0;) n++;
      if (IS("names")) while (sprintf(block, "d%d", n), mkdir(block, 0700) == 0) n++;
    end:
      fprintf(stderr, "%d %s", n, errno == EAGAIN ? "EAGAIN" : errno == ENOMEM ? "ENOMEM" : errno == EMFILE ? "EMFILE"
          : errno == ENFILE ? "ENFILE" : errno == EFBIG ? "EFBIG" : "fine");
      return 0;
  }`);

const [KB, MB] = [1 << 10, 1 << 20];

/** Every recording that meets a limit must verify. */
async function record(args: string, limits: Partial<Limits>) {
  const { folder, path } = workspace();
  const journal = path("run.tadb");
  const result = await runProgram(GREEDY, {
    args: args.split(" "),
    limits,
    workingDirectory: folder,
    journal,
  });
  expect(verify(journal)).toMatchObject({ isSound: true });
  return { ...result, path };
}

test.each([
  ["jobs", { jobs: 10 }, "9 EAGAIN"],
  ["threads", { threads: 10 }, "9 EAGAIN"],
  ["descriptors", { descriptors: 10 }, "7 EMFILE"],
  ["pipes", { files: 10 }, "3 ENFILE"],
  ["packets", { memory: MB }, "512 ENOMEM"],
  ["malloc", { memory: 8 * MB }, "6 ENOMEM"],
  ["copies 2", { memory: 7 * MB }, "2 signal 9"],
  ["rewrite", { output: 8 * KB }, "100 fine"],
  ["names", { output: 40 * KB }, "10 EFBIG"],
])("%s under %j gives %s", async (args, limits, expected) => {
  expect((await record(args, limits)).stderr).toBe(expected);
});

test("pages that forks share count once, but their tables count too", async () => {
  const [forks, , signal] = (await record("sharers 2", { memory: 4 * MB })).stderr.split(" ");
  expect(Number(forks)).toBeGreaterThan(15);
  expect(Number(forks)).toBeLessThan(32);
  expect(signal).toBe("9");
});

test("a job that touches too much is killed, at the same time whether or not it is translated", async () => {
  const { signal, machine } = await record("mmap", { memory: 8 * MB });
  const plain = await runProgram(GREEDY, {
    args: ["mmap"],
    limits: { memory: 8 * MB },
    tuning: { hot: Infinity },
  });
  expect([signal?.number, plain.machine.time]).toEqual([SIG.KILL, machine.time]);
});

test("the stack is as large as asked", async () => {
  expect((await record("stack 200", { stack: 128 * KB })).signal?.number).toBe(SIG.SEGV);
  expect(await record("stack 10000", { stack: 16 * MB })).toMatchObject({ status: 0, signal: null });
});

test("output ends at its limit, of which a new file takes 4 KB", async () => {
  const printed = await record("print", { output: 40 * KB });
  expect([printed.stdout.length, printed.signal?.number]).toEqual([40 * KB, SIG.XFSZ]);
  const { stderr, path } = await record("file", { output: 40 * KB });
  expect([stderr, statSync(path("big")).size]).toEqual(["9 EFBIG", 36 * KB]);
});

test("tadb names the flag once, and explore repeats it", () => {
  const { tadb } = workspace({ greedy: GREEDY });
  expect(tadb(["run", "--max-jobs", "3", "greedy", "jobs"]).stderr).toBe(
    "tadb: the program met the limit on processes at once (3); --max-jobs raises it\n2 EAGAIN",
  );
  const { stdout, stderr } = tadb(["explore", "--workers", "1", "--max-output", "8k", "greedy", "print"]);
  expect(stderr.match(/--max-output/g)).toHaveLength(1);
  expect(stdout).toContain("--max-output 8K greedy print");
  expect(tadb(["run", "--max-memory", "lots", "greedy"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("1M to 3584M"),
  });
});

test.each(["", " 5"])("a branch%s of a recording meets its limits at the same time", async (seed) => {
  const { tadb } = workspace();
  for (const args of ["print", "mmap"]) {
    const { path, machine } = await record(args, { output: 40 * KB, memory: 4 * MB });
    const script = `0t${machine.time - 60}:g\n)branch${seed}\n:c\n$T\n`;
    expect(tadb(["replay", path("run.tadb")], script).stdout).toContain(
      `time 0t${machine.time} of 0t${machine.time}`,
    );
  }
});
