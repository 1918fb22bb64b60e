import fc from "fast-check";
import { expect, test } from "vitest";
import { originOf } from "../../../src/analysis/origin/index.ts";
import { openRecording } from "../../../src/debugger/open.ts";
import { evaluate, placeOf, scopeOf } from "../../../src/debugger/values/index.ts";
import { loadProgram } from "../../../src/toolchain/build.ts";
import { runProgram } from "../../support/machine.ts";
import { workspace } from "../../support/tadb.ts";

const PRELUDE = `#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>
struct trio { int a, b, c; };
struct packed { unsigned a : 5, b : 11, c : 9; };
int decoy = 3, last;
int same(int x) { return x; } //same
int middle(struct trio t) { return t.b; } //middle
void *echo(void *x) { return x; } //echo
int compare(const void *a, const void *b) { return *(int *)a - *(int *)b; }
void idle(int n) { while (n--) decoy ^= 1; }
int main(void) {`;

/** Each takes FROM to TO. The value passes the lines marked `//`, in order; a name there is a routine on its way. */
const HOPS: Record<string, string[]> = {
  copy: ["TO = FROM; //"],
  arithmetic: ["TO = (FROM + 1) * 2 / 2; //"],
  narrow: ["short s = FROM; //", "TO = s; //"],
  wide: ["long long w = FROM; //", "double d = w; //", "TO = d; //"],
  call: ["TO = same(FROM); //+same+"],
  structure: ["struct trio t = {1, 2, decoy};", "t.b = FROM; //", "TO = middle(t); //+middle+"],
  field: ["struct packed p = {0};", "p.b = FROM; //", "p.a = decoy;", "p.c = 1;", "TO = p.b; //"],
  bytes: [
    "char b[9];",
    "memcpy(b + 1, &FROM, 4); //",
    "memmove(b + 3, b + 1, 5); //",
    "memcpy(&TO, b + 3, 4); //",
  ],
  heap: [
    "int *h = malloc(8);",
    "h[1] = FROM; //",
    "malloc(8);",
    "h = realloc(h, 70000); //",
    "TO = h[1]; //",
  ],
  sort: ["int v[] = {0, -1, -2, -3};", "v[0] = FROM; //", "qsort(v, 4, 4, compare); //", "TO = v[3]; //"],
  text: ["char b[16];", 'sprintf(b, "%d", FROM); //', "TO = atoi(b); //"],
  atomic: ["_Atomic int a = 0;", "atomic_store(&a, FROM); //", "atomic_fetch_add(&a, 1); //", "TO = a; //"],
  thread: [
    "pthread_t t; void *r;",
    "pthread_create(&t, 0, echo, (void *)FROM); //+echo",
    "pthread_join(t, &r); //",
    "TO = (int)r; //",
  ],
  pipe: ["int e[2]; pipe(e);", "write(e[1], &FROM, 4); //", "idle(300);", "read(e[0], &TO, 4); //"],
  fork: [
    "int *m = mmap(0, 4096, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);",
    "if (fork() == 0) { //",
    "idle(300);",
    "m[7] = FROM; //",
    "_exit(0); } wait(0);",
    "TO = m[7]; //",
  ],
};

function programOf(hops: [string, number][]) {
  const lines = [...PRELUDE.split("\n"), "int v0 = 41; //"];
  hops.forEach(([name, pause], n) => {
    const body = HOPS[name].map((line) => line.replaceAll("FROM", `v${n}`).replaceAll("TO", `v${n + 1}`));
    lines.push(`${n % 2 ? "static " : ""}int v${n + 1}; idle(${pause}); {`, ...body, "}");
  });
  lines.push(`last = v${hops.length}; //`, "}");
  const lineOf = (routine: string) => lines.findIndex((line) => line.endsWith(`//${routine}`)) + 1;
  const expected = lines.flatMap((line, n) => {
    const mark = /\/\/(\+.*)?$/.exec(line);
    return mark ? (mark[1] ?? "").split("+").map((routine) => (routine ? lineOf(routine) : n + 1)) : [];
  });
  return { source: lines.join("\n"), expected: expected.reverse() };
}

async function check(hops: [string, number][]) {
  const { source, expected } = programOf(hops);
  const { path } = workspace({ "chain.c": source });
  await runProgram(loadProgram(path("chain.c")), { journal: path("chain.tadb") });
  const session = await openRecording(path("chain.tadb"));
  const scope = scopeOf(session);
  const place = { kind: "memory", ...placeOf(evaluate("last", scope))! } as const;
  const found: (number | string)[] = [];
  for await (const row of originOf(await session.recorded(), scope.state, scope.thread, place))
    found.push(
      row.kind === "step" ? Number(row.place.split(":")[1]) : row.kind === "source" ? row.source : row.kind,
    );
  await session.close();
  expect(found, source).toEqual([...expected, "constant"]);
}

test("a chain with every kind of hop", () => check(Object.keys(HOPS).map((name) => [name, 0])));

test("random chains, with their steps close together or chunks apart", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.constantFrom(...Object.keys(HOPS)), fc.constantFrom(0, 0, 150, 2000, 150_000)), {
        minLength: 3,
        maxLength: 8,
      }),
      check,
    ),
    { seed: 6, numRuns: Number(process.env.ORIGIN_RUNS ?? 6), endOnFailure: true },
  ));
