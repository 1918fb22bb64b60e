import { expect, test } from "vitest";
import { formatFindings } from "../../../src/analysis/races/format.ts";
import { program } from "../../support/machine.ts";
import { workspace } from "../../support/tadb.ts";
import { findingsOf } from "./support.ts";

const HEADERS =
  "fcntl poll pthread semaphore signal time stdatomic stdio stdlib string sys/mman sys/wait unistd".split(
    " ",
  );
const PRELUDE = HEADERS.map((name) => `#include <${name}.h>\n`).join("");

/** The thread's part is on line 2 and main's on line 4. */
const source = (before, inThread, inMain) => `${PRELUDE}#line 1
int x, p[2]; char text[16], buffer[64], *h; atomic_int f; sigset_t set; pthread_t t; void *run(void *_) {
${inThread};
return 0; } int main(void) { pipe(p); ${before}; pthread_create(&t, 0, run, 0);
${inMain};
return pthread_join(t, 0); }
`;

const RELAXED = "memory_order_relaxed";
const DROP = (order) => `atomic_fetch_sub_explicit(&f, 1, memory_order_${order})`;
const SWAP = (success, failure) =>
  `atomic_compare_exchange_strong_explicit(&f, &(int){0}, 1, memory_order_${success}, memory_order_${failure})`;
const LOCK = "pthread_mutex_lock((void *)buffer); pthread_mutex_unlock((void *)buffer)";
const READ = "char l[9]; while (fgets(l, 9, (FILE *)h)) ungetc(getc((FILE *)h), (FILE *)h), usleep(9)";
const RACE = ["2-4"];

test.each([
  ["memcpy against printf", "", 'memcpy(text, "abc", 4 + x)', 'printf("%s.", text)', RACE],
  ["write against strcpy", "", "write(p[1], text, 4)", 'strcpy(text, x ? "a" : "bc")', RACE],
  ["a stream with the user's buffer", "setvbuf(stdout, buffer, _IOFBF, 64)", 'puts("a")', 'puts("b")', []],
  [
    "reading a stream with the user's buffer",
    'FILE *s = tmpfile(); h = (char *)s; setvbuf(s, buffer, _IOFBF, 64); fprintf(s, "%300d", 1); rewind(s)',
    READ,
    READ,
    [],
  ],
  ["two reads into one array", "", 'fgets(text, 9, fmemopen(buffer, 9, "r"))', "x = text[1]", RACE],
  ["strtok's place", "", 'char s[] = "a"; strtok(s, " ")', 'char s[] = "b"; strtok(s, " ")', RACE],
  ["gmtime's result", "", "gmtime(&(time_t){0})", "gmtime(&(time_t){1})", RACE],
  ["asctime's result", "", "asctime(&(struct tm){0})", "asctime(&(struct tm){0})", RACE],
  ["localtime_r", "", ...Array(2).fill("localtime_r(&(time_t){0}, &(struct tm){0})"), []],
  ["destroying a lock in use", "", LOCK, "sleep(1); pthread_mutex_destroy((void *)buffer)", RACE],
  ["initialising a lock late", "", `sleep(1); ${LOCK}`, "pthread_mutex_init((void *)buffer, 0)", RACE],
  [
    "freeing a semaphore once it is posted",
    "h = malloc(sizeof(sem_t)); sem_init((sem_t *)h, 0, 0)",
    "sem_post((sem_t *)h)",
    "sem_wait((sem_t *)h); sem_destroy((sem_t *)h); free(h)",
    [],
  ],
  ...[
    [DROP("acq_rel"), DROP("acq_rel"), []],
    [DROP("release"), DROP("acquire"), []],
    [DROP("release"), DROP("release"), RACE],
    [DROP("acquire"), DROP("acquire"), RACE],
    [DROP("release"), `${DROP("release")}; atomic_thread_fence(memory_order_acquire)`, []],
    [
      DROP("release"),
      "atomic_exchange_explicit(&f, 0, p[1] ? memory_order_acquire : memory_order_release)",
      [],
    ],
    [SWAP("release", "relaxed"), SWAP("acquire", "acquire"), []],
    [SWAP("release", "relaxed"), SWAP("acquire", "relaxed"), RACE],
    ...["acquire", "release"].map((order) => [
      "__atomic_fetch_add((long long *)text, 1, __ATOMIC_RELEASE)",
      `__atomic_fetch_add((long long *)text, p[1] ? 1 : getpid(), memory_order_${order})`,
      order === "release" ? RACE : [],
    ]),
  ].map(([first, second, expected]) => [
    `${first}, then ${second}`,
    "",
    `x = 1; ${first}`,
    `sleep(1); ${second}; x = 2`,
    expected,
  ]),
  ["a pipe's data", "", 'x = 1; write(p[1], "", 1)', "read(p[0], text, 1); x = 2", []],
  ["a pipe's end", "", "x = 1; close(p[1])", "read(p[0], text, 1); x = 2", []],
  [
    "a signal",
    "sigaddset(&set, SIGUSR1); sigprocmask(SIG_BLOCK, &set, 0)",
    "int n; sigwait(&set, &n); x = 1",
    "x = 2; pthread_kill(t, SIGUSR1)",
    [],
  ],
  ["relaxed atomics", "", `x = 1; atomic_store_explicit(&f, 1, ${RELAXED})`, "while (!f); x = 2", RACE],
  [
    "a release sequence",
    "",
    `x = 1; f = 1; atomic_fetch_add_explicit(&f, 1, ${RELAXED})`,
    "while (f != 2); x = 2",
    [],
  ],
  ["a local whose address is out", "int n; h = (char *)&n", "*h = 1", "n = 2", RACE],
  ["an element of a local array", "char a[8]; h = a + x", "h[1] = 1", "a[1] = 2", RACE],
  [
    "a parameter whose address is out",
    "",
    "h = (char *)&_; f = 1; x = !_; while (f != 2)",
    "while (!f); *h = 1; f = 2",
    RACE,
  ],
  ["atomic against plain", "", "f = 1", "x = *(int *)&f", RACE],
  ["free against a use", "h = malloc(8)", "h[5] = 1", "sleep(1); free(h)", RACE],
  [
    "calls that libc makes back",
    "",
    "static pthread_once_t o; pthread_once(&o, (void (*)(void))getpid); x = 1",
    "x = 2",
    RACE,
  ],
])("%s", async (_, before, inThread, inMain, expected) => {
  const bytes = program(source(before, inThread, inMain));
  for (const seed of [1, 2]) {
    const { races, heapErrors } = await findingsOf(bytes, seed);
    expect(races.map(({ first, second }) => [first.line, second.line].sort().join("-"))).toEqual(expected);
    expect(heapErrors).toEqual([]);
  }
});

test("a read-modify-write is reported as a write", async () => {
  const { races } = await findingsOf(program(source("", "f++", "sleep(1); *(int *)&f = 1")), 1);
  expect(races).toMatchObject([{ first: { kind: "write", atomic: true }, second: { atomic: false } }]);
});

test("a search for cycles that gave up is not passed off as complete", () => {
  const none = { races: [], deadlocks: [], heapErrors: [] };
  expect(formatFindings(none)).not.toContain("gave up");
  expect(formatFindings({ ...none, cycleSearchGaveUp: true })).toContain("gave up");
});

test("heap errors have their lines, in a program with one thread", async () => {
  const text = `${PRELUDE}#line 1\nint main(void) { volatile char *h = malloc(9);\nfree((void *)h);\nh[8] = 1;\nfree((void *)h); }`;
  expect((await findingsOf(program(text), 1)).heapErrors).toMatchObject([
    {
      kind: "use-after-free",
      access: { line: 3, kind: "write" },
      freed: { line: 2 },
      block: { size: 9, allocated: { line: 1 } },
    },
    { kind: "double-free", access: { line: 4 }, freed: { line: 2 } },
  ]);
});

test("the command reports a race, and the debugger goes to it, recorded or live", () => {
  const { tadb } = workspace({ "a.c": source("", "x = 1", "sleep(1); x = 2") });
  expect(tadb(["races", "a.c"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("tadb record a.c"),
  });
  tadb(["record", "a.c"]);
  const { stdout, status } = tadb(["races", "--json", "a.tadb"]);
  const [race] = JSON.parse(stdout).races;
  expect(status).toBe(1);
  expect(race).toMatchObject({
    symbol: "x",
    count: 1,
    first: { job: 0, thread: 1, function: "run", file: "a.c", line: 2, kind: "write", size: 4, locks: [] },
    second: { thread: 0, function: "main", line: 4 },
  });
  const visit = ")race 1\n$T\n";
  const { stdout: replayed } = tadb(["replay", "a.tadb"], visit.repeat(3));
  const times = [...replayed.matchAll(/time 0t(\d+)/g)].slice(1).map(([, time]) => Number(time));
  expect(times).toEqual([race.first.time, race.second.time, race.first.time]);
  expect(tadb(["a.c"], `:r\n)races\n${visit}`).stdout).toMatch(/Race 1: on x[^]*job 0\/1: stopped at/);
});

test("a report on a stripped program says that it may be false", () => {
  const { tadb } = workspace({ "a.c": source("", "x = 1", "x = 2") });
  const report = (...flags: string[]) => {
    tadb(["cc", ...flags, "-o", "a", "a.c"]);
    tadb(["record", "a"]);
    return tadb(["races", "a.tadb"]).stdout;
  };
  expect(report("-s")).toContain("The program has no symbols");
  expect(report("-g0")).toMatch(/^Race 1: on x(?![^]*no symbols)/);
});
